#include "maps/holes.h"

#include <cmath>
#include <deque>

namespace incgauss::maps {
namespace {

void for_each_neighbour(const Raster& raster, Coord index, const auto& visit) {
  const Coord x = index % raster.width;
  if (x > 0) visit(index - 1);
  if (x + 1 < raster.width) visit(index + 1);
  if (index >= raster.width) visit(index - raster.width);
  if (index + raster.width < std::ssize(raster.samples)) visit(index + raster.width);
}

// Visits the pixels of `waiting`, and then all holes that are joined to them, the nearest first.
void spread_through_holes(const Raster& raster, std::deque<Coord> waiting,
                          std::vector<bool>& is_seen, const auto& visit) {
  for (const Coord index : waiting) is_seen[index] = true;
  for (; !waiting.empty(); waiting.pop_front()) {
    visit(waiting.front());
    for_each_neighbour(raster, waiting.front(), [&](Coord next) {
      if (is_seen[next] || !std::isnan(raster.samples[next])) return;
      is_seen[next] = true;
      waiting.push_back(next);
    });
  }
}

}  // namespace

void flood_large_holes(Raster& raster, Coord most_pixels, float value) {
  std::vector<bool> is_counted(raster.samples.size());
  std::vector<bool> is_flooded(raster.samples.size());
  for (Coord first = 0; first < std::ssize(raster.samples); ++first) {
    if (!std::isnan(raster.samples[first]) || is_counted[first]) continue;
    Coord pixels = 0;
    spread_through_holes(raster, {first}, is_counted, [&](Coord) { ++pixels; });
    if (pixels > most_pixels)
      spread_through_holes(raster, {first}, is_flooded,
                           [&](Coord index) { raster.samples[index] = value; });
  }
}

bool fill_holes(Raster& raster) {
  const auto mean_around = [&](Coord index) {
    double sum = 0;
    int count = 0;
    for_each_neighbour(raster, index, [&](Coord next) {
      if (std::isnan(raster.samples[next])) return;
      sum += raster.samples[next];
      ++count;
    });
    return count > 0 ? static_cast<float>(sum / count) : NAN;
  };
  std::deque<Coord> rims;
  for (Coord index = 0; index < std::ssize(raster.samples); ++index) {
    if (std::isnan(raster.samples[index]) && !std::isnan(mean_around(index))) rims.push_back(index);
  }
  std::vector<bool> is_seen(raster.samples.size());
  spread_through_holes(raster, std::move(rims), is_seen,
                       [&](Coord index) { raster.samples[index] = mean_around(index); });
  return !std::isnan(raster.samples.front());
}

}  // namespace incgauss::maps
