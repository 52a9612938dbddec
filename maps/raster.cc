#include "maps/raster.h"

#include <cmath>

#include "core/pixels/pixel_rules.h"
#include "glue/text.h"

namespace incgauss::maps {

Raster as_grey(Raster raster) {
  if (raster.colors == 1) return raster;
  Raster grey(raster.width, raster.height);
  grey.bits = raster.bits;
  for (std::size_t i = 0; i < grey.samples.size(); ++i)
    grey.samples[i] = Luma().of(&raster.samples[3 * i], 3);
  return grey;
}

Raster turned(const Raster& raster, int orientation) {
  const bool swaps = orientation >= 5;
  const bool flips_x = orientation == 2 || orientation == 3 || orientation >= 7;
  const bool flips_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
  Raster shown(swaps ? raster.height : raster.width, swaps ? raster.width : raster.height);
  shown.bits = raster.bits;
  for (Coord y = 0; y < raster.height; ++y) {
    for (Coord x = 0; x < raster.width; ++x) {
      const Coord column = flips_x ? raster.width - 1 - x : x;
      const Coord row = flips_y ? raster.height - 1 - y : y;
      (swaps ? shown.at(row, column) : shown.at(column, row)) = raster.at(x, y);
    }
  }
  return shown;
}

Raster averaged(const Raster& raster, Coord width, Coord height) {
  const auto covered = [](Coord at, Coord size, Coord raster_size) {
    const Coord begin = std::min(((2 * at * raster_size) + size) / (2 * size), raster_size - 1);
    return Span{begin, std::max(begin + 1, ((2 * (at + 1) * raster_size) + size) / (2 * size))};
  };
  Raster small(width, height);
  for (Coord y = 0; y < height; ++y) {
    for (Coord x = 0; x < width; ++x) {
      const Rect under{covered(x, width, raster.width), covered(y, height, raster.height)};
      double sum = 0;
      for (Coord row = under.y.begin; row < under.y.end; ++row) {
        for (Coord column = under.x.begin; column < under.x.end; ++column)
          sum += std::isnan(raster.at(column, row)) ? 0 : raster.at(column, row);
      }
      small.at(x, y) = static_cast<float>(sum / static_cast<double>(under.area()));
    }
  }
  return small;
}

Stretched::Stretched(const Raster& raster, Coord width, Coord height)
    : raster_(raster), height_(height), row_(raster.width) {
  for (Coord x = 0; x < width; ++x) columns_.push_back(place_of(x, width, raster.width));
}

Stretched::Place Stretched::place_of(Coord at, Coord size, Coord raster_size) {
  const Coord halves = std::max<Coord>(0, (((2 * at) + 1) * raster_size) - size);
  const Coord before = halves / (2 * size);
  return {before, std::min(before + 1, raster_size - 1),
          static_cast<float>(halves % (2 * size)) / static_cast<float>(2 * size)};
}

void Stretched::read_row(Coord y, float* to) {
  const auto [above, below, down] = place_of(y, height_, raster_.height);
  for (Coord x = 0; x < raster_.width; ++x)
    row_[x] = raster_.at(x, above) + (down * (raster_.at(x, below) - raster_.at(x, above)));
  for (const auto& [left, right, share] : columns_)
    *to++ = row_[left] + (share * (row_[right] - row_[left]));
}

bool have_same_proportions(Coord width, Coord height, Coord other_width, Coord other_height) {
  const double ratio =
      static_cast<double>(width * other_height) / static_cast<double>(height * other_width);
  const Coord shortest = std::min({width, height, other_width, other_height});
  return std::abs(std::log(ratio)) <= 0.01 + (0.5 / static_cast<double>(shortest));
}

std::string differing_proportions(Coord map_width, Coord map_height, Coord photo_width,
                                  Coord photo_height) {
  return format(translate("The proportions differ: the map has %d x %d pixels, and the photo %d x "
                          "%d. Turn or crop one to match the other."),
                static_cast<int>(map_width), static_cast<int>(map_height),
                static_cast<int>(photo_width), static_cast<int>(photo_height));
}

}  // namespace incgauss::maps
