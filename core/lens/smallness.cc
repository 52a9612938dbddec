#include "core/lens/smallness.h"

#include <bit>

#include "core/leaps/leaps.h"

namespace incgauss {
namespace {

// Half the side of the box in which a light must be rare, in sigmas. It has a Gaussian's area.
constexpr double kCrowdSigmas = 1.25;

// A light gets no disc once so much of that box is bright, which is so at a white area's corner.
constexpr float kFullCrowd = 0.25F;

// Half the side of the largest box that is tried around a light, in sigmas.
constexpr double kWidestRing = 1.8;

// The glow of a ring around a light, as a share of what a line through it would give.
constexpr float kRingOfPoint = 0.15F;
constexpr float kRingOfLine = 0.5F;

// A ring tells nothing once so much of it is hidden.
constexpr float kMostHidden = 0.1F;

// In bins, for a light of that sigma.
struct Boxes {
  Boxes(const Optics& optics, double sigma, Coord side) {
    const auto bins = [&, per_bin = sigma / static_cast<double>(side)](double sigmas, Coord least) {
      return std::max(least, static_cast<Coord>(sigmas * per_bin));
    };
    crowd_x = bins(kCrowdSigmas * optics.aspect.x, 1);
    crowd_y = bins(kCrowdSigmas * optics.aspect.y, 1);
    ring = bins(kWidestRing * std::min(optics.aspect.x, optics.aspect.y), 3);
  }

  Coord crowd_x;
  Coord crowd_y;
  Coord ring;
};

}  // namespace

Rect Smallness::bins_around(const Optics& optics, const Rect& bins) {
  const Boxes boxes(optics, optics.largest_mean_sigma() / optics.scale, bin_side(optics));
  return {bins.x.grown(std::max(boxes.crowd_x, boxes.ring)),
          bins.y.grown(std::max(boxes.crowd_y, boxes.ring))};
}

BinSums::BinSums(const Rect& bins, std::span<const CellLights* const> cells, Shares shares)
    : bins_(bins) {
  if (std::ranges::all_of(cells, [&](const CellLights* cell) { return (cell->*shares).empty(); }))
    return;
  sums_.resize((bins_.x.size() + 1) * (bins_.y.size() + 1));
  const Rows<std::uint32_t> table =
      Rows<std::uint32_t>{sums_.data(), bins_.x.size() + 1}.from(1, 1);
  for (const CellLights* cell : cells) {
    const Rect part = intersect(cell->bins, bins_);
    if ((cell->*shares).empty() || part.empty()) continue;
    const Rows<const std::uint16_t> own{(cell->*shares).data(), cell->bins.x.size()};
    for (Coord y = 0; y < part.y.size(); ++y)
      std::copy_n(own.part(cell->bins, part, 1)[y], part.x.size(), table.part(bins_, part, 1)[y]);
  }
  for (Coord y = 0; y < bins_.y.size(); ++y) {
    std::uint32_t* row = table[y];
    const std::uint32_t* above = table[y - 1];
    std::uint32_t left = 0;
    for (Coord x = 0; x < bins_.x.size(); ++x) row[x] = (left += row[x]) + above[x];
  }
}

float BinSums::in(const Rect& bins) const {
  if (sums_.empty()) return 0;
  const auto [x, y] = intersect(bins, bins_).shifted(-bins_.x.begin, -bins_.y.begin);
  const Rows<const std::uint32_t> table{sums_.data(), bins_.x.size() + 1};
  return static_cast<float>(table[y.end][x.end] - table[y.end][x.begin] - table[y.begin][x.end] +
                            table[y.begin][x.begin]) *
         (1.0F / CellLights::kFullGlow);
}

Smallness::Smallness(const Optics& optics, const Rect& bins,
                     std::span<const CellLights* const> cells)
    : optics_(optics),
      side_(bin_side(optics)),
      all_(reduced(optics.photo, side_)),
      glow_(intersect(bins, all_), cells, &CellLights::glow),
      hidden_(intersect(bins, all_), cells, &CellLights::hidden) {}

Rect Smallness::bin_of(const LightSource& light, const Rect& cell) const {
  const int shift = std::countr_zero(static_cast<std::uint64_t>(side_));
  return square_at((cell.x.begin + static_cast<Coord>(light.x)) >> shift,
                   (cell.y.begin + static_cast<Coord>(light.y)) >> shift);
}

float Smallness::by_crowd(const LightSource& light, const Rect& cell) const {
  const Boxes boxes(optics_, std::abs(light.sigma), side_);
  const Rect bin = bin_of(light, cell);
  const Rect box = intersect(all_, {bin.x.grown(boxes.crowd_x), bin.y.grown(boxes.crowd_y)});
  const auto pixels = static_cast<float>(intersect(optics_.photo, enlarged(box, side_)).area());
  const float seen =
      std::max((pixels / static_cast<float>(side_ * side_)) - hidden_.in(box), 1e-3F);
  const float paleness = Luma().of(light.color.data(), 3) / std::ranges::max(light.color);
  return rise(glow_.in(box) / (seen * paleness), kFullCrowd, 0);
}

// A point has a dark ring around it, of some size. A line crosses every ring.
float Smallness::of(const LightSource& light, const Rect& cell) const {
  const float share =
      by_crowd(light, cell) * rise(std::abs(light.sigma), kLeastDiscSigma, 2 * kLeastDiscSigma);
  if (share == 0) return 0;
  const Rect bin = bin_of(light, cell);
  Coord outer = Boxes(optics_, std::abs(light.sigma), side_).ring;
  float darkest = kRingOfLine;
  while (outer > 1 && darkest > kRingOfPoint) {
    const Coord inner = 2 * outer / 3;
    const auto [whole, hole] = std::pair{bin.grown(outer), bin.grown(inner)};
    const float within = glow_.in(hole);
    const float of_line = std::max(within, 1.0F / CellLights::kFullGlow) *
                          static_cast<float>(2 * (outer - inner)) /
                          static_cast<float>((2 * inner) + 1);
    const float hidden =
        (hidden_.in(whole)-hidden_.in(hole)) / static_cast<float>(whole.area() - hole.area());
    darkest = std::min(darkest,
                       ((glow_.in(whole)-within) / of_line) + (hidden * kRingOfLine / kMostHidden));
    outer = inner;
  }
  return share * rise(darkest, kRingOfLine, kRingOfPoint);
}

}  // namespace incgauss
