// Scripts follow a photo's edges in the real GIMP.
#include <gmock/gmock.h>

#include "tests/gimp/expectations.h"
#include "tests/support/curls.h"

namespace incgauss::test {
namespace {

class FollowingScript : public testing::Test {
 protected:
  // The curls, with the ground selected.
  void SetUp() override {
    const Picture photo = Curls::photo(kGrey);
    std::string codes(photo.samples.size(), 0);
    gegl_buffer_get(to_buffer(photo, babl_format("Y float")).get(), nullptr, 1,
                    babl_format("Y' u8"), codes.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    g_file_set_contents(gimp_.file("curls").c_str(), codes.data(), std::ssize(codes), nullptr);
    run({"convert", "-size", "300x150", "-depth", "8", "gray:" + gimp_.file("curls"), "-strip",
         "PNG24:" + gimp_.file("curls.png")});
    gimp_.open(gimp_.file("curls.png"));
    gimp_("(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 120 0 180 150)");
  }

  // In 8-bit steps.
  static double off_by(const Ref<GeglBuffer>& pixels,
                       const Ref<GeglBuffer>& right = to_buffer(Curls::wanted(kGrey),
                                                                babl_format("Y float"))) {
    const Babl* codes = babl_format("R'G'B'A float");
    return 255 * difference(to_picture(pixels.get(), codes), to_picture(right.get(), codes));
  }

  Ref<GeglBuffer> selection() { return gimp_.pixels("(car (gimp-image-get-selection image))"); }

  GimpSession& gimp_ = shared_gimp();
};

TEST_F(FollowingScript, CurlsStayOnlyIfAsked) {
  gimp_("(incgauss-blur layer 12 'only-selected #t 'margin 20)");
  EXPECT_GT(off_by(gimp_.pixels()), 100);
  for (const char* change :
       {"", "(gimp-layer-add-alpha layer)", "(gimp-image-convert-grayscale image)",
        "(gimp-image-convert-precision image 600)"}) {
    for (const std::string call :
         {"(incgauss-blur layer 12", "(incgauss-focus layer 12 'y -1 'size 0"}) {
      SetUp();
      gimp_(change + call + " 'only-selected #t 'margin 20 'follow-edges #t)");
      EXPECT_LE(off_by(gimp_.pixels()), 1) << change << call;
    }
  }
}

TEST_F(FollowingScript, OnAMovedLayerThatSticksOutOfTheCanvas) {
  gimp_(R"((gimp-layer-set-offsets layer 33 0)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 153 0 147 150)
           (incgauss-blur layer 12 'only-selected #t 'margin 20 'follow-edges #t))");
  const Rect on_canvas = sized(267, 150);
  EXPECT_LE(difference(linear_picture(gimp_.pixels().get()).cropped(on_canvas),
                       Curls::wanted(kRgb).cropped(on_canvas)),
            0.008);
}

TEST_F(FollowingScript, TheDepthBlurTakesTheSelectionAndLeavesAllElseAsItWas) {
  gimp_("(gimp-selection-invert image)");
  const Ref<GeglBuffer> selected = selection();
  const std::string state =
      R"((list (gimp-image-get-channels image) (gimp-image-get-layers image) (test-selected image)))";
  const std::string before = gimp_(state);
  gimp_(R"((gimp-context-set-feather TRUE)
           (incgauss-depth layer 30 'selection-is-map #t 'margin 20 'follow-edges #t)
           (gimp-context-set-defaults))");
  EXPECT_LE(off_by(gimp_.pixels()), 4);
  EXPECT_TRUE(is_same(selected, selection()));
  EXPECT_EQ(gimp_(state), before);
}

TEST_F(FollowingScript, TheSelectionAsAnOrdinaryMapStillBoundsTheBlur) {
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(incgauss-depth layer 30 'map (car (gimp-image-get-selection image)) 'range 0.5)");
  EXPECT_TRUE(is_same(before, gimp_.pixels()));
}

TEST_F(FollowingScript, TheSelectionMustBeThereAndBeTheOnlyMap) {
  EXPECT_THAT(gimp_.error_of("(incgauss-depth layer 6 'selection-is-map #t 'map layer)"),
              testing::HasSubstr("not both"));
  EXPECT_THAT(
      gimp_.error_of("(gimp-selection-none image) (incgauss-depth layer 6 'selection-is-map #t)"),
      testing::HasSubstr("Nothing is selected"));
}

#if GIMP_API == 3
TEST_F(FollowingScript, GimpMergesItInItsOwnProcess) {
  const std::size_t logged = gimp_.log().size();
  gimp_("(incgauss-blur layer 12 'only-selected #t 'margin 20 'follow-edges #t)");
  EXPECT_THAT(gimp_.log().substr(logged), testing::HasSubstr("route: merge within the selection"));
}

TEST_F(FollowingScript, ALiveBlursMaskIsTheFittedSelection) {
  gimp_(
      "(incgauss-blur layer 12 'only-selected #t 'margin 20 'follow-edges #t 'non-destructive #t)");
  EXPECT_LE(off_by(gimp_.visible()), 1);
  const Picture ground(Curls::kExtent, kGrey,
                       [](Coord x, Coord y, int) { return Curls::is_hair(x, y) ? 0 : 1.0F; });
  EXPECT_LE(
      difference(stored_values(gimp_.pixels("(car (gimp-layer-get-mask (test-layer image)))")),
                 ground),
      0.01);
}

TEST_F(FollowingScript, ALiveBlurOfAPhotoLooksLikeTheDestructiveOne) {
  for (const std::string light : {"linear", "perceptual"}) {
    std::vector<Ref<GeglBuffer>> results;
    for (const std::string is_live : {"#f", "#t"}) {
      gimp_.open(photo("astronaut.png"));
      gimp_(R"((gimp-context-set-antialias FALSE)
               (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 160 25 135 170)
               (gimp-context-set-defaults)
               (gimp-selection-invert image)
               (incgauss-blur layer 8 'only-selected #t 'margin 14 'follow-edges #t 'light ')" +
            light + " 'non-destructive " + is_live + ")");
      results.push_back(gimp_.visible());
    }
    EXPECT_LE(off_by(results[0], results[1]), 1.01) << light;
  }
}

TEST_F(FollowingScript, WhiteOnTheMaskBlursAnywhereInTheSubject) {
  for (const char* sigma : {"3", "14"}) {
    // The fine pattern is the subject this time.
    SetUp();
    gimp_(std::string(R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 140 150)
             (incgauss-blur layer )") +
          sigma + R"( 'only-selected #t 'margin 2 'non-destructive #t)
             (gimp-selection-none image)
             (gimp-drawable-fill (car (gimp-layer-get-mask (test-layer image))) FILL-WHITE))");
    const Picture shown = linear_picture(gimp_.visible().get());
    for (Coord x = 150; x < 280; ++x)
      ASSERT_NEAR(shown.at(x, 70, 0), shown.at(x, 71, 0), 0.015) << sigma << " at " << x;
  }
}
#endif

}  // namespace
}  // namespace incgauss::test
