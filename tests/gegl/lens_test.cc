// The lens look through GEGL and Renderer.
#include <gmock/gmock.h>

#include "glue/kept_pixels.h"
#include "glue/margin.h"
#include "glue/renderer.h"
#include "tests/gegl/live_view.h"
#include "tests/support/curls.h"
#include "tests/support/night.h"

namespace incgauss::test {
namespace {

Changes lens_look(double sigma) {
  return {{"sigma-x", sigma}, {"sigma-y", sigma}, {"sigma", sigma}, {"lights", 0.5}};
}

// As the plug-in runs it.
Picture within_selection(const Filter& filter, const Picture& input, const Picture& selection,
                         const Changes& changes) {
  const incgauss::Settings settings = changes.with({{"only-selected", true}}).for_filter(filter);
  const Babl* format = working_format(nullptr, input.layout, Light::kLinear);
  const Ref<GeglBuffer> buffer = to_buffer(input, format);
  const Ref<GeglBuffer> output(gegl_buffer_dup(buffer.get()));
  const Ref<GeglBuffer> selected = to_buffer(selection, grey());
  const Ref<GeglBuffer> counted =
      without_margin(selected.get(), settings.host.margin, input.extent);
  const Ref<GeglBuffer> kept =
      kept_pixels(buffer.get(), selected.get(), counted.get(), settings.host, input.extent);
  Renderer renderer(filter, settings);
  renderer.prepare(Renderer::Outline::of(buffer.get()), {});
  for (const Rect& chunk : shuffled_chunks(input.extent, 110))
    renderer.render({buffer.get(), output.get(), nullptr, counted.get(), nullptr, kept.get()},
                    chunk);
  return to_picture(output.get(), format);
}

TEST(LensLook, AtTheDefaultsItDoesNotRun) {
  const Ref<GeglBuffer> input = to_buffer(night(sized(100, 80), kGrey), grey());
  const Log log("incgauss", G_LOG_LEVEL_DEBUG);
  for (const Filter* filter : {&kBlur, &kFocus}) {
    std::ignore =
        graph_of(*filter, input.get(), {{"aperture", 2}, {"grain-size", 1}}).render(grey());
    EXPECT_THAT(log.lines.back(), testing::Not(testing::HasSubstr("lens")));
    std::ignore = graph_of(*filter, input.get(), {{"grain", 0.01}}).render(grey());
    EXPECT_THAT(log.lines.back(), testing::HasSubstr("with the lens look"));
  }
}

TEST(LensLook, OnlySelectedLightsGiveDiscs) {
  const Rect extent = sized(200, 160);
  const Picture selection(extent, kGrey, [](Coord x, Coord, int) { return x < 100 ? 1.0F : 0; });
  for (const Layout layout : {kGrey, kLayouts[1], kRgb, kRgba}) {
    for (const Filter* filter : {&kBlur, &kFocus}) {
      const Changes changes = lens_look(12).with({{"y", -1}});
      Picture input = darkness(extent, layout);
      add_dot(input, 104, 40);
      add_dot(input, 90, 120);
      const Picture result = within_selection(*filter, input, selection, changes);
      EXPECT_NEAR(result.at(95, 40, 0), kNearBlack, 1e-6);
      EXPECT_GT(result.at(70, 120, 0), 0.08);
      EXPECT_LT(result.at(60, 120, 0), 0.01);
    }
  }
}

TEST(LensLook, WhatASelectionCutsOffABrightThingIsNoLight) {
  const Rect extent = sized(160, 120);
  Picture spot(extent, kGrey, 0);
  add_dot(spot, 80, 60, 7);
  const Picture wall(extent, kRgb, 0.95F);
  EXPECT_LE(
      difference(within_selection(kBlur, wall, spot, lens_look(15)).cropped(sized(6, 6, 77, 57)),
                 wall.cropped(sized(6, 6, 77, 57))),
      1e-5);

  // The tip of a bright hair sticks out of the subject.
  const Picture ground(extent, kGrey, [](Coord x, Coord, int) { return x >= 70 ? 1.0F : 0; });
  const Picture hair(extent, kRgb,
                     [](Coord x, Coord y, int) { return x < 77 && y / 2 == 30 ? 1 : 0.1F; });
  EXPECT_LE(difference(within_selection(kBlur, hair, ground, lens_look(15)),
                       within_selection(kBlur, hair, ground, lens_look(15).with({{"lights", 0}}))),
            1e-6);
}

TEST(LensLook, PaintingAMapRepaintsTheDiscsAroundIt) {
  const Rect extent = sized(900, 200, 500, 500);
  Picture input = darkness(extent, kGrey);
  add_dot(input, 600, 600);
  const Ref<GeglBuffer> map = to_buffer({extent, kGrey, 1}, grey());
  const Graph graph = graph_of(kMap, to_buffer(input, grey()).get(), lens_look(12));
  graph.follow(map.get());
  EXPECT_GT(graph.render(grey()).at(618, 600, 0), 0.05);
  Rect invalid;
  const auto collect =
      +[](GeglNode*, const GeglRectangle* rect, Rect* all) { *all = hull(*all, from_gegl(*rect)); };
  const gulong handler =
      g_signal_connect(graph.filter, "invalidated", G_CALLBACK(collect), &invalid);
  set_floats(map.get(), sized(8, 8, 596, 596), grey(), std::vector<float>(64));
  g_signal_handler_disconnect(graph.filter, handler);
  EXPECT_TRUE(invalid.x.contains(626) && !invalid.x.contains(750)) << invalid;
  EXPECT_LT(graph.render(grey()).at(618, 600, 0), 0.01);
}

TEST(LensLook, HairThatIsKeptGetsNoDiscAndNoGrain) {
  Picture input = Curls::photo(kRgb);
  add_dot(input, Curls::kLasso + 45, 70, 5, {9, 9, 9});
  const Changes changes =
      lens_look(24).with({{"margin", Curls::kMargin}, {"follow-edges", true}, {"grain", 0.05}});
  const Picture result = within_selection(kBlur, input, Curls::ground(), changes);
  const Picture plain =
      within_selection(kBlur, input, Curls::ground(), changes.with({{"lights", 0}, {"grain", 0}}));
  float most_on_ground = 0;
  for_each_pixel(sized(20, 40, Curls::kLasso, 50), [&](Coord x, Coord y) {
    const float change = std::abs(result.at(x, y, 0) - plain.at(x, y, 0));
    ASSERT_TRUE(!Curls::is_hair(x, y) || change < 0.015) << x << " " << y;
    most_on_ground = std::max(most_on_ground, change);
  });
  EXPECT_GT(most_on_ground, 0.2);
}

TEST(LensLook, RoundsToTheInputsFormatAndTakesInksByWayOfRgb) {
  const Picture input = night(sized(150, 140), kRgb);
  const Babl* linear = babl_format("RGB float");
  const Babl* values = babl_format("R'G'B' float");
  const Ref<GeglBuffer> codes = to_buffer(input, linear, babl_format("R'G'B' u8"));
  Picture right = graph_of(kBlur, codes.get(), lens_look(9)).render(values);
  for (float& sample : right.samples) sample = std::min(sample, 1.0F);
  const Graph rounded =
      graph_of(kBlur, codes.get(), lens_look(9).with({{"precision", Precision::kInput}}));
  EXPECT_LE(255 * difference(rounded.render(values), right), 0.51);
  EXPECT_EQ(rounded.output_format(), babl_format("R'G'B' u8"));

  const Ref<GeglBuffer> inks = to_buffer(input, linear, babl_format("CMYK float"));
  const Ref<GeglBuffer> as_rgb = to_buffer(to_picture(inks.get(), linear), linear);
  EXPECT_LE(difference(graph_of(kBlur, inks.get(), lens_look(9)).render(linear),
                       graph_of(kBlur, as_rgb.get(), lens_look(9)).render(linear)),
            1e-4);
}

TEST(LensLook, AMipmapHasDiscsOfItsOwnSize) {
  Picture input = darkness(sized(400, 400), kRgba);
  add_dot(input, 200, 200, 8);
  const Graph graph = graph_of(kBlur, to_buffer(input, rgba()).get(), lens_look(40));
  const Picture whole = graph.render(rgba());
  const Picture half = mipmap_of(graph, 1);
  EXPECT_NEAR(half.at(130, 100, 0), whole.at(260, 200, 0), 0.2 * whole.at(260, 200, 0));
  EXPECT_LT(half.at(148, 100, 0), 0.1 * whole.at(260, 200, 0));
}

// The view blurs the inverse of its layer.
TEST(LensLook, PaintingALightRepaintsOnlyItsSurroundings) {
  for (const auto& [sigma, edges] :
       {std::pair{2.0, Edges::kClamp}, {11.0, Edges::kWrap}, {40.0, Edges::kClamp}}) {
    Picture layer = night(sized(1100, 700, -40, 30), kGrey, 900);
    for (float& sample : layer.samples) sample = 1 - sample;
    LiveView view(
        layer, {.sigma_x = sigma, .sigma_y = sigma, .support = 1, .edges = edges, .lights = 0.5});
    EXPECT_LE(view.staleness(), 1e-6);
    for (const Rect& dab :
         {sized(3, 3, 510, 255), sized(60, 70, 480, 200), sized(4, 4, -38, 724)}) {
      view.paint({dab, kGrey, 0});
      EXPECT_TRUE(edges == Edges::kWrap ||
                  intersect(view.invalid(), dab.grown(std::lround(12 * sigma))) == view.invalid())
          << view.invalid();
      EXPECT_LE(view.staleness(), 1e-6) << sigma << " " << dab;
    }
  }
}

TEST(LensLook, TheGrainsPatternIsAsReleased) {
  const Babl* values = babl_format("Y~ float");
  const Picture output =
      graph_of(kBlur, to_buffer({sized(4, 1, 1000, -7), kGrey, 0.5}, values).get(),
               {{"light", Light::kPerceptual}, {"grain", 0.1}})
          .render(values);
  EXPECT_THAT(output.samples, testing::Pointwise(testing::FloatNear(1e-5),
                                                 {0.43734F, 0.352468F, 0.507153F, 0.516217F}));
}

}  // namespace
}  // namespace incgauss::test
