#include "core/lens/disc_painter.h"

#include <set>

#include "core/uniform/grid.h"

namespace incgauss {
namespace {

// The samples that a tile needs along an axis, on the finest grid.
constexpr Coord kMostSamples = std::max(kTileWidth, kTileHeight) + kSplineTaps;

// A row of `rises_` has room for spans that end beyond the tile.
constexpr Coord kRisesOfRow = kMostSamples + 2;

// Behind the focus, a pixel hides a disc if it has this share of the disc's sigma, and shows all of
// it from the second. The slope between them keeps hair soft, and a receding floor even.
constexpr Range kSeenBehind{0.3, 0.75};
// In front of the focus, only what is far more blurred is nearer.
constexpr Range kSeenInFront{3, 1.35};

// Rounds the products to multiples of 2^-28. Sums of those are exact, so a span ends without a
// trail, and the order of the discs does not matter.
std::array<double, 4> times(std::array<double, 4> sample, double factor) {
  constexpr double kRounder = 0x1.8p24;
  for (double& value : sample) value = ((value * factor) + kRounder) - kRounder;
  return sample;
}

// Returns the samples that the taps read.
Span spline_taps(Span pixels, Coord step, Taps& taps) {
  const auto spline_at = [&](Coord pixel) {
    return Spline::at(((static_cast<double>(pixel) + 0.5) / static_cast<double>(step)) - 0.5);
  };
  const Coord first = spline_at(pixels.begin).first;
  for (Coord pixel = pixels.begin; pixel < pixels.end; ++pixel) {
    const Spline spline = spline_at(pixel);
    taps.add(spline.first - first, spline.weights);
  }
  return {first, first + taps.inputs};
}

}  // namespace

DiscPainter::DiscPainter(const Optics& optics, const Simd& simd)
    : optics_(optics),
      simd_(simd),
      shape_(optics.lens.aperture),
      rises_(kRisesOfRow * kMostSamples),
      wide_(kTileWidth, kMostSamples),
      seen_(kTileWidth, kTileHeight) {
  for (std::size_t c = 0; c < Sample().size(); ++c) {
    drawn_.emplace_back(kMostSamples, kMostSamples);
    enlarged_.emplace_back(kTileWidth, kTileHeight);
  }
  for (int c = 0; c < optics.layout.colors; ++c) light_.emplace_back(kTileWidth, kTileHeight);
}

bool DiscPainter::paint(std::span<const DiscGroup* const> groups, const Rect& tile,
                        Rows<float> sigmas) {
  std::set<DiscGrid> grids;
  for (const DiscGroup* group : groups) grids.insert(group->grid);
  bool is_lit = false;
  for (const DiscGrid& grid : grids) {
    const auto [across, down] = std::pair{grid.step(optics_.aspect.x), grid.step(optics_.aspect.y)};
    Resampling enlarging{.to = tile};
    samples_ = enlarging.from = {spline_taps(tile.x, across, enlarging.x),
                                 spline_taps(tile.y, down, enlarging.y)};
    drawn_rows_ = {};
    for (const DiscGroup* group : groups) {
      if (group->grid != grid) continue;
      for (const Disc& disc : group->discs)
        draw(disc, {static_cast<double>(across), static_cast<double>(down)}, 1 << grid.level);
    }
    if (drawn_rows_.empty()) continue;
    for (int c = 0; !is_lit && c < optics_.layout.colors; ++c)
      formulas::fill.on_rows(simd_, tile.x.size(), tile.y.size(), light(c), 0);
    is_lit = true;
    sum_rows();
    add_enlarged(grid, enlarging, sigmas);
  }
  return is_lit;
}

// A row is one span. Where the outline runs flat, it is cut into several thin ones.
void DiscPainter::draw(const Disc& disc, Point step, double unit) {
  const auto [width, height] =
      std::pair{static_cast<double>(samples_.x.size()), static_cast<double>(samples_.y.size())};
  const Point radius{disc.radius(optics_.aspect.x) / step.x,
                     disc.radius(optics_.aspect.y) / step.y};
  const Point centre{(disc.centre.x / step.x) - static_cast<double>(samples_.x.begin),
                     (disc.centre.y / step.y) - static_cast<double>(samples_.y.begin)};
  const double top = std::max(0.0, centre.y - (radius.y * shape_.reach()));
  const double bottom = std::min(height, centre.y + (radius.y * shape_.bottom()));
  if (top >= bottom ||
      std::abs(centre.x - (width / 2)) >= (width / 2) + (radius.x * shape_.reach()))
    return;

  const double per_pixel = 1 / (std::numbers::pi * radius.x * radius.y * step.x * step.y);
  Sample level{disc.color[0] * per_pixel, disc.color[1] * per_pixel, disc.color[2] * per_pixel};
  level[3] = (level[0] + level[1] + level[2]) * disc.sigma / unit;
  const auto half_width = [&, per_row = 1 / radius.y](double y) {
    return radius.x * shape_.half_width((y - centre.y) * per_row);
  };
  const Span rows{static_cast<Coord>(top), static_cast<Coord>(std::ceil(bottom))};
  drawn_rows_ = hull(drawn_rows_, rows);
  const Sample whole_row = times(level, 1);
  double upper = top;
  double upper_half = half_width(upper);
  for (Coord row = rows.begin; row < rows.end; ++row) {
    constexpr int kMostSpans = 6;
    const double lower = std::min(bottom, static_cast<double>(row + 1));
    const double lower_half = half_width(lower);
    const double slant = std::abs(lower_half - upper_half);
    if (slant <= 1 && lower - upper == 1 && radius.y > 2) {
      const double half = (upper_half + lower_half) / 2;
      add_span(row, centre.x - half, centre.x + half, whole_row);
    } else {
      const int count = std::min(static_cast<int>(slant) + 1 + (radius.y <= 2 ? 2 : 0), kMostSpans);
      const double thickness = (lower - upper) / count;
      const Sample thin = times(level, thickness);
      for (int i = 0; i < count; ++i) {
        const double half = half_width(upper + ((i + 0.5) * thickness));
        add_span(row, centre.x - half, centre.x + half, thin);
      }
    }
    std::tie(upper, upper_half) = std::tuple(lower, lower_half);
  }
}

void DiscPainter::add_span(Coord row, double left, double right, const Sample& level) {
  const auto rise_at = [&](double place, double sign) {
    const double held = std::min(std::max(place, 0.0), static_cast<double>(samples_.x.size()));
    const auto column = static_cast<Coord>(held);
    const Sample later = times(level, held - static_cast<double>(column));
    Sample* own = &rises_[(row * kRisesOfRow) + column];
    for (std::size_t c = 0; c < level.size(); ++c) own[0][c] += sign * (level[c] - later[c]);
    for (std::size_t c = 0; c < level.size(); ++c) own[1][c] += sign * later[c];
  };
  rise_at(left, 1);
  rise_at(right, -1);
}

// This also clears the rises for the next grid.
void DiscPainter::sum_rows() {
  const Coord width = samples_.x.size();
  for (Coord y = 0; y < samples_.y.size(); ++y) {
    const std::array out{drawn_[0][y], drawn_[1][y], drawn_[2][y], drawn_[3][y]};
    if (!drawn_rows_.contains(y)) {
      for (float* row : out) std::fill_n(row, width, 0.0F);
      continue;
    }
    Sample* rises = &rises_[y * kRisesOfRow];
    Sample sum{};
    for (Coord x = 0; x < width; ++x) {
      for (std::size_t c = 0; c < sum.size(); ++c)
        out[c][x] = static_cast<float>(sum[c] += rises[x][c]);
    }
    std::fill_n(rises, width + 2, Sample{});
  }
}

void DiscPainter::add_enlarged(const DiscGrid& grid, const Resampling& enlarging,
                               Rows<float> sigmas) {
  const auto [width, height] = std::pair{enlarging.to.x.size(), enlarging.to.y.size()};
  for (int c = 0; c < optics_.layout.colors; ++c)
    enlarging.enlarge(drawn_[c].rows(), wide_.rows(), enlarged_[c].rows(), simd_);
  enlarging.enlarge(drawn_.back().rows(), wide_.rows(), enlarged_.back().rows(), simd_);
  const bool is_negative = optics_.blur.has_foreground() && !grid.is_near;
  const auto [hidden, shown] = grid.is_near ? kSeenInFront : kSeenBehind;
  formulas::discs_seen.on_rows(
      simd_, width, height, seen_.rows(), sigmas, of_color(enlarged_, 0), of_color(enlarged_, 1),
      of_color(enlarged_, 2), enlarged_.back().rows(),
      std::ldexp(is_negative ? -1.0F : 1.0F, -grid.level), static_cast<float>(hidden),
      static_cast<float>(1 / (shown - hidden)));
  for (int c = 0; c < optics_.layout.colors; ++c) {
    formulas::add_product.on_rows(simd_, width, height, light(c), enlarged_[c].rows(),
                                  seen_.rows());
  }
}

}  // namespace incgauss
