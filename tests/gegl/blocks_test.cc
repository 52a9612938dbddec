// A host that asks for small tiles, as GIMP does of a live filter.
#include <gtest/gtest.h>

#include <atomic>

#include "glue/block_cache.h"
#include "glue/buffers.h"
#include "tests/gegl/live_view.h"

namespace incgauss::test {
namespace {

constexpr Rect kLarge = sized(2500, 1100);

std::vector<Rect> tiles_of(const Rect& rect) { return split(rect, kTileWidth, kTileHeight); }

// Counts what the operations render while it lives.
class Renders {
 public:
  [[nodiscard]] std::size_t count() const { return log_.lines.size(); }

  [[nodiscard]] double share_of(const Rect& whole) const {
    double pixels = 0;
    for (const std::string& line : log_.lines) {
      const std::string size = line.substr(line.rfind(", ") + 2);
      pixels += std::stod(size) * std::stod(size.substr(size.find('x') + 1));
    }
    return pixels / static_cast<double>(whole.area());
  }

 private:
  Log log_{"incgauss", G_LOG_LEVEL_DEBUG};
};

Picture in_tiles(const Graph& graph) {
  const GeglRectangle area = to_gegl(graph.extent());
  const Ref<GeglBuffer> shown(gegl_buffer_new(&area, grey()));
  graph.render_into(shown.get(), tiles_of(graph.extent()));
  return to_picture(shown.get(), grey());
}

TEST(Blocks, ServeTilesOfEveryLiveFilterWithTheSamePixels) {
  const Ref<GeglBuffer> layer = to_buffer(noise(kLarge.shifted(-70, 30), kGrey), grey());
  for (const Filter* filter : {&kBlur, &kFocus, &kHighPass, &kSharpen, &kSurface, &kClarity}) {
    const Picture right = graph_of(*filter, layer.get(), {}).render(grey());
    const Renders renders;
    EXPECT_LE(difference(in_tiles(graph_of(*filter, layer.get(), {})), right), 1e-6)
        << filter->name;
    EXPECT_EQ(renders.count(), 12U) << filter->name;
    EXPECT_EQ(renders.share_of(kLarge), 1) << filter->name;
  }
}

TEST(Blocks, InAStackEachFilterRendersEachPixelOnce) {
  const Ref<GeglBuffer> layer = to_buffer(noise(kLarge, kGrey), grey());
  const auto stack = [&] {
    Graph graph = graph_of(kSharpen, layer.get(), {});
    const auto node = [&](const char* name) {
      return gegl_node_new_child(graph.root.get(), "operation", name, nullptr);
    };
    gegl_node_link_many(graph.source, node(kSurface.name), node(kClarity.name), graph.filter,
                        nullptr);
    return graph;
  };
  const Picture right = stack().render(grey());
  const Renders renders;
  EXPECT_LE(difference(in_tiles(stack()), right), 1e-5);
  EXPECT_EQ(renders.share_of(kLarge), 3);
  EXPECT_LT(renders.count(), 60U);
}

TEST(Blocks, ADabRendersNoMoreThanItChangesAndLeavesNothingStale) {
  const Ref<GeglBuffer> layer = to_buffer(noise(kLarge, kGrey), grey());
  const Graph graph = graph_of(kSharpen, layer.get(), {});
  in_tiles(graph);
  const GeglRectangle whole = to_gegl(kLarge);
  const Ref<GeglBuffer> shown(gegl_buffer_new(&whole, grey()));
  for (const Rect& dab : {sized(64, 64, 990, 480), sized(64, 64, 1010, 500), sized(64, 64, 0, 0)}) {
    const GeglRectangle area = to_gegl(dab);
    gegl_buffer_set(layer.get(), &area, 0, grey(), Picture(dab, kGrey, 0.4F).samples.data(),
                    GEGL_AUTO_ROWSTRIDE);
    const Rect repainted = intersect(dab.grown(32), kLarge);
    const Renders renders;
    graph.render_into(shown.get(), tiles_of(repainted));
    EXPECT_GT(renders.count(), 0U);
    EXPECT_LE(renders.share_of(repainted), 1.5);
  }
  EXPECT_LE(difference(in_tiles(graph), graph_of(kSharpen, layer.get(), {}).render(grey())), 1e-6);
}

TEST(Blocks, FollowANewSettingAndANewInput) {
  const Rect extent = sized(300, 200);
  const Ref<GeglBuffer> layer = to_buffer(noise(extent, kGrey), grey());
  const Graph graph = graph_of(kSharpen, layer.get(), {});
  in_tiles(graph);
  set_property(graph.filter, "amount", 3);
  const auto right = [](const Ref<GeglBuffer>& input) {
    return graph_of(kSharpen, input.get(), {{"amount", 3}}).render(grey());
  };
  EXPECT_LE(difference(in_tiles(graph), right(layer)), 1e-6);
  const Ref<GeglBuffer> other = to_buffer(noise(extent, kGrey, 2), grey());
  gegl_node_set(graph.source, "buffer", other.get(), nullptr);
  EXPECT_LE(difference(in_tiles(graph), right(other)), 1e-6);
}

TEST(Blocks, AreLeftOutWhereTheHostForbidsCaches) {
  const Graph graph =
      graph_of(kSharpen, to_buffer(noise(sized(300, 200), kGrey), grey()).get(), {});
  gegl_node_set(graph.filter, "dont-cache", TRUE, nullptr);
  const Renders renders;
  in_tiles(graph);
  EXPECT_EQ(renders.count(), 6U);
}

class SmallCache : public testing::Test {
 protected:
  static constexpr std::size_t kBytes = std::size_t{2} << 20;

