// follow-edges on GEGL's buffers: for a selection as the plug-in runs it, and in the depth blur's
// operation.
#include <gmock/gmock.h>

#include <random>

#include "glue/kept_pixels.h"
#include "glue/margin.h"
#include "glue/out_of_reach.h"
#include "glue/renderer.h"
#include "tests/support/core_blur.h"
#include "tests/support/curls.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

const Babl* grey_floats() { return babl_format("Y float"); }

Picture kept_of(const Picture& input, const Picture& selection, double margin, const Rect& area) {
  const Ref<GeglBuffer> selected = to_buffer(selection, grey_floats());
  const Ref<GeglBuffer> photo =
      to_buffer(input, working_format(nullptr, input.layout, Light::kLinear));
  return to_picture(
      kept_pixels(photo.get(), selected.get(), without_margin(selected.get(), margin, area).get(),
                  {.only_selected = true, .margin = margin, .follow_edges = true}, area)
          .get(),
      grey_floats());
}

class FollowEdges : public testing::TestWithParam<BackendChoice> {
 protected:
  // Mixed in through the selection, which must be 0 or 1.
  static Picture blurred(const Filter& filter, const Picture& input, const Picture& selection,
                         const Changes& changes = {}, Coord chunk = 1000) {
    const incgauss::Settings settings = Changes{{"sigma-x", 12},
                                                {"sigma-y", 12},
                                                {"sigma", 12},
                                                {"size", 0},
                                                {"feather", 0},
                                                {"y", -1},
                                                {"edges", Edges::kIgnore},
                                                {"only-selected", true},
                                                {"margin", Curls::kMargin},
                                                {"follow-edges", true},
                                                {"backend", GetParam()}}
                                            .with(changes)
                                            .for_filter(filter);
    const Babl* format = working_format(nullptr, input.layout, Light::kLinear);
    const Ref<GeglBuffer> photo = to_buffer(input, format);
    const Ref<GeglBuffer> output(gegl_buffer_dup(photo.get()));
    const Ref<GeglBuffer> selected = to_buffer(selection, grey_floats());
    const Ref<GeglBuffer> counted =
        without_margin(selected.get(), settings.host.margin, input.extent);
    Renderer renderer(filter, settings);
    renderer.prepare(Renderer::Outline::of(photo.get()), {});
    const Log log("incgauss", G_LOG_LEVEL_DEBUG);
    for (const Rect& part : shuffled_chunks(input.extent, chunk)) {
      const Ref<GeglBuffer> kept =
          kept_pixels(photo.get(), selected.get(), counted.get(), settings.host, part);
      renderer.render({photo.get(), output.get(), nullptr, counted.get(), nullptr, kept.get()},
                      part);
    }
    EXPECT_THAT(
        log.lines.back(),
        testing::StartsWith(GetParam() == BackendChoice::kCpu ? "backend cpu" : "backend opencl"));
    const Picture all = to_picture(output.get(), format);
    return {input.extent, input.layout, [&](Coord x, Coord y, int c) {
              return (selection.at(x, y, 0) > 0 ? all : input).at(x, y, c);
            }};
  }
};

INSTANTIATE_TEST_SUITE_P(, FollowEdges,
                         testing::Values(BackendChoice::kCpu, BackendChoice::kOpenCl),
                         [](const auto& test) { return test.index == 0 ? "cpu" : "opencl"; });

TEST_P(FollowEdges, TheCurlsWithinTheMarginStayAndTheGroundBetweenThemIsBlurred) {
  for (const Layout layout : {kGrey, kLayouts[1], kRgb, kRgba}) {
    for (const auto& [filter, hair, ground] :
         {std::tuple{&kBlur, 0.02F, 0.6F}, {&kFocus, 0.7F, 0.05F}}) {
      const Picture input = Curls::photo(layout, hair, ground);
      const Picture wanted = Curls::wanted(layout, hair, ground);
      EXPECT_LE(difference(blurred(*filter, input, Curls::ground()), wanted), 0.002)
          << filter->name << layout.channels();
      EXPECT_GT(
          difference(blurred(*filter, input, Curls::ground(), {{"follow-edges", false}}), wanted),
          0.5);
    }
  }
}

TEST_P(FollowEdges, APixelThatIsPartlyKeptIsMixedInLinearLightInAnyChunks) {
  Picture input = Curls::photo(kRgba);
  const Picture grain = noise(Curls::kExtent, kRgba);
  for_each_pixel(input.extent, [&](Coord x, Coord y) {
    input.at(x, y, 3) = y > 90 ? grain.at(x, y, 3) : 1;
    for (int c = 0; c < 3; ++c)
      input.at(x, y, c) += x < 130 && Curls::is_hair(x, y) ? 0.3F * grain.at(x, y, c) : 0;
  });
  const Picture kept = kept_of(input, Curls::ground(), Curls::kMargin, input.extent);
  EXPECT_GT(
      std::ranges::count_if(kept.samples, [](float share) { return share > 0.2 && share < 0.8; }),
      50);
  for (const Light light : {Light::kLinear, Light::kPerceptual}) {
    const Picture cut =
        blurred(kBlur, input, Curls::ground(), {{"light", light}, {"follow-edges", false}});
    const Picture right(input.extent, kRgba, [&](Coord x, Coord y, int c) {
      const float own = kept.at(x, y, 0) * input.at(x, y, 3);
      const float alpha = own + ((1 - kept.at(x, y, 0)) * cut.at(x, y, 3));
      return c == 3 ? alpha
                    : std::lerp(cut.at(x, y, c), input.at(x, y, c), alpha > 0 ? own / alpha : 0);
    });
    EXPECT_LE(difference(blurred(kBlur, input, Curls::ground(), {{"light", light}}, 70), right),
              1e-5);
  }
}

