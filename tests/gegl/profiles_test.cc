// Every format that babl has, and profiles whose curves it only approximates.
#include <gtest/gtest.h>

#include "glue/renderer.h"
#include "tests/support/environment.h"
#include "tests/support/graph.h"
#include "tests/support/profiles.h"

// Exported, but in no installed header.
extern "C" void babl_format_class_for_each(int (*visit)(Babl*, void*), void* data);

namespace incgauss::test {
namespace {

const Babl* format_in(const TestProfile& profile, const std::string& type) {
  return babl_format_with_space(("R'G'B' " + type).c_str(), profile.space());
}

// As the plug-in and GIMP do, into a buffer of the input's format.
Picture stored_result(const Picture& stored, const TestProfile& profile, const char* type,
                      const Settings& settings, const Filter& operation) {
  const Ref<GeglBuffer> input =
      to_buffer(stored, format_in(profile, "float"), format_in(profile, type));
  const Ref<GeglBuffer> output(
      gegl_buffer_new(gegl_buffer_get_extent(input.get()), format_in(profile, type)));
  Renderer filter(operation, settings.for_filter(operation));
  filter.prepare(Renderer::Outline::of(input.get()), {});
  filter.render({input.get(), output.get()}, stored.extent);
  return to_picture(output.get(), format_in(profile, "float"));
}

TEST(Profiles, TheBlurIsRightUnderEveryCurve) {
  for (const TestProfile& profile : unusual_profiles()) {
    for (const char* type : {"u8", "u16", "float"}) {
      Picture dark = noise(sized(60, 40), kRgb);
      for (float& sample : dark.samples) sample *= sample;
      const Ref<GeglBuffer> input =
          to_buffer(dark, format_in(profile, "float"), format_in(profile, type));
      Picture linear = to_picture(input.get(), format_in(profile, "float"));
      for (std::size_t i = 0; i < linear.samples.size(); ++i)
        linear.samples[i] =
            static_cast<float>(profile.curves.at(i % 3).to_linear(linear.samples[i]));
      const Settings settings{.sigma_x = 0.5, .sigma_y = 0.5, .method = Method::kExact};
      EXPECT_LE(blur_error(linear, settings,
                           Graph(input.get(), settings)
                               .render(babl_format_with_space("RGB float", profile.space()))),
                4e-6)
          << profile.name << ' ' << type;
    }
  }
}

TEST(Profiles, ADarkFloatStaysPositiveInProPhoto) {
  const Babl* space = babl_space("ProPhoto");
  const Graph graph(
      to_buffer({sized(1, 1), kRgb, 0.00197F}, babl_format_with_space("R'G'B' float", space)).get(),
      {.method = Method::kExact});
  EXPECT_NEAR(graph.render(babl_format_with_space("RGB float", space)).samples[0], 1.35e-5, 1e-7);
}

TEST(Profiles, FlatColoursAndSharpPixelsKeepTheirValues) {
  const Picture columns(sized(65536, 2), kRgb,
                        [](Coord x, Coord, int) { return static_cast<float>(x) / 65535; });
  for (const TestProfile& profile : unusual_profiles()) {
    for (const Light light : {Light::kLinear, Light::kPerceptual}) {
      const Settings flat{
          .sigma_x = 0, .sigma_y = 2, .light = light, .precision = Precision::kInput};
      const Ref<GeglBuffer> codes =
          to_buffer(columns, format_in(profile, "float"), format_in(profile, "u16"));
      const Ref<GeglBuffer> output(
          gegl_buffer_new(gegl_buffer_get_extent(codes.get()), format_in(profile, "u16")));
      Graph(codes.get(), flat).render_into(output.get(), {columns.extent});
      EXPECT_EQ(difference(to_picture(output.get(), format_in(profile, "float")),
                           to_picture(codes.get(), format_in(profile, "float"))),
                0)
          << profile.name;
      EXPECT_LE(difference(stored_result(columns, profile, "float", flat, kBlur), columns), 1e-6)
          << profile.name;
    }
    const Rect sharp = sized(200, 20, 0, 40);
    for (const char* type : {"u8", "u16", "float"}) {
      Picture photo = noise(sized(200, 100), kRgb);
      for (float& sample : photo.samples) sample = std::round(sample * 255) / 255;
      const Picture result =
          stored_result(photo, profile, type, {.precision = Precision::kInput}, kFocus);
      EXPECT_LE(difference(result.cropped(sharp), photo.cropped(sharp)), 2e-7)
          << profile.name << ' ' << type;
    }
  }
}

void try_every_format() {
  std::vector<const Babl*> formats;
  babl_format("HSVA float");
  babl_format_class_for_each(
      [](Babl* format, void* all) {
        static_cast<std::vector<const Babl*>*>(all)->push_back(format);
        return 0;
      },
      &formats);
  int tried = 0;
  bool has_lost = false;
  for (const Babl* format : formats) {
    const std::string name = babl_get_name(format);
    // Those of other spaces repeat these. The planar ones are in no buffer, and babl itself aborts
    // on Oklab with alpha.
    if (babl_format_get_space(format) != babl_space("sRGB") ||
        babl_format_is_format_n(format) != 0 || babl_format_is_palette(format) != 0 ||
        name.starts_with("Ok") || name.starts_with("y'CbCr") || name.starts_with("Y'CbCr u8"))
      continue;
    // One that holds a single component of a colour, such as "R u8", has no alpha to speak of.
    if (babl_format_get_n_components(format) == 1 && !name.starts_with("Y")) continue;
    const Ref<GeglBuffer> input = to_buffer({sized(3, 3), kRgba, 0.25F}, rgba(), format);
    const float alpha = to_picture(input.get(), rgba()).at(1, 1, 3);
    if (!(std::abs(Graph(input.get(), Settings{}).render(rgba()).at(1, 1, 3) - alpha) <= 1e-4)) {
      std::fprintf(stderr, "%s loses its alpha\n", name.c_str());
      has_lost = true;
    }
    ++tried;
  }
  std::_Exit(tried > 100 && !has_lost ? 0 : 1);
}

// In a process of its own, where babl does not spend minutes on finding the quickest conversions.
TEST(Profiles, EveryFormatKeepsItsAlpha) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const ScopedVariable direct("BABL_PATH_LENGTH", "1");
  EXPECT_EXIT(try_every_format(), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace incgauss::test
