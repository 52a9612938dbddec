// Presets and last-used values, as text.
#include <gtest/gtest.h>

#include "tests/support/picture.h"
#include "ui/saved_settings.h"

namespace incgauss::test {
namespace {

class SavedSettings : public testing::Test {
 protected:
  Settings read(const std::string& text, const Operation& operation) {
    EXPECT_TRUE(
        g_key_file_load_from_data(file_.get(), text.data(), text.size(), G_KEY_FILE_NONE, nullptr));
    return ui::read_settings(file_.get(), "last", operation);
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
  ui::write_settings(file_.get(), "preset", kFocus, settings);
  EXPECT_EQ(ui::read_settings(file_.get(), "preset", kFocus), settings);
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
            (Settings{.shape = Shape::kEllipse, .x = 0.25}));
}

}  // namespace
}  // namespace incgauss::test
