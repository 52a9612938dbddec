#include "tests/support/detail_answer.h"

#include <cmath>
#include <optional>

#include "core/base/plane.h"
#include "tests/support/reference.h"

namespace incgauss::test {
namespace {

using Values = std::vector<double>;  // one for each pixel

class Surroundings {
 public:
  Surroundings(const Picture& input, const Changes& settings, double support,
               const char* sigma = "sigma")
      : width_(input.extent.x.size()),
        height_(input.extent.y.size()),
        edges_(settings.get<Edges>("edges")),
        weights_(reference::weights(settings.get(sigma), support)),
        alpha(input.layout.alpha ? channel(input, input.layout.colors)
                                 : Values(width_ * height_, 1)),
        coverage(blurred(alpha)) {}

  static Values channel(const Picture& picture, int index) {
    Values values;
    for (std::size_t i = index; i < picture.samples.size(); i += picture.layout.channels())
      values.push_back(std::isfinite(picture.samples[i]) ? picture.samples[i] : 0);
    return values;
  }

  [[nodiscard]] Values mean(Values values) const {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] *= alpha[i];
    values = blurred(values);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] /= coverage[i] > 0 ? coverage[i] : 1;
    return values;
  }

  // The pixel that shows so far from another.
  [[nodiscard]] std::optional<Coord> near(Coord pixel, Coord right, Coord down) const {
    const auto x = shown((pixel % width_) + right, width_);
    const auto y = shown((pixel / width_) + down, height_);
    return x && y ? std::optional((*y * width_) + *x) : std::nullopt;
  }

  // Calls visit(other, weight) for all pixels, with what each counts at `pixel`.
  template <typename Visit>
  void for_each_near(Coord pixel, const Visit& visit) const {
    const auto folded = [&](Coord at, Coord size) {
      Values sums(size);
      for (Coord i = -radius(); i <= radius(); ++i) {
        if (const auto other = shown(at + i, size)) sums[*other] += weight(i);
      }
      return sums;
    };
    const Values columns = folded(pixel % width_, width_);
    const Values rows = folded(pixel / width_, height_);
    for (Coord y = 0; y < height_; ++y) {
      for (Coord x = 0; rows[y] > 0 && x < width_; ++x) {
        if (columns[x] > 0) visit((y * width_) + x, rows[y] * columns[x] * alpha[(y * width_) + x]);
      }
    }
  }

 private:
  [[nodiscard]] Coord radius() const { return std::ssize(weights_) / 2; }
  [[nodiscard]] double weight(Coord distance) const { return weights_[distance + radius()]; }

  [[nodiscard]] std::optional<Coord> shown(Coord at, Coord size) const {
    if (at >= 0 && at < size) return at;
    if (edges_ == Edges::kIgnore) return std::nullopt;
    if (edges_ == Edges::kClamp) return at < 0 ? 0 : size - 1;
    if (edges_ == Edges::kWrap) return floor_mod(at, size);
    return std::min(floor_mod(at, 2 * size), floor_mod(-1 - at, 2 * size));
  }

  [[nodiscard]] Values blurred(Values values) const {
    for (const Coord down : {0, 1}) {
      Values sums(values.size());
      for (Coord pixel = 0; pixel < std::ssize(values); ++pixel) {
        for (Coord i = -radius(); i <= radius(); ++i) {
          if (const auto other = near(pixel, i * (1 - down), i * down))
            sums[pixel] += weight(i) * values[*other];
        }
      }
      values = sums;
    }
    return values;
  }

  Coord width_;
  Coord height_;
  Edges edges_;
  Values weights_;

 public:
  Values alpha;
  Values coverage;
};

Values high_pass(const Values& values, const Surroundings& around, const Changes& settings) {
  Values result = around.mean(values);
  for (std::size_t i = 0; i < values.size(); ++i)
    result[i] = 0.5 + (settings.get("contrast") * (values[i] - result[i]));
  return result;
}

double to_light(double value) {
  return value > 0.04045 ? std::pow((value + 0.055) / 1.055, 2.4) : value / 12.92;
}

double from_light(double light) {
  return light > 0.0031308 ? (1.055 * std::pow(light, 1 / 2.4)) - 0.055 : 12.92 * light;
}

Values luma_of(const Picture& input, Luma weights) {
  if (input.layout.colors == 1) return Surroundings::channel(input, 0);
  Values luma(input.extent.area());
  for (int c = 0; c < 3; ++c) {
    const Values color = Surroundings::channel(input, c);
    for (std::size_t i = 0; i < luma.size(); ++i)
      luma[i] +=
          std::array<double, 3>{weights.red, 1.0 - weights.red - weights.blue, weights.blue}[c] *
          color[i];
  }
  return luma;
}

Values deconvolved_detail(const Values& luma, const Surroundings& around, int rounds) {
  Values seen = luma;
  for (double& value : seen) value = to_light(std::clamp(value, 0.0, 1.0)) + 0.01;
  Values sharp = seen;
  for (int round = 0; round < rounds; ++round) {
    Values ratio = around.mean(sharp);
    for (std::size_t i = 0; i < seen.size(); ++i)
      ratio[i] = around.alpha[i] > 0 ? seen[i] / ratio[i] : 0;
    ratio = around.mean(ratio);
    for (std::size_t i = 0; i < seen.size(); ++i) sharp[i] *= ratio[i];
  }
  for (std::size_t i = 0; i < seen.size(); ++i)
    sharp[i] = from_light(std::max(sharp[i] - 0.01, 0.0)) - std::clamp(luma[i], 0.0, 1.0);
  return sharp;
}

