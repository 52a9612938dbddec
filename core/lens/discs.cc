#include "core/lens/discs.h"

#include <map>

#include "core/lens/aperture.h"

namespace incgauss {
namespace {

// With fewer, a disc's rim would look soft.
constexpr double kLeastStepsOfRadius = 20;

// The lights within a square of so many steps become one. The rim is about that soft anyway.
constexpr Coord kStepsOfOneLight = 2;

// A sample's own width, and the spline that enlarges it.
constexpr Coord kStepsOfRim = 3;

DiscGrid grid_for(const Optics& optics, double signed_sigma) {
  const double steps = kDiscSigmas * std::abs(signed_sigma) / kLeastStepsOfRadius;
  return {std::ilogb(std::max(1.0, steps)), optics.blur.has_foreground() && signed_sigma > 0};
}

Coord pixel_at(double place) { return static_cast<Coord>(std::floor(place)); }

Rect grown_by_disc(const Optics& optics, const Rect& rect, float sigma, const DiscGrid& grid,
                   Coord steps) {
  const auto reach = [&](double aspect) {
    return pixel_at(ApertureShape::kLargestReach * Disc{.sigma = sigma}.radius(aspect)) + 1 +
           (steps * grid.step(aspect));
  };
  return {rect.x.grown(reach(optics.aspect.x)), rect.y.grown(reach(optics.aspect.y))};
}

float brightness_of(const Disc& disc) { return disc.color[0] + disc.color[1] + disc.color[2]; }

void merge_into(Disc& sum, const Disc& disc) {
  const float share = brightness_of(disc) / (brightness_of(sum) + brightness_of(disc));
  sum.centre.x += share * (disc.centre.x - sum.centre.x);
  sum.centre.y += share * (disc.centre.y - sum.centre.y);
  sum.sigma += share * (disc.sigma - sum.sigma);
  for (std::size_t c = 0; c < sum.color.size(); ++c) sum.color[c] += disc.color[c];
}

void merge_neighbours(const Optics& optics, DiscGroup& group) {
  const Coord width = kStepsOfOneLight * group.grid.step(optics.aspect.x);
  const Coord height = kStepsOfOneLight * group.grid.step(optics.aspect.y);
  if (optics.scale == 1 && std::max(width, height) <= bin_side(optics)) return;
  const auto square_of = [&](const Disc& disc) {
    return std::pair{pixel_at(disc.centre.y / static_cast<double>(height)),
                     pixel_at(disc.centre.x / static_cast<double>(width))};
  };
  std::vector<std::pair<std::pair<Coord, Coord>, const Disc*>> sorted;
  for (const Disc& disc : group.discs) sorted.emplace_back(square_of(disc), &disc);
  std::ranges::sort(sorted);
  std::vector<Disc> merged;
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    if (i > 0 && sorted[i].first == sorted[i - 1].first) {
      merge_into(merged.back(), *sorted[i].second);
    } else {
      merged.push_back(*sorted[i].second);
    }
  }
  group.discs = std::move(merged);
}

Rect lit_by(const Optics& optics, const DiscGroup& group) {
  Rect centres;
  float sigma = 0;
  for (const Disc& disc : group.discs) {
    const auto [x, y] = std::pair{pixel_at(disc.centre.x), pixel_at(disc.centre.y)};
    centres = hull(centres, {{x, x + 1}, {y, y + 1}});
    sigma = std::max(sigma, disc.sigma);
  }
  return grown_by_disc(optics, centres, sigma, group.grid, kStepsOfRim);
}

}  // namespace

void DiscGroup::shift(Coord by_x, Coord by_y) {
  lit = lit.shifted(by_x, by_y);
  for (Disc& disc : discs) {
    disc.centre.x += static_cast<double>(by_x);
    disc.centre.y += static_cast<double>(by_y);
  }
}

Rect lit_from(const Optics& optics, const Rect& lights) {
  const double sigma = optics.largest_mean_sigma();
  return grown_by_disc(optics, lights, static_cast<float>(sigma), grid_for(optics, sigma),
                       kStepsOfOneLight + kStepsOfRim);
}

std::vector<DiscGroup> discs_of(const Optics& optics, const CellLights& cell, const Rect& within,
                                const Smallness& smallness) {
  const double scale = optics.scale;
  const auto strength = static_cast<float>(optics.lens.lights * scale * scale);
  std::map<DiscGrid, std::vector<Disc>> by_grid;
  for (const LightSource& light : cell.lights) {
    const Point centre{static_cast<double>(cell.cell.x.begin) + light.x,
                       static_cast<double>(cell.cell.y.begin) + light.y};
    if (!within.x.contains(pixel_at(centre.x)) || !within.y.contains(pixel_at(centre.y))) continue;
    const float share = strength * smallness.of(light, cell.cell);
    const Disc disc{{centre.x * scale, centre.y * scale},
                    static_cast<float>(std::abs(light.sigma) * scale),
                    {share * light.color[0], share * light.color[1], share * light.color[2]}};
    if (brightness_of(disc) > 0) by_grid[grid_for(optics, light.sigma * scale)].push_back(disc);
  }
  std::vector<DiscGroup> groups;
  for (auto& [grid, discs] : by_grid) {
    DiscGroup& group = groups.emplace_back(DiscGroup{grid, {}, std::move(discs)});
    merge_neighbours(optics, group);
    group.lit = lit_by(optics, group);
  }
  return groups;
}

}  // namespace incgauss
