// The maps in phones' files, without GIMP.
#include <gmock/gmock.h>

#include <cmath>

#include "maps/files.h"
#include "maps/map_file.h"
#include "tests/maps/phone_files.h"

namespace incgauss::test {
namespace {

using testing::HasSubstr;

// The file is the photo, and the layer shows `shown`.
std::optional<maps::LoadedMap> map_in(const std::string& file,
                                      const maps::Raster& shown = stored(scene_brightness)) {
  const maps::TemporaryFile saved(file, "photo");
  return maps::load_map({.path = saved.path(),
                         .target = {shown.width, shown.height, [&] { return shown; }},
                         .is_the_photo = true});
}

std::string refusal_of(const std::string& file,
                       const maps::Raster& shown = stored(scene_brightness)) {
  try {
    return map_in(file, shown) ? "it has a map" : "it has none";
  } catch (const maps::MapError& error) {
    return error.what();
  }
}

maps::Raster at_full_size(const std::optional<maps::LoadedMap>& loaded) {
  maps::Raster map(192, 96);
  if (loaded) loaded->map.read(192, 96, {0, 96}, {map.samples.data(), 192});
  return map;
}

double error_of_map(const maps::Raster& map) {
  return error_in_scene([&](Coord x, Coord y) { return map.at(x, y); });
}

std::string plain_photo() { return encoded(stored(scene_brightness), "jpeg"); }

TEST(Phones, EachMapIsTurnedAsItsPhotoIs) {
  for (const Phone phone : kPhones) {
    for (int orientation = 1; orientation <= 8; ++orientation) {
      EXPECT_LE(error_of_map(at_full_size(map_in(phone_file(phone, orientation)))), 0.06)
          << static_cast<int>(phone) << " " << orientation;
    }
  }
}

TEST(Phones, APhotoThatGimpWasToldNotToTurnGetsTheMapAsItIsStored) {
  for (const int orientation : {3, 6}) {
    const maps::Raster shown = stored(scene_brightness, orientation);
    maps::Raster map = shown;
    map_in(phone_file(Phone::kGDepth, orientation), shown)
        .value()
        .map.read(map.width, map.height, {0, map.height}, {map.samples.data(), map.width});
    EXPECT_LE(error_of_map(maps::turned(map, orientation)), 0.02);
  }
}

TEST(Phones, WhereThePhotoIsFlatItsMetadataSayWhetherItWasTurned) {
  const std::string file = gdepth_jpeg(
      with_segments(encoded(maps::Raster(192, 96), "jpeg"), exif_segment(3)),
      encoded(stored([](double x, double y) { return 1 - scene_nearness(x, y); }, 3), "png"));
  const maps::TemporaryFile saved(file, "jpg");
  for (const bool is_as_stored : {false, true}) {
    const maps::Raster map = at_full_size(maps::load_map(
        {saved.path(), {192, 96, [] { return maps::Raster(192, 96); }, is_as_stored}}));
    EXPECT_LE(error_of_map(maps::turned(map, is_as_stored ? 3 : 1)), 0.02);
  }
}

TEST(Phones, ThePhotoIsNotDecodedIfTheMapsEdgesLieOnTheLayers) {
  const auto disc = [](double x, double y) {
    return std::hypot(x - 0.3, y - 0.4) < 0.2 ? 1.0F : 0;
  };
  const maps::PhoneMap phone{
      .map = stored(disc, 6, 2), .photo_width = 96, .photo_height = 192, .orientation = 6};
  maps::Notes notes;
  EXPECT_EQ(maps::orientation_on({192, 96, [&] { return stored(disc); }}, phone, notes), 6);
}

TEST(Phones, APhotoThatHasBeenTurnedOrCroppedIsRefusedButNotOneThatIsScaledOrToned) {
  for (const Phone phone : {Phone::kAppleDisparity, Phone::kHeic}) {
    const std::string file = phone_file(phone);
    for (int turn = 2; turn <= 8; ++turn)
      EXPECT_THAT(refusal_of(file, stored(scene_brightness, turn)), HasSubstr("turned")) << turn;
    EXPECT_THAT(refusal_of(file, maps::Raster(150, 96)), HasSubstr("cropped"));
    const auto cropped = [](double x, double y) {
      return scene_brightness(0.1 + (0.9 * x), 0.1 + (0.9 * y));
    };
    EXPECT_THAT(refusal_of(file, stored(cropped, 1, 2)), HasSubstr("cropped"));
    const auto darker = [](double x, double y) { return std::pow(scene_brightness(x, y), 2.0F); };
    EXPECT_EQ(refusal_of(file, stored(darker, 1, 3)), "it has a map");
  }
}

TEST(Phones, APhotoThatIsBlurredAlreadyIsMentioned) {
  const auto mentions = testing::ElementsAre(HasSubstr("already blurred"));
  EXPECT_THAT(map_in(phone_file(Phone::kGDepth)).value().notes, mentions);
  EXPECT_THAT(map_in(phone_file(Phone::kAppleDisparity)).value().notes, testing::IsEmpty());
  EXPECT_THAT(map_in(apple_jpeg(with_segments(plain_photo(), exif_segment(1, 8)),
                                {{"disparity", encoded(stored(scene_nearness), "jpeg")}}))
                  .value()
                  .notes,
              mentions);
}

TEST(Phones, AGainMapOrAMatteAloneIsNoMap) {
  EXPECT_EQ(refusal_of(plain_photo()), "it has none");
  EXPECT_EQ(
      refusal_of(apple_jpeg(plain_photo(), {{kGainMap, plain_photo()}, {kMatte, plain_photo()}})),
      "it has none");
}

TEST(Phones, AMatteGivesTheSubjectsOutline) {
  // A strand that the coarse map lacks.
  const auto cover = [](double x, double y) {
    return scene_nearness(x, y) == 1 || (std::abs(y - 0.3125) < 0.02 && x > 0.6 && x < 0.75) ? 1.0F
                                                                                             : 0;
  };
  const auto loaded = map_in(
      apple_jpeg(plain_photo(), {{kMatte, encoded(stored(cover), "jpeg")},
                                 {"disparity", encoded(stored(scene_nearness, 1, 4), "jpeg")}}));
  const maps::Raster map = at_full_size(loaded);
  for (Coord x = 100; x < 140; ++x) EXPECT_GT(map.at(x, 30), 0.9) << x;
  EXPECT_LT(map.at(130, 36), 0.2);
  EXPECT_GT(map.at(119, 50), 0.9);
  EXPECT_LT(map.at(120, 50), 0.3);
  EXPECT_GT(loaded.value().map.subject().low, 0.9);
}

TEST(Phones, TheSubjectIsTheNearThingInTheMiddle) {
  EXPECT_GT(map_in(phone_file(Phone::kGDepth)).value().map.subject().low, 0.95);
}

TEST(Phones, AFileThatIsCutShortAnywhereSaysSo) {
  for (const Phone phone : {Phone::kGDepth, Phone::kDynamicDepth, Phone::kAppleDisparity}) {
    const std::string file = phone_file(phone);
    for (std::size_t size = 3; size < file.size(); size += size < 100 ? 1 : 97)
      ASSERT_THAT(refusal_of(file.substr(0, size)), HasSubstr("cut short"))
          << static_cast<int>(phone) << " at " << size;
  }
  const std::string heic = phone_file(Phone::kHeic);
  EXPECT_THAT(refusal_of(heic.substr(0, heic.size() - 100)), HasSubstr("cut short"));
}

TEST(Phones, WhatIsBeyondALimitIsRefused) {
  const std::string huge = "\x89PNG\r\n\x1a\n" + big_endian(13, 4) + "IHDR" + big_endian(60000, 4) +
                           big_endian(30000, 4) + "\x08IEND";
  EXPECT_THAT(refusal_of(gdepth_jpeg(plain_photo(), huge)), HasSubstr("60000 x 30000"));
  EXPECT_THAT(refusal_of(apple_jpeg(plain_photo(), {70, {kGainMap, plain_photo()}})),
              HasSubstr("too large (MPF)"));
  std::string deep;
  for (int i = 0; i < 110'000; ++i) deep += "<a>";
  EXPECT_THAT(refusal_of(with_segments(plain_photo(), xmp_segments("", deep))),
              HasSubstr("too large (XMP)"));
  const std::string name(32, 'A');
  EXPECT_THAT(refusal_of(with_segments(
                  plain_photo(), xmp_segments("", "") +
                                     segment(0xe1, "http://ns.adobe.com/xmp/extension/",
                                             name + big_endian(0xffffffff, 4) + big_endian(0, 4)))),
              HasSubstr("too large (XMP)"));
  EXPECT_THAT(refusal_of(gdepth_jpeg(plain_photo(), "no picture")), HasSubstr("damaged"));
}

TEST(Phones, XmpIsReadHoweverItIsSpelt) {
  const std::string map = base64(
      encoded(stored([](double x, double y) { return 1 - scene_nearness(x, y); }, 1, 4), "png"));
  const std::string lines =
      map.substr(0, 76) + "\r\n" + map.substr(76, 76) + "&#xA;" + map.substr(152);
  for (const std::string& packet :
       {"\xef\xbb\xbf" + xmp_packet("GDepth:Data=\"" + lines + "\"") + std::string(9, '\0'),
        xmp_packet("", "<!-- a map -->\n<GDepth:Data>\n" + lines + "\n</GDepth:Data>"),
        xmp_packet("xmlns:g='http://ns.google.com/photos/1.0/depthmap/'",
                   "<g:Data><![CDATA[" + map + "]]></g:Data>")}) {
    EXPECT_LE(error_of_map(at_full_size(map_in(with_segments(plain_photo(), xmp_segment(packet))))),
              0.02);
  }
}

}  // namespace
}  // namespace incgauss::test
