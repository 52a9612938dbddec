#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "tests/accuracy/backend_under_test.h"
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

}  // namespace
}  // namespace incgauss::test
