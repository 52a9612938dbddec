// Loading a phone's depth map, beside GIMP opening the photo.
#include "tests/bench/harness.h"
#include "tests/bench/sections.h"
#include "tests/gimp/gimp_session.h"
#include "tests/maps/containers.h"

namespace incgauss::bench {

void phone_maps() {
  test::GimpSession gimp;
  const auto jpeg_of = [&](const char* size, const char* colors) {
    test::run({"convert", test::photo("motorcycle_left.png"), "-resize", size, "-colorspace",
               colors, "-quality", "92", gimp.file("part.jpg")});
    return test::read_file(gimp.file("part.jpg"));
  };
  // Upside down, the map does not lie on the photo's edges. So the photo must be decoded too, which
  // is the slower way.
  const std::string photo = jpeg_of("4032x3024!", "sRGB");
  jpeg_of("768x576!", "gray");
  test::run({"mogrify", "-flip", gimp.file("part.jpg")});
  const std::string file =
      test::apple_jpeg(photo, {{"disparity", test::read_file(gimp.file("part.jpg"))}});
  g_file_set_contents(gimp.file("phone.jpg").c_str(), file.data(), std::ssize(file), nullptr);

  const std::vector<double> times = race(
      {[&] { return seconds_of([&] { gimp.open(gimp.file("phone.jpg")); }); },
       [&] {
         return seconds_of([&] {
           gimp("(incgauss-load-depth layer " + test::scheme_string(gimp.file("phone.jpg")) + ")");
         });
       }});
  print_header("A JPEG of 12 MP, with a map as an iPhone stores it",
               {"opening it, ms", "loading its map, ms"});
  print_row({milliseconds(times[0]), milliseconds(times[1])});
}

}  // namespace incgauss::bench
