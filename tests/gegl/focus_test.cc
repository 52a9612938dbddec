// incgauss:focus and incgauss:map in real graphs.
#include <gegl-plugin.h>
#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/focus_answer.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

const Babl* float_grey() { return babl_format("Y float"); }

class Varying : public testing::TestWithParam<BackendChoice> {
 protected:
  static Settings on_backend(Settings settings) {
    settings.backend = GetParam();
    return settings;
  }

  void TearDown() override {
    const char* backend = GetParam() == BackendChoice::kOpenCl ? "backend opencl" : "backend cpu";
    EXPECT_THAT(log_.lines, testing::AllOf(testing::Not(testing::IsEmpty()),
                                           testing::Each(testing::StartsWith(backend))));
  }

  Log log_{"incgauss", G_LOG_LEVEL_DEBUG};
};

INSTANTIATE_TEST_SUITE_P(, Varying, testing::Values(BackendChoice::kCpu, BackendChoice::kOpenCl),
                         [](const auto& test) { return test.index == 0 ? "cpu" : "opencl"; });

TEST_P(Varying, FollowsAShapeInAnyFormatAndChunks) {
  for (const char* name : {"R'G'B' u8", "Y'A u16", "RGBA float", "RaGaBaA half", "cmykA float"}) {
    const Babl* stored = babl_format(name);
    const Settings settings = on_backend({.edges = Edges::kMirror,
                                          .light = Light::kPerceptual,
                                          .sigma = 20,
                                          .shape = Shape::kEllipse,
                                          .x = 0.3,
                                          .angle = -20,
                                          .aspect = 2});
    const Babl* working = working_format(stored, layout_of(stored), settings.light);
    const Ref<GeglBuffer> input =
        to_buffer(noise(sized(300, 150, -40, 9), layout_of(stored)), working, stored);
    const Picture output = Graph(input.get(), settings, "incgauss:focus").render(working, 128);
    EXPECT_LE(focus_error(to_picture(input.get(), working), settings, nullptr, output),
              kFocusTolerance)
        << name;
  }
}

TEST_P(Varying, TakesAMapsStoredValuesWhateverTheirCurve) {
  const Picture input = noise(sized(90, 60), kRgb);
  const Ref<GeglBuffer> buffer = to_buffer(input, babl_format("RGB float"));
  const Settings settings = on_backend({.sigma = 8});
  for (const auto& [stored, floats] : {std::pair{"Y' u8", "Y' float"},
                                       {"Y u16", "Y float"},
                                       {"Y~A half", "Y~A float"},
                                       {"R'G'B'A u8", "R'G'B'A float"},
                                       {"RGB double", "RGB float"}}) {
    const Layout layout = layout_of(babl_format(stored));
    const Picture grey = noise(sized(70, 70, 30, -20), kLayouts[1], 2);
    const Picture values(grey.extent, layout, [&](Coord x, Coord y, int c) {
      return grey.at(x, y, c < layout.colors ? 0 : 1);
    });
    const Ref<GeglBuffer> map = to_buffer(values, babl_format(floats), babl_format(stored));
    const Graph graph(buffer.get(), settings, "incgauss:map");
    graph.follow(map.get());
    const Picture amounts = to_picture(map.get(), babl_format(floats));
    EXPECT_LE(focus_error(input, settings, &amounts, graph.render(babl_format("RGB float"))),
              kFocusTolerance)
        << stored;
  }
}

TEST_P(Varying, CountsColourByItsLumaAndAMissingMapAsZero) {
  const Picture input = noise(sized(40, 40), kGrey);
  const Ref<GeglBuffer> buffer = to_buffer(input, float_grey());
  EXPECT_EQ(Graph(buffer.get(), on_backend({}), "incgauss:map").render(float_grey()).samples,
            input.samples);
  const Picture inverted =
      Graph(buffer.get(), on_backend({.sigma = 5, .invert = true}), "incgauss:map")
          .render(float_grey());
  EXPECT_LE(blur_error(input, {5, 5, 8}, inverted), kFocusTolerance);

  const Graph graph(buffer.get(), on_backend({.sigma = 5}), "incgauss:map");
  graph.follow(
      to_buffer({input.extent, kRgb, [](Coord, Coord, int c) { return c == 1 ? 1.0F : 0; }},
                babl_format("RGB float"))
          .get());
  EXPECT_LE(blur_error(input, {5 * 0.7169, 5 * 0.7169, 8}, graph.render(float_grey())),
            kFocusTolerance);
}

