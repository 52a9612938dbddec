#include "maps/photo_map.h"

#include <cmath>

#include "maps/holes.h"

namespace incgauss::maps {
namespace {

// A map's outline may be off the matte's by this share of its shorter side.
constexpr Coord kOutlinesInSide = 80;

// How much nearness a subject may take up on either side of its typical value.
constexpr float kDeepestSubject = 0.15F;

// Grows the holes by so many pixels along each axis.
void widen_holes(Raster& map, Coord by) {
  for (int axis = 0; axis < 2; ++axis) {
    const Raster before = turned(map, 5);
    map = before;
    for (Coord y = 0; y < map.height; ++y) {
      for (const bool forwards : {true, false}) {
        for (Coord i = 0, left = 0; i < map.width; ++i) {
          const Coord x = forwards ? i : map.width - 1 - i;
          left = std::isnan(before.at(x, y)) ? by + 1 : left - 1;
          if (left > 0) map.at(x, y) = NAN;
        }
      }
    }
  }
}

// The map where it is surely on one side of the matte's outline, and holes elsewhere.
Raster one_side(Raster map, const Raster& cover, bool is_subject) {
  for (std::size_t i = 0; i < map.samples.size(); ++i) {
    if ((cover.samples[i] > 0.5F) != is_subject) map.samples[i] = NAN;
  }
  widen_holes(map, ceil_div(std::min(map.width, map.height), kOutlinesInSide));
  return map;
}

float percentile(std::vector<float>& values, double share) {
  const auto place = values.begin() + std::llround(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, place);
  return *place;
}

// The range of the values around the one at that share.
Range cluster_at(std::vector<float> values, double share) {
  const float typical = percentile(values, share);
  std::erase_if(values, [=](float value) { return std::abs(value - typical) > kDeepestSubject; });
  return {percentile(values, 0.02), percentile(values, 0.98)};
}

std::vector<float> values_in_middle(const Raster& map) {
  std::vector<float> values;
  const Coord step = ceil_div(std::max(map.width, map.height), 512);
  for (Coord y = map.height * 3 / 10; y <= map.height * 7 / 10; y += step) {
    for (Coord x = map.width * 3 / 10; x <= map.width * 7 / 10; x += step)
      values.push_back(map.at(x, y));
  }
  return values;
}

}  // namespace

PhotoMap::PhotoMap(Raster nearness, std::optional<Raster> matte) : ground_(std::move(nearness)) {
  if (matte) {
    const Raster cover = averaged(*matte, ground_.width, ground_.height);
    Raster subject = one_side(ground_, cover, true);
    Raster ground = one_side(ground_, cover, false);
    std::vector<float> values = subject.samples;
    std::erase_if(values, [](float value) { return std::isnan(value); });
    if (fill_holes(subject) && fill_holes(ground)) {
      subject_range_ = cluster_at(std::move(values), 0.5);
      subject_ = std::move(subject);
      ground_ = std::move(ground);
      // Compression leaves a matte's black and white a little uneven.
      for (float& share : matte->samples)
        share = share > 0.02F ? std::min((share - 0.02F) / 0.96F, 1.0F) : 0;
      matte_ = std::move(matte);
      return;
    }
  }
  subject_range_ = cluster_at(values_in_middle(ground_), 0.8);
}

void PhotoMap::read(Coord width, Coord height, Span rows, Rows<float> to) const {
  Stretched ground(ground_, width, height);
  for (Coord y = rows.begin; y < rows.end; ++y) ground.read_row(y, to[y - rows.begin]);
  if (!matte_) return;
  Stretched subject(subject_, width, height);
  Stretched matte(*matte_, width, height);
  std::vector<float> near(width);
  std::vector<float> shares(width);
  for (Coord y = rows.begin; y < rows.end; ++y) {
    subject.read_row(y, near.data());
    matte.read_row(y, shares.data());
    float* row = to[y - rows.begin];
    for (Coord x = 0; x < width; ++x) row[x] += shares[x] * (near[x] - row[x]);
  }
}

}  // namespace incgauss::maps
