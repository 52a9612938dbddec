#include "maps/nearness.h"

#include <array>
#include <cmath>

#include "core/base/plane.h"
#include "glue/text.h"
#include "maps/bytes.h"
#include "maps/color_scales.h"
#include "maps/holes.h"

namespace incgauss::maps {
namespace {

// A larger hole among distances is a sky, or a renderer's empty background.
constexpr Coord kHolesInPicture = 25;

// So large a share of the pixels may be wild at either end of the range.
constexpr double kWildShare = 0.001;

// A value that is this share of the range beyond its end is still a real one.
constexpr double kTameExcess = 0.1;

constexpr double kMostPixelsToJudgeBy = 1 << 16;

// Keeps sums and differences finite.
constexpr float kLargestValue = 1e30F;

float median_around(const Raster& map, Coord x, Coord y) {
  std::array<float, 9> around{};
  for (Coord i = 0; i < 9; ++i) {
    around[i] = map.at(std::clamp<Coord>(x + (i % 3) - 1, 0, map.width - 1),
                       std::clamp<Coord>(y + (i / 3) - 1, 0, map.height - 1));
  }
  std::ranges::nth_element(around, around.begin() + 4);
  return around[4];
}

// A lone wild pixel is no median of its neighbourhood, and a few clumps of them are cut off.
Range tame_range(const Raster& map) {
  const auto step = static_cast<Coord>(
      std::ceil(std::sqrt(static_cast<double>(map.samples.size()) / kMostPixelsToJudgeBy)));
  std::vector<float> medians;
  for (Coord y = 0; y < map.height; y += step) {
    for (Coord x = 0; x < map.width; x += step) medians.push_back(median_around(map, x, y));
  }
  const auto ranked = [&](Coord rank) -> double {
    std::ranges::nth_element(medians, medians.begin() + rank);
    return medians[rank];
  };
  const Coord last = std::ssize(medians) - 1;
  const auto wild = static_cast<Coord>(kWildShare * static_cast<double>(last));
  Range sure{ranked(wild), ranked(last - wild)};
  if (sure.low == sure.high) sure = {ranked(0), ranked(last)};  // one small thing on a flat ground

  const double excess = kTameExcess * (sure.high - sure.low);
  Range range = sure;
  for (const double value : map.samples) {
    if (value >= sure.low - excess && value <= sure.high + excess)
      range = {std::min(range.low, value), std::max(range.high, value)};
  }
  return range;
}

double share_of(const Raster& map, const auto& is_counted) {
  return static_cast<double>(std::ranges::count_if(map.samples, is_counted)) /
         static_cast<double>(map.samples.size());
}

// Estimators use all of the range of whole numbers. Sensors write millimetres, and some write white
// where they have measured nothing.
Greys likeliest_greys(const Raster& map, Notes& notes) {
  constexpr double kFew = 0.02;
  if (map.bits == Raster::kFloatBits)
    return share_of(map, [](float value) { return std::abs(value) > 1.01F; }) > kFew
               ? Greys::kDistance
               : Greys::kNearWhite;
  if (map.bits != 16) return Greys::kNearWhite;
  const bool is_dark =
      share_of(map, [](float value) { return value > 0.5F && value < 1; }) <= kWildShare &&
      share_of(map, [](float value) { return value == 1; }) <= kFew;
  if (!is_dark) return Greys::kNearWhite;
  notes.emplace_back(translate("The map is very dark, so its values are taken for distances."));
  return Greys::kDistance;
}

// A lens blurs in proportion to the difference of reciprocal distances.
void make_nearer_greater(Raster& map, Meaning meaning) {
  // Some cameras look down the negative Z axis.
  const auto is_positive = [](float value) { return value > 0; };
  if (meaning.black == 0 && std::ranges::none_of(map.samples, is_positive)) meaning.white = -1;
  for (float& value : map.samples) {
    if (meaning.greys == Greys::kNearBlack) value = -value;
    if (meaning.greys == Greys::kDistance) {
      const double distance = meaning.black + (value * (meaning.white - meaning.black));
      value =
          distance > 0 ? static_cast<float>(std::min<double>(1 / distance, kLargestValue)) : NAN;
    }
    value = std::clamp(value, -kLargestValue, kLargestValue);
  }
  if (meaning.greys == Greys::kDistance)
    flood_large_holes(map, map.width * map.height / kHolesInPicture, 0);
}

}  // namespace

Raster nearness_of(Raster map, Meaning meaning, Notes& notes) {
  if (is_colorful(map)) {
    if (std::optional<Raster> places = places_on_color_scale(map)) {
      map = std::move(*places);
      meaning = {Greys::kNearWhite};
    } else {
      notes.emplace_back(
          translate("The map's colours are on no known scale, so only their brightness counts. A "
                    "grey map is safer."));
    }
  }
  map = as_grey(std::move(map));
  if (meaning.greys == Greys::kUnknown) meaning.greys = likeliest_greys(map, notes);
  make_nearer_greater(map, meaning);
  const Range range = fill_holes(map) ? tame_range(map) : Range{};
  // Compression leaves a flat picture of 8 bits a little uneven.
  const double unevenness =
      map.bits == 8 && meaning.greys != Greys::kDistance ? 2.5 / 255 : 1e-6 * std::abs(range.high);
  if (range.high - range.low <= unevenness) {
    throw MapError(
        translate("The map is flat: it has the same depth everywhere. Save it again with its full "
                  "range, or select the subject instead."));
  }
  Raster nearness(map.width, map.height);
  for (Coord y = 0; y < map.height; ++y) {
    for (Coord x = 0; x < map.width; ++x) {
      const bool is_wild = map.at(x, y) < range.low || map.at(x, y) > range.high;
      const double value = is_wild ? median_around(map, x, y) : map.at(x, y);
      nearness.at(x, y) =
          static_cast<float>(std::clamp((value - range.low) / (range.high - range.low), 0.0, 1.0));
    }
  }
  return nearness;
}

}  // namespace incgauss::maps
