// Scripts make tilt-shift and depth-map photos in the real GIMP.
#include <gmock/gmock.h>

#include "tests/gimp/expectations.h"
#include "tests/support/focus_answer.h"

namespace incgauss::test {
namespace {

class FocusScript : public testing::Test {
 protected:
  void SetUp() override {
    gimp_.open(photo("rocket.jpg"));
    gimp_("(gimp-image-scale image 160 107)");
    before_ = gimp_.pixels();
  }

  GimpSession& gimp_ = shared_gimp();
  Ref<GeglBuffer> before_;
};

TEST_F(FocusScript, TiltShiftsAPhotoOnEitherBackend) {
  for (const std::string backend : {"cpu", "opencl"}) {
    SetUp();
    const std::size_t logged = gimp_.log().size();
    gimp_("(incgauss-focus layer 12 'y 0.6 'angle 10 'size 0.1 'edges 'mirror 'backend '" +
          backend + ")");
    EXPECT_TRUE(is_focus(before_,
                         {.edges = Edges::kMirror, .sigma = 12, .y = 0.6, .angle = 10, .size = 0.1},
                         nullptr, gimp_.pixels()));
    EXPECT_THAT(gimp_.log().substr(logged), testing::HasSubstr("backend " + backend));
  }
}

TEST_F(FocusScript, TheProcedureTakesItsArgumentsInThePromisedOrder) {
  gimp_(
      kGimp3
          ? R"((plug-in-incgauss-focus 1 image (vector layer) 5 "ellipse" 0.4 0.6 30 0.1 0.3 2 TRUE "wrap" "perceptual" 0 0 "cpu" 0 -1 0))"
          : "(plug-in-incgauss-focus 1 image layer 5 2 0.4 0.6 30 0.1 0.3 2 TRUE 2 1 0 0 2 0 -1)");
  EXPECT_TRUE(is_focus(before_,
                       {.edges = Edges::kWrap,
                        .light = Light::kPerceptual,
                        .sigma = 5,
                        .shape = Shape::kEllipse,
                        .x = 0.4,
                        .y = 0.6,
                        .angle = 30,
                        .size = 0.1,
                        .feather = 0.3,
                        .aspect = 2,
                        .invert = true},
                       nullptr, gimp_.pixels()));
}

TEST_F(FocusScript, TheShapeLiesOnTheWholeLayerWhateverIsSelected) {
  gimp_(R"((gimp-layer-set-offsets layer -20 10)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 10 20 80 45)
           (incgauss-focus layer 6))");
  const Picture selection =
      stored_values(gimp_.pixels("(car (gimp-image-get-selection image))"), 20, -10);
  EXPECT_TRUE(is_focus(before_, {.sigma = 6}, nullptr, gimp_.pixels(), &selection));
}

TEST_F(FocusScript, FollowsAMapWhereItLiesOnTheCanvas) {
  gimp_(R"((define depth (test-add-layer image 0 100 60))
           (gimp-layer-set-offsets depth 70 -10)
           (gimp-context-set-default-colors)
           (gimp-drawable-edit-gradient-fill depth GRADIENT-LINEAR 0 FALSE 1 0 FALSE 0 0 90 40)
           (gimp-layer-set-offsets layer 15 5)
           (incgauss-focus layer 9 'map depth))");
  const Picture depth = stored_values(gimp_.pixels("depth"), 70 - 15, -10 - 5);
  EXPECT_TRUE(is_focus(before_, {.sigma = 9}, &depth, gimp_.pixels()));
}

TEST_F(FocusScript, FollowsAMaskAChannelOrItself) {
  gimp_(R"((gimp-image-convert-grayscale image)
           (define mask (test-add-mask layer))
           (define channel (car (gimp-channel-new-from-component image CHANNEL-GRAY "grey")))
           (gimp-image-insert-channel image channel 0 0))");
  for (const std::string map : {"mask", "channel", "layer"}) {
    before_ = gimp_.pixels();
    const Picture amounts = stored_values(gimp_.pixels(map));
    gimp_("(incgauss-focus layer 4 'invert #t 'map " + map + ")");
    EXPECT_TRUE(is_focus(before_, {.sigma = 4, .invert = true}, &amounts, gimp_.pixels())) << map;
  }
  const Picture coverage = stored_values(gimp_.pixels("channel"));
  gimp_("(incgauss-focus channel 8)");
  EXPECT_LE(focus_error(coverage, {.sigma = 8}, nullptr, stored_values(gimp_.pixels("channel"))),
            (0.5 / 255) + kFocusTolerance);
}

TEST_F(FocusScript, HonoursTheAlphaLock) {
  gimp_(R"((gimp-layer-add-alpha layer)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 20 0 60 50)
           (gimp-drawable-edit-clear layer)
           (gimp-selection-none image)
           (gimp-image-convert-precision image 600)
           (gimp-layer-set-lock-alpha layer TRUE))");
  const Picture before = linear_picture(gimp_.pixels().get());
  gimp_("(incgauss-focus layer 8)");
  EXPECT_LE(focus_error(before, {.keep_alpha = true, .sigma = 8}, nullptr,
                        linear_picture(gimp_.pixels().get())),
            kFocusTolerance);
}

TEST_F(FocusScript, ABadMapOrValueIsRefusedByNameAndNothingChanges) {
  gimp_(R"((define foreign (test-layer (car (gimp-image-duplicate image))))
           (define removed (test-add-layer image 0 9 9))
           (gimp-image-remove-layer image removed)
           (define deleted (test-new-layer image 9 9))
           (gimp-item-delete deleted)
           (gimp-image-clean-all image))");
  for (const auto& [options, cause] : {std::pair{"'map foreign", "another image"},
                                       {"'map removed", "deleted"},
                                       {"'map deleted", "map must be the ID"},
                                       {"'map \"depth\"", "map must be the ID"},
                                       {"'edges 'white", "clamp, mirror, wrap, ignore, not"},
                                       {"'aspect 0", "0.05 to 20"},
                                       {"'support 3", "shape, x, y"}}) {
    EXPECT_THAT(gimp_.error_of(std::string("(incgauss-focus layer 5 ") + options + ")"),
                testing::HasSubstr(cause));
  }
  EXPECT_EQ(gimp_("(car (gimp-image-is-dirty image))"), "0");
  EXPECT_THAT(gimp_.error_of("(gimp-item-set-lock-content layer TRUE) (incgauss-focus layer 5)"),
              testing::HasSubstr("locked"));
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
}

}  // namespace
}  // namespace incgauss::test
