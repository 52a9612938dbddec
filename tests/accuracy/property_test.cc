#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "tests/accuracy/detail_under_test.h"
#include "tests/support/focus_answer.h"
#include "tests/support/generators.h"

namespace incgauss::test {
namespace {

// The seed and the number of cases come from RC_PARAMS.
TEST(Property, AnyJobMatchesTheReference) {
  EXPECT_TRUE(rc::check([] {
    const Settings settings = any_settings();
    const Rect extent = any_extent();
    const Picture input = noise(extent, any_of(kLayouts));
    const How how{static_cast<int>(any_between(1, 3)), any_of(std::array{0, 0, 61, 128})};
    RC_LOG() << settings << extent << ", chunks of " << how.chunk;
    RC_ASSERT(error_of(input, settings, how) <= tolerance(settings));
  }));
}

TEST(Property, AnyVaryingJobMatchesTheReference) {
  EXPECT_TRUE(rc::check([] {
    const Settings settings = any_focus_settings();
    const Rect extent = any_extent();
    const Picture input = noise(extent, any_of(kLayouts));
    const Picture noisy = noise(extent.shifted(3, -2), any_of(std::array{kGrey, kRgba}), 7);
    const Picture* map = any_between(0, 2) == 0 ? &noisy : nullptr;
    const How how{static_cast<int>(any_between(1, 3)), any_of(std::array{0, 0, 128})};
    RC_LOG() << settings << extent << ", map " << (map != nullptr) << ", chunks of " << how.chunk;
    RC_ASSERT(focus_error(input, settings, map, focus(input, settings, map, how), 100) <=
              kFocusTolerance);
  }));
}

// The reference sums directly in two dimensions, so sigmas and pictures stay small.
Changes any_detail_settings(const Filter& filter) {
  Changes changes;
  for (const Parameter* each : filter.properties()) {
    const double highest = each->role == Parameter::Role::kSigma
                               ? std::min(each->highest(), any_of(std::array{2.0, 14.0}))
                               : each->highest();
    const double share = static_cast<double>(any_between(0, 100)) / 100;
    const bool is_whole = each->kind() != Kind::kNumber;
    const double value = std::lerp(each->minimum, highest, is_whole ? share : share * share);
    changes.set(each->name, is_whole ? std::round(value) : value);
  }
  return changes.with({{"dither", false}, {"iterations", any_between(1, 6)}});
}

TEST(Property, AnyDetailJobMatchesTheReference) {
  EXPECT_TRUE(rc::check([] {
    const auto [filter, bound] =
        any_of(std::array{std::pair{&kHighPass, 1.5e-5}, std::pair{&kSharpen, 1e-4},
                          std::pair{&kSurface, 1e-3}, std::pair{&kClarity, 1e-3}});
    const Changes changes = any_detail_settings(*filter);
    const Rect anywhere = any_extent();
    const Rect extent = intersect(anywhere, sized(70, 40, anywhere.x.begin, anywhere.y.begin));
    const Picture input = noise(extent, any_of(kDetailLayouts));
    const How how{static_cast<int>(any_between(1, 3)), any_of(std::array{0, 0, 61})};
    RC_LOG() << filter->name << extent << ", chunks of " << how.chunk;
    for (const Parameter* each : filter->properties())
      RC_LOG() << ", " << each->name << " " << changes.get(each->name);
    const Changes all = Changes{{"amount", 0}, {"contrast", 0}}.with(changes);
    const double strength = std::max({1.0, all.get("amount"), all.get("contrast")});
    RC_ASSERT(error_of(*filter, input, changes, how, 23) <= strength * bound);
  }));
}

}  // namespace
}  // namespace incgauss::test
