#include "opencl/self_check.h"

#include <cmath>
#include <random>

#include "core/cpu_backend.h"
#include "core/pixels/array_image.h"
#include "core/uniform/render.h"
#include "opencl/api.h"

namespace incgauss::opencl {
namespace {

constexpr Rect kExtent{{0, 70}, {0, 11}};  // more than one work-group each way
constexpr float kAgreement = 2e-6F;

std::vector<float> blurred(Backend& backend, const Plan& plan, std::vector<float>& input) {
  std::vector<float> output(input.size());
  PatchCache cache;
  render(plan, ArrayImage(input.data(), kExtent, plan.layout.channels()),
         ArrayImage(output.data(), kExtent, plan.layout.channels()), kExtent,
         {backend, SerialExecutor(), default_simd(), cache});
  return output;
}

}  // namespace

void self_check(Backend& device, Layout layout) {
  std::minstd_rand random;  // the same every time
  std::uniform_real_distribution<float> level(0.5, 1);
  std::vector<float> input(kExtent.area() * layout.channels());
  for (float& sample : input) sample = level(random);

  CpuBackend cpu;
  for (const Settings& settings : {Settings{.sigma_x = 9, .sigma_y = 1, .method = Method::kExact},
                                   Settings{.sigma_x = 30, .sigma_y = 1}}) {
    const Plan plan = make_plan(settings, {.extent = kExtent, .layout = layout});
    const std::vector<float> expected = blurred(cpu, plan, input);
    const std::vector<float> actual = blurred(device, plan, input);
    if (!std::equal(expected.begin(), expected.end(), actual.begin(),
                    [](float a, float b) { return std::abs(a - b) <= kAgreement; })) {
      throw Error("the device failed its self-check");
    }
  }
}

}  // namespace incgauss::opencl
