// A picture in memory, with the values that its file stores.
#pragma once

#include <string>
#include <vector>

#include "core/base/geometry.h"

namespace incgauss::maps {

struct Raster {
  static constexpr int kFloatBits = 32;

  Raster() = default;
  Raster(Coord of_width, Coord of_height, int of_colors = 1)
      : width(of_width), height(of_height), colors(of_colors), samples(width * height * colors) {}

  // For a grey one.
  [[nodiscard]] float& at(Coord x, Coord y) { return samples[(y * width) + x]; }
  [[nodiscard]] float at(Coord x, Coord y) const { return samples[(y * width) + x]; }

  Coord width = 0;
  Coord height = 0;
  int colors = 1;              // 1 or 3
  int bits = 8;                // whole numbers come as 0 to 1
  std::vector<float> samples;  // NaN where a pixel is transparent
};

Raster as_grey(Raster raster);

// The rest take grey ones. This shows it as that Exif orientation says, from 1 to 8.
Raster turned(const Raster& raster, int orientation);

// Each pixel is the mean of those whose middles it covers, or else the nearest.
Raster averaged(const Raster& raster, Coord width, Coord height);

// Rows of `raster` as if it were stretched to a size, in straight lines between its pixels.
class Stretched {
 public:
  Stretched(const Raster& raster, Coord width, Coord height);

  void read_row(Coord y, float* to);

 private:
  struct Place {
    Coord before;
    Coord after;
    float share;
  };

  static Place place_of(Coord at, Coord size, Coord raster_size);

  const Raster& raster_;
  Coord height_;
  std::vector<Place> columns_;
  std::vector<float> row_;
};

// Whether one could be a scaled copy of the other, give or take 1% and half a pixel.
bool have_same_proportions(Coord width, Coord height, Coord other_width, Coord other_height);

// Says so to the user.
std::string differing_proportions(Coord map_width, Coord map_height, Coord photo_width,
                                  Coord photo_height);

}  // namespace incgauss::maps
