// A small host on backend=auto. It blurs until it has a verdict or has blurred as often as its
// argument says, and prints where the last blur ran. It fails if any pixel is wrong.
#include <iostream>
#include <thread>

#include "glue/reporting.h"
#include "opencl/dispatcher.h"
#include "tests/support/core_blur.h"
#include "tests/support/focus_answer.h"

int main(int count, char** words) try {
  using namespace incgauss;
  using namespace incgauss::test;
  const Picture input = noise(sized(20, 20), kGrey);
  constexpr double kClaimedPixels = 1e8;
  const opencl::Workload workload{
      &kFocus, kFocus.plan(kFocus.defaults, {.extent = {{0, 1}, {0, 1}}})->cost(), kGrey, true,
      kClaimedPixels};
  opencl::Placement placement{.reason = opencl::Placement::Reason::kNotMeasured};
  const auto may_change = [&] {
    return placement.reason == opencl::Placement::Reason::kNotMeasured ||
           placement.reason == opencl::Placement::Reason::kSlowToStart;
  };
  for (int left = count > 1 ? std::stoi(words[1]) : 5000; left > 0 && may_change(); --left) {
    opencl::DispatchedBackend backend(
        shared_dispatcher(), workload,
        shared_dispatcher().choose(BackendChoice::kAuto, workload, 1));
    if (!(focus_error(input, {}, nullptr, focus_on(backend, input, {}), 10) <= kFocusTolerance))
      return 1;
    placement = backend.placement;
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  std::cout << describe(placement) << '\n';
} catch (const std::exception&) {
  return 1;
}