TEST_P(FollowEdges, TheDepthBlurSeesWhatIsPaintedNearALeap) {
  Picture input = Curls::photo(kRgba);
  Picture subject = Curls::ground();
  for (float& nearness : subject.samples) nearness = 1 - nearness;
  const Ref<GeglBuffer> map = to_buffer(subject, grey_floats());
  const Changes changes{
      {"sigma", 30}, {"margin", Curls::kMargin}, {"follow-edges", true}, {"backend", GetParam()}};
  const Ref<GeglBuffer> photo = to_buffer(input, rgba());
  const Graph graph = graph_of(kDepth, photo.get(), changes);
  graph.follow(map.get());
  // Behind an operation, here a blur too fine to matter, it gets only the pixels that it has asked
  // for.
  GeglNode* before = gegl_node_new_child(graph.root.get(), "operation", "incgauss:blur", "sigma-x",
                                         0.15, "sigma-y", 0.15, nullptr);
  gegl_node_link_many(graph.source, before, graph.filter, nullptr);
  EXPECT_LE(difference(graph.render(rgba(), 64), Curls::wanted(kRgba)), 0.02);

  const Picture paint(sized(30, 60, 140, 40), kRgba,
                      [](Coord, Coord, int c) { return c == 3 ? 1 : 0.02F; });
  const GeglRectangle area = to_gegl(paint.extent);
  gegl_buffer_set(photo.get(), &area, 0, rgba(), paint.samples.data(), GEGL_AUTO_ROWSTRIDE);
  const Graph fresh = graph_of(kDepth, photo.get(), changes);
  fresh.follow(map.get());
  EXPECT_LE(difference(graph.render(rgba(), 64), fresh.render(rgba())), 1e-4);
}

TEST(KeptPixels, AreNoneWhereTheColoursAreAlike) {
  std::minstd_rand random;
  const Picture grain(Curls::kExtent, kRgb, [&](Coord, Coord, int) {
    return 0.2F + (static_cast<float>(random() % 100) / 500);
  });
  const Picture feathered(Curls::kExtent, kGrey, [](Coord x, Coord y, int) {
    return std::clamp(static_cast<float>(std::hypot(x - 150, y - 75) - 40) / 5, 0.0F, 1.0F);
  });
  for (const Picture& input :
       {grain, Picture(Curls::kExtent, kRgb, 0.5), Picture(Curls::kExtent, kRgba, 0)})
    EXPECT_EQ(std::ranges::max(kept_of(input, feathered, 16, input.extent).samples), 0);
}

TEST(KeptPixels, AreOnlySelectedOnesWithinTheMargin) {
  const Picture kept = kept_of(Curls::photo(kGrey), Curls::ground(), 9, Curls::kExtent);
  EXPECT_GT(std::ranges::max(kept.samples), 0.5);
  for_each_pixel(kept.extent, [&](Coord x, Coord y) {
    if (x < Curls::kLasso || x >= Curls::kLasso + 9) {
      ASSERT_EQ(kept.at(x, y, 0), 0);
    }
  });
}

TEST(KeptPixels, DependOnNoMoreOfThePhotoThanIsSaid) {
  const HostSettings settings{.only_selected = true, .margin = 8, .follow_edges = true};
  const Rect area = sized(9, 7, Curls::kLasso - 2, 70);
  Picture input = Curls::photo(kGrey);
  const Picture right = kept_of(input, Curls::ground(), 8, area);
  for (const Rect& rest : without({input.extent}, photo_for_kept_pixels(settings, area)))
    for_each_pixel(rest, [&](Coord x, Coord y) { input.at(x, y, 0) = 2; });
  EXPECT_EQ(kept_of(input, Curls::ground(), 8, area).samples, right.samples);
}

TEST(OutOfReach, LeavesOutAllThatTheBlurReaches) {
  const Picture selection(sized(400, 300), kGrey,
                          [](Coord x, Coord y, int) { return x == 150 && y == 101 ? 0.01F : 0; });
  for (const Coord reach : {3, 70}) {
    for (const bool wraps : {false, true}) {
      const OutOfReach deep(to_buffer(selection, grey_floats()).get(), selection.extent, reach,
                            wraps);
      for_each_pixel(selection.extent, [&](Coord x, Coord y) {
        const Coord distance = std::min(std::max(std::abs(x - 150), std::abs(y - 101)),
                                        wraps ? std::min({x, y, 399 - x, 299 - y}) : 400);
        if (distance <= reach || distance > reach + (reach / 8)) {
          ASSERT_EQ(deep.contains(x, y), distance > reach) << x << " " << y;
        }
      });
    }
  }
}

}  // namespace
}  // namespace incgauss::test
