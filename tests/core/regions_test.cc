#include "core/uniform/blur_plan.h"

#include <gtest/gtest.h>

#include "tests/accuracy/backend_under_test.h"
#include "tests/support/generators.h"

namespace incgauss::test {
namespace {

Rect any_part_of(const Rect& whole) {
  const auto part = [](Span span) {
    const Coord begin = any_between(span.begin, span.end - 1);
    return Span{begin, std::min(span.end, begin + any_between(1, 40))};
  };
  const Span x = part(whole.x);
  return {x, part(whole.y)};
}

Picture overwritten(Picture picture, const Rect& rect, bool inside) {
  for_each_pixel(picture.extent, [&](Coord x, Coord y) {
    if ((rect.x.contains(x) && rect.y.contains(y)) == inside) picture.at(x, y, 0) = 1e20F;
  });
  return picture;
}

TEST(Regions, NothingOutsideTheRequiredInputHasAnEffect) {
  EXPECT_TRUE(rc::check([] {
    const Settings settings = any_settings();
    const Picture input = noise(any_extent(), kGrey);
    const BlurPlan plan = plan_for(input, settings);
    const Rect output = any_part_of(plan.output());
    const Picture spoiled = overwritten(input, plan.input_reaching(output), false);
    RC_LOG() << settings << input.extent << ", output " << output;
    RC_ASSERT(difference(blur(input, settings).cropped(output),
                         blur(spoiled, settings).cropped(output)) == 0);
  }));
}

TEST(Regions, NothingOutsideTheInvalidatedOutputChanges) {
  EXPECT_TRUE(rc::check([] {
    const Settings settings = any_settings();
    const Picture input = noise(any_extent(), kGrey);
    const Rect change = any_part_of(input.extent);
    const Rect reached = plan_for(input, settings).reached_by(change);
    RC_LOG() << settings << input.extent << ", change " << change;
    RC_ASSERT(overwritten(blur(input, settings), reached, true).samples ==
              overwritten(blur(overwritten(input, change, true), settings), reached, true).samples);
  }));
}

TEST(Regions, ABorderLeavesTheInteriorToTheCoarserGrid) {
  const Rect extent = sized(6000, 4000);
  const BlurPlan plan =
      make_plan({.sigma_x = 7.38, .sigma_y = 7.38, .edges = Edges::kMirror, .clip_extent = false},
                {.extent = extent});
  ASSERT_TRUE(plan.stricter);
  EXPECT_LT(plan.cost_in_taps(), plan.stricter->cost_in_taps());
  const Rect dab = sized(64, 64, 3000, 2000);
  EXPECT_EQ(plan.parts_of(dab), (std::vector{std::pair{&plan, dab}}));
  const Rect interior{extent.x.grown(-plan.x.reach), extent.y.grown(-plan.y.reach)};
  Coord covered = 0;
  Rect all;
  for (const auto& [own, part] : plan.parts_of(plan.output())) {
    covered += part.area();
    all = hull(all, part);
    EXPECT_EQ(own == &plan, !intersect(part, interior).empty()) << part;
    const Rect read = own->input_reaching(part);
    EXPECT_EQ(intersect(read, plan.input_always_read(part)), read) << part;
  }
  EXPECT_EQ(all, plan.output());
  EXPECT_EQ(covered, all.area());
}

TEST(Regions, OfTheVaryingBlurAreRightBothWays) {
  EXPECT_TRUE(rc::check([] {
    const Settings settings = any_focus_settings();
    const Picture input = noise(any_extent(), kGrey);
    const FocusPlan plan = focus_plan_for(input, settings);
    const Rect part = any_part_of(input.extent);
    RC_LOG() << settings << input.extent << ", part " << part;
    const Picture whole = focus(input, settings);
    const Rect reached = plan.reached_by(part);
    RC_ASSERT(overwritten(whole, reached, true).samples ==
              overwritten(focus(overwritten(input, part, true), settings), reached, true).samples);
    PatchCache cache;
    const Picture spoiled = overwritten(input, plan.required_for(part, cache), false);
    RC_ASSERT(difference(whole.cropped(part), focus(spoiled, settings).cropped(part)) == 0);
  }));
}

TEST(Regions, ADabInTheSharpZoneRepaintsOnlyItself) {
  const FocusPlan plan =
      make_focus_plan(Settings{.sigma = 25}, {.extent = sized(6000, 4000)}, false);
  EXPECT_EQ(plan.reached_by(sized(64, 64, 3000, 2000)), sized(64, 64, 3000, 2000));
  EXPECT_LE(plan.reached_by(sized(64, 64, 3000, 300)).x.size(), 64 + (2 * 8 * 25));
}

TEST(Regions, AreNoLargerThanTheyMustBe) {
  const Picture input(sized(1000, 1000), kGrey);
  for (const Edges edges : kAllEdges) {
    const BlurPlan plan = plan_for(input, {2, 3, 4, edges});
    EXPECT_EQ(plan.input_reaching(sized(10, 10, 500, 500)), sized(26, 34, 492, 488));
    EXPECT_EQ(plan.reached_by(sized(10, 10, 500, 500)), sized(26, 34, 492, 488));
  }
}

}  // namespace
}  // namespace incgauss::test