  SmallCache() { cache_.prepare(kImage, format_); }

  void ask_for(const Rect& request, const std::function<void()>& meanwhile = [] {}) {
    const GeglRectangle area = to_gegl(request);
    const Ref<GeglBuffer> to(gegl_buffer_new(&area, format_));
    const Rect announced = cache_.announce(request);
    meanwhile();
    cache_.serve(request, to.get(), [&](GeglBuffer*, const Rect& part) {
      EXPECT_EQ(intersect(part, announced), part);
      rendered_ += part.area();
    });
    EXPECT_LE(cache_.bytes(), kBytes);
  }

  static constexpr Rect kImage = sized(8192, 4096);
  const Babl* format_ = babl_format("Y u8");
  BlockCache cache_{kBytes};
  Coord rendered_ = 0;
};

TEST_F(SmallCache, WastesLittleWhenARowOfBlocksDoesNotFit) {
  for (const Rect& tile : tiles_of(kImage)) ask_for(tile);
  EXPECT_LT(rendered_, kImage.area() * 5 / 4);
}

TEST_F(SmallCache, WastesLittleWhenTheHostGoesColumnByColumn) {
  std::vector<Rect> tiles = tiles_of(kImage);
  std::ranges::stable_sort(tiles, {}, [](const Rect& tile) { return tile.x.begin; });
  for (const Rect& tile : tiles) ask_for(tile);
  EXPECT_LT(rendered_, kImage.area() * 3 / 2);
}

TEST_F(SmallCache, DoesNotKeepABlockWhoseInputChangedAfterItWasAskedFor) {
  ask_for(sized(128, 128), [&] { cache_.invalidate(sized(10, 10, 900, 400)); });
  EXPECT_EQ(cache_.bytes(), 0U);
}

TEST_F(SmallCache, RendersALargeRequestAsItIs) {
  ask_for(sized(3001, 2001, 5, 5));
  EXPECT_EQ(rendered_, 3001 * 2001);
  EXPECT_EQ(cache_.bytes(), 0U);
}

TEST(GeglExecutor, UsesAllThreadsFromWithinGeglsOwnPool) {
  const int before = GeglExecutor().threads();
  g_object_set(gegl_config(), "threads", 3, nullptr);
  std::atomic<int> met = 0;
  const auto from_pool = [](gint index, gint, gpointer shared) {
    if (index != 0) return;
    auto& arrived = *static_cast<std::atomic<int>*>(shared);
    std::atomic<int> waiting = 0;
    // Each task waits for the others, which only separate threads can do.
    GeglExecutor().run(3, [&](std::size_t) {
      ++waiting;
      for (int i = 0; i < 5000 && waiting < 3; ++i) g_usleep(1000);
      if (waiting == 3) ++arrived;
    });
  };
  gegl_parallel_distribute(3, from_pool, &met);
  g_object_set(gegl_config(), "threads", before, nullptr);
  EXPECT_EQ(met, 3);
}

// Marks the node as GIMP does its filters.
Graph as_gimps_filter(Graph graph) {
  g_object_set_data(G_OBJECT(graph.root.get()), "gimp-gegl-node-underlying-operation",
                    graph.filter);
  return graph;
}

TEST(GimpsFilter, HandsOnLinearFloatsWithAlphaAndTheSamePixels) {
  for (const char* name : {"R'G'B' u8", "R'G'B'A u16", "RGB float", "RGBA float"}) {
    const Ref<GeglBuffer> layer =
        to_buffer(noise(sized(301, 150, -9, 5), kRgba), rgba(), babl_format(name));
    for (const Filter* filter : {&kBlur, &kFocus, &kHighPass, &kSharpen, &kSurface, &kClarity}) {
      const Graph graph = as_gimps_filter(graph_of(*filter, layer.get(), {}));
      EXPECT_EQ(graph.output_format(), rgba()) << name << filter->name;
      const Picture right = graph_of(*filter, layer.get(), {}).render(rgba());
      EXPECT_LE(difference(graph.render(rgba(), 100), right), 1e-5) << name << filter->name;
    }
  }
}

TEST(GimpsFilter, KeepsTheFormatThatIsAskedForAndGrey) {
  const Babl* codes = babl_format("R'G'B' u8");
  const Ref<GeglBuffer> layer = to_buffer(noise(sized(30, 20), kRgba), rgba(), codes);
  EXPECT_EQ(as_gimps_filter(graph_of(kSharpen, layer.get(), {{"precision", Precision::kInput}}))
                .output_format(),
            codes);
  EXPECT_EQ(
      as_gimps_filter(graph_of(kBlur, to_buffer(noise(sized(30, 20), kGrey), grey()).get(), {}))
          .output_format(),
      grey());
}

}  // namespace
}  // namespace incgauss::test
