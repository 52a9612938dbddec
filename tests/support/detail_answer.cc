#include "tests/support/detail_answer.h"

#include <cmath>
#include <optional>

#include "tests/support/reference.h"

namespace incgauss::test {
namespace {

using Values = std::vector<double>;  // one for each pixel

class Surroundings {
 public:
  Surroundings(const Picture& input, const incgauss::Settings& settings, double support)
      : width_(input.extent.x.size()),
        height_(input.extent.y.size()),
        edges_(settings.get<Edges>("edges")),
        weights_(reference::weights(settings.get("sigma"), support)),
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

  [[nodiscard]] Coord radius() const { return std::ssize(weights_) / 2; }
  [[nodiscard]] double weight(Coord distance) const { return weights_[distance + radius()]; }

 private:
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

Values high_pass(const Values& values, const Surroundings& around,
                 const incgauss::Settings& settings) {
  Values result = around.mean(values);
  for (std::size_t i = 0; i < values.size(); ++i)
    result[i] = 0.5 + (settings.get("contrast") * (values[i] - result[i]));
  return result;
}

}  // namespace

Picture detail_answer(const Filter& filter, const Picture& input,
                      const incgauss::Settings& changes) {
  const incgauss::Settings settings = filter.defaults().with(changes);
  const Surroundings around(input, settings, 4);
  Picture output = input;
  for (int c = 0; c < input.layout.colors; ++c) {
    const Values before = Surroundings::channel(input, c);
    const Values after = high_pass(before, around, settings);
    for (std::size_t i = 0; i < after.size(); ++i) {
      output.samples[(i * input.layout.channels()) + c] =
          static_cast<float>(around.alpha[i] > 0 ? after[i] : before[i]);
    }
  }
  return output;
}

double detail_error(const Filter& filter, const Picture& input, const incgauss::Settings& changes,
                    const Picture& output) {
  if (output.extent != input.extent || output.layout != input.layout) return INFINITY;
  const Picture right = detail_answer(filter, input, changes);
  const Surroundings around(input, filter.defaults().with(changes), 4);
  const int channels = input.layout.channels();
  double worst = 0;
  for (std::size_t i = 0; i < right.samples.size(); ++i) {
    const double error = std::abs(double{output.samples[i]} - right.samples[i]);
    const bool must_stay =
        static_cast<int>(i % channels) == input.layout.colors || around.alpha[i / channels] == 0;
    if (std::isnan(error) || (must_stay && error > 0)) return INFINITY;
    worst = std::max(worst, error * (input.layout.alpha ? around.coverage[i / channels] : 1));
  }
  return worst;
}

}  // namespace incgauss::test
