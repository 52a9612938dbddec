// GIMP 3's non-destructive filters.
#include <gmock/gmock.h>

#include <fstream>
#include "tests/gimp/expectations.h"
#include "tests/support/profiles.h"

namespace incgauss::test {
namespace {

using testing::HasSubstr;

// Every property is off its default.
constexpr const char* kAppendUnusualFilter = R"(
  (gimp-drawable-append-new-filter layer "incgauss:blur" "" LAYER-MODE-REPLACE 1.0
    #:sigma-x 3.3 #:sigma-y 1.7 #:support 2.7 #:edges "wrap" #:light "perceptual" #:keep-alpha TRUE
    #:clip-extent FALSE #:dither TRUE #:method "exact" #:backend "cpu"))";
constexpr Settings kUnusual{3.3,  1.7,   2.7,  Edges::kWrap,   Light::kPerceptual,
                            true, false, true, Method::kExact, BackendChoice::kCpu};

class LiveFilter : public testing::Test {
 protected:
  void SetUp() override {
    gimp_.open(photo("chelsea.png"));
    gimp_("(gimp-image-convert-precision image 600) (gimp-layer-add-alpha layer)");
  }

  void expect_shows_unusual_filter() {
    const Ref<GeglBuffer> layer = gimp_.pixels();
    const Picture right = Graph(layer.get(), kUnusual).render(babl_format("RGBA float"));
    EXPECT_LE(difference(right, linear_picture(gimp_.visible().get())), 1e-6);
  }

  GimpSession& gimp_ = shared_gimp();
};

TEST_F(LiveFilter, LeavesThePixelsAndShowsTheBlur) {
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(incgauss-blur layer 20 'edges 'mirror 'non-destructive #t)");
  EXPECT_EQ(gimp_("(test-filter-count layer)"), "1");
  EXPECT_TRUE(is_same(before, gimp_.pixels()));
  EXPECT_TRUE(is_blur(before, {20, 20, 4, Edges::kMirror}, gimp_.visible()));
}

TEST_F(LiveFilter, FollowsPainting) {
  gimp_("(incgauss-blur layer 30 'non-destructive #t)");
  const Ref<GeglBuffer> stale = gimp_.visible();
  gimp_("(gimp-paintbrush-default layer #(30 30 200 150))");
  // GIMP redraws only the stroke's own bounds. After a stroke by hand, it then does this.
  gimp_("(gimp-item-set-visible layer FALSE) (gimp-item-set-visible layer TRUE)");
  EXPECT_FALSE(is_same(stale, gimp_.visible()));
  EXPECT_TRUE(is_blur(gimp_.pixels(), {30, 30}, gimp_.visible()));
}

TEST_F(LiveFilter, Stacks) {
  const Ref<GeglBuffer> once =
      to_buffer(expected(linear_picture(gimp_.pixels().get()), {2, 2}), babl_format("RGBA float"));
  gimp_("(incgauss-blur layer 2 'non-destructive #t) (incgauss-blur layer 25 'non-destructive #t)");
  EXPECT_TRUE(is_blur(once, {25, 25}, gimp_.visible()));
}

TEST_F(LiveFilter, StaysOnTopOfADestructiveBlur) {
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_(R"((gimp-drawable-append-new-filter layer "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0)
           (incgauss-blur layer 5))");
  EXPECT_EQ(gimp_("(test-filter-count layer)"), "1");
  EXPECT_TRUE(is_blur(before, {5, 5}, gimp_.pixels()));
}

TEST_F(LiveFilter, IsRedrawnBesideASelectionThatIsBlurredUnderIt) {
  const std::string in_group = R"((define top (test-new-group image))
                                  (gimp-image-insert-layer image top 0 0)
                                  (gimp-image-reorder-item image layer top 0))";
  for (const std::string& set_up : {std::string("(define top layer)"), in_group}) {
    SetUp();
    gimp_(set_up + "(incgauss-blur top 20 'non-destructive #t)");
    gimp_.visible();
    gimp_(
        "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 130 130 120 120) (incgauss-blur "
        "layer 60 'edges 'white)");
    EXPECT_TRUE(is_blur(gimp_.pixels(), {20, 20}, gimp_.visible())) << set_up;
  }
}

TEST_F(LiveFilter, FollowsAnEditOfThePalette) {
  gimp_.open(photo("chelsea.png"));
  // Into an RGB image, or the new layer would get the nearest of the palette's colours.
  const auto shown = [&] {
    gimp_("(define rgb (car (gimp-image-new 1 1 RGB)))");
    return gimp_.pixels(R"((car (gimp-layer-new-from-visible image rgb "visible")))");
  };
  gimp_(R"((gimp-image-convert-indexed image 0 CONVERT-PALETTE-MONO 2 FALSE FALSE "")
           (gimp-drawable-append-new-filter layer "incgauss:blur" "" LAYER-MODE-REPLACE 1.0 #:sigma-x 20.0 #:sigma-y 20.0))");
  shown();
  gimp_(R"((define palette (car (gimp-palette-new "test")))
           (gimp-palette-add-entry palette "yellow" '(255 255 0))
           (gimp-palette-add-entry palette "blue" '(0 0 255))
           (gimp-image-set-palette image palette)
           (define filter (vector-ref (car (gimp-drawable-get-filters layer)) 0)))");
  // Script-Fu can configure a filter that is in place, but never tells GIMP of it.
  gimp_(R"scheme((python-fu-eval RUN-NONINTERACTIVE (string-append
    "f = Gimp.DrawableFilter.get_by_id(" (number->string filter) "); "
    "f.get_config().set_property('sigma-x', 20.5); f.update()")))scheme");
  const Ref<GeglBuffer> blurred = shown();
  gimp_("(gimp-drawable-filter-delete filter)");
  EXPECT_TRUE(is_blur(shown(), {20.5, 20}, blurred));
}

TEST_F(LiveFilter, OfAShapeShowsTheBlurAndSurvivesSaving) {
  gimp_("(gimp-image-crop image 150 100 150 100)");
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(incgauss-focus layer 7 'shape 'ellipse 'x 0.3 'non-destructive #t)");
  gimp_("(test-save image " + scheme_string(gimp_.file("focus.xcf")) + ")");
  gimp_.open(gimp_.file("focus.xcf"));
  EXPECT_TRUE(is_same(before, gimp_.pixels()));
  EXPECT_TRUE(
      is_focus(before, {.sigma = 7, .shape = Shape::kEllipse, .x = 0.3}, nullptr, gimp_.visible()));
}

// Written by GIMP 3.0 with release 2.0, from the layer of filter-1.0.xcf. Never replace it.
TEST_F(LiveFilter, OfAShapeOpensAsItWasFirstSaved) {
  gimp_.open(source_file("tests/gimp/fixtures/focus-2.0.xcf"));
  ASSERT_EQ(gimp_("(test-filter-count layer)"), "1");
  const Settings unusual{.edges = Edges::kMirror,
                         .light = Light::kPerceptual,
                         .keep_alpha = true,
                         .dither = true,
                         .backend = BackendChoice::kCpu,
                         .sigma = 4.4,
                         .shape = Shape::kEllipse,
                         .x = 0.4,
                         .y = 0.7,
                         .angle = -33,
                         .size = 0.1,
                         .feather = 0.6,
                         .aspect = 1.8,
                         .invert = true};
  const Picture right = Graph(gimp_.pixels().get(), unusual, "incgauss:focus").render(rgba());
  EXPECT_LE(difference(right, linear_picture(gimp_.visible().get())), 1e-6);
}

TEST_F(LiveFilter, IsRefusedWithAMapOrWhereANewLayerCannotShowIt) {
  gimp_("(gimp-selection-all image) (gimp-image-clean-all image)");
  EXPECT_THAT(gimp_.error_of("(incgauss-focus layer 5 'map layer 'non-destructive #t)"),
              HasSubstr("map cannot be a live"));
  EXPECT_THAT(
      gimp_.error_of(
          "(incgauss-blur layer 5 'only-selected #t 'edges 'transparent 'non-destructive #t)"),
      HasSubstr("cannot have transparent edges"));
  EXPECT_EQ(gimp_("(car (gimp-image-is-dirty image))"), "0");
}

TEST_F(LiveFilter, WithinASelectionSeesTheWholeLayerBeforeAndAfterSaving) {
  const Settings ellipse{.sigma = 4, .shape = Shape::kEllipse};
  for (
      const std::string call :
      {"(incgauss-blur layer 4 'non-destructive #t)",
       "(incgauss-focus layer 4 'shape 'ellipse 'non-destructive #t)",
       R"((gimp-drawable-append-new-filter layer "incgauss:focus" "" LAYER-MODE-REPLACE 1.0 #:sigma 4.0 #:shape "ellipse"))"}) {
    SetUp();
    gimp_(
        "(gimp-image-crop image 150 100 150 100) (gimp-image-select-rectangle image "
        "CHANNEL-OP-REPLACE 60 10 80 60)");
    const Ref<GeglBuffer> before = gimp_.pixels();
    const Picture selection = stored_values(gimp_.pixels("(car (gimp-image-get-selection image))"));
    gimp_(call + "(gimp-selection-none image)");
    EXPECT_EQ(gimp_("(test-filter-count layer)"), "1");
    const Ref<GeglBuffer> shown = gimp_.visible();
    EXPECT_TRUE(call.starts_with("(incgauss-blur")
                    ? is_blur(before, {4, 4}, shown, &selection)
                    : is_focus(before, ellipse, nullptr, shown, &selection))
        << call;
    gimp_("(test-save image " + scheme_string(gimp_.file("selected.xcf")) + ")");
    gimp_.open(gimp_.file("selected.xcf"));
    EXPECT_TRUE(is_same(shown, gimp_.visible())) << call;
  }
}

// Written by GIMP 3.0 with release 2.0, which opens it with the shape on the whole layer. Never
// replace it.
TEST_F(LiveFilter, WithinASelectionOpensAsTheSecondReleaseOpensIt) {
  gimp_.open(source_file("tests/gimp/fixtures/selected-2.0.xcf"));
  const Picture selection(sized(20, 12, 2, 3), kGrey, 1);
  EXPECT_TRUE(is_focus(gimp_.pixels(), {.sigma = 3, .shape = Shape::kEllipse}, nullptr,
                       gimp_.visible(), &selection));
}

TEST_F(LiveFilter, OfAMapCounts) {
  gimp_("(gimp-image-crop image 150 100 150 100)");
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_(R"((define depth (test-add-layer image 0 100 60))
           (gimp-layer-set-offsets depth 30 20)
           (gimp-item-set-visible depth FALSE)
           (gimp-drawable-fill depth FILL-WHITE)
           (gimp-drawable-append-new-filter depth "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0)
           (gimp-context-set-opacity 40)
           (incgauss-focus layer 5 'map depth))");
  EXPECT_EQ(gimp_("(car (gimp-context-get-opacity))"), "40.0");
  EXPECT_TRUE(is_same(before, gimp_.pixels()));
  gimp_(R"((gimp-context-set-opacity 100)
           (gimp-drawable-append-new-filter depth "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0)
           (gimp-item-set-lock-position depth TRUE)
           (incgauss-focus layer 5 'map depth))");
  const Picture white(sized(100, 60, 30, 20), kGrey, 1);
  EXPECT_TRUE(is_focus(before, {.sigma = 5}, &white, gimp_.pixels()));
}

TEST_F(LiveFilter, OfAMapCountsInGreyAndIndexedImages) {
  for (const std::string convert :
       {"(gimp-image-convert-grayscale image)",
        R"((gimp-image-convert-indexed image 0 CONVERT-PALETTE-MONO 2 FALSE FALSE ""))"}) {
    gimp_.open(photo("chelsea.png"));
    gimp_(
        R"((define mask (test-add-mask layer))
             (define depth (test-add-layer image 0 451 300))
             (gimp-drawable-fill depth FILL-WHITE))" +
        convert +
        R"((gimp-drawable-append-new-filter depth "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0))");
    const Ref<GeglBuffer> before = gimp_.pixels("mask");
    gimp_("(incgauss-focus mask 5 'map depth)");
    EXPECT_TRUE(is_same(before, gimp_.pixels("mask"))) << convert;
    gimp_("(incgauss-focus mask 5 'map depth 'invert #t)");
    EXPECT_FALSE(is_same(before, gimp_.pixels("mask"))) << convert;
  }
}

TEST_F(LiveFilter, OrNotKeepsASharpZoneUnderAnyProfile) {
  const std::string path = gimp_.file("lightness.icc");
  std::ofstream(path, std::ios::binary) << unusual_profiles().front().icc();
  for (const auto& [precision, live] : {std::pair{"250", "#t"}, {"250", "#f"}, {"650", "#f"}}) {
    gimp_.open(photo("chelsea.png"));
    gimp_(std::string("(gimp-image-convert-precision image ") + precision +
          ") (gimp-image-set-color-profile-from-file image " + scheme_string(path) + ")");
    const Rect sharp = sized(451, 60, 0, 120);
    const Picture before = stored_values(gimp_.pixels()).cropped(sharp);
    gimp_(std::string("(incgauss-focus layer 5 'non-destructive ") + live +
          ") (gimp-drawable-merge-filters layer)");
    EXPECT_EQ(difference(stored_values(gimp_.pixels()).cropped(sharp), before), 0)
        << precision << live;
  }
}

TEST_F(LiveFilter, WorksOnAGroup) {
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_(R"((define group (test-new-group image))
           (gimp-image-insert-layer image group 0 0)
           (gimp-image-reorder-item image layer group 0)
           (incgauss-blur group 15 'non-destructive #t))");
  EXPECT_TRUE(is_blur(before, {15, 15}, gimp_.visible()));
}

TEST_F(LiveFilter, IsRefusedOnAMask) {
  gimp_("(define mask (test-add-mask layer))");
  EXPECT_THAT(gimp_.error_of("(incgauss-blur mask 5 'non-destructive #t)"), HasSubstr("Masks"));
}

TEST_F(LiveFilter, SurvivesSavingAndLoading) {
  gimp_(kAppendUnusualFilter);
  const Ref<GeglBuffer> shown = gimp_.visible();
  gimp_("(test-save image " + scheme_string(gimp_.file("saved.xcf")) + ")");
  gimp_.open(gimp_.file("saved.xcf"));
  EXPECT_TRUE(is_same(shown, gimp_.visible()));
  expect_shows_unusual_filter();
}

// Written by GIMP 3.0 with release 1.0, from generated noise and kAppendUnusualFilter. Never
// replace it.
TEST_F(LiveFilter, OpensAsTheFirstReleaseSavedIt) {
  gimp_.open(source_file("tests/gimp/fixtures/filter-1.0.xcf"));
  ASSERT_EQ(gimp_("(test-filter-count layer)"), "1");
  expect_shows_unusual_filter();
}

TEST_F(LiveFilter, ScriptsOfTheNewDialectWorkToo) {
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(script-fu-use-v3) (incgauss-blur layer 4 'keep-alpha #t) (script-fu-use-v2)");
  EXPECT_TRUE(is_blur(before, {.sigma_x = 4, .sigma_y = 4, .keep_alpha = true}, gimp_.pixels()));
}

}  // namespace
}  // namespace incgauss::test