// The change of luma.
Values sharpening(const Values& luma, const Surroundings& around, const Changes& settings) {
  const bool deconvolves = settings.get<bool>("technique");
  Values result = deconvolves ? deconvolved_detail(luma, around, settings.get<int>("iterations"))
                              : around.mean(luma);
  Values near_clipped = luma;
  for (double& value : near_clipped)
    value = settings.get<bool>("protect") ? std::clamp((value - 0.97) * 50, 0.0, 1.0) : 0;
  near_clipped = around.mean(near_clipped);
  for (Coord i = 0; i < std::ssize(luma); ++i) {
    const double d = deconvolves ? result[i] : luma[i] - result[i];
    const double soft = d == 0 ? 0 : d * d * d / ((d * d) + std::pow(settings.get("threshold"), 2));
    const double wanted = luma[i] + (settings.get("amount") * soft);
    Range bounds{luma[i], luma[i]};
    for_each_pixel(sized(3, 3, -1, -1), [&](Coord x, Coord y) {
      if (const auto other = around.near(i, x, y); other && around.alpha[*other] > 0)
        bounds = {std::min(bounds.low, luma[*other]), std::max(bounds.high, luma[*other])};
    });
    const double allowed = std::clamp(wanted, bounds.low, bounds.high);
    result[i] = allowed + (settings.get("halo") * (wanted - allowed)) - luma[i];
    result[i] += std::min(2000 * near_clipped[i] * around.coverage[i], 1.0) *
                 std::max(bounds.low - luma[i] - result[i], 0.0);
  }
  return result;
}

// W and D of one pixel.
std::pair<double, double> tone_sums(const Values& tones, Coord pixel, const Surroundings& around,
                                    double tolerance) {
  const auto tone = [&](Coord at) { return std::clamp(tones[at], 0.0, 1.0); };
  double sum = 0;
  double moment = 0;
  around.for_each_near(pixel, [&](Coord other, double weight) {
    const double apart = tone(other) - tone(pixel);
    const double term = weight * std::exp(-apart * apart / (2 * tolerance * tolerance));
    sum += term;
    moment += term * apart;
  });
  return {sum / around.coverage[pixel], moment / around.coverage[pixel]};
}

double support_of(const Filter& filter) { return filter.find("tolerance") != nullptr ? 6 : 4; }

double protected_change(double change, double luma) {
  const double room = change > 0 ? 1 - luma : luma;
  return luma < 0 || luma > 1 || change == 0 ? change : change * room / (room + std::abs(change));
}

// Direct sums in two dimensions are slow, so only every `stride`th pixel is made.
Picture answer_at(const Filter& filter, const Picture& input, const Changes& settings,
                  const Surroundings& around, Coord stride, Luma weights) {
  const auto value_of = [&](const char* name) {
    return filter.find(name) != nullptr ? settings.get(name) : 0;
  };
  const Values luma = luma_of(input, weights);
  const bool has_texture = value_of("texture") > 0;
  const auto by_tones = [&](const Values& tones, const auto& change_of) {
    Values change(tones.size());
    for (Coord i = 0; i < std::ssize(tones); i += has_texture ? 1 : stride) {
      const auto [sum, moment] = tone_sums(tones, i, around, settings.get("tolerance"));
      change[i] = around.alpha[i] > 0 ? settings.get("amount") * change_of(sum, moment) : 0;
    }
    return has_texture ? Surroundings(input, settings, 4, "texture").mean(change) : change;
  };
  Values change;
  if (&filter == &kSharpen) change = sharpening(luma, around, settings);
  if (&filter == &kClarity) change = by_tones(luma, [](double, double moment) { return -moment; });
  if (value_of("protect") != 0)
    std::ranges::transform(change, luma, change.begin(), protected_change);
  Picture output = input;
  for (int c = 0; c < input.layout.colors; ++c) {
    const Values before = Surroundings::channel(input, c);
    if (&filter == &kHighPass) {
      change = high_pass(before, around, settings);
      std::ranges::transform(change, before, change.begin(), std::minus());
    }
    if (&filter == &kSurface)
      change =
          by_tones(before, [](double sum, double moment) { return moment / std::max(sum, 0.02); });
    for (Coord i = 0; i < std::ssize(before); i += stride) {
      output.samples[(i * input.layout.channels()) + c] =
          static_cast<float>(before[i] + (around.alpha[i] > 0 ? change[i] : 0));
    }
  }
  return output;
}

}  // namespace

Picture detail_answer(const Filter& filter, const Picture& input, const Changes& changes,
                      Luma weights) {
  const Changes settings = Changes::of(filter, filter.defaults).with(changes);
  return answer_at(filter, input, settings, {input, settings, support_of(filter)}, 1, weights);
}

double detail_error(const Filter& filter, const Picture& input, const Changes& changes,
                    const Picture& output, Coord stride) {
  if (output.extent != input.extent || output.layout != input.layout) return INFINITY;
  const Changes settings = Changes::of(filter, filter.defaults).with(changes);
  const Surroundings around(input, settings, support_of(filter));
  const Picture right = answer_at(filter, input, settings, around, stride, {});
  const int channels = input.layout.channels();
  double worst = 0;
  for (std::size_t i = 0; i < right.samples.size(); ++i) {
    if (i / channels % stride != 0) continue;
    const double error = std::abs(double{output.samples[i]} - right.samples[i]);
    const bool must_stay =
        static_cast<int>(i % channels) == input.layout.colors || around.alpha[i / channels] == 0;
    if (std::isnan(error) || (must_stay && error > 0)) return INFINITY;
    worst = std::max(worst, error * (input.layout.alpha ? around.coverage[i / channels] : 1));
  }
  return worst;
}

}  // namespace incgauss::test
