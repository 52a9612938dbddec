// Scripts load depth maps in the real GIMP.
#include <gmock/gmock.h>

#include <set>

#include "tests/gimp/expectations.h"
#include "tests/maps/phone_files.h"

namespace incgauss::test {
namespace {

using testing::HasSubstr;

class LoadDepth : public testing::Test {
 protected:
  // Returns its name as Scheme spells it.
  std::string saved(const std::string& name, const std::string& contents) {
    write_file(gimp_.file(name), contents);
    return scheme_string(gimp_.file(name));
  }

  void open_phone_file(Phone phone, int orientation = 1) {
    const std::string name = phone == Phone::kHeic ? "phone.heic" : "phone \"1\" é.jpg";
    // GIMP 3 does not note the file that a script opens.
    const std::string file = saved(name, phone_file(phone, orientation));
    own_file_ = kGimp3 ? file : "";
    gimp_.open(gimp_.file(name));
  }

  void open_plain_photo() {
    const std::string file = saved("plain.jpg", encoded(stored(scene_brightness), "jpeg"));
    own_file_ = kGimp3 ? file : "";
    gimp_.open(gimp_.file("plain.jpg"));
  }

  Picture loaded(const std::string& arguments = "") {
    gimp_("(define depth (incgauss-load-depth layer " +
          (arguments.empty() ? own_file_ : arguments) + "))");
    return stored_values(gimp_.pixels("depth"));
  }

  static double error_of(const Picture& map) {
    return error_in_scene([&](Coord x, Coord y) { return map.at(x, y, 0); });
  }

  // The image must stay as it was.
  std::string refusal(const std::string& arguments = "") {
    const std::string state =
        "(list (gimp-image-get-channels image) (gimp-image-is-dirty image) (test-selected image))";
    const std::string before = gimp_(state);
    std::string message = gimp_.error_of("(incgauss-load-depth layer " +
                                         (arguments.empty() ? own_file_ : arguments) + ")");
    EXPECT_EQ(gimp_(state), before);
    return message;
  }

  std::string z_pass(const std::vector<std::string>& channels, const std::string& depth,
                     int compression = 0) {
    return saved("z.exr", exr_file(
                              192, 96, channels,
                              [&](int x, int y, const std::string& channel) {
                                return channel == depth || depth.empty()
                                           ? (x < 96 ? 2.0F : 20.0F)
                                           : static_cast<float>(y) / 96;
                              },
                              compression));
  }

  static bool is_near_on_the_left(const Picture& map) {
    return difference(map, {map.extent, kGrey,
                            [](Coord x, Coord, int) { return x < 96 ? 1.0F : 0; }}) == 0;
  }

