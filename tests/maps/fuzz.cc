// libFuzzer's way into all that maps/ parses itself. Anything but a MapError is a fault.
#include <cstdlib>

#include "maps/exr.h"
#include "maps/phone_jpeg.h"
#include "maps/picture_size.h"
#include "tests/maps/containers.h"

namespace incgauss::test {
namespace {

void parse(maps::Bytes file) {
  using namespace maps;
  if (kind_of_file(file) == FileKind::kJpeg) {
    const Jpeg photo(file);
    if (photo.orientation() < 1 || photo.orientation() > 8) std::abort();
    if (const std::optional<MapInJpeg> found = find_map_in(photo, file)) {
      check_picture(found->map, kMostPixelsWithinPhoto);
      is_png_of_16_bits(found->map);
      check_picture(found->matte, kMostPixelsWithinPhoto);
    }
  } else if (kind_of_file(file) == FileKind::kExr) {
    const Exr exr(file);
    if (exr.has_depth_channel() && exr.with_depth_as_grey().empty()) std::abort();
    exr.check_has_colors();
  }
  check_picture(file, kMostMapPixels);
}

// No parser here looks at coded pixels, so these pictures have next to none.
std::vector<std::string> seeds() {
  const std::string jpeg = "\xff\xd8\xff\xc0" + big_endian(8, 2) + "\x08" + big_endian(30, 2) +
                           big_endian(40, 2) + "\x01\xff\xda" + big_endian(2, 2) + "pixels\xff\xd9";
  const std::string png = "\x89PNG\r\n\x1a\n" + big_endian(13, 4) + "IHDR" + big_endian(40, 4) +
                          big_endian(30, 4) + "\x10IEND";
  const std::string photo = with_segments(jpeg, exif_segment(6, 8));
  const std::string tiff = "MM" + big_endian(42, 2) + big_endian(8, 4) + big_endian(4, 2) +
                           big_endian(0x01000004, 4) + big_endian(0x100000028, 8) +
                           big_endian(0x01010004, 4) + big_endian(0x10000001e, 8) +
                           big_endian(0x01110003, 4) + big_endian(0x200040008, 8) +
                           big_endian(0x01170003, 4) + big_endian(0x200040004, 8);
  return {
      gdepth_jpeg(photo, png, "RangeLinear", jpeg),
      dynamic_depth_jpeg(photo, png, jpeg),
      dynamic_depth_jpeg(photo, jpeg, png, jpeg),
      apple_jpeg(photo, {{kGainMap, jpeg}, {"depth", jpeg}, {kMatte, jpeg}}),
      exr_file(2, 2, {"B", "Layer.Depth.Z", "Z"}, [](int, int, const std::string&) { return 1; }),
      png,
      tiff};
}

}  // namespace
}  // namespace incgauss::test

// NOLINTBEGIN(readability-identifier-naming): the names are libFuzzer's

// The last argument is the folder of the corpus.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  int number = 0;
  for (const std::string& seed : incgauss::test::seeds()) {
    incgauss::test::parse(seed);  // a seed that is refused would reach little
    const std::string path =
        std::string((*arguments)[*count - 1]) + "/seed-" + std::to_string(++number);
    g_file_set_contents(path.c_str(), seed.data(), std::ssize(seed), nullptr);
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  incgauss::test::parse({reinterpret_cast<const char*>(data), size});
  return 0;
} catch (const incgauss::maps::MapError&) {
  return 0;
}

// NOLINTEND(readability-identifier-naming)
