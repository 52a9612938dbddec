#include "tests/support/focus_answer.h"

#include <cmath>
#include <numbers>
#include <random>

#include "tests/support/reference.h"

namespace incgauss::test {
namespace {

double amount_in_map(const Picture& map, Coord x, Coord y) {
  if (!map.extent.x.contains(x) || !map.extent.y.contains(y)) return 0;
  const auto value = [&](int c) {
    return std::isnan(map.at(x, y, c)) ? 0.0 : std::clamp<double>(map.at(x, y, c), -1e38, 1e38);
  };
  const double grey = map.layout.colors == 1
                          ? value(0)
                          : (0.2126 * value(0)) + (0.7152 * value(1)) + (0.0722 * value(2));
  return std::clamp(grey * (map.layout.alpha ? value(map.layout.colors) : 1), 0.0, 1.0);
}

double amount_in_shape(const Rect& extent, const Settings& settings, Coord x, Coord y) {
  const auto stored = [](double value) {
    const volatile auto rounded = static_cast<float>(value);  // or GCC 12 may skip it
    return double{rounded};
  };
  const auto width = static_cast<double>(extent.x.size());
  const auto height = static_cast<double>(extent.y.size());
  const double right =
      (static_cast<double>(x - extent.x.begin) + 0.5 - (stored(settings.x) * width)) /
      std::min(width, height);
  const double up =
      ((stored(settings.y) * height) - static_cast<double>(y - extent.y.begin) - 0.5) /
      std::min(width, height);
  const double radius = std::hypot(right, up);
  const double turn = std::atan2(up, right) - (stored(settings.angle) * std::numbers::pi / 180);
  const double u = radius * std::cos(turn);
  const double v = radius * std::sin(turn);
  const std::array distances{v, std::abs(v), std::hypot(u / stored(settings.aspect), v)};
  const double beyond =
      distances.at(static_cast<std::size_t>(settings.shape)) - stored(settings.size);
  if (settings.feather == 0) return beyond > 1e-12 ? 1 : 0;
  const double t = std::clamp(beyond / stored(settings.feather), 0.0, 1.0);
  return t * t * (3 - (2 * t));
}

class Gatherer {
 public:
  Gatherer(const Picture& input, const Settings& settings, const Picture* map)
      : extent_(input.extent),
        settings_(settings),
        map_(map),
        weighted_(reference::weighted({extent_.x.size(),
                                       extent_.y.size(),
                                       input.layout.channels(),
                                       input.layout.alpha,
                                       {input.samples.begin(), input.samples.end()}})) {}

  [[nodiscard]] std::vector<double> at(Coord x, Coord y) const {
    constexpr std::array kNames{"clamp", "mirror", "wrap", "ignore"};
    return reference::gather(weighted_, x - extent_.x.begin, y - extent_.y.begin,
                             settings_.sigma * amount_at(extent_, settings_, map_, x, y),
                             kNames.at(static_cast<std::size_t>(settings_.edges)));
  }

 private:
  Rect extent_;
  Settings settings_;
  const Picture* map_;
  reference::Image weighted_;
};

}  // namespace

double amount_at(const Rect& extent, const Settings& settings, const Picture* map, Coord x,
                 Coord y) {
  const double amount =
      map != nullptr ? amount_in_map(*map, x, y) : amount_in_shape(extent, settings, x, y);
  return settings.invert ? 1 - amount : amount;
}

double focus_error(const Picture& input, const Settings& settings, const Picture* map,
                   const Picture& output, Coord pixels) {
  if (output.extent != input.extent || output.layout != input.layout) return INFINITY;
  const Gatherer gatherer(input, settings, map);
  const auto [colors, has_alpha] = input.layout;
  const auto [columns, rows] = input.extent;
  std::minstd_rand random;
  double worst = 0;
  for_each_pixel(input.extent, [&](Coord x, Coord y) {
    const bool is_corner = !columns.grown(-1).contains(x) && !rows.grown(-1).contains(y);
    if (static_cast<Coord>(random() % input.extent.area()) >= pixels && !is_corner) return;
    const std::vector<double> right = gatherer.at(x, y);
    const auto widen = [&](double error) {
      worst = std::isnan(error) ? INFINITY : std::max(worst, std::abs(error));
    };
    double alpha = has_alpha ? output.at(x, y, colors) : 1;
    if (has_alpha && settings.keep_alpha) {
      widen(alpha == input.at(x, y, colors) ? 0 : INFINITY);
      alpha = right[colors];
    }
    if (has_alpha) widen(alpha - right[colors]);
    for (int c = 0; c < colors; ++c) widen((output.at(x, y, c) * alpha) - right[c]);
  });
  return worst;
}

Picture expected_focus(const Picture& input, const Settings& settings, const Picture* map) {
  const Gatherer gatherer(input, settings, map);
  Picture result = input;
  for_each_pixel(input.extent, [&](Coord x, Coord y) {
    const std::vector<double> right = gatherer.at(x, y);
    const double alpha = input.layout.alpha ? right.back() : 1;
    for (int c = 0; c < input.layout.channels(); ++c) {
      result.at(x, y, c) =
          static_cast<float>(c < input.layout.colors && alpha > 0 ? right[c] / alpha : right[c]);
    }
  });
  return result;
}

Picture expected_of_selected(
    const Picture& input, const Picture& selection,
    const std::function<Picture(const Picture&, bool is_selection)>& blur) {
  const auto share = [&](Coord x, Coord y) {
    return selection.extent.x.contains(x) && selection.extent.y.contains(y) ? selection.at(x, y, 0)
                                                                            : 0;
  };
  const int colors = input.layout.colors;
  const Picture weighted =
      blur({input.extent,
            {colors, true},
            [&](Coord x, Coord y, int c) {
              return c < colors ? input.at(x, y, c)
                                : share(x, y) * (input.layout.alpha ? input.at(x, y, c) : 1);
            }},
           false);
  const Picture weights =
      blur({input.extent, kGrey, [&](Coord x, Coord y, int) { return share(x, y); }}, true);
  return {input.extent, input.layout, [&](Coord x, Coord y, int c) {
            if (weights.at(x, y, 0) == 0) return input.at(x, y, c);
            return c < colors ? weighted.at(x, y, c) : weighted.at(x, y, c) / weights.at(x, y, 0);
          }};
}

}  // namespace incgauss::test
