// Presets and last-used values, as text.
#include <gtest/gtest.h>

#include "glue/owned.h"
#include "tests/support/picture.h"
#include "ui/saved_settings.h"

namespace incgauss::test {
namespace {

class SavedSettings : public testing::Test {
 protected:
  Settings read(const std::string& text, const Filter& operation) {
    EXPECT_TRUE(ui::load_tolerantly(file_.get(), text).empty());
    return Settings::of(operation, ui::read_settings(file_.get(), "last", operation).settings);
  }

  std::unique_ptr<GKeyFile, decltype(&g_key_file_unref)> file_{g_key_file_new(), g_key_file_unref};
};

TEST_F(SavedSettings, ComeBackExactly) {
  const Settings settings{.edges = Edges::kIgnore,
                          .dither = true,
                          .sigma = 1 / 3.0,
                          .shape = Shape::kEllipse,
                          .angle = -179.99,
                          .only_selected = true};
  ui::write_settings(file_.get(), "preset", kFocus, settings.for_filter(kFocus));
  EXPECT_EQ(Settings::of(kFocus, ui::read_settings(file_.get(), "preset", kFocus).settings),
            settings);
}

// Users have this text in their profiles. It must always load.
TEST_F(SavedSettings, OfTheFirstFormatLoad) {
  EXPECT_EQ(read("[last]\nsigma-x=2.5\nsigma-y=7\nsupport=3\nedges=wrap\nlight=perceptual\nkeep-"
                 "alpha=1\ndither=1\n"
                 "method=exact\nbackend=cpu\nonly-selected=1\n",
                 kBlur),
            (Settings{.sigma_x = 2.5,
                      .sigma_y = 7,
                      .support = 3,
                      .edges = Edges::kWrap,
                      .light = Light::kPerceptual,
                      .keep_alpha = true,
                      .dither = true,
                      .method = Method::kExact,
                      .backend = BackendChoice::kCpu,
                      .only_selected = true}));
}

TEST_F(SavedSettings, ABadValueCostsOnlyItself) {
  EXPECT_EQ(read("[last]\r\nsigma=nan\r\nx = 0.25 "
                 "\r\ny=0,25\r\nangle=400\r\nedges=white\r\nshape=Ellipse\r\nlater=1\r\n",
                 kFocus),
            (Settings{.shape = Shape::kEllipse, .x = 0.25, .y = 0.25}));
  EXPECT_EQ(ui::read_settings(file_.get(), "last", kFocus).unread,
            "sigma=nan, angle=400, edges=white");
}

TEST_F(SavedSettings, MayBeginWithAByteOrderMark) {
  EXPECT_EQ(read("\xEF\xBB\xBF[last]\nsigma=2,5\n", kFocus).sigma, 2.5);
}

TEST_F(SavedSettings, ADamagedLineCostsOnlyItselfAndIsNeverLost) {
  const std::string text =
      "[preset a]\nsigma 3\nx=0.1\n[preset b\nx=0.9\n[preset c]\nsigma=7\n\xFF\n";
  EXPECT_EQ(ui::load_tolerantly(file_.get(), text).size(), 4U);
  EXPECT_EQ(ui::read_settings(file_.get(), "preset a", kFocus).settings.own.as<FocusSettings>().x,
            0.1);
  EXPECT_EQ(
      ui::read_settings(file_.get(), "preset c", kFocus).settings.own.as<FocusSettings>().sigma, 7);
  g_key_file_remove_group(file_.get(), "preset a", nullptr);
  for (int run = 0; run < 2; ++run) {
    const Allocated<char> saved(g_key_file_to_data(file_.get(), nullptr, nullptr));
    for (const char* kept : {"sigma 3", "[preset b", "x=0.9", "\\xff", "sigma=7"})
      EXPECT_NE(std::string(saved.get()).find(kept), std::string::npos) << kept;
    EXPECT_TRUE(ui::load_tolerantly(file_.get(), saved.get()).empty());
  }
}

}  // namespace
}  // namespace incgauss::test
