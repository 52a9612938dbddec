// Core alone, beside the fastest libraries. Those come from PyPI, so peers.py times them.
#include <cmath>
#include <cstring>

#include "core/engine/backend.h"
#include "tests/bench/array_blur.h"
#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/gimp/gimp_session.h"

namespace incgauss::bench {
namespace {

using test::Picture;

void copy(const Picture& input, Picture& output) {
  constexpr std::size_t kBands = 40;
  const std::size_t samples = input.samples.size() / kBands;
  all_cores().run(kBands, [&](std::size_t band) {
    std::memcpy(&output.samples[band * samples], &input.samples[band * samples],
                samples * sizeof(float));
  });
}

// As the peers do. Starting one write-protects all our pages, and after a pause the system keeps
// threads on one core for a while.
Contender warm(const Contender& contender) {
  return [=] {
    constexpr double kWarmUp = 0.3;
    for (double seconds = 0; seconds < kWarmUp;) seconds += contender();
    return contender();
  };
}

}  // namespace

void plain_arrays() {
  const Picture input = test::noise(kPhotoSize, test::kGrey);
  Picture output = input;
  CpuBackend cpu;
  print_header("One float channel in a plain array, ms",
               {"sigma", std::string("incgauss ") + default_simd().name, "AVX2", "Intel IPP",
                "OpenCV", "copy", "incgauss / copy"});
  for (const double sigma : kSigmas) {
    const std::vector<Picture> expected = expected_rows(input, sigma);
    const Contender blur = warm([&] { return time_core(cpu, input, {sigma, sigma}, output); });
    const Contender ours = [&] {
      const double seconds = blur();
      checked_error(expected, [&](const Rect& rect) { return output.cropped(rect); }, 1.5e-5);
      return seconds;
    };
    const bool with_peers = sigma <= 30;  // their time grows with sigma
    const std::vector<double> times =
        race({ours, with_avx2(ours), with_peers ? peer("ipp", sigma) : Contender(),
              with_peers ? peer("opencv", sigma) : Contender(),
              warm([&] { return seconds_of([&] { copy(input, output); }); })});
    print_row({number(sigma), milliseconds(times[0]), milliseconds(times[1]),
               milliseconds(times[2]), milliseconds(times[3]), milliseconds(times[4]),
               ratio(times[0] / times[4])});
  }
}

}  // namespace incgauss::bench
