// Runs every example of docs/scripting.md.
#include <fstream>
#include <sstream>

#include "tests/gimp/expectations.h"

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
  expect_blurs_folder({"sh", "-c", examples("sh")[1]}, {"photo.png", R"(it's "a" \café (1).png)"});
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