  GimpSession& gimp_ = shared_gimp();
  std::string own_file_;
};

TEST_F(LoadDepth, APhonesMapIsTurnedAsGimpTurnsThePhoto) {
  for (const Phone phone :
       {Phone::kGDepth, Phone::kDynamicDepth, Phone::kAppleDisparity, Phone::kHeic}) {
    for (int orientation = 1; orientation <= 8; ++orientation) {
      open_phone_file(phone, orientation);
      const Picture photo = stored_values(gimp_.pixels());
      const Picture map = loaded();
      ASSERT_EQ(map.extent, photo.extent);
      // The box is the bright thing, and the near one.
      int misses = 0;
      for_each_pixel(map.extent, [&](Coord x, Coord y) {
        misses += (photo.at(x, y, 0) > 0.7) != (map.at(x, y, 0) > 0.7) ? 1 : 0;
      });
      EXPECT_LE(misses, 20) << static_cast<int>(phone) << " " << orientation;
    }
  }
}

TEST_F(LoadDepth, AddsAHiddenChannelAndLeavesTheLayerSelected) {
  open_phone_file(Phone::kGDepth);
  const std::string selected = gimp_("(test-selected image)");
  const std::size_t logged = gimp_.log().size();
  EXPECT_LE(error_of(loaded()), 0.02);
  EXPECT_EQ(gimp_("(test-selected image)"), selected);
  EXPECT_EQ(gimp_("(list (equal? (test-last (gimp-image-get-channels image)) (vector depth)) "
                  "(gimp-item-get-visible depth))"),
            "(#t (0))");
  EXPECT_THAT(gimp_.log().substr(logged), HasSubstr("already blurred"));
}

TEST_F(LoadDepth, FitsAScaledPhotoAndAMovedLayerInAnyPrecision) {
  open_phone_file(Phone::kAppleDisparity);
  gimp_(R"((gimp-image-scale image 384 192)
           (gimp-image-convert-precision image 600)
           (gimp-image-resize image 400 150 30 -20))");
  const Picture map = loaded();
  EXPECT_EQ(map.extent, sized(400, 150));
  EXPECT_EQ(map.at(10, 50, 0), 0);
  EXPECT_NEAR(map.at(30 + 144, 52, 0), 1, 0.03);
  EXPECT_NEAR(map.at(30 + 300, 144 - 20, 0), 0.325, 0.03);
}

TEST_F(LoadDepth, SaysThatThePhotoWasTurnedOrCropped) {
  for (const Phone phone : {Phone::kAppleDisparity, Phone::kHeic}) {
    for (const auto& [change, word] : {std::pair{"(gimp-image-rotate image 0)", "turned"},
                                       {"(gimp-image-rotate image 1)", "turned"},
                                       {"(gimp-layer-resize layer 100 96 0 0)", "cropped"},
                                       {"(gimp-layer-resize layer 160 80 -30 -15)", "cropped"}}) {
      open_phone_file(phone);
      gimp_(change);
      EXPECT_THAT(refusal(), HasSubstr(word)) << change;
    }
  }
}

TEST_F(LoadDepth, AFileThatHasMovedOrIsCutShortOrHasNoMapIsNamed) {
  open_phone_file(Phone::kGDepth);
  EXPECT_THAT(refusal(saved("short.jpg", phone_file(Phone::kAppleDisparity).substr(0, 5000))),
              testing::AllOf(HasSubstr("short.jpg"), HasSubstr("cut short")));
  EXPECT_THAT(refusal(saved("short.png", encoded(stored(scene_nearness), "png").substr(0, 200))),
              HasSubstr("cut short"));
  EXPECT_THAT(refusal(saved("text.png", "This is no picture at all.")), HasSubstr("text.png"));
  EXPECT_THAT(refusal(scheme_string(gimp_.file(""))), HasSubstr("not an ordinary file"));
  std::filesystem::remove(gimp_.file("phone \"1\" é.jpg"));
  EXPECT_THAT(refusal(), HasSubstr("moved"));
  open_plain_photo();
  EXPECT_THAT(refusal(), HasSubstr("holds no depth map"));
  EXPECT_THAT(refusal("'depths 'far"), HasSubstr("near-white, near-black, distance"));
  EXPECT_THAT(refusal("7"), HasSubstr("file must be a string"));
  gimp_(
      "(define image (car (gimp-image-new 9 9 RGB))) (define layer (test-add-layer image 0 9 9))");
  EXPECT_THAT(refusal(" "), HasSubstr("must be named"));
}

TEST_F(LoadDepth, AZPassKeepsItsRangeInAnImageOf8Bits) {
  open_plain_photo();
  const Picture before = stored_values(gimp_.pixels());
  EXPECT_TRUE(is_near_on_the_left(loaded(z_pass({"B", "G", "R"}, ""))));
  gimp_("(incgauss-depth layer 8 'map depth)");
  const Picture after = stored_values(gimp_.pixels());
  EXPECT_EQ(difference(after.cropped(sized(96, 96)), before.cropped(sized(96, 96))), 0);
  EXPECT_GT(difference(after, before), 0.1);
  run({"convert", gimp_.file("plain.jpg"), "-colorspace", "gray", "-fx", "i < 96 ? 0.1 : 0.9",
       "-define", "quantum:format=floating-point", "-depth", "32", "-compress", "zip",
       gimp_.file("z.tif")});
  EXPECT_TRUE(
      is_near_on_the_left(loaded(scheme_string(gimp_.file("z.tif")) + " 'depths 'distance")));
}

TEST_F(LoadDepth, ReadsAnExrsChannelOfDepthOrSaysWhyNot) {
  open_plain_photo();
  EXPECT_TRUE(is_near_on_the_left(loaded(z_pass({"Z"}, "Z"))));
  EXPECT_TRUE(is_near_on_the_left(loaded(z_pass({"A", "B", "G", "R", "Z"}, "Z"))));
  EXPECT_TRUE(is_near_on_the_left(
      loaded(z_pass({"Layer.Combined.R", "Layer.Depth.Z", "Layer.Normal.Z"}, "Layer.Depth.Z"))));
  EXPECT_THAT(refusal(z_pass({"Layer.Normal.Z"}, "")), HasSubstr("Layer.Normal.Z"));
  EXPECT_THAT(refusal(z_pass({"Z"}, "Z", 8)), HasSubstr("DWA"));
  EXPECT_THAT(refusal(saved("flat.exr", exr_file(192, 96, {"Y"},
                                                 [](int, int, const std::string&) { return 5; }))),
              HasSubstr("flat"));
}

TEST_F(LoadDepth, MillimetresIn16BitsGiveAllLevels) {
  open_plain_photo();
  run({"convert", "-size", "192x96", "xc:", "-colorspace", "gray", "-fx",
       "(700 + (j * 192 + i) * 0.18) / 65535", "-depth", "16", gimp_.file("mm.png")});
  for (const char* depths : {"", " 'depths 'distance"}) {
    const Picture map = loaded(scheme_string(gimp_.file("mm.png")) + depths);
    EXPECT_EQ(std::set(map.samples.begin(), map.samples.end()).size(), 256);
    EXPECT_EQ(map.at(0, 0, 0), 1);
  }
  // As Google stores a map of 16 bits.
  saved("fine.jpg",
        gdepth_jpeg(encoded(stored(scene_brightness), "jpeg"), read_file(gimp_.file("mm.png"))));
  const Picture map = loaded(scheme_string(gimp_.file("fine.jpg")));
  EXPECT_EQ(std::set(map.samples.begin(), map.samples.end()).size(), 256);
}

TEST_F(LoadDepth, ReadsFalseColoursFromAPaletteAndAGreyMapEitherWayRound) {
  open_plain_photo();
  run({"convert", "-size", "16x24", "xc:#5e4fa2", "xc:#ffffbf", "xc:#9e0142", "+append",
       "PNG8:" + gimp_.file("spectral.png")});
  const Picture map = loaded(scheme_string(gimp_.file("spectral.png")));
  for (Coord i = 0; i < 3; ++i)
    EXPECT_NEAR(map.at(32 + (64 * i), 9, 0), static_cast<double>(i) / 2, 0.01);
  const auto reversed = [](double x, double y) { return 1 - scene_nearness(x, y); };
  EXPECT_LE(error_of(loaded(saved("grey.png", encoded(stored(reversed, 1, 2), "png")) +
                            " 'depths \"near-black\"")),
            0.02);
}

TEST_F(LoadDepth, AZPassThatIsCutShortOrCroppedIsRefused) {
  open_plain_photo();
  std::string exr = exr_file(192, 96, {"Y"}, [](int x, int, const std::string&) { return x; });
  EXPECT_THAT(refusal(saved("short.exr", exr.substr(0, exr.size() - 9))), HasSubstr("cut short"));
  exr[exr.find("displayWindow") + 32] = '\xff';
  EXPECT_THAT(refusal(saved("cropped.exr", exr)), HasSubstr("its frame"));
  run({"/usr/bin/python3", "-c",
       "import sys, PIL.Image as I; I.linear_gradient('L').resize((192, 96)).save(sys.argv[1])",
       gimp_.file("whole.tif")});
  const std::string tiff = read_file(gimp_.file("whole.tif"));
  EXPECT_THAT(refusal(saved("short.tif", tiff.substr(0, tiff.size() - 500))),
              HasSubstr("cut short"));
}

TEST_F(LoadDepth, ThePhotoItselfIsNoMap) {
  gimp_.open(photo("coffee.png"));
  gimp_("(gimp-image-scale image 300 200)");
  EXPECT_THAT(refusal(scheme_string(photo("coffee.png"))), HasSubstr("holds no depth map"));
}

TEST_F(LoadDepth, NeverStretchesSilently) {
  open_plain_photo();
  EXPECT_THAT(refusal(saved("tall.png", encoded(stored(scene_nearness, 6, 4), "png"))),
              HasSubstr("proportions differ"));
  const std::size_t logged = gimp_.log().size();
  gimp_("(incgauss-depth layer 3 'map (test-add-layer image 0 24 48) 'fit-map #t)");
  EXPECT_THAT(gimp_.log().substr(logged), HasSubstr("proportions differ"));
}

TEST_F(LoadDepth, WithoutLibheifOnlyHeicIsRefused) {
  GimpSession gimp(Environment{{"INCGAUSS_LIBHEIF", "absent"}});
  write_file(gimp.file("phone.jpg"), phone_file(Phone::kAppleDisparity));
  gimp.open(gimp.file("phone.jpg"));
  EXPECT_THAT(gimp.error_of("(incgauss-load-depth layer " +
                            saved("phone.heic", phone_file(Phone::kHeic)) + ")"),
              HasSubstr("needs the library libheif"));
  EXPECT_LE(error_of(stored_values(gimp.pixels("(incgauss-load-depth layer " +
                                               scheme_string(gimp.file("phone.jpg")) + ")"))),
            0.06);
}

}  // namespace
}  // namespace incgauss::test
