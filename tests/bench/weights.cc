// The chapter's claims: what incremental weights gain, and how they drift.
#include <cmath>

#include "core/base/plane.h"
#include "core/base/platform.h"
#include "core/base/text.h"
#include "core/engine/backend.h"
#include "glue/text.h"
#include "opencl/device_backend.h"
#include "tests/bench/array_blur.h"
#include "tests/bench/cpu_weights.h"
#include "tests/bench/sections.h"
#include "tests/support/focus_answer.h"
#include "tests/support/weight_errors.h"

namespace incgauss::bench {
namespace {

using opencl::WeightSource;
using test::Picture;

constexpr std::array kSources{WeightSource::kIncremental, WeightSource::kTable, WeightSource::kExp};
constexpr std::array kWeightSigmas{2.0, 10.0};
constexpr Settings kVarying{.sigma = 25, .shape = Shape::kEllipse};

void compare(const std::string& title, const std::function<Contender(WeightSource, double)>& make) {
  print_header(title, {"sigma", "incremental", "table", "exp per tap", "table / incremental",
                       "exp / incremental"});
  for (const double sigma : kWeightSigmas) {
    const std::vector<double> times =
        race({make(kSources[0], sigma), make(kSources[1], sigma), make(kSources[2], sigma)});
    print_row({number(sigma), milliseconds(times[0]), milliseconds(times[1]),
               milliseconds(times[2]), ratio(times[1] / times[0]), ratio(times[2] / times[0])});
  }
}

void on_device(const opencl::Api& api, const opencl::Device& device) {
  Picture input = test_image();
  Picture output = input;
  compare(format("Weights on OpenCL, %s (a %s), method exact, ms", device.name.c_str(),
                 device.is_accelerator ? "GPU" : "CPU device"),
          [&](WeightSource source, double sigma) -> Contender {
            const auto backend = std::make_shared<opencl::DeviceBackend>(
                api, device, opencl::Limits::of(device), opencl::DiskCache(), source);
            const Settings settings{.sigma_x = sigma, .sigma_y = sigma, .method = Method::kExact};
            time_core(*backend, input, settings, output);  // builds the program
            checked_error(
                expected_rows(input, sigma), [&](const Rect& rect) { return output.cropped(rect); },
                4e-6);
            return [&, backend, settings] { return time_core(*backend, input, settings, output); };
          });
}

// One cache-sized block, again and again: nothing but the tap loop.
Contender on_cpu(WeightSource source, double sigma) {
  return [=] {
    constexpr Coord kSamples = 512;
    constexpr Coord kRows = 8;
    const Kernel kernel(sigma, kernel_radius(sigma, 4));
    const Picture in =
        test::noise(test::sized(kSamples + 16, kRows + (2L * kernel.radius())), test::kGrey);
    std::vector<const float*> rows;
    for (Coord y = 0; y < in.extent.y.size(); ++y)
      rows.push_back(&in.samples[y * in.extent.x.size()]);
    const Plane out(kSamples, kRows);
    const double seconds = seconds_of([&] {
      for (Coord done = 0; done < kPhotoSize.area() * 4; done += kSamples * kRows) {
        convolve_columns_from(source, kernel, &rows[kernel.radius()], out.rows(), kSamples, kRows);
      }
    });
    const float right = test::expected(in, {0, sigma}).at(0, kernel.radius(), 0);
    if (std::abs(out[0][0] - right) > 1.5e-5) throw std::runtime_error("wrong pixels on the CPU");
    return seconds;
  };
}

// No table can serve here.
void with_a_sigma_for_each_pixel(const opencl::Api& api) {
  const Picture input = test::noise(test::sized(2000, 1500), test::kRgba);
  Picture output = input;
  print_header("Weights of the varying blur, 2000 x 1500 RGBA float, sigma 25, ms",
               {"on", "incremental", "exp per tap", "exp / incremental"});
  const auto report = [&](const std::string& name,
                          const std::function<double(WeightSource)>& time) {
    const auto contender = [&](WeightSource source) -> Contender {
      return [&, source] {
        const double seconds = time(source);
        if (test::focus_error(input, kVarying, nullptr, output, 30) > test::kFocusTolerance)
          throw std::runtime_error("wrong pixels");
        return seconds;
      };
    };
    const std::vector<double> times =
        race({contender(WeightSource::kIncremental), contender(WeightSource::kExp)});
    print_row({name, milliseconds(times[0]), milliseconds(times[1]), ratio(times[1] / times[0])});
  };
  CpuBackend cpu;
  for (const Simd* simd :
       supported_simd().first(std::min<std::size_t>(2, supported_simd().size()))) {
    report(simd->name, [&](WeightSource source) {
      return time_core(cpu, input, kVarying, output, true,
                       source == WeightSource::kExp ? with_exp_per_tap(*simd) : *simd);
    });
  }
  const opencl::Device device = opencl::list_devices(api).front();
  std::map<WeightSource, opencl::DeviceBackend> backends;
  for (const WeightSource source : {WeightSource::kIncremental, WeightSource::kExp}) {
    time_core(backends
                  .try_emplace(source, api, device, opencl::Limits::of(device), opencl::DiskCache(),
                               source)
                  .first->second,
              input, kVarying, output, true);
  }
  report(device.name + (device.is_accelerator ? "" : " (a CPU device)"), [&](WeightSource source) {
    return time_core(backends.at(source), input, kVarying, output, true);
  });
}

}  // namespace

void weight_sources() {
  const opencl::Api api(opencl_library_name());
  const char* wanted = g_getenv("INCGAUSS_OPENCL_DEVICE");
  for (const opencl::Device& device : opencl::list_devices(api)) {
    if (wanted == nullptr || contains_ignoring_case(device.name, wanted)) on_device(api, device);
  }
  compare(format("Weights on the CPU, %s, one vertical pass on one core, ms", default_simd().name),
          on_cpu);
  with_a_sigma_for_each_pixel(api);
}

void weight_accuracy() {
  print_header("Error of the step response from float weights",
               {"sigma", "as published, one exp", "as published, two exps", "incgauss"});
  for (int i = 60; i >= 0; --i) {
    const double sigma = std::pow(1500, 1 - (i / 60.0));
    const test::WeightErrors errors = test::weight_errors(sigma);
    print_row({format("%.4g", sigma), format("%.1e", errors.one_exp),
               format("%.1e", errors.two_exps), format("%.1e", errors.ours)});
  }
}

}  // namespace incgauss::bench
