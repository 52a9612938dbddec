// Random jobs through real graphs.
#include <gtest/gtest.h>

#include "tests/gegl/live_view.h"
#include "tests/support/generators.h"

namespace incgauss::test {
namespace {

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

TEST(Editing, DabsUndoAndNewSettingsMatchAFreshRender) {
  EXPECT_TRUE(rc::check([] {
    const auto any_live_settings = [] {
      Settings settings = any_settings();
      settings.sigma_x = settings.sigma_y = any_of(std::array{2, 14, 30, 31, 90});
      settings.support = 4;
      settings.method = Method::kAuto;
      settings.backend = BackendChoice::kCpu;
      settings.light = Light::kLinear;
      return settings;
    };
    const Picture original = noise(sized(any_between(1, 600), any_between(1, 300), -40, 30), kGrey);
    LiveView view(original, any_live_settings());
    RC_ASSERT(view.staleness() == 0);
    const Coord x = any_between(original.extent.x.begin, original.extent.x.end - 1);
    const Coord y = any_between(original.extent.y.begin, original.extent.y.end - 1);
    const Rect dab = intersect(sized(any_of(std::array{1, 64}), any_of(std::array{1, 64}), x, y),
                               original.extent);
    view.paint({dab, kGrey, 50});
    if (any_between(0, 2) == 0) view.set(any_live_settings());
    RC_ASSERT(view.staleness() == 0);
    view.paint(original.cropped(dab));
    RC_ASSERT(view.staleness() == 0);
  }));
}

}  // namespace
}  // namespace incgauss::test
