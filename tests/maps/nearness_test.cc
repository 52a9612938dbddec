// From a map's values to nearness.
#include "maps/nearness.h"

#include <gmock/gmock.h>

#include <cmath>

#include "maps/bytes.h"
#include "tests/maps/phone_files.h"

namespace incgauss::test {
namespace {

using maps::Greys;
using maps::Raster;

Raster z_pass(float near = 2, float far = 20) {
  Raster map = stored([=](double x, double) { return x < 0.5 ? near : far; });
  map.bits = Raster::kFloatBits;
  return map;
}

Raster nearness_without_notes(const Raster& map, Greys greys = Greys::kUnknown) {
  maps::Notes notes;
  Raster nearness = maps::nearness_of(map, {greys}, notes);
  EXPECT_THAT(notes, testing::IsEmpty());
  return nearness;
}

// Three stripes of 8-bit colours.
Raster stripes(const std::array<std::uint32_t, 3>& colors) {
  Raster map(30, 10, 3);
  for (std::size_t i = 0; i < map.samples.size(); ++i)
    map.samples[i] = static_cast<float>((colors[i % 90 / 30] >> (16 - (8 * (i % 3)))) & 0xff) / 255;
  return map;
}

TEST(Nearness, AFewWildPixelsChangeNothing) {
  Raster map = z_pass();
  const Raster right = nearness_without_notes(map);
  EXPECT_EQ(std::pair(right.at(0, 0), right.at(191, 0)), std::pair(1.0F, 0.0F));
  map.at(150, 40) = map.at(10, 10) = 0.05F;
  map.at(191, 60) = 1e-38F;
  map.at(30, 70) = INFINITY;
  EXPECT_TRUE(nearness_without_notes(map).samples == right.samples);
  for (Coord i = 0; i < 16; ++i) map.at(40 + (i % 4), 40 + (i / 4)) = 0.1F;
  EXPECT_TRUE(nearness_without_notes(map).samples == right.samples);
}

TEST(Nearness, OneSmallThingIsNotWild) {
  Raster map = z_pass(20, 20);
  for (Coord i = 0; i < 16; ++i) map.at(40 + (i % 4), 40 + (i / 4)) = 2;
  EXPECT_EQ(nearness_without_notes(map).at(41, 41), 1);
}

TEST(Nearness, SmallHolesAreFilledAndALargeOneIsFar) {
  for (const float hole : {0.0F, -1.0F, NAN}) {
    Raster map = z_pass();
    for (Coord i = 0; i < 400; ++i)
      map.at(20 + (i % 20), i / 20) = map.at(140 + (i % 20), 50 + (i / 20)) = hole;
    EXPECT_TRUE(nearness_without_notes(map).samples == nearness_without_notes(z_pass()).samples)
        << hole;
    EXPECT_TRUE(nearness_without_notes(z_pass(2, hole)).samples ==
                nearness_without_notes(z_pass()).samples)
        << hole;
  }
}

TEST(Nearness, IsTheReciprocalOfADistance) {
  Raster map = stored([](double x, double) { return x < 0.3 ? 1.0F : x < 0.6 ? 2.0F : INFINITY; });
  map.bits = Raster::kFloatBits;
  EXPECT_EQ(nearness_without_notes(map).at(96, 9), 0.5);
  EXPECT_EQ(nearness_without_notes(z_pass(0.2F, 0.7F), Greys::kNearBlack).at(0, 0), 1);
  EXPECT_EQ(nearness_without_notes(z_pass(), Greys::kNearWhite).at(0, 0), 0);
}

TEST(Nearness, KnowsDistancesThatAreNegativeOrInMillimetres) {
  EXPECT_TRUE(nearness_without_notes(z_pass(-2, -20)).samples ==
              nearness_without_notes(z_pass()).samples);
  Raster map = z_pass(3000.0F / 65535, 30000.0F / 65535);
  map.bits = 16;
  for (Coord i = 0; i < 96; ++i) map.at(2 * i, i) = 1;  // where the sensor has measured nothing
  maps::Notes notes;
  EXPECT_EQ(maps::nearness_of(map, {}, notes).at(5, 50), 1);
  EXPECT_THAT(notes, testing::ElementsAre(testing::HasSubstr("distances")));
}

TEST(Nearness, AFlatMapIsRefused) {
  for (const float value : {0.0F, 1.0F, 7.0F, NAN, INFINITY})
    EXPECT_THROW(nearness_without_notes(z_pass(value, value)), maps::MapError) << value;
}

TEST(Nearness, IsAColoursPlaceOnItsScale) {
  // Spectral, turbo, inferno, magma and viridis: far, middle and near.
  for (const auto& colors :
       std::vector<std::array<std::uint32_t, 3>>{{0x5e4fa2, 0xffffbf, 0x9e0142},
                                                 {0x30123b, 0xa4fc3c, 0x7a0403},
                                                 {0x000004, 0xbc3754, 0xfcffa4},
                                                 {0x000004, 0xb73779, 0xfcfdbf},
                                                 {0x440154, 0x21918c, 0xfde725}}) {
    const Raster nearness = nearness_without_notes(stripes(colors));
    for (Coord i = 0; i < 3; ++i)
      EXPECT_NEAR(nearness.at(5 + (10 * i), 5), static_cast<double>(i) / 2, 0.01)
          << std::hex << colors[1];
  }
  maps::Notes notes;
  maps::nearness_of(stripes({0x00ff00, 0xff00ff, 0x804020}), {}, notes);
  EXPECT_THAT(notes, testing::ElementsAre(testing::HasSubstr("no known scale")));
}

}  // namespace
}  // namespace incgauss::test