TEST_P(Varying, ADabOnTheLayerOrTheMapRepaintsOnlyWhatItReachesAndIsRight) {
  const Picture original = noise(sized(700, 300, -40, 30), kGrey);
  const Ref<GeglBuffer> layer = to_buffer(original, float_grey());
  const Ref<GeglBuffer> map = to_buffer(noise(original.extent, kGrey, 2), float_grey());
  const auto make = [&] {
    Graph graph(layer.get(), on_backend({.sigma = 12}), "incgauss:map");
    graph.follow(map.get());
    return graph;
  };
  const Graph graph = make();
  const Ref<GeglBuffer> shown(gegl_buffer_dup(layer.get()));
  graph.render_into(shown.get(), {original.extent});
  Rect invalid;
  const auto collect =
      +[](GeglNode*, const GeglRectangle* rect, Rect* all) { *all = hull(*all, from_gegl(*rect)); };
  const gulong handler =
      g_signal_connect(graph.filter, "invalidated", G_CALLBACK(collect), &invalid);
  const Rect dab = sized(20, 20, 500, 150);
  const GeglRectangle area = to_gegl(dab);
  for (const auto& [painted, reach] : {std::pair{layer.get(), 8 * 12}, {map.get(), 0}}) {
    invalid = {};
    gegl_buffer_set(painted, &area, 0, float_grey(), Picture(dab, kGrey, 0.9F).samples.data(),
                    GEGL_AUTO_ROWSTRIDE);
    EXPECT_EQ(intersect(invalid, dab.grown(reach)), invalid);
    graph.render_into(shown.get(), {invalid});
    EXPECT_EQ(difference(to_picture(shown.get(), float_grey()), make().render(float_grey())), 0);
  }
  g_signal_handler_disconnect(graph.filter, handler);
}

TEST_P(Varying, ShowsTheSamePictureAtMipmapLevels) {
  const Picture input(sized(512, 384, -128, 64), kRgba, [](Coord x, Coord y, int c) {
    return c == 3 ? 1 : static_cast<float>(0.5 + (0.5 * std::sin(static_cast<double>(x + y) / 30)));
  });
  const Ref<GeglBuffer> buffer = to_buffer(input, rgba());
  const Ref<GeglBuffer> map = to_buffer(
      {input.extent, kGrey, [](Coord x, Coord, int) { return static_cast<float>(x + 128) / 512; }},
      float_grey());
  for (const bool with_map : {false, true}) {
    const auto make = [&] {
      Graph graph(buffer.get(), on_backend({.edges = Edges::kMirror, .sigma = 30, .angle = 40}),
                  with_map ? "incgauss:map" : "incgauss:focus");
      if (with_map) graph.follow(map.get());
      return graph;
    };
    const Ref<GeglBuffer> right = to_buffer(make().render(rgba()), rgba());
    EXPECT_LE(mipmap_error(make(), right.get(), 2), 1 / 255.0) << with_map;
    EXPECT_THAT(log_.lines.back(), testing::EndsWith("at level 2"));
  }
}

TEST(Shapes, PassAnEndlessInputThrough) {
  const Graph graph(nullptr, Settings{}, "incgauss:focus");
  gegl_node_set(graph.source, "operation", "gegl:checkerboard", nullptr);
  const GeglRectangle area{-20, 900, 50, 50};
  std::array<Picture, 2> pictures{Picture(from_gegl(area), kRgba), Picture(from_gegl(area), kRgba)};
  gegl_node_blit(graph.source, 1, &area, rgba(), pictures[0].samples.data(), 0, GEGL_BLIT_DEFAULT);
  gegl_node_blit(graph.filter, 1, &area, rgba(), pictures[1].samples.data(), 0, GEGL_BLIT_DEFAULT);
  EXPECT_EQ(pictures[0].samples, pictures[1].samples);
}

}  // namespace
}  // namespace incgauss::test
