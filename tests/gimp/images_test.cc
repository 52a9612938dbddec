// The images that people bring, through the real GIMP.
#include <gmock/gmock.h>

#include <cmath>

#include "glue/text.h"
#include "tests/gimp/expectations.h"
#include "tests/support/focus_answer.h"

namespace incgauss::test {
namespace {

using testing::HasSubstr;

class InGimp : public testing::Test {
 protected:
  void SetUp() override { gimp_.open(photo("chelsea.png")); }

  // Once directly and once on the small image.
  void expect_blurs(const std::string& drawable = "layer", const Picture* selection = nullptr,
                    Light second_light = Light::kLinear) {
    Ref<GeglBuffer> before = gimp_.pixels(drawable);
    for (const auto& [sigma, light] : {std::pair{2.0, Light::kLinear}, {20.0, second_light}}) {
      gimp_(format("(incgauss-blur %s %g 'light %d)", drawable.c_str(), sigma,
                   static_cast<int>(light)));
      Ref<GeglBuffer> after = gimp_.pixels(drawable);
      EXPECT_TRUE(
          is_blur(before, {.sigma_x = sigma, .sigma_y = sigma, .light = light}, after, selection));
      before = std::move(after);
    }
  }

  // Moved into the coordinates of a layer at (x, y).
  Picture selection(Coord x = 0, Coord y = 0) {
    Picture mask = linear_picture(gimp_.pixels("(car (gimp-image-get-selection image))").get());
    mask.extent = {mask.extent.x.shifted(-x), mask.extent.y.shifted(-y)};
    return mask;
  }

  void cut_soft_hole() {
    gimp_(R"((gimp-layer-add-alpha layer)
             (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 150 80 200 150)
             (gimp-selection-feather image 9)
             (gimp-drawable-edit-clear layer)
             (gimp-selection-none image))");
  }

