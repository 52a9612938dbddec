#include "core/lens/grain_meter.h"

#include <numeric>

#include "core/lens/grain.h"
#include "core/pixels/extended_image.h"

namespace incgauss {
namespace {

constexpr Coord kSideOfProbe = 32;
constexpr Coord kMostProbesAlong = 32;

// For distances of 1 and up: the mean square of a pixel's difference from the two at that distance
// on either side. A smooth slope adds nothing to it.
using Roughness = std::array<double, 6>;

Roughness roughness_of(Rows<const float> square) {
  Roughness all{};
  for (Coord apart = 1; apart <= std::ssize(all); ++apart) {
    const auto bend = [](const float* own, Coord step) {
      const float difference = own[-step] + own[step] - (2 * own[0]);
      return difference * difference;
    };
    float sum = 0;
    for (Coord line = 0; line < kSideOfProbe; ++line) {
      for (Coord at = apart; at < kSideOfProbe - apart; ++at)
        sum += bend(square[line] + at, apart) + bend(square[at] + line, apart * square.stride);
    }
    all[apart - 1] = sum / static_cast<double>(2 * kSideOfProbe * (kSideOfProbe - (2 * apart)));
  }
  return all;
}

// The same for grain of that size and of strength 1.
Roughness roughness_of_grain(double size) {
  const Kernel kernel = clumping(size);
  const auto alike = [&](int apart) {
    return noise_covariance(kernel, apart) / noise_covariance(kernel, 0);
  };
  Roughness all{};
  for (int apart = 1; apart <= std::ssize(all); ++apart)
    all[apart - 1] = 6 - (8 * alike(apart)) + (2 * alike(2 * apart));
  return all;
}

// A square is judged by its two neighbours. If it were judged by itself, the squares whose grain
// happens to be weak would win.
struct Probe {
  double of_neighbours;
  Roughness own;
};

// Green stands for all colours: it has most of the brightness, and so most of the visible grain.
std::optional<Probe> probe(const ExtendedImage& photo, Layout layout, const Rect& strip) {
  const Plane pixels(strip.x.size() * layout.channels(), kSideOfProbe);
  const Plane green(strip.x.size(), kSideOfProbe);
  photo.read(strip, pixels.rows());
  Coord clipped = 0;
  for (Coord y = 0; y < kSideOfProbe; ++y) {
    for (Coord x = 0; x < strip.x.size(); ++x) {
      const float* pixel = pixels[y] + (x * layout.channels());
      if (layout.alpha && pixel[layout.colors] < 1) return std::nullopt;
      green[y][x] = pixel[layout.colors / 2];
      clipped += green[y][x] <= 0 || green[y][x] >= 1 ? 1 : 0;
    }
  }
  if (50 * clipped > strip.area()) return std::nullopt;
  Probe found{0, roughness_of(green.rows().from(0, kSideOfProbe))};
  for (const Coord x : {Coord{0}, 2 * kSideOfProbe}) {
    const Roughness beside = roughness_of(green.rows().from(0, x));
    found.of_neighbours += std::accumulate(beside.begin(), beside.end(), 0.0);
  }
  return found;
}

// Of `length`, evenly spread over `all`.
std::vector<Span> spread_over(Span all, Coord length) {
  std::vector<Span> spans;
  const Coord count = std::min(kMostProbesAlong, floor_div(all.size() - length, kSideOfProbe) + 1);
  for (Coord i = 0; i < count; ++i) {
    const Coord by = i * (all.size() - length) / std::max<Coord>(count - 1, 1);
    spans.push_back(Span{all.begin, all.begin + length}.shifted(by));
  }
  return spans;
}

// Of the flattest sixth. The median ignores a square that has an edge of its own.
Roughness typical_of_flattest(std::vector<Probe> probes) {
  std::ranges::sort(probes, {}, &Probe::of_neighbours);
  probes.resize(ceil_div(std::ssize(probes), 6));
  Roughness typical{};
  for (std::size_t i = 0; i < typical.size(); ++i) {
    const auto middle = probes.begin() + (std::ssize(probes) / 2);
    std::ranges::nth_element(probes, middle, {}, [i](const Probe& each) { return each.own[i]; });
    typical[i] = middle->own[i];
  }
  return typical;
}

// By least squares. Dividing each error by the roughness keeps the scene's own texture, which grows
// with the distance, from ruling the fit.
MeasuredGrain best_fit(const Roughness& seen) {
  constexpr double kSizeStep = 0.05;
  constexpr int kFirstClumpedStep = 9;  // finer clumps look like none
  constexpr int kLastStep = 60;
  MeasuredGrain best{};
  double best_explained = 0;
  for (int step = 0; step <= kLastStep; step = std::max(step + 1, kFirstClumpedStep)) {
    const Roughness model = roughness_of_grain(step * kSizeStep);
    double along = 0;
    double length = 0;
    for (std::size_t i = 0; i < seen.size(); ++i) {
      along += model[i];
      length += model[i] * model[i] / seen[i];
    }
    if (const double explained = along * along / length; explained > best_explained) {
      best_explained = explained;
      best = {std::sqrt(along / length), step * kSizeStep};
    }
  }
  return best;
}

}  // namespace

std::optional<MeasuredGrain> measure_grain(const Source& photo, const Rect& extent) {
  const ExtendedImage image = straight_input({extent.x}, {extent.y}, photo, default_simd());
  std::vector<Probe> probes;
  for (const Span y : spread_over(extent.y, kSideOfProbe)) {
    for (const Span x : spread_over(extent.x, 3 * kSideOfProbe)) {
      if (const auto found = probe(image, photo.format().layout, {x, y})) probes.push_back(*found);
    }
  }
  if (probes.empty()) return std::nullopt;
  const Roughness seen = typical_of_flattest(std::move(probes));
  return std::ranges::min(seen) > 0 ? best_fit(seen) : MeasuredGrain{};
}

}  // namespace incgauss
