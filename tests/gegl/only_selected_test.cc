// only-selected, as the plug-in and the preview run it.
#include <gmock/gmock.h>

#include <cmath>

#include "glue/margin.h"
#include "glue/renderer.h"
#include "glue/selected_call.h"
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
    Renderer filter(operation, settings.for_filter(operation));
    filter.prepare(Renderer::Outline::of(buffer.get()), {});
    filter.render({buffer.get(), output.get(), nullptr,
                   without_margin(to_buffer(selection, babl_format("Y float")).get(),
                                  settings.margin, input.extent)
                       .get()},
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

// The ground is uneven, so that what stays can be told from what is blurred.
TEST_P(OnlySelected, WithinAWideMarginAPixelIsAMeanOfTheGroundOrStays) {
  const Picture input(sized(300, 80), kGrey, [](Coord x, Coord y, int) {
    return x < 100 ? 1.0F : 0.2F + (0.1F * static_cast<float>((x / 3 + y / 5) % 2));
  });
  const Picture selection(input.extent, kGrey,
                          [](Coord x, Coord, int) { return x >= 20 ? 1.0F : 0; });
  for (const Filter* operation : {&kBlur, &kFocus}) {
    for (const double sigma : {2, 9, 14}) {
      const Picture output =
          blurred(*operation, input, selection,
                  {.sigma_x = sigma, .sigma_y = sigma, .sigma = sigma, .margin = 150});
      for_each_pixel(input.extent, [&](Coord x, Coord y) {
        const float value = output.at(x, y, 0);
        if (static_cast<double>(170 - x) > (8 * sigma) + 1) {
          ASSERT_EQ(value, input.at(x, y, 0));
        } else if (value != input.at(x, y, 0)) {
          ASSERT_NEAR(value, 0.25, 0.051)
              << operation->name << " " << sigma << " at " << x << " " << y;
        }
      });
      EXPECT_NE(output.at(168, 0, 0), input.at(168, 0, 0));
    }
  }
}

TEST_P(OnlySelected, FillingAlphaGivesTheSameFromTheSelectionAsAlpha) {
  const Picture input = noise(sized(200, 60), kRgb);
  const Picture selection(input.extent, kGrey, [](Coord x, Coord y, int) {
    return std::clamp(static_cast<float>(x + y - 150) / 25, 0.0F, 1.0F);
  });
  const Picture weighted(input.extent, kRgba, [&](Coord x, Coord y, int c) {
    return c == 3 ? selection.at(x, y, 0) : input.at(x, y, c);
  });
  for (const Filter* operation : {&kBlur, &kFocus}) {
    const Settings settings{
        .sigma_x = 7, .sigma_y = 7, .backend = GetParam(), .sigma = 7, .fill_alpha = true};
    const Picture right =
        blurred(*operation, input, selection, settings.with({{"fill-alpha", false}}));
    const Picture filled =
        Graph(to_buffer(weighted, rgba()).get(), settings, operation->name).render(rgba());
    for_each_pixel(input.extent, [&](Coord x, Coord y) {
      if (x < 20) {
        ASSERT_EQ(filled.at(x, y, 3), 0);
      }
      if (selection.at(x, y, 0) == 0) return;
      ASSERT_EQ(filled.at(x, y, 3), 1);
      for (int c = 0; c < 3; ++c) ASSERT_NEAR(filled.at(x, y, c), right.at(x, y, c), 1e-5);
    });
  }
}

TEST(SelectedCall, ComesBackExactlyOrIsRefused) {
  const SelectedCall call{&kFocus, Changes{{"sigma", 1 / 3.0}, {"margin", 7}}.for_filter(kFocus),
                          sized(900, 700, -20, 5), sized(10, 20, 3, 4)};
  const SelectedCall read = SelectedCall::from_text(call.text());
  EXPECT_EQ(std::tie(read.filter, read.settings, read.on_canvas, read.selected),
            std::tie(call.filter, call.settings, call.on_canvas, call.selected));
  for (const char* text :
       {"", "gegl:nop", "incgauss:map 0 1 0 1 0 1 0 1", "incgauss:blur 0 1 0 1 0 1",
        "incgauss:blur 0 0 0 1 0 1 0 1", "incgauss:blur 0 1 0 1 0 1 0 1 sigma 1",
        "incgauss:blur 0 1 0 1 0 1 0 1 sigma-x nan", "incgauss:blur 0 1 0 1 0 1 0 1 support 9"})
    EXPECT_THROW(SelectedCall::from_text(text), std::invalid_argument) << text;
}

TEST(SelectedCall, ItsOperationPassesThroughWithoutOne) {
  const Picture input = noise(sized(40, 30), kRgba);
  EXPECT_EQ(Graph(to_buffer(input, rgba()).get(), kSelectedOperation).render(rgba()).samples,
            input.samples);
}

}  // namespace
}  // namespace incgauss::test
