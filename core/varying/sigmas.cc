#include "core/varying/focus_regions.h"

#include <cfloat>
#include <cmath>
#include <mutex>

#include "core/base/plane.h"
#include "core/pixels/extended_image.h"
#include "core/pixels/parallel.h"

namespace incgauss {
namespace {

void read_shape(const FocusPlan& plan, const FocusShape& shape, const Rect& rect, Rows<float> to) {
  std::vector<Point> columns;
  for (Coord x = rect.x.begin; x < rect.x.end; ++x) columns.push_back(shape.share_of_column(x));
  std::vector<double> amounts(columns.size());
  for (Coord y = 0; y < rect.y.size(); ++y) {
    shape.amounts_along(columns, shape.share_of_row(rect.y.begin + y), amounts);
    std::ranges::transform(amounts, to[y], [&](double amount) { return plan.sigma_for(amount); });
  }
}

void read_map(const FocusPlan& plan, const Source& map, const Rect& rect, Rows<float> to,
              const Simd& simd) {
  const auto [colors, has_alpha] = map.format().layout;
  const int channels = map.format().layout.channels();
  const Plane stored(rect.x.size() * channels, rect.y.size());
  read_floats(map, rect, stored.rows(), simd);
  for (Coord y = 0; y < rect.y.size(); ++y) {
    for (float& sample : std::span(stored[y], rect.x.size() * channels))
      sample = std::isnan(sample) ? 0 : std::clamp(sample, -FLT_MAX, FLT_MAX);
    const float* pixel = stored[y];
    for (Coord x = 0; x < rect.x.size(); ++x, pixel += channels) {
      double amount = plan.map_luma.of(pixel, colors);
      if (has_alpha) amount *= pixel[colors];
      to[y][x] = plan.sigma_for(std::min(1.0, std::max(0.0, amount)));
    }
  }
}

}  // namespace

Range read_sigmas(const FocusPlan& plan, const Source* map, const Rect& rect, Rows<float> to,
                  const Simd& simd) {
  const Range known = plan.sigmas_in(rect);
  const bool is_flat = known.low == known.high;
  const Rect mapped = map != nullptr ? intersect(rect, plan.map) : Rect{};
  if (is_flat || (!plan.shape && mapped != rect)) {
    const float sigma = is_flat ? static_cast<float>(known.low) : plan.sigma_for(0);
    for (Coord y = 0; y < rect.y.size(); ++y) std::fill_n(to[y], rect.x.size(), sigma);
    if (is_flat) return known;
  }
  if (plan.shape) read_shape(plan, *plan.shape, rect, to);
  if (!plan.shape && !mapped.empty()) read_map(plan, *map, mapped, to.part(rect, mapped, 1), simd);
  return simd.range(to, rect.x.size(), rect.y.size());
}

std::optional<Range> FocusPlan::sigmas(const Source* of_map, const Source* /*input*/,
                                       const Rect& rect, Rows<float> to) const {
  return read_sigmas(*this, of_map, rect, to, default_simd());
}

Range sigmas_in(const FocusPlan& plan, const Source* map, const Rect& rect,
                const Executor& executor, const Simd& simd) {
  if (plan.shape) return plan.sigmas_in(rect);
  Range all{plan.sigma, 0};
  std::mutex mutex;
  for_each_in_parallel(
      executor, split(rect, kTileWidth, kTileHeight), [] { return Plane(kTileWidth, kTileHeight); },
      [&](const Plane& sigmas, const Rect& tile) {
        const Range own = read_sigmas(plan, map, tile, sigmas.rows(), simd);
        const std::lock_guard lock(mutex);
        all = {std::min(all.low, own.low), std::max(all.high, own.high)};
      });
  return all;
}

}  // namespace incgauss
