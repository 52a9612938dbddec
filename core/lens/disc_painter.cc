#include "core/lens/disc_painter.h"

#include <set>

#include "core/uniform/grid.h"

namespace incgauss {
namespace {

// The samples that a tile needs along an axis, on the finest grid.
constexpr Coord kMostSamples = std::max(kTileWidth, kTileHeight) + kSplineTaps;

static_assert(kMostSamples < kSumsOfRow);

// Behind the focus, a pixel hides a disc if it has this share of the disc's sigma, and shows all of
// it from the second. The slope between them keeps hair soft, and a receding floor even.
constexpr Range kSeenBehind{0.3, 0.75};
// In front of the focus, only what is far more blurred is nearer.
constexpr Range kSeenInFront{3, 1.35};

// A multiple of 2^-26. Times a stamp's rises, those add up exactly. So a disc ends without a trail,
// and the order of the discs does not matter.
double on_fixed_point(double value) {
  constexpr double kRounder = 0x1.8p26;
  return (value + kRounder) - kRounder;
}

Coord in_quarters(double samples) {
  return static_cast<Coord>(std::floor((samples * Stamp::kQuarters) + 0.5));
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

DiscPainter::DiscPainter(const Optics& optics, const Stamps& stamps, const Simd& simd)
    : optics_(optics),
      simd_(simd),
      stamps_(stamps),
      rises_(kSumsOfRow * kMostSamples),
      wide_(kTileWidth, kMostSamples),
      seen_(kTileWidth, kTileHeight) {
  for (std::size_t c = 0; c < RiseSum().size(); ++c) {
    drawn_.emplace_back(kMostSamples, kMostSamples);
    enlarged_.emplace_back(kTileWidth, kTileHeight);
  }
  for (int c = 0; c < optics.layout.colors; ++c) light_.emplace_back(kTileWidth, kTileHeight);
}

bool DiscPainter::paint(std::span<const DiscGroup* const> groups, const Rect& tile,
                        const PixelSigmas& sigmas) {
  std::set<DiscGrid> grids;
  for (const DiscGroup* group : groups) {
    if (group->grid.is_near || !sigmas.are_sharp()) grids.insert(group->grid);
  }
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
    sum_rows();
    add_enlarged(grid, enlarging, sigmas, is_lit);
    is_lit = true;
  }
  return is_lit;
}

const Stamp& DiscPainter::stamp_of(const Stamp::Key& key) {
  const Stamp*& known = known_[key];
  if (known == nullptr) known = &stamps_.of(key);
  return *known;
}

// `unit` keeps the weighted sigma as small as the colours.
void DiscPainter::draw(const Disc& disc, Point step, double unit) {
  const Point radius{disc.radius(optics_.aspect.x) / step.x,
                     disc.radius(optics_.aspect.y) / step.y};
  const Coord x = in_quarters(disc.centre.x / step.x) - (samples_.x.begin * Stamp::kQuarters);
  const Coord y = in_quarters(disc.centre.y / step.y) - (samples_.y.begin * Stamp::kQuarters);
  const auto [left, top] =
      std::pair{floor_div(x, Stamp::kQuarters), floor_div(y, Stamp::kQuarters)};
  const Coord width = samples_.x.size();
  const auto misses = [](Coord at, Coord size, double own) {
    return static_cast<double>(std::max(-at, at - size)) > (own * ApertureShape::kLargestReach) + 2;
  };
  if (misses(left, width, radius.x) || misses(top, samples_.y.size(), radius.y)) return;

  const Stamp& stamp =
      stamp_of({static_cast<int>(in_quarters(radius.x)), static_cast<int>(in_quarters(radius.y)),
                static_cast<int>(floor_mod(x, Stamp::kQuarters)),
                static_cast<int>(floor_mod(y, Stamp::kQuarters))});
  const double per_pixel = 1 / (stamp.area * step.x * step.y);
  RiseSum level{};
  for (std::size_t c = 0; c < disc.color.size(); ++c)
    level[c] = on_fixed_point(disc.color[c] * per_pixel);
  level.back() = on_fixed_point((level[0] + level[1] + level[2]) * disc.sigma / unit);
  const Span rows = intersect(stamp.rect.y.shifted(top), {0, samples_.y.size()});
  if (rows.empty()) return;
  drawn_rows_ = hull(drawn_rows_, rows);
  simd_.add_rises(stamp.of_rows(rows.shifted(-top)), left, top, width, level, rises_.data());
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
    RiseSum* rises = &rises_[y * kSumsOfRow];
    RiseSum sum{};
    for (Coord x = 0; x < width; ++x) {
      for (std::size_t c = 0; c < sum.size(); ++c)
        out[c][x] = static_cast<float>(sum[c] += rises[x][c]);
    }
    std::fill_n(rises, width + 1, RiseSum{});
  }
}

void DiscPainter::add_enlarged(const DiscGrid& grid, const Resampling& enlarging,
                               const PixelSigmas& sigmas, bool is_lit) {
  const auto [width, height] = std::pair{enlarging.to.x.size(), enlarging.to.y.size()};
  // Nothing can hide a disc where all pixels have the blur's whole sigma.
  const bool shows_all =
      !is_lit && !optics_.blur.has_foreground() && sigmas.range.low >= optics_.sigma;
  for (int c = 0; c < optics_.layout.colors; ++c)
    enlarging.enlarge(drawn_[c].rows(), wide_.rows(), (shows_all ? light_ : enlarged_)[c].rows(),
                      simd_);
  if (shows_all) return;
  enlarging.enlarge(drawn_.back().rows(), wide_.rows(), enlarged_.back().rows(), simd_);
  const bool is_negative = optics_.blur.has_foreground() && !grid.is_near;
  const auto [hidden, shown] = grid.is_near ? kSeenInFront : kSeenBehind;
  formulas::discs_seen.on_rows(
      simd_, width, height, seen_.rows(), sigmas.rows, of_color(enlarged_, 0),
      of_color(enlarged_, 1), of_color(enlarged_, 2), enlarged_.back().rows(),
      std::ldexp(is_negative ? -1.0F : 1.0F, -grid.level), static_cast<float>(hidden),
      static_cast<float>(1 / (shown - hidden)));
  for (int c = 0; c < optics_.layout.colors; ++c) {
    (is_lit ? formulas::add_product : formulas::product)
        .on_rows(simd_, width, height, light(c), enlarged_[c].rows(), seen_.rows());
  }
}

}  // namespace incgauss
