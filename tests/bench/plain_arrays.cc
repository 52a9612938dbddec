#define VIPS_DISABLE_COMPAT  // whose macros take names such as Rect
#include <vips/vips.h>

#include <cmath>
#include <cstring>
#include <opencv2/imgproc.hpp>

#include "core/cpu_backend.h"
#include "glue/owned.h"
#include "tests/bench/array_blur.h"
#include "tests/bench/sections.h"
#include "tests/support/environment.h"
#include "tests/support/reference.h"

namespace incgauss::bench {
namespace {

using test::Picture;

constexpr int kWidth = kPhotoSize.x.size();
constexpr int kHeight = kPhotoSize.y.size();

void with_opencv(Picture& input, double sigma, Picture& output) {
  const int size = static_cast<int>((2 * reference::radius(sigma, 4)) + 1);
  cv::Mat out(kHeight, kWidth, CV_32FC4, output.samples.data());
  cv::GaussianBlur(cv::Mat(kHeight, kWidth, CV_32FC4, input.samples.data()), out, {size, size},
                   sigma, sigma, cv::BORDER_REPLICATE);
}

void with_vips(Picture& input, double sigma, Picture& output) {
  const auto wrap = [](Picture& picture) {
    return Ref<VipsImage>(vips_image_new_from_memory(picture.samples.data(),
                                                     picture.samples.size() * sizeof(float), kWidth,
                                                     kHeight, 4, VIPS_FORMAT_FLOAT));
  };
  const double last_tap = (static_cast<double>(reference::radius(sigma, 4)) + 0.5) / sigma;
  const Ref<VipsImage> in = wrap(input);
  VipsImage* blurred = nullptr;
  const int failed =
      vips_gaussblur(in.get(), &blurred, sigma, "precision", VIPS_PRECISION_FLOAT, "min_ampl",
                     std::fmax(1e-3, std::exp(-last_tap * last_tap / 2)), nullptr);
  const Ref<VipsImage> owned(blurred);
  if (failed != 0 || vips_image_write(blurred, wrap(output).get()) != 0) {
    throw std::runtime_error(vips_error_buffer());
  }
}

void copy(const Picture& input, Picture& output) {
  const std::size_t row = std::size_t{kWidth} * 4;
  all_cores().run(kHeight / 100, [&](std::size_t band) {
    std::memcpy(&output.samples[band * 100 * row], &input.samples[band * 100 * row],
                100 * row * sizeof(float));
  });
}

}  // namespace

void plain_arrays() {
  if (VIPS_INIT("incgauss") != 0) throw std::runtime_error(vips_error_buffer());
  vips_cache_set_max(0);
  // Opaque, since the peers do not weight by alpha. We do all the same.
  Picture input = test_image();
  for (std::size_t i = 3; i < input.samples.size(); i += 4) input.samples[i] = 1;
  Picture output = input;
  CpuBackend cpu;

  print_header("Plain RGBA float arrays, ms",
               {"sigma", std::string("incgauss ") + default_simd().name, "AVX2", "OpenCV",
                "libvips", "copy", "speed-up over OpenCV", "over libvips", "incgauss / copy",
                "error", "OpenCV's", "libvips's"});
  constexpr double kGiveUp = 8;  // seconds: a peer that took longer sits out the larger sigmas
  std::vector<double> times(5);
  for (const double sigma : kSigmas) {
    const std::vector<Picture> expected = expected_rows(input, sigma);
    const auto error = [&](std::optional<double> bound) {
      return checked_error(expected, [&](const Rect& rect) { return output.cropped(rect); }, bound);
    };
    std::vector<double> errors(3, std::nan(""));
    const Contender best = [&] {
      const double seconds = time_core(cpu, input, {sigma, sigma}, output);
      errors[0] = error(1.5e-5);
      return seconds;
    };
    const Contender avx2 = [&] {
      const test::ScopedVariable forced("INCGAUSS_SIMD", "AVX2");
      return best();
    };
    const auto peer = [&](int index, void (*blur)(Picture&, double, Picture&)) -> Contender {
      if (std::isnan(times[index + 1]) || times[index + 1] > kGiveUp) return {};
      return [&, index, blur] {
        const double seconds = seconds_of([&] { blur(input, sigma, output); });
        errors[index] = error(std::nullopt);
        return seconds;
      };
    };
    times = race({best, x86_features().avx2 ? avx2 : Contender(), peer(1, with_opencv),
                  peer(2, with_vips), [&] { return seconds_of([&] { copy(input, output); }); }});
    print_row({number(sigma), milliseconds(times[0]), milliseconds(times[1]),
               milliseconds(times[2]), milliseconds(times[3]), milliseconds(times[4]),
               ratio(times[2] / times[0]), ratio(times[3] / times[0]), ratio(times[0] / times[4]),
               scientific(errors[0]), scientific(errors[1]), scientific(errors[2])});
  }
}

}  // namespace incgauss::bench
