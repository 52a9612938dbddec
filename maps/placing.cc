#include "maps/placing.h"

#include <array>
#include <cmath>
#include <numeric>

#include "glue/text.h"
#include "maps/bytes.h"

namespace incgauss::maps {
namespace {

constexpr Coord kSideOfLikeness = 48;

// From this likeness on, two pictures are the same photo. A crop by a twentieth falls below it.
constexpr double kSameLikeness = 0.6;
constexpr double kClearlyMoreAlike = 0.2;

// The correlation of their slopes, which changes of tone and colour leave nearly alone. None if
// either is too flat to tell.
std::optional<double> likeness(const Raster& one, const Raster& other) {
  double both = 0;
  double of_one = 0;
  double of_other = 0;
  for (Coord y = 1; y < one.height; ++y) {
    for (Coord x = 1; x < one.width; ++x) {
      for (const auto& [column, row] : {std::pair{x - 1, y}, {x, y - 1}}) {
        const double a = one.at(x, y) - one.at(column, row);
        const double b = other.at(x, y) - other.at(column, row);
        both += a * b;
        of_one += a * a;
        of_other += b * b;
      }
    }
  }
  const double grain = 1e-5 * static_cast<double>(one.samples.size());
  return std::min(of_one, of_other) > grain ? std::optional(both / std::sqrt(of_one * of_other))
                                            : std::nullopt;
}

// How steep it is at each place, less the mean of that.
std::vector<double> edges_of(const Raster& raster) {
  std::vector<double> edges;
  for (Coord y = 1; y < raster.height; ++y) {
    for (Coord x = 1; x < raster.width; ++x)
      edges.push_back(std::sqrt(std::hypot(raster.at(x, y) - raster.at(x - 1, y),
                                           raster.at(x, y) - raster.at(x, y - 1))));
  }
  const double mean = std::reduce(edges.begin(), edges.end()) / static_cast<double>(edges.size());
  for (double& edge : edges) edge -= mean;
  return edges;
}

// Whether the map's edges lie on the layer's in that orientation, and clearly less so in any other.
// That spares decoding the photo, which takes as long as opening it.
bool map_confirms(int expected, const Raster& layer, const Raster& map) {
  constexpr double kLeastAgreement = 0.25;
  constexpr double kClearlyLess = 0.6;
  const auto dot = [](const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  const std::vector<double> shown = edges_of(averaged(layer, kSideOfLikeness, kSideOfLikeness));
  const Raster small = averaged(map, kSideOfLikeness, kSideOfLikeness);
  const auto agreement = [&](int orientation) {
    const std::vector<double> own = edges_of(turned(small, orientation));
    return dot(own, shown) / std::sqrt((dot(own, own) * dot(shown, shown)) + 1e-9);
  };
  const double found = agreement(expected);
  for (int other = 1; other <= 8; ++other) {
    if (other != expected && agreement(other) > kClearlyLess * found) return false;
  }
  return found >= kLeastAgreement;
}

// For each orientation from 1.
using Likenesses = std::array<std::optional<double>, 9>;

Likenesses likenesses_of(const Raster& layer, const PhoneMap& phone) {
  const Raster photo = as_grey(phone.small_photo());
  const Coord side =
      std::min({kSideOfLikeness, layer.width, layer.height, photo.width, photo.height});
  const Raster shown = averaged(layer, side, side);
  const Raster stored = averaged(photo, side, side);
  Likenesses all;
  for (int orientation = 1; orientation <= 8; ++orientation)
    all[orientation] = likeness(shown, turned(stored, orientation));
  return all;
}

[[noreturn]] void fail_as_turned() {
  throw MapError(
      translate("The photo has been turned or flipped since it was opened, so its map no longer "
                "fits. Undo that, and do it again after the blur."));
}

[[noreturn]] void fail_as_cropped() {
  throw MapError(
      translate("The photo has been cropped or its proportions have changed since it was opened, "
                "so its map no longer fits. Undo that, and do it again after the blur."));
}

}  // namespace

int orientation_on(const Target& target, const PhoneMap& phone, Notes& notes) {
  const auto fits = [&](int orientation) {
    return orientation >= 5 ? have_same_proportions(target.width, target.height, phone.photo_height,
                                                    phone.photo_width)
                            : have_same_proportions(target.width, target.height, phone.photo_width,
                                                    phone.photo_height);
  };
  if (!fits(1) && !fits(5)) fail_as_cropped();
  const Raster layer = as_grey(target.thumbnail());
  const int expected = target.is_as_stored ? 1 : phone.orientation;
  const bool has_its_size = target.width * target.height == phone.photo_width * phone.photo_height;
  if (has_its_size && fits(expected) && map_confirms(expected, layer, phone.map)) return expected;

  const Likenesses all = likenesses_of(layer, phone);
  const auto score = [&](int orientation) {
    return fits(orientation) ? all[orientation].value_or(0) : -1;
  };
  const auto beats = [&](int one, int other) {
    return score(one) >= kSameLikeness && score(one) > score(other) + kClearlyMoreAlike;
  };
  const int unexpected = target.is_as_stored ? phone.orientation : 1;
  const int chosen = beats(unexpected, expected) ? unexpected : expected;
  for (int other = 1; other <= 8; ++other) {
    if (!fits(chosen) || beats(other, chosen)) fail_as_turned();
  }
  if (all[chosen].value_or(1) >= kSameLikeness) return chosen;
  // At another size it has been scaled or cropped, and scaling would have kept the likeness.
  if (!has_its_size) fail_as_cropped();
  notes.emplace_back(
      translate("The layer does not look like the photo in the file, so the map may not fit it."));
  return chosen;
}

bool is_shown_on(const Target& target, const Raster& picture, double least_likeness) {
  if (!have_same_proportions(picture.width, picture.height, target.width, target.height))
    return false;
  const auto small = [](const Raster& raster) {
    return averaged(as_grey(raster), kSideOfLikeness, kSideOfLikeness);
  };
  return likeness(small(target.thumbnail()), small(picture)) >= least_likeness;
}

}  // namespace incgauss::maps
