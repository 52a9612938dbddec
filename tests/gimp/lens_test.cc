// The lens look in the real GIMP, and the grain of real photos.
#include <gmock/gmock.h>

#include "tests/gimp/expectations.h"
#include "tests/support/night.h"
#include "ui/suited_settings.h"

namespace incgauss::test {
namespace {

class LensScript : public testing::Test {
 protected:
  // A launch pad at dusk, with lamps.
  void SetUp() override {
    run({"convert", photo("rocket.jpg"), "-strip", gimp_.file("rocket.png")});
    gimp_.open(gimp_.file("rocket.png"));
  }

  static Picture values_of(const Ref<GeglBuffer>& pixels) {
    const Babl* space = babl_format_get_space(gegl_buffer_get_format(pixels.get()));
    Picture values = to_picture(pixels.get(), babl_format_with_space("R'G'B' float", space));
    for (float& sample : values.samples) sample = 255 * std::clamp(sample, 0.0F, 1.0F);
    return values;
  }

  static constexpr const char* kLook =
      " 'lights 0.6 'lights-from 0.8 'aperture 'hexagon 'grain 0.02 'grain-size 0.7";

  GimpSession& gimp_ = shared_gimp();
};

TEST_F(LensScript, AllBlursGiveTheOperationsPixels) {
  const Changes look{{"sigma-x", 9},  {"sigma-y", 9},       {"sigma", 9},
                     {"lights", 0.6}, {"lights-from", 0.8}, {"aperture", Aperture::kHexagon},
                     {"grain", 0.02}, {"grain-size", 0.7}};
  for (const Filter* filter : {&kBlur, &kFocus, &kDepth}) {
    SetUp();
    gimp_(R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 290 100 70 320)
             (define depth (car (gimp-selection-save image)))
             (gimp-selection-none image))");
    const Ref<GeglBuffer> before = gimp_.pixels();
    const Ref<GeglBuffer> map = gimp_.pixels("depth");
    const auto answer = [&](const Changes& changes) {
      const Graph graph = graph_of(*filter, before.get(), changes);
      if (filter->reads_map) graph.follow(map.get());
      return values_of(to_buffer(graph.render(rgba()), rgba()));
    };
    gimp_("(incgauss-" + filter->nick() + " layer 9" + kLook +
          (filter->reads_map ? " 'map depth)" : ")"));
    const Picture result = values_of(gimp_.pixels());
    EXPECT_LE(difference(result, answer(look)), 0.51) << filter->name;
    EXPECT_GT(difference(result, answer(look.with({{"lights", 0}}))), 30) << filter->name;
  }
}

#if GIMP_API == 3
TEST_F(LensScript, LiveLooksLikeDestructiveAlsoAfterReopening) {
  for (const std::string selected : {"", " 'only-selected #t 'margin 8 'follow-edges #t"}) {
    std::vector<Picture> results;
    for (const std::string is_live : {"#f", "#t"}) {
      SetUp();
      if (!selected.empty())
        gimp_(
            "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 295 100 50 320) "
            "(gimp-selection-invert image)");
      gimp_("(incgauss-blur layer 9 'non-destructive " + is_live + kLook + selected + ")");
      results.push_back(values_of(gimp_.visible()));
    }
    EXPECT_LE(difference(results[0], results[1]), 1.01) << selected;
    gimp_("(gimp-xcf-save RUN-NONINTERACTIVE image " + scheme_string(gimp_.file("lens.xcf")) + ")");
    gimp_.open(gimp_.file("lens.xcf"));
    EXPECT_LE(difference(values_of(gimp_.visible()), results[1]), 1.01) << selected;
  }
}
#endif

TEST_F(LensScript, KnownGrainOverARealPhotoIsMeasuredWithinAQuarter) {
  for (const char* name : {"rocket.jpg", "astronaut.png", "camera.png"}) {
    gimp_.open(photo(name));
    const Picture clean = values_of(gimp_.pixels());
    for (const auto& [steps, size] :
         {std::pair{6.0, 0.0}, {6.0, 0.6}, {5.0, 1.0}, {8.0, 1.8}, {14.0, 2.6}}) {
      const Picture grain = grain_of(clean.extent, steps, size);
      const Picture noisy(clean.extent, kRgb, [&](Coord x, Coord y, int c) {
        return (clean.at(x, y, c) + grain.at(x, y, 0)) / 255;
      });
      const Ref<GeglBuffer> stored =
          to_buffer(noisy, babl_format("R'G'B' float"), babl_format("R'G'B' u8"));
      const LensSettings found = ui::with_measured_grain(kBlur.defaults, stored.get()).value().lens;
      EXPECT_NEAR(255 * found.grain, steps, steps / 4) << name << " " << size;
      EXPECT_NEAR(found.grain_size, size, size / 4) << name << " " << size;
    }
  }
}

TEST_F(LensScript, APictureWithoutUsablePartsHasNoMeasure) {
  const auto measured = [](const Picture& picture) {
    return ui::with_measured_grain(kBlur.defaults, to_buffer(picture, rgba()).get());
  };
  EXPECT_FALSE(measured(noise(sized(50, 300), kRgba)));
  EXPECT_FALSE(measured({sized(300, 300), kRgba, 0.5F}));
  EXPECT_FALSE(measured({sized(300, 300), kRgba, 1}));
  EXPECT_EQ(measured(darkness(sized(300, 300), kRgba)).value().lens.grain, 0);
}

}  // namespace
}  // namespace incgauss::test
