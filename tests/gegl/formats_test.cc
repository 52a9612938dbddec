#include <gtest/gtest.h>

#include <cmath>

#include "core/base/platform.h"
#include "core/simd/simd.h"
#include "glue/buffers.h"
#include "tests/support/environment.h"
#include "tests/support/focus_answer.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

std::string output_format(const char* input, const Settings& settings) {
  const GeglRectangle extent{0, 0, 8, 8};
  const Ref<GeglBuffer> buffer(
      gegl_buffer_new(&extent, babl_format_with_space(input, babl_space("ProPhoto"))));
  const Babl* format = Graph(buffer.get(), settings).output_format();
  EXPECT_EQ(babl_format_get_space(format), babl_space("ProPhoto"));
  return babl_format_get_encoding(format);
}

TEST(Formats, EachPaysOnlyForItsOwnChannelsAndKeepsItsSpace) {
  EXPECT_EQ(output_format("Y' u8", {}), "Y float");
  EXPECT_EQ(output_format("Y'A u16", {.light = Light::kPerceptual}), "Y~A float");
  EXPECT_EQ(output_format("R'G'B' u8", {.edges = Edges::kBlack}), "RGB float");
  EXPECT_EQ(output_format("R'G'B' u8", {.edges = Edges::kTransparent}), "RGBA float");
  EXPECT_EQ(output_format("RaGaBaA half", {.light = Light::kPerceptual}), "R~G~B~A float");
  EXPECT_EQ(output_format("CMYK u8", {}), "CMYK float");
  EXPECT_EQ(output_format("cmykA u16", {}), "cmykA float");
  EXPECT_EQ(output_format("R'G'B' u8", {0, 0}), "R'G'B' u8");
}

TEST(Formats, PrecisionInputKeepsEightAndSixteenBitFormatsAndNoOthers) {
  const Settings rounding{.precision = Precision::kInput};
  for (const char* format :
       {"R'G'B' u8", "Y'A u16", "R~G~B~A u8", "Y u8", "RaGaBaA u16", "CMYK u8"}) {
    EXPECT_EQ(output_format(format, rounding), format);
  }
  EXPECT_EQ(
      output_format("R'G'B' u16", {.edges = Edges::kTransparent, .precision = Precision::kInput}),
      "R'G'B'A u16");
  EXPECT_EQ(output_format("R'G'B' u32", rounding), "RGB float");
  EXPECT_EQ(output_format("Y'A half", rounding), "YA float");
}

// The codes on either side of the one that came out must be no nearer to the unrounded answer.
TEST(Formats, PrecisionInputRoundsOnceInOurOwnLoopsForAnyCurveAndLight) {
  const Babl* mixed = babl_space_with_trc(babl_space("Rec2020"), babl_trc_gamma(1.5));
  for (const Babl* space :
       {babl_space("sRGB"), babl_space("ProPhoto"), babl_space("Adobish"), mixed}) {
    for (const auto& [model, type] :
         {std::pair{"R'G'B'A", "u8"}, {"R'G'B'", "u16"}, {"Y", "u8"}, {"Y'A", "u16"}}) {
      for (const Light light : {Light::kLinear, Light::kPerceptual}) {
        const auto format = [&](const char* of) {
          return babl_format_with_space((std::string(model) + " " + of).c_str(), space);
        };
        const Layout layout = layout_of(format(type));
        const Babl* working = working_format(format(type), layout, light);
        const Picture picture = noise(sized(140, 30), layout);
        const Ref<GeglBuffer> input = to_buffer(picture, format("float"), format(type));
        Settings settings{.sigma_x = 1, .sigma_y = 2, .light = light};
        const Log log("incgauss", G_LOG_LEVEL_DEBUG);
        const Picture unrounded = Graph(input.get(), settings).render(working);
        settings.precision = Precision::kInput;
        const Ref<GeglBuffer> output(gegl_buffer_dup(input.get()));
        Graph(input.get(), settings).render_into(output.get(), {unrounded.extent});
        SCOPED_TRACE(babl_get_name(format(type)));
        ASSERT_NE(log.lines.back().find(std::string(type) + " to " + type), std::string::npos)
            << log.lines.back();
        EXPECT_LE(blur_error(to_picture(input.get(), working), settings, unrounded), 1.5e-5);

        const auto off_by = [&](float steps) {
          Picture codes = to_picture(output.get(), format("float"));
          for (float& code : codes.samples)
            code = std::clamp(code + (steps / (type[1] == '8' ? 255.0F : 65535.0F)), 0.0F, 1.0F);
          return to_picture(to_buffer(codes, format("float")).get(), working);
        };
        const Picture below = off_by(-0.6F);
        const Picture above = off_by(0.6F);
        for (std::size_t i = 0; i < unrounded.samples.size(); ++i) {
          ASSERT_TRUE(below.samples[i] - 1e-6 <= unrounded.samples[i] &&
                      unrounded.samples[i] <= above.samples[i] + 1e-6)
              << i;
        }
      }
    }
  }
}

