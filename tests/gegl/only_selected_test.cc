// only-selected, as the plug-in and the preview run it.
#include <gmock/gmock.h>

#include <cmath>

#include "glue/renderer.h"
#include "tests/support/focus_answer.h"
#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

class OnlySelected : public testing::TestWithParam<BackendChoice> {
 protected:
  Picture blurred(const Filter& operation, const Picture& input, const Picture& selection,
                  Settings settings) {
    settings.only_selected = true;
    settings.backend = GetParam();
    const Babl* format = working_format(nullptr, input.layout, Light::kLinear);
    const Ref<GeglBuffer> buffer = to_buffer(input, format);
    const Ref<GeglBuffer> output(gegl_buffer_dup(buffer.get()));
    Renderer filter(operation);
    filter.set(settings);
    filter.prepare(Renderer::Outline::of(buffer.get()), {});
    filter.render(
        {buffer.get(), output.get(), nullptr, to_buffer(selection, babl_format("Y float")).get()},
        input.extent);
    EXPECT_THAT(
        log_.lines.back(),
        testing::StartsWith(GetParam() == BackendChoice::kCpu ? "backend cpu" : "backend opencl"));
    return to_picture(output.get(), format);
  }

  // Feathered, with an unselected part, and smaller than the layer.
  const Picture feathered_{sized(80, 70, -10, 0), kGrey, [](Coord x, Coord y, int) {
                             return std::clamp(static_cast<float>(x + y - 30) / 25, 0.0F, 1.0F);
                           }};

  // As far as the selection lets it show.
  [[nodiscard]] double shown_difference(const Picture& a, const Picture& b) const {
    const auto shown = [&](const Picture& picture) {
      const Layout layout = picture.layout;
      return Picture(
          intersect(picture.extent, feathered_.extent), {layout.channels(), false},
          [&](Coord x, Coord y, int c) {
            return feathered_.at(x, y, 0) * picture.at(x, y, c) *
                   (layout.alpha && c < layout.colors ? picture.at(x, y, layout.colors) : 1);
          });
    };
    return difference(shown(a), shown(b));
  }

  Log log_{"incgauss", G_LOG_LEVEL_DEBUG};
};

INSTANTIATE_TEST_SUITE_P(, OnlySelected,
                         testing::Values(BackendChoice::kCpu, BackendChoice::kOpenCl),
                         [](const auto& test) { return test.index == 0 ? "cpu" : "opencl"; });

TEST_P(OnlySelected, BlueAroundARedDiscStaysPure) {
  const auto is_disc = [](Coord x, Coord y) { return std::hypot(x - 60, y - 50) < 25; };
  const Picture input(sized(120, 100), kRgb, [&](Coord x, Coord y, int c) {
    return c == (is_disc(x, y) ? 0 : 2) ? 1.0F : 0;
  });
  const Picture blue(input.extent, kGrey,
                     [&](Coord x, Coord y, int) { return is_disc(x, y) ? 0 : 1.0F; });
  for (const Filter* operation : {&kBlur, &kFocus}) {
    const Picture output =
        blurred(*operation, input, blue, {.sigma_x = 20, .sigma_y = 20, .sigma = 20});
    for_each_pixel(input.extent, [&](Coord x, Coord y) {
      if (!is_disc(x, y)) {
        ASSERT_TRUE(output.at(x, y, 0) == 0 && output.at(x, y, 2) == 1);
      }
    });
  }
}

TEST_P(OnlySelected, MatchesTheReferenceForEveryEdgeWithAndWithoutAlpha) {
  for (const Layout layout : {kGrey, kLayouts[1], kRgb, kRgba}) {
    const Picture input = noise(sized(90, 60), layout);
    for (const Edges edges : kAllEdges) {
      if (edges == Edges::kTransparent && !layout.alpha) continue;  // the output has more channels
      for (const double sigma : {3, 35}) {
        const Settings settings{sigma, sigma, 4, edges};
        const bool fills = edges >= Edges::kTransparent;  // which counts as selected
        const Picture right =
            expected_of_selected(input, feathered_, [&](const Picture& picture, bool is_selection) {
              return expected(picture, is_selection && fills
                                           ? Settings{sigma, sigma, 4, Edges::kWhite}
                                           : settings);
            });
        EXPECT_LE(shown_difference(right, blurred(kBlur, input, feathered_, settings)), 4 * 1.5e-5)
            << settings << layout.channels();
      }
    }
  }
}

TEST_P(OnlySelected, WorksWithTheVaryingBlurAndKeepsItsSharpPixels) {
  const Picture input = noise(sized(60, 60), kRgba);
  Settings settings{.sigma = 9};
  const Picture right = expected_of_selected(input, feathered_, [&](const Picture& picture, bool) {
    return expected_focus(picture, settings);
  });
  EXPECT_LE(shown_difference(right, blurred(kFocus, input, feathered_, settings)), kFocusTolerance);
  settings.dither = settings.keep_alpha = true;
  const Picture output = blurred(kFocus, input, feathered_, settings);
  EXPECT_EQ(output.cropped(sized(60, 10, 0, 25)).samples,
            input.cropped(sized(60, 10, 0, 25)).samples);
  for_each_pixel(input.extent,
                 [&](Coord x, Coord y) { ASSERT_EQ(output.at(x, y, 3), input.at(x, y, 3)); });
}

}  // namespace
}  // namespace incgauss::test
