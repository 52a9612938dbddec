// One scene, as each kind of phone would store it.
#pragma once

#include <array>

#include "maps/raster.h"
#include "tests/maps/containers.h"

namespace incgauss::test {

// Places run from 0 to 1 across the picture as it is shown, which is 192 x 96.
using Scene = std::function<float(double x, double y)>;

// Both look different in all eight orientations. A box in the upper left is the nearest thing.
float scene_brightness(double x, double y);
float scene_nearness(double x, double y);

// As a file with that Exif orientation stores it. `factor` makes it smaller.
maps::Raster stored(const Scene& scene, int orientation = 1, int factor = 1);

// `type` is "jpeg" or "png".
std::string encoded(const maps::Raster& raster, const char* type);

enum class Phone : std::uint8_t {
  kGDepth,
  kGDepthLinear,
  kDynamicDepth,
  kAppleDisparity,
  kAppleDepth,
  kHeic
};
inline constexpr std::array kPhones{Phone::kGDepth,       Phone::kGDepthLinear,
                                    Phone::kDynamicDepth, Phone::kAppleDisparity,
                                    Phone::kAppleDepth,   Phone::kHeic};

std::string phone_file(Phone phone, int orientation = 1);

// The largest error away from the box's outline. `nearness_at` takes pixels of the shown picture.
double error_in_scene(const std::function<float(Coord x, Coord y)>& nearness_at);

void write_file(const std::string& path, const std::string& contents);

}  // namespace incgauss::test
