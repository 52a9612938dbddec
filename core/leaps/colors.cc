#include "core/leaps/colors.h"

#include <cmath>

namespace incgauss {
namespace {

using Vector = std::array<double, 3>;

// The variance that every colour has at least: about three 8-bit steps, squared.
constexpr double kGrainVariance = 1e-4;

// A subject's colours vary much more than a ground's, and its hair must still count as its own. So
// the ground's variation decides most.
constexpr double kShareOfNearVariance = 0.25;

constexpr double kLeastColorWeight = 1e-15;

Vector cross(const Vector& a, const Vector& b) {
  return {(a[1] * b[2]) - (a[2] * b[1]), (a[2] * b[0]) - (a[0] * b[2]),
          (a[0] * b[1]) - (a[1] * b[0])};
}

double dot(const Vector& a, const Vector& b) {
  return (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]);
}

double mean_at(const ColorSums& side, std::size_t index) {
  return static_cast<double>(side.sums[index]) / side.sums[ColorSums::kWeight];
}

double covariance(const ColorSums& side, std::size_t a, std::size_t b) {
  constexpr std::array<std::array<std::size_t, 3>, 3> kPlaces{{{0, 1, 2}, {1, 3, 4}, {2, 4, 5}}};
  return mean_at(side, ColorSums::kProducts + kPlaces[a][b]) -
         (mean_at(side, ColorSums::kColors + a) * mean_at(side, ColorSums::kColors + b));
}

float deviation_along(const std::array<float, 3>& slopes, const ColorSums& side) {
  double variance = 0;
  for (std::size_t a = 0; a < 3; ++a) {
    for (std::size_t b = 0; b < 3; ++b) variance += slopes[a] * covariance(side, a, b) * slopes[b];
  }
  return static_cast<float>(std::sqrt(std::max(variance, 0.0)));
}

}  // namespace

Separation separate(const ColorSums& far, const ColorSums& near) {
  if (std::min(far.sums[ColorSums::kWeight], near.sums[ColorSums::kWeight]) < kLeastColorWeight)
    return {};
  Vector far_mean{};
  Vector gap{};
  std::array<Vector, 3> spread{};
  for (std::size_t a = 0; a < 3; ++a) {
    far_mean[a] = mean_at(far, ColorSums::kColors + a);
    gap[a] = mean_at(near, ColorSums::kColors + a) - far_mean[a];
    for (std::size_t b = 0; b < 3; ++b)
      spread[a][b] = std::lerp(covariance(far, a, b), covariance(near, a, b), kShareOfNearVariance);
    spread[a][a] += kGrainVariance;
  }
  // Cramer's rule gives the direction in which the sides differ most and vary least.
  const double determinant = dot(spread[0], cross(spread[1], spread[2]));
  Vector direction{};
  for (std::size_t a = 0; a < 3; ++a)
    direction[a] = dot(gap, cross(spread[(a + 1) % 3], spread[(a + 2) % 3])) / determinant;
  const double squared_contrast = dot(direction, gap);
  if (determinant <= 0 || squared_contrast < 1e-6) return {};

  Separation found{.offset = static_cast<float>(-dot(direction, far_mean) / squared_contrast),
                   .contrast = static_cast<float>(std::sqrt(squared_contrast))};
  for (std::size_t a = 0; a < 3; ++a)
    found.slopes[a] = static_cast<float>(direction[a] / squared_contrast);
  found.far_deviation = deviation_along(found.slopes, far);
  found.near_deviation = deviation_along(found.slopes, near);
  return found;
}

ColorPlanes::ColorPlanes(Rows<const float> pixels, const Rect& rect, Layout layout, Light light,
                         const Simd& simd)
    : width(rect.x.size()), height(rect.y.size()) {
  std::vector<Rows<float>> rows;
  for (int c = 0; c <= layout.colors; ++c)
    rows.push_back(planes.emplace_back(width, height).rows());
  simd.separate(pixels, std::span(rows).first(layout.channels()), width, height);
  alpha = rows.back();
  if (!layout.alpha) formulas::fill.on_rows(simd, width, height, alpha, 1);
  for (int c = 0; c < layout.colors; ++c) {
    (light == Light::kLinear ? formulas::light_to_fitted_color : formulas::to_fitted_color)
        .on_rows(simd, width, height, rows[c], alpha);
  }
  for (int c = 0; c < 3; ++c) colors[c] = rows[layout.colors == 1 ? 0 : c];
}

Plane ColorPlanes::column_sums(const Simd& simd) const {
  Plane sums(width, ColorSums::kCount);
  formulas::fill.on_rows(simd, width, ColorSums::kCount, sums.rows(), 0);
  // With a stride of 0, all rows of pixels add to the same row.
  const auto sum = [&](Coord index) { return Rows<float>{sums[index], 0}; };
  const auto& [red, green, blue] = colors;
  formulas::add_colors.on_rows(simd, width, height, sum(0), sum(1), sum(2), sum(3), red, green,
                               blue, alpha);
  formulas::add_color_products.on_rows(simd, width, height, sum(4), sum(5), sum(6), sum(7), sum(8),
                                       sum(9), red, green, blue, alpha);
  return sums;
}

}  // namespace incgauss