  GimpSession& gimp_ = shared_gimp();
};

TEST_F(InGimp, Photos) {
  for (const char* name : {"rocket.jpg", "camera.png", "horse.png", "chessboard_GRAY_U16.tif"}) {
    SCOPED_TRACE(name);
    gimp_.open(photo(name));
    expect_blurs();
  }
}

TEST_F(InGimp, FilesFromOtherPrograms) {
  run({"convert", photo("logo.png"), "-depth", "16", "PNG64:" + gimp_.file("deep.png")});
  run({"convert", photo("logo.png"), "-colorspace", "Gray", gimp_.file("grey-alpha.png")});
  run({"convert", photo("coffee.png"), "-colorspace", "CMYK", gimp_.file("cmyk.jpg")});
  run({"convert", photo("coffee.png"), "-define", "quantum:format=floating-point", "-depth", "32",
       "-compress", "zip", gimp_.file("float.tif")});
  gimp_("(test-save image " + scheme_string(gimp_.file("linear.exr")) + ")");
  for (const char* name : {"deep.png", "grey-alpha.png", "cmyk.jpg", "float.tif", "linear.exr"}) {
    SCOPED_TRACE(name);
    gimp_.open(gimp_.file(name));
    expect_blurs();
  }
}

TEST_F(InGimp, EveryPrecisionInBothLights) {
  // 8, 16 and 32-bit integer, half and float: linear, and 50 on, with the profile's curve.
  for (const int precision : {100, 150, 200, 250, 300, 350, 500, 550, 600, 650}) {
    SCOPED_TRACE(precision);
    gimp_.open(photo("chelsea.png"));
    if (precision != 150)
      gimp_("(gimp-image-convert-precision image " + std::to_string(precision) + ")");
    cut_soft_hole();
    expect_blurs("layer", nullptr, Light::kPerceptual);
    EXPECT_EQ(gimp_("(car (gimp-image-get-precision image))"), std::to_string(precision));
  }
}

TEST_F(InGimp, WideGamutAndLinearProfiles) {
  for (const char* space : {"ProPhoto", "Adobish", "ACEScg"}) {
    SCOPED_TRACE(space);
    int size = 0;
    const char* icc = babl_space_get_icc(babl_space(space), &size);
    ASSERT_TRUE(g_file_set_contents(gimp_.file("space.icc").c_str(), icc, size, nullptr));
    run({"convert", photo("coffee.png"), "-strip", "-profile", gimp_.file("space.icc"), "-depth",
         "16", gimp_.file("wide.tif")});
    gimp_.open(gimp_.file("wide.tif"));
    const auto saved_profile = [&] {
      gimp_("(test-save image " + scheme_string(gimp_.file("saved.png")) + ")");
      return run({"identify", "-quiet", "-format", "%[profile:icc]", gimp_.file("saved.png")});
    };
    const std::string profile = saved_profile();
    EXPECT_THAT(profile, testing::Not(HasSubstr("sRGB")));
    expect_blurs();
    EXPECT_EQ(saved_profile(), profile);
  }
}

TEST_F(InGimp, LayersThatAreOffsetOversizedThinOrEmpty) {
  gimp_("(gimp-image-resize image 200 100 -70 -33)");
  expect_blurs();
  gimp_("(gimp-layer-resize layer 1 300 -200 0)");
  expect_blurs();
  gimp_("(gimp-layer-set-offsets layer 5000 -9000)");
  expect_blurs();
  gimp_("(define layer (test-add-layer image 0 64 64))");
  expect_blurs();
}

TEST_F(InGimp, MasksAndChannels) {
  gimp_(R"((define mask (test-add-mask layer))
           (define channel (car (gimp-channel-new-from-component image CHANNEL-RED "red")))
           (gimp-image-insert-channel image channel 0 0))");
  const Ref<GeglBuffer> layer = gimp_.pixels();
  for (const std::string drawable : {"mask", "channel"}) {
    for (const auto& [options, settings] : {std::pair{"2", Settings{2, 2}},
                                            {"20 'light 'perceptual", {20, 20}},
                                            {"5 'edges 'transparent", {5, 5, 4, Edges::kBlack}}}) {
      const Picture before = stored_values(gimp_.pixels(drawable));
      gimp_("(incgauss-blur " + drawable + " " + options + ")");
      EXPECT_LE(blur_error(before, settings, stored_values(gimp_.pixels(drawable))),
                (0.5 / 255) + 1.5e-5)
          << drawable << settings;
    }
  }
  EXPECT_TRUE(is_same(layer, gimp_.pixels()));
}

TEST_F(InGimp, ASavedSelectionsEdgeStaysWhereItWas) {
  for (const std::string precision : {"", "(gimp-image-convert-precision image 250)"}) {
    for (const char* light : {"linear", "perceptual"}) {
      gimp_.open(photo("chelsea.png"));
      gimp_(precision +
            format(R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 200 0 251 300)
                                  (define saved (car (gimp-selection-save image)))
                                  (gimp-selection-none image)
                                  (incgauss-blur saved 10 'light '%s))",
                   light));
      const Picture saved = stored_values(gimp_.pixels("saved"));
      EXPECT_EQ(std::lround(255 * saved.at(199, 150, 0)), 122) << precision << light;
      EXPECT_EQ(std::lround(255 * saved.at(200, 150, 0)), 133) << precision << light;
    }
  }
}

TEST_F(InGimp, EightAndSixteenBitsAreRoundedInOurOwnLoops) {
  for (const auto& [set_up, types] : {std::pair{"", "u8 to u8"},
                                      {"(gimp-selection-all image)", "u8 to u8"},
                                      {"(test-bar-merging layer)", "u8 to u8"},
                                      {"(gimp-image-convert-precision image 250)", "u16 to u16"}}) {
    const std::size_t logged = gimp_.log().size();
    gimp_(std::string(set_up) + "(incgauss-blur layer 3)");
    EXPECT_THAT(gimp_.log().substr(logged), HasSubstr(types));
  }
}