// Also the darkest, where babl's own pure gamma curves dip.
TEST(Formats, EveryFlatGreyKeepsItsCodeInAWideGamut) {
  for (const char* space : {"ProPhoto", "Adobish"}) {
    const Babl* stored = babl_format_with_space("R'G'B' u8", babl_space(space));
    const GeglRectangle extent{0, 0, 256, 3};
    std::vector<guint8> codes(std::size_t{3} * 256 * 3);
    for (std::size_t i = 0; i < codes.size(); ++i) codes[i] = i / 3 % 256;
    const Ref<GeglBuffer> input(gegl_buffer_new(&extent, stored));
    gegl_buffer_set(input.get(), &extent, 0, stored, codes.data(), GEGL_AUTO_ROWSTRIDE);
    std::vector<guint8> blurred(codes.size());
    gegl_node_blit(
        Graph(input.get(), {.sigma_x = 0, .sigma_y = 5, .precision = Precision::kInput}).filter, 1,
        &extent, stored, blurred.data(), GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
    EXPECT_EQ(blurred, codes) << space;
  }
}

TEST(Formats, BlackAndWhiteEdgesAreThoseColoursInCmykToo) {
  for (const char* format : {"CMYK float", "cmykA float"}) {
    const Picture input(sized(1, 1), layout_of(babl_format(format)), 0.5);
    for (const auto& [edges, level] : {std::pair{Edges::kBlack, 0}, {Edges::kWhite, 1}}) {
      const Graph graph(to_buffer(input, babl_format(format)).get(), {200, 200, 4, edges});
      for (const float sample : graph.render(babl_format("RGB float")).samples)
        EXPECT_NEAR(sample, level, 1e-3);
    }
  }
}

TEST(Formats, AnEmptyOrMissingInputGivesAnEmptyOutput) {
  const Graph graph(nullptr, Settings{.clip_extent = false});
  EXPECT_TRUE(graph.extent().empty());
  gegl_node_disconnect(graph.filter, "input");
  const GeglRectangle pixel{0, 0, 1, 1};
  float grey = -1;
  gegl_node_blit(graph.filter, 1, &pixel, babl_format("Y float"), &grey, 4, GEGL_BLIT_DEFAULT);
  EXPECT_EQ(grey, 0);
}

// The module's own copy of the loops, which another compiler may have built than core's tests.
TEST(Formats, EveryInstructionSetIsRightForEveryMethodAndEdge) {
  const std::array kinds{std::tuple{0.8, 4.0, "exact"},    std::tuple{4.0, 4.0, "exact"},
                         std::tuple{9.0, 4.0, "shrunk"},   std::tuple{20.0, 4.0, "shrunk"},
                         std::tuple{300.0, 4.0, "shrunk"}, std::tuple{80.0, 1.0, "hats"}};
  const std::array formats{"Y' u8", "Y'A u16", "R'G'B' u8", "RGBA float"};
  std::size_t turn = 0;
  for (const Simd* simd : supported_simd()) {
    const ScopedVariable chosen("INCGAUSS_SIMD", simd->name);
    const Log log("incgauss", G_LOG_LEVEL_DEBUG);
    for (const auto& [sigma, support, method] : kinds) {
      for (const Edges edges : kAllEdges) {
        const Babl* stored = babl_format(formats.at(++turn % formats.size()));
        Layout layout = layout_of(stored);
        const Ref<GeglBuffer> input =
            to_buffer(noise(sized(171, 87, -140, 100), layout),
                      working_format(stored, layout, Light::kLinear), stored);
        layout.alpha = layout.alpha || edges == Edges::kTransparent;
        const Babl* working = working_format(stored, layout, Light::kLinear);
        const Picture before = to_picture(input.get(), working);
        const Settings settings{.sigma_x = sigma,
                                .sigma_y = sigma,
                                .support = support,
                                .edges = edges,
                                .backend = BackendChoice::kCpu,
                                .sigma = sigma};
        EXPECT_LE(blur_error(before, settings, Graph(input.get(), settings).render(working)),
                  tolerance(settings))
            << settings << simd->name;
        const std::string ran = std::string("backend cpu (") + simd->name + "), method " + method;
        EXPECT_TRUE(log.lines.back().starts_with(ran)) << log.lines.back();
        if (edges > Edges::kIgnore) continue;
        EXPECT_LE(focus_error(before, settings, nullptr,
                              Graph(input.get(), settings, "incgauss:focus").render(working), 40),
                  kFocusTolerance)
            << settings << simd->name;
      }
    }
  }
}

TEST(Formats, TheWidestInstructionSetRunsUnlessAnotherIsAskedFor) {
  const Log log("incgauss", G_LOG_LEVEL_DEBUG);
  std::ignore =
      Graph(to_buffer(noise(sized(9, 9), kRgba), rgba()).get(), {.backend = BackendChoice::kCpu})
          .render(rgba());
  std::cout << log.lines.back() << '\n';
  EXPECT_EQ(log.lines.back().starts_with("backend cpu (AVX"), x86_features().avx2);
}

TEST(Formats, BuffersWithOtherTilesAndShiftsWork) {
  for (const auto& [width, height] : {std::pair{32, 16}, {1300, 150}}) {
    for (const char* name : {"RGBA float", "RGBA double", "RGB float", "Y float", "Y double"}) {
      const Babl* format = babl_format(name);
      const Babl* working = working_format(format, layout_of(format), Light::kLinear);
      const Picture input = noise(sized(1300, 150, -17, 9), layout_of(format));
      const GeglRectangle extent = to_gegl(input.extent);
      const Ref<GeglBuffer> buffer(GEGL_BUFFER(
          g_object_new(GEGL_TYPE_BUFFER, "format", format, "x", extent.x, "y", extent.y, "width",
                       extent.width, "height", extent.height, "tile-width", width, "tile-height",
                       height, "shift-x", 17, "shift-y", -9, nullptr)));
      gegl_buffer_set(buffer.get(), &extent, 0, working, input.samples.data(), GEGL_AUTO_ROWSTRIDE);
      for (const Settings& settings : {Settings{0.8, 1}, Settings{2, 2}, Settings{20, 20}}) {
        EXPECT_LE(blur_error(input, settings, Graph(buffer.get(), settings).render(working)),
                  1.5e-5)
            << name;
      }
    }
  }
}

// A wave this long is still smooth in a mipmap, so the small blur must match the large one reduced.
TEST(Mipmaps, ShowTheSameBlur) {
  const Picture input(sized(512, 384, -128, 64), kRgba, [](Coord x, Coord y, int c) {
    return c == 3 ? 1 : static_cast<float>(0.5 + (0.5 * std::sin(static_cast<double>(x + y) / 30)));
  });
  const Ref<GeglBuffer> buffer = to_buffer(input, rgba());
  for (const Settings& settings :
       {Settings{12, 12, 4, Edges::kMirror}, Settings{60, 20, 4, Edges::kIgnore}}) {
    const Ref<GeglBuffer> right = to_buffer(expected(input, settings), rgba());
    for (const int level : {1, 2}) {
      const Log log("incgauss", G_LOG_LEVEL_DEBUG);
      EXPECT_LE(mipmap_error(Graph(buffer.get(), settings), right.get(), level), 1 / 255.0)
          << settings;
      ASSERT_TRUE(log.lines.back().ends_with("at level " + std::to_string(level)));
    }
  }
}

}  // namespace
}  // namespace incgauss::test
