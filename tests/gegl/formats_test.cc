#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/generators.h"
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

TEST(Formats, AnyJobInAnyFormatMatchesTheReference) {
  EXPECT_TRUE(rc::check([] {
    const Babl* stored = babl_format(any_of(
        std::array{"Y' u8", "Y float", "Y'A u16", "YA half", "R'G'B' u8", "RGB u32", "R'G'B'A u8",
                   "RGBA float", "RaGaBaA float", "R~G~B~A double", "CMYK u8", "cmykA float"}));
    Settings settings = any_settings();
    Layout layout = layout_of(stored);
    RC_PRE(layout.colors < 4 ||
           (settings.edges != Edges::kBlack && settings.edges != Edges::kWhite));
    const Rect extent = any_extent();
    const Ref<GeglBuffer> input =
        to_buffer(noise(extent, layout), working_format(stored, layout, Light::kLinear), stored);
    layout.alpha = layout.alpha || settings.edges == Edges::kTransparent;
    const Babl* working = working_format(stored, layout, settings.light);
    const Picture output =
        Graph(input.get(), settings).render(working, any_of(std::array{0, 61, 128}));
    RC_LOG() << settings << extent << ", " << babl_get_name(stored);
    RC_ASSERT(blur_error(to_picture(input.get(), working), settings, output) <=
              tolerance(settings));
  }));
}

TEST(Formats, BuffersWithOtherTilesAndShiftsWork) {
  const Picture input = noise(sized(1300, 150, -17, 9), kRgba);
  const GeglRectangle extent = to_gegl(input.extent);
  for (const auto& [width, height] : {std::pair{32, 16}, {1300, 150}}) {
    for (const char* format : {"RGBA float", "RGBA double"}) {
      const Ref<GeglBuffer> buffer(GEGL_BUFFER(
          g_object_new(GEGL_TYPE_BUFFER, "format", babl_format(format), "x", extent.x, "y",
                       extent.y, "width", extent.width, "height", extent.height, "tile-width",
                       width, "tile-height", height, "shift-x", 17, "shift-y", -9, nullptr)));
      gegl_buffer_set(buffer.get(), &extent, 0, rgba(), input.samples.data(), GEGL_AUTO_ROWSTRIDE);
      for (const Settings& settings : {Settings{2, 2}, Settings{20, 20}}) {
        EXPECT_LE(blur_error(input, settings, Graph(buffer.get(), settings).render(rgba())),
                  1.5e-5);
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
      const GeglRectangle area =
          to_gegl({reduced(input.extent.x, 1 << level), reduced(input.extent.y, 1 << level)});
      Picture wanted(from_gegl(area), kRgba);
      Picture actual = wanted;
      gegl_buffer_get(right.get(), &area, 1.0 / (1 << level), rgba(), wanted.samples.data(), 0,
                      GEGL_ABYSS_NONE);
      g_object_set(gegl_config(), "mipmap-rendering", TRUE, nullptr);
      gegl_node_blit(Graph(buffer.get(), settings).filter, 1.0 / (1 << level), &area, rgba(),
                     actual.samples.data(), 0, GEGL_BLIT_DEFAULT);
      g_object_set(gegl_config(), "mipmap-rendering", FALSE, nullptr);
      ASSERT_TRUE(log.lines.back().ends_with("at level " + std::to_string(level)));
      EXPECT_LE(difference(wanted, actual), 1 / 255.0) << settings;
    }
  }
}

}  // namespace
}  // namespace incgauss::test
