// The filters while something is pasted and not yet anchored.
#include "tests/gimp/expectations.h"

namespace incgauss::test {
namespace {

std::string invert_live(const std::string& drawable) {
  return "(gimp-drawable-append-new-filter " + drawable +
         R"( "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0))";
}

class Floating : public testing::Test {
 protected:
  // `set_up` defines `below`, which gets the paste. Afterwards the paste is dropped.
  void expect_as_without_a_paste(const std::string& set_up, const std::string& call,
                                 const std::function<Ref<GeglBuffer>()>& result) {
    SCOPED_TRACE(set_up + call);
    const auto open = [&] {
      gimp_.open(photo("chelsea.png"));
      gimp_("(gimp-image-scale image 225 150)" + set_up);
    };
    open();
    const Ref<GeglBuffer> before = result();
    gimp_(call);
    const Ref<GeglBuffer> right = result();
    EXPECT_FALSE(is_same(before, right));

    open();
    gimp_(R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 70 50)
             (test-copy layer)
             (gimp-selection-none image)
             (define floating (test-paste below)))");
    const Ref<GeglBuffer> pasted = gimp_.pixels("floating");
    gimp_(call);
    EXPECT_EQ(gimp_("(gimp-image-floating-sel-attached-to image)"), gimp_("(list below)"));
    EXPECT_TRUE(is_same(pasted, gimp_.pixels("floating")));
    gimp_("(gimp-image-remove-layer image floating)");
    EXPECT_TRUE(is_same(right, result()));
  }

  const std::string select_ = "(gimp-image-select-ellipse image CHANNEL-OP-REPLACE 9 9 200 130)";
  const std::array<std::string, 3> belows_{
      "(define below layer)", "(define below (test-add-mask layer))",
      select_ + R"((define below (car (gimp-selection-save image)))
                   (gimp-selection-none image))"};
  GimpSession& gimp_ = shared_gimp();
};

TEST_F(Floating, WhatLiesBelowCanBeBlurred) {
  for (const std::string& below : belows_) {
    for (const std::string& call : {std::string("(incgauss-blur below 5)"),
                                    select_ + "(incgauss-blur below 5 'only-selected #t)"})
      expect_as_without_a_paste(below, call, [&] { return gimp_.pixels("below"); });
  }
}

TEST_F(Floating, WhatLiesBelowCanBeAMap) {
  std::vector<std::string> maps(belows_.begin(), belows_.end());
  if (kGimp3) {
    maps.push_back(belows_[0] + invert_live("below"));
    maps.push_back(maps.back() + R"((define group (test-new-group image))
                                    (gimp-image-insert-layer image group -1 1)
                                    (gimp-image-reorder-item image below group 0))");
  }
  for (const std::string& map : maps) {
    expect_as_without_a_paste(
        "(define other (car (gimp-layer-new-from-drawable layer image)))"
        "(gimp-image-insert-layer image other -1 1)" +
            map,
        "(incgauss-focus other 5 'map below)", [&] { return gimp_.pixels("other"); });
  }
}

#if GIMP_API == 3

TEST_F(Floating, AnotherMapKeepsItsLiveFilters) {
  for (const std::string& below : belows_) {
    expect_as_without_a_paste(
        below +
            "(define map-layer (test-add-layer image -1 225 150)) (gimp-drawable-fill map-layer "
            "FILL-WHITE)"
            "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 99 150)" +
            invert_live("map-layer") + "(gimp-selection-none image)",
        "(incgauss-focus layer 5 'map map-layer)", [&] { return gimp_.pixels(); });
  }
}

TEST_F(Floating, WhatLiesBelowCanGetALiveFilter) {
  for (const std::string& call :
       {std::string("(incgauss-blur below 5 'non-destructive #t)"),
        select_ + "(incgauss-blur below 5 'non-destructive #t)",
        select_ + "(incgauss-blur below 5 'non-destructive #t 'only-selected #t)"})
    expect_as_without_a_paste(belows_[0], call, [&] { return gimp_.visible(); });
}

#endif

}  // namespace
}  // namespace incgauss::test