TEST_F(InGimp, OnlySelectedPixelsCountOnLayersAndMasks) {
  cut_soft_hole();
  gimp_(R"((define mask (test-add-mask layer))
           (gimp-layer-set-offsets layer -40 25)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 20 60 200 150)
           (gimp-selection-feather image 20)
           (gimp-selection-invert image))");
  const Picture selected = selection(-40, 25);
  for (const std::string drawable : {"layer", "mask"}) {
    const Ref<GeglBuffer> before = gimp_.pixels(drawable);
    gimp_("(incgauss-blur " + drawable + " 12 'only-selected #t 'edges 'mirror)");
    const auto answer = [&](const Picture& input) {
      return expected_of_selected(input, selected, [](const Picture& picture, bool) {
        return expected(picture, {12, 12, 4, Edges::kMirror});
      });
    };
    // The result is rounded, and then again as GIMP mixes it in.
    EXPECT_TRUE(
        is_answer(before, Light::kLinear, answer, 1.65 / 255, gimp_.pixels(drawable), &selected))
        << drawable;
  }
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(gimp-selection-none image) (incgauss-blur layer 3 'only-selected #t)");
  EXPECT_TRUE(is_blur(before, {3, 3}, gimp_.pixels()));
}

TEST_F(InGimp, TextLayersAndFloatingSelections) {
  gimp_("(define text (test-text image))");
  expect_blurs("text");
  gimp_(R"((gimp-image-select-ellipse image CHANNEL-OP-REPLACE 50 50 120 90)
           (test-copy layer)
           (gimp-selection-none image)
           (define floating (test-paste layer))
           (gimp-layer-set-lock-alpha floating FALSE))");
  expect_blurs("floating");
}

TEST_F(InGimp, AFeatheredSelectionOnAnOffsetLayer) {
  gimp_("(gimp-image-convert-precision image 600)");
  cut_soft_hole();
  gimp_(R"((gimp-layer-set-offsets layer -40 25)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE -10 60 200 120)
           (gimp-selection-feather image 30))");
  const Picture mask = selection(-40, 25);
  expect_blurs("layer", &mask);
}

TEST_F(InGimp, NothingToDoLeavesTheImageClean) {
  gimp_(R"((gimp-layer-set-offsets layer 200 200)
           (gimp-image-clean-all image)
           (incgauss-blur layer 0))");
  EXPECT_EQ(gimp_("(car (gimp-image-is-dirty image))"), "0");
  gimp_(R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 50 50)
           (gimp-image-clean-all image)
           (incgauss-blur layer 5))");
  EXPECT_EQ(gimp_("(car (gimp-image-is-dirty image))"), "0");
}

TEST_F(InGimp, TheAlphaLockKeepsAlpha) {
  cut_soft_hole();
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(gimp-layer-set-lock-alpha layer TRUE) (incgauss-blur layer 6)");
  EXPECT_TRUE(is_blur(before, {.sigma_x = 6, .sigma_y = 6, .keep_alpha = true}, gimp_.pixels()));
}

TEST_F(InGimp, TransparentEdgesAddAlpha) {
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(incgauss-blur layer 6 'edges 'transparent)");
  EXPECT_EQ(gimp_("(car (gimp-drawable-has-alpha layer))"), "1");
  EXPECT_TRUE(is_blur(before, {6, 6, 4, Edges::kTransparent}, gimp_.pixels()));
}

TEST_F(InGimp, WhatCannotBeEditedIsRefusedByNameAndUntouched) {
  const auto expect_refusal = [&](const std::string& set_up, const std::string& cause) {
    gimp_.open(photo("chelsea.png"));
    gimp_(set_up + "(gimp-image-clean-all image)");
    EXPECT_THAT(gimp_.error_of("(incgauss-blur layer 5)"), HasSubstr(cause));
    EXPECT_EQ(gimp_("(car (gimp-image-is-dirty image))"), "0");
  };
  const std::string group =
      "(define group (test-new-group image)) (gimp-image-insert-layer image group 0 0)"
      "(define layer (test-add-layer image group 20 20))";
  expect_refusal("(gimp-image-convert-indexed image 0 0 16 FALSE FALSE \"\")", "indexed");
  expect_refusal("(gimp-item-set-lock-content layer TRUE)", "locked");
  expect_refusal(group + "(gimp-item-set-lock-content group TRUE)", "locked");
  expect_refusal(group + "(define layer group)", "layer group");
  expect_refusal("(define layer (test-new-layer image 20 20))", "not been added to an image");
}

}  // namespace
}  // namespace incgauss::test
