// Runs every example of docs/scripting.md.
#include <fstream>
#include <numeric>
#include <sstream>

#include "tests/gimp/expectations.h"
#include "tests/maps/phone_files.h"

namespace incgauss::test {
namespace {

// The code blocks in `language`, but for those whose first line names another GIMP.
std::vector<std::string> examples(const std::string& language) {
  std::istringstream page(read_file(source_file("docs/scripting.md")));
  std::vector<std::string> blocks;
  for (std::string line; std::getline(page, line);) {
    if (line != "```" + language) continue;
    std::string block;
    while (std::getline(page, line) && line != "```") block += line + '\n';
    if (block.find(kGimp3 ? "GIMP 2.10" : "GIMP 3") > block.find('\n')) blocks.push_back(block);
  }
  return blocks;
}

Ref<GeglBuffer> pixels_of(const std::string& path) {
  shared_gimp().open(path);
  return shared_gimp().pixels();
}

TEST(Docs, SchemeExamplesBlur) {
  ASSERT_GE(examples("scheme").size(), 4U);
  GimpSession& gimp = shared_gimp();
  run({"convert", "-size", "60x40", "gradient:", gimp.file("map.png")});
  for (const std::string& example : examples("scheme")) {
    gimp.open(photo("coffee.png"));
    const Ref<GeglBuffer> before = gimp.visible();
    gimp("(define path " + scheme_string(gimp.file("map.png")) + ")" + example);
    EXPECT_FALSE(is_same(before, gimp.visible())) << example;
  }
}

// Each blurs the photos of the current folder with sigma 8, into the folder `blurred`.
void expect_blurs_folder(const std::vector<std::string>& command,
                         const std::vector<std::string>& names) {
  shared_gimp();  // which finds out what later profiles remember
  const Profile profile;
  std::filesystem::create_directories(profile / "photos/blurred");
  run({"convert", photo("coffee.png"), "-strip", profile / "photo.png"});
  const Babl* rgb = babl_format("RGB float");  // merging the layers may add an opaque alpha
  const Picture original = to_picture(pixels_of(profile / "photo.png").get(), rgb);
  for (const std::string& name : names) {
    std::filesystem::copy(profile / "photo.png", profile / "photos/" + name);
  }
  std::vector<std::string> in_folder{"env", "-C", profile / "photos"};
  in_folder.insert(in_folder.end(), command.begin(), command.end());
  const std::string output = run(in_folder, profile.environment());
  for (const std::string& name : names) {
    ASSERT_TRUE(std::filesystem::exists(profile / "photos/blurred/" + name))
        << command.back() << output;
    const Picture blurred = to_picture(pixels_of(profile / "photos/blurred/" + name).get(), rgb);
    EXPECT_LE(blur_error(original, {8, 8}, blurred), 2.3 / 2 / 255);  // half an 8-bit step at most
  }
}

TEST(Docs, ShellExamplesBlur) {
  ASSERT_EQ(examples("sh").size(), 2U);
  expect_blurs_folder({"sh", "-c", examples("sh")[0]}, {"photo.png"});
}

TEST(Docs, TheFolderRecipeKeepsMetadataAndOneLookAndGoesOnPastABadFile) {
  shared_gimp();
  const Profile profile;
  std::filesystem::create_directories(profile / "photos/blurred");
  const std::vector<std::pair<std::string, int>> photos{{R"(it's "a" \café (1).jpg)", 400},
                                                        {"z.JPG", 1000}};
  for (const auto& [name, height] : photos) {
    run({"convert", photo("coffee.png"), "-strip", "-resize", "x" + std::to_string(height),
         "-quality", "98", profile / "photo.jpg"});
    run({"exiftool", "-overwrite_original", "-EXIF:Model=Box", "-XMP-dc:Source=Cup",
         "-IPTC:City=Kiel", profile / "photo.jpg"});
    std::filesystem::copy(profile / "photo.jpg", profile / "photos/" + name);
  }
  run({"exiftool", "-n", "-Orientation=6", "-o", profile / "photos/turned.jpg",
       profile / "photo.jpg"});
  write_file(profile / "photos/broken.jpg", "no photo");
  write_file(profile / "photos/m.jpg", "");
  const std::string output = run(
      {"env", "-C", profile / "photos", "sh", "-c", examples("sh").at(1)}, profile.environment());
  EXPECT_EQ(run({"exiftool", "-s3", "-File:ImageWidth", profile / "photos/blurred/turned.jpg"}),
            "1000\n");
  EXPECT_EQ(count_in(output, "Skipped"), 2) << output;
  EXPECT_EQ(count_in(output, "Skipped broken.jpg"), 1) << output;
  for (const auto& [name, height] : photos) {
    const std::string result = profile / "photos/blurred/" + name;
    EXPECT_EQ(run({"exiftool", "-s3", "-EXIF:Model", "-XMP-dc:Source", "-IPTC:City", result}),
              "Box\nCup\nKiel\n");
    const Ref<GeglBuffer> original = pixels_of(profile / "photos/" + name);
    const Changes look = Changes::of(
        kBlur, kBlur.with_preset(kBlur.defaults, kBlur.presets.front(), extent_of(original.get())));
    const Babl* values = babl_format("R'G'B' float");
    Picture right = graph_of(kBlur, original.get(), look).render(values);
    for (float& sample : right.samples) sample = std::min(sample, 1.0F);
    const Picture saved = to_picture(pixels_of(result).get(), values);
    ASSERT_EQ(saved.extent, right.extent);
    const double off =
        std::transform_reduce(saved.samples.begin(), saved.samples.end(), right.samples.begin(),
                              0.0, std::plus(), [](float a, float b) { return std::abs(a - b); });
    EXPECT_LE(255 * off / static_cast<double>(saved.samples.size()), 0.8) << name;  // JPEG's loss
  }
}

#if GIMP_API == 3
TEST(Docs, ThePythonExampleBlurs) {
  ASSERT_EQ(examples("python").size(), 1U);
  expect_blurs_folder(
      {"gimp-console", "--batch-interpreter=python-fu-eval", "--quit", "-b", examples("python")[0]},
      {"photo.png"});
}
#endif

}  // namespace
}  // namespace incgauss::test
