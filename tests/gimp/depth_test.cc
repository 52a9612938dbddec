// Scripts run the depth blur in the real GIMP.
#include <gmock/gmock.h>

#include "tests/gimp/expectations.h"

namespace incgauss::test {
namespace {

class DepthScript : public testing::Test {
 protected:
  // A square of 240 on 20, and as `subject` a channel that selects it.
  void SetUp() override {
    run({"convert", "-size", "200x160", "xc:rgb(20,20,20)", "-fill", "rgb(240,240,240)", "-draw",
         "rectangle 60,40 139,119", "-strip", "PNG24:" + gimp_.file("square.png")});
    gimp_.open(gimp_.file("square.png"));
    before_ = gimp_.pixels();
    gimp_(R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 60 40 80 80)
             (define subject (car (gimp-selection-save image)))
             (gimp-selection-none image))");
  }

  float code_at(Coord x, Coord y) {
    return 255 * to_picture(gimp_.pixels().get(), babl_format("R'G'B' float")).at(x, y, 0);
  }

  GimpSession& gimp_ = shared_gimp();
  Ref<GeglBuffer> before_;
};

TEST_F(DepthScript, ASharpSubjectDoesNotGlowAndABlurredOneSpreads) {
  gimp_("(incgauss-depth layer 20 'map subject)");
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
  gimp_("(incgauss-depth layer 6 'map subject 'focus 0 'range 0 )");
  EXPECT_GT(code_at(57, 80), 100);
  EXPECT_NEAR(code_at(10, 80), 20, 0.01);
}

TEST_F(DepthScript, StretchesASmallMapOnlyIfAsked) {
  gimp_(R"((define depth (test-add-layer image 0 20 16))
           (gimp-drawable-fill depth FILL-WHITE)
           (incgauss-depth layer 6 'map depth 'focus 0))");
  EXPECT_NEAR(code_at(57, 80), 20, 0.01);
  gimp_("(incgauss-depth layer 6 'map depth 'focus 0 'fit-map #t)");
  EXPECT_GT(code_at(57, 80), 100);
}

TEST_F(DepthScript, NeedsAMapAndCannotBeLive) {
  EXPECT_THAT(gimp_.error_of("(incgauss-depth layer 6)"), testing::HasSubstr("needs a map"));
  EXPECT_THAT(gimp_.error_of("(incgauss-depth layer 6 'map subject 'non-destructive #t)"),
              testing::HasSubstr("cannot be a live filter"));
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
}

}  // namespace
}  // namespace incgauss::test
