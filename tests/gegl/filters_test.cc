// The filters that work on sheets, in GEGL's graphs.
#include <gtest/gtest.h>

#include "glue/text.h"
#include "tests/gegl/live_view.h"
#include "tests/support/detail_answer.h"

namespace incgauss::test {
namespace {

// Renders, paints on `layer`, and renders what that has invalidated. Returns that, and the picture.
std::pair<Rect, Picture> repainted(const Graph& graph, GeglBuffer* layer, const Rect& dab) {
  const GeglRectangle extent = to_gegl(graph.extent());
  const Ref<GeglBuffer> shown(gegl_buffer_new(&extent, grey()));
  graph.render_into(shown.get(), shuffled_chunks(graph.extent(), 300));
  Rect invalid;
  const auto collect =
      +[](GeglNode*, const GeglRectangle* rect, Rect* all) { *all = hull(*all, from_gegl(*rect)); };
  const gulong handler =
      g_signal_connect(graph.filter, "invalidated", G_CALLBACK(collect), &invalid);
  const GeglRectangle area = to_gegl(dab);
  gegl_buffer_set(layer, &area, 0, grey(), Picture(dab, kGrey, 0.4F).samples.data(),
                  GEGL_AUTO_ROWSTRIDE);
  g_signal_handler_disconnect(graph.filter, handler);
  graph.render_into(shown.get(), {intersect(invalid, graph.extent())});
  return {invalid, to_picture(shown.get(), grey())};
}

// A node in between holds only the region that was required of it.
void put_node_before(const Graph& graph, GeglNode* source, const char* pad) {
  GeglNode* between =
      gegl_node_new_child(graph.root.get(), "operation", "gegl:invert-linear", nullptr);
  gegl_node_link(source, between);
  connect_pad(between, graph.filter, pad);
}

TEST(LiveDetail, ADabRepaintsOnlyItsSurroundingsAndLeavesNothingStale) {
  struct Reach {
    const Filter* filter;
    Changes changes;
    double sigmas;
  };
  for (const auto& [filter, changes, sigmas] :
       {Reach{&kHighPass, {{"sigma", 12}}, 8}, Reach{&kSharpen, {{"sigma", 2}}, 8},
        Reach{&kSharpen, {{"sigma", 1}, {"technique", 1}}, 40}, Reach{&kSurface, {{"sigma", 3}}, 8},
        Reach{&kClarity, {{"sigma", 14}}, 8}}) {
    const Ref<GeglBuffer> layer = to_buffer(noise(sized(700, 400), kGrey), grey());
    const auto graph = [&, own = filter, settings = changes] {
      Graph made = graph_of(*own, layer.get(), settings);
      put_node_before(made, made.source, "input");
      return made;
    };
    const Rect dab = sized(20, 20, 250, 245);
    const auto [invalid, shown] = repainted(graph(), layer.get(), dab);
    EXPECT_EQ(intersect(invalid, dab.grown(std::llround(sigmas * changes.get("sigma")))), invalid)
        << filter->name;
    EXPECT_LE(difference(shown, graph().render(grey())), 1e-5) << filter->name;
  }
}

TEST(LiveDetail, FollowsAChangeOfTolerance) {
  const Ref<GeglBuffer> layer = to_buffer(noise(sized(200, 100), kGrey), grey());
  const Graph graph = graph_of(kClarity, layer.get(), {});
  std::ignore = graph.render(grey());
  set_property(graph.filter, "tolerance", 0.1);
  EXPECT_EQ(graph.render(grey()).samples,
            graph_of(kClarity, layer.get(), {{"tolerance", 0.1}}).render(grey()).samples);
}

TEST(DetailFormats, CodesAreRoundedOnceAndInksGoByWayOfRgb) {
  const Babl* perceptual = babl_format("R~G~B~A float");
  for (const Filter* filter : {&kHighPass, &kSharpen, &kSurface, &kClarity}) {
    for (const auto& [name, step] :
         {std::pair{"R'G'B'A u8", 1.0 / 255}, {"R'G'B'A u16", 1.0 / 65535}}) {
      const Ref<GeglBuffer> codes =
          to_buffer(noise(sized(140, 20), kRgba), perceptual, babl_format(name));
      Picture right = graph_of(*filter, codes.get(), {}).render(perceptual);
      for (float& sample : right.samples) sample = std::clamp(sample, 0.0F, 1.0F);
      const Graph rounded = graph_of(*filter, codes.get(), {{"precision", Precision::kInput}});
      EXPECT_LE(difference(rounded.render(perceptual), right), (step / 2) + 5e-6)
          << filter->name << name;
      EXPECT_EQ(rounded.output_format(), babl_format(name));
    }
    const Ref<GeglBuffer> inks =
        to_buffer(noise(sized(30, 20), kRgb), babl_format("RGB float"), babl_format("CMYK float"));
    const Babl* rgb = babl_format("R~G~B~ float");
    const Picture right = detail_answer(*filter, to_picture(inks.get(), rgb), {}, luma_of(rgb));
    EXPECT_LE(difference(graph_of(*filter, inks.get(), {}).render(rgb), right), 1e-3)
        << filter->name;
  }
}

TEST(DepthGraph, FollowsPaintOnItsMapAndOnItsInput) {
  const Rect extent = sized(700, 300);
  for (const int depths : {0, 2}) {
    const Ref<GeglBuffer> layer = to_buffer(noise(extent, kGrey), grey());
    const Ref<GeglBuffer> map = to_buffer({extent, kGrey, 0.1F}, grey());
    const auto graph = [&] {
      Graph made = graph_of(kDepth, layer.get(), {{"depths", depths}, {"focus", 0.3}});
      put_node_before(made, made.source, "input");
      put_node_before(made, made.follow(map.get()), "aux");
      return made;
    };
    for (GeglBuffer* painted : {map.get(), layer.get()}) {
      const Picture shown = repainted(graph(), painted, sized(40, 40, 290, 100)).second;
      EXPECT_LE(difference(shown, graph().render(grey())), 1e-6) << depths;
    }
  }
}

TEST(DepthGraph, WithoutAMapPassesItsInputThrough) {
  const Picture input = noise(sized(30, 30), kGrey);
  EXPECT_EQ(graph_of(kDepth, to_buffer(input, grey()).get(), {}).render(grey()).samples,
            input.samples);
}

TEST(SheetFilters, AMipmapLooksLikeTheResultReduced) {
  const Ref<GeglBuffer> layer = to_buffer(expected(noise(sized(400, 304), kGrey), {8, 8}), grey());
  for (const Filter* filter : {&kSharpen, &kSurface, &kClarity}) {
    const Graph graph = graph_of(*filter, layer.get(), {{"sigma", 8}});
    const Ref<GeglBuffer> right = to_buffer(graph.render(grey()), grey());
    EXPECT_LE(mipmap_error(graph, right.get(), 1), 0.02) << filter->name;
  }
}

constexpr std::array kBothBackends{BackendChoice::kCpu, BackendChoice::kOpenCl};

TEST(SheetFilters, AMipmapOnWhichTheSigmaIsTooSmallShowsTheInput) {
  const Ref<GeglBuffer> layer = to_buffer(noise(sized(300, 200), kRgba), rgba());
  for (const BackendChoice backend : kBothBackends) {
    for (const auto& [filter, changes] : {std::pair{&kSharpen, Changes{{"sigma", 0.2}}},
                                          {&kSharpen, {{"sigma", 0.2}, {"technique", 1}}},
                                          {&kSurface, {{"sigma", 0.13}}},
                                          {&kClarity, {{"sigma", 0.13}}}}) {
      const Graph graph = graph_of(*filter, layer.get(), changes.with({{"backend", backend}}));
      EXPECT_LE(mipmap_error(graph, layer.get(), 1), 1e-5) << filter->name;
    }
  }
}

#ifndef _WIN32  // where the tests have no OpenCL
// There a mipmap's outermost pixels lie only partly on the input.
TEST(EveryFilter, GivesTheCpusMipmapOnOpenClAtAnOddOrigin) {
  const Ref<GeglBuffer> layer = to_buffer(noise(sized(40, 30, 3, -5), kRgba), rgba());
  for (const Filter* filter : {&kBlur, &kFocus, &kHighPass, &kSharpen, &kSurface, &kClarity}) {
    const auto on = [&](BackendChoice backend) {
      return mipmap_of(graph_of(*filter, layer.get(), {{"keep-alpha", true}, {"backend", backend}}),
                       1);
    };
    const Picture right = on(BackendChoice::kCpu);
    const Log log(kLogDomain, G_LOG_LEVEL_DEBUG);
    EXPECT_LE(difference(on(BackendChoice::kOpenCl), right), 1e-4) << filter->name;
    EXPECT_TRUE(!log.lines.empty() && log.lines.back().starts_with("backend opencl"))
        << filter->name;
  }
}
#endif

}  // namespace
}  // namespace incgauss::test
