// The plain blur's dialog, and what both dialogs have.
#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

TEST_F(Dialog, BlursAsPreviewedInOneUndoStepAndRemembers) {
  open_dialog();
  wait_for_preview({});
  toggle_live_filter();
  desktop_.enter("x", "6");
  desktop_.enter("s", "2.5");
  const Settings typed{6, 6, 2.5};
  wait_for_preview(typed);
  desktop_.save_screenshot(screenshot("dialog"));
  const Rect window = desktop_.look().extent;
  EXPECT_EQ(intersect(window, sized(1300, 680)), window);
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(before_, typed, gimp_.pixels()));

  undo();
  wait_until("it is undone", [&] { return !is_dirty(); });
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));

  desktop_.press({"ctrl+f"});  // Repeat
  wait_until("it is repeated", [&] { return is_dirty() && plug_in_id().empty(); });
  EXPECT_TRUE(is_blur(before_, typed, gimp_.pixels()));
  undo();

  desktop_.press({"ctrl+shift+f"});  // Re-Show
  desktop_.focus(title_);
  wait_for_preview(typed);
  desktop_.press({"alt+r"});  // Reset
  wait_for_preview({});
  toggle_live_filter();
  close_dialog("alt+o");
}

TEST_F(Dialog, EveryControlWorksFromTheKeyboardAndCancelChangesNothing) {
  open_dialog();
  desktop_.press({"alt+r", "alt+l"});
  desktop_.enter("y", "9");
  desktop_.press({"alt+e", "Down", "Down", "alt+a", "alt+m", "Down", "alt+n", "Down", "alt+k"});
  wait_for_preview({1.5, 9, 4, Edges::kWrap});
  desktop_.press({"alt+p"});
  wait_for_preview({0, 0});
  desktop_.save_screenshot(screenshot("advanced"));
  EXPECT_LE(desktop_.look().extent.y.size(), 680);
  close_dialog("alt+c");
  EXPECT_FALSE(is_dirty());
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
}

TEST_F(Dialog, KillingThePlugInChangesNothing) {
  open_dialog();
  desktop_.press({"alt+r"});
  wait_for_preview({});
  run({"sh", "-c", "kill -9 $0", plug_in_id()});
  desktop_.wait_until_closed(title_);
  EXPECT_FALSE(is_dirty());
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
}

TEST_F(Dialog, ZoomsAndPansWithTransparencyAndASelection) {
  gimp_(R"((gimp-image-scale image 1804 1200)
           (gimp-layer-add-alpha layer)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 1200 0 604 400)
           (gimp-drawable-edit-clear layer)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 500 200 1000 800))");
  open_dialog();
  desktop_.resize(920, 600);
  desktop_.press({"alt+r"});
  desktop_.enter("x", "20");
  for (wait_for_log("preview of sigma 20 ");
       gimp_.log().find("sigma 20 at 100%", logged_) == std::string::npos;)
    desktop_.press({"alt+plus"});
  wait_for_log("preview of sigma 20 at 100%");
  const Picture start = desktop_.look().cropped(sized(100, 100, 100, 100));
  desktop_.drag(200, 200, 60, 40);
  wait_until("the picture has moved", [&] {
    Picture moved = desktop_.look().cropped(sized(100, 100, 160, 140));
    moved.extent = start.extent;
    return difference(moved, start) <= 1;
  });
  desktop_.press({"alt+f"});
  wait_until("it fits", [&] {
    return shown().x.size() < 1804 / 3 &&
           gimp_.log().rfind("at 100%") < gimp_.log().rfind("preview of");
  });
  desktop_.save_screenshot(screenshot("zoomed-out"));
  close_dialog("Escape");
}

TEST_F(Dialog, OpensReadyForANumber) {
  open_dialog();
  desktop_.type("7");
  desktop_.press({"Tab"});
  wait_for_log("preview of sigma 7 ");
  close_dialog("Escape");
}

TEST_F(Dialog, FitFillsTheWindowAndFollowsItsSizeWhichIsRemembered) {
  gimp_("(gimp-image-scale image 3000 3000)");
  open_dialog();
  wait_for_log("preview of");
  desktop_.resize(920, 600);
  wait_until("it follows", [&] { return shown().x.size() < 600; });
  const Rect small = desktop_.look().extent;
  const Coord room = shown().y.size();  // it opens on a part, at least as large as the preview
  desktop_.press({"alt+r", "alt+f"});
  wait_until("it fits", [&] {
    return shown().x.size() == shown().y.size() && shown().x.size() >= std::min<Coord>(room, 480);
  });
  const Coord side = shown().x.size();
  desktop_.resize(small.x.size() + 200, small.y.size() + 60);
  wait_until("it grows", [&] { return shown().x.size() >= side + 60; });
  close_dialog("Escape");
  open_dialog();
  EXPECT_EQ(desktop_.look().extent, sized(small.x.size() + 200, small.y.size() + 60));
  desktop_.resize(small.x.size(), small.y.size());
  close_dialog("Escape");
}

TEST_F(Dialog, SplitsBeforeFromAfterAlongALineThatIsDragged) {
  open_dialog();
  desktop_.press({"alt+r", "alt+g"});
  desktop_.enter("x", "5");
  const Picture original = linear_picture(before_.get());
  const Picture blurred = expected(original, {5, 5});
  const auto wait_for_split_at = [&](Coord split) {
    wait_for_preview_of(
        {kPhoto, kRgb,
         [&](Coord x, Coord y, int c) { return (x < split ? original : blurred).at(x, y, c); }},
        [&](Coord x, Coord) { return std::abs(x - split) <= 2; });
  };
  wait_for_split_at(225);
  desktop_.drag(shown().x.begin + 225, shown().y.begin + 100, 100, 0);
  wait_for_split_at(325);
  close_dialog("Escape");
}

TEST_F(Dialog, TakesMillimetresAtEachAxissOwnResolution) {
  gimp_("(gimp-image-set-resolution image 300 150)");
  open_dialog();
  desktop_.press({"alt+r", "alt+u", "Down"});
  toggle_live_filter();
  desktop_.enter("x", "0.508");
  wait_for_preview({6, 3});
  desktop_.save_screenshot(screenshot("millimetres"));
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(before_, {6, 3}, gimp_.pixels()));

  before_ = gimp_.pixels();
  open_dialog();  // in millimetres again
  desktop_.press({"alt+u", "Down", "Down"});
  desktop_.enter("x", "3");
  wait_for_preview({9, 9});
  desktop_.press({"alt+u", "Home", "alt+r"});
  toggle_live_filter();
  close_dialog("alt+o");
}

TEST_F(Dialog, PreviewsAChannelAsCoverage) {
  gimp_(std::string(
            R"((define channel (car (gimp-channel-new-from-component image CHANNEL-RED "red")))
                       (gimp-image-insert-channel image channel 0 0))") +
        (kGimp3 ? "(gimp-image-set-selected-channels image (vector channel))"
                : "(gimp-image-set-active-channel image channel)"));
  const Picture right = expected(stored_values(gimp_.pixels("channel")), {9, 9});
  open_dialog();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "9");
  wait_for_preview_of(linear_picture(to_buffer(right, babl_format("Y' float")).get()));
  close_dialog("alt+o");
  EXPECT_LE(difference(right, stored_values(gimp_.pixels("channel"))), (0.5 / 255) + 1.5e-5);
}

TEST_F(Dialog, OnlySelectedNeedsASelectionAndBlursAsPreviewed) {
  open_dialog();
  desktop_.press({"alt+r", "alt+w"});  // hidden
  close_dialog("Escape");
  gimp_("(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 200 300)");
  open_dialog();
  desktop_.press({"alt+r", "alt+w"});
  desktop_.press({"alt+j"});  // following edges comes on with it
  desktop_.enter("n", "30");
  desktop_.enter("x", "15");

  const Picture original = linear_picture(before_.get());
  const Picture counted(kPhoto, kGrey, [](Coord x, Coord, int) { return x < 170 ? 1.0F : 0; });
  const Picture blurred = expected_of_selected(
      original, counted, [](const Picture& picture, bool) { return expected(picture, {15, 15}); });
  const Picture right(kPhoto, kRgb, [&](Coord x, Coord y, int c) {
    return (x < 200 ? blurred : original).at(x, y, c);
  });
  wait_for_preview_of(right, [](Coord x, Coord) { return x == 200; });
  close_dialog("alt+o");
  EXPECT_LE(difference(in_steps(gimp_.visible().get()),
                       in_steps(to_buffer(right, babl_format("RGB float")).get())),
            0.6);
}

// The steps of the guide, after a selection that runs three pixels inside the subject.
TEST_F(Dialog, ThePortraitRecipeKeepsTheWholeSubjectWithoutAGlowInOneUndoStep) {
  gimp_(R"((gimp-context-set-default-colors)
           (gimp-drawable-fill layer FILL-FOREGROUND)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 150 50 150 200)
           (gimp-drawable-edit-fill layer FILL-BACKGROUND)
           (gimp-selection-shrink image 3)
           (gimp-selection-feather image 2)
           (gimp-selection-invert image)
           (gimp-image-clean-all image))");
  const Picture original = in_steps(gimp_.visible().get());
  const auto selection = [&] { return gimp_.pixels("(car (gimp-image-get-selection image))"); };
  const Ref<GeglBuffer> selected = selection();
  for (int run = 0; run < (kGimp3 ? 2 : 1); ++run) {
    open_dialog();
    desktop_.press({"alt+r"});
    desktop_.enter("x", "20");
    desktop_.press({"alt+w"});
    toggle_live_filter();
    close_dialog("Return");
    EXPECT_EQ(gimp_("(vector-length (test-last (gimp-image-get-layers image)))"),
              run == 0 ? "1" : "2");
    const Picture after = in_steps(gimp_.visible().get());
    EXPECT_GT(difference(original, after), 0);  // along the smooth outline
    for_each_pixel(kPhoto, [&](Coord x, Coord y) {
      if (original.at(x, y, 0) == 0) {
        ASSERT_LE(after.at(x, y, 0), 1) << x << " " << y;
      } else if (original.at(x, y, 0) > 254.5) {
        ASSERT_GE(after.at(x, y, 0), 254) << x << " " << y;
      }
    });
    undo();
    wait_until("it is undone", [&] { return !is_dirty(); });
    EXPECT_EQ(difference(original, in_steps(gimp_.visible().get())), 0);
    // GIMP 3.0 rounds the selection when it undoes any live filter.
    EXPECT_TRUE(run == 1 || is_same(selected, selection()));
    if (!kGimp3) break;
    EXPECT_EQ(gimp_("(gimp-image-get-selected-drawables image)"), gimp_("(list (vector layer))"));
    desktop_.press({"ctrl+y"});
    wait_until("it is redone", [&] { return is_dirty(); });
    EXPECT_EQ(difference(after, in_steps(gimp_.visible().get())), 0);
    undo();
    wait_until("it is undone again", [&] { return !is_dirty(); });
  }
}

TEST_F(Dialog, HasHelp) {
  open_dialog();
  desktop_.press({"F1"});
  desktop_.focus("^Help on");
  desktop_.save_screenshot(screenshot("help"));
  desktop_.press({"alt+c"});
  desktop_.wait_until_closed("^Help on");
  desktop_.focus(title_);
  close_dialog("Escape");
  EXPECT_FALSE(is_dirty());
}

// GIMP does not load our module here, as the AppImage of 3.0 would not.
Workplace& workplace_without_module() {
  static Workplace workplace(Environment{{"GEGL_PATH", GEGL_PLUGINS_DIR}});
  return workplace;
}

class DialogWithoutModule : public Dialog {
 protected:
  DialogWithoutModule() : Dialog(workplace_without_module()) {}
};

TEST_F(DialogWithoutModule, BlursAndKeepsPresetsAndLastValuesAcrossARestart) {
  open_dialog();
  desktop_.enter("x", "8");
  desktop_.press({"alt+t", "s"});
  desktop_.focus("^Save Preset");
  desktop_.type("[my] = \"soft\"; #1");
  desktop_.press({"alt+s"});
  desktop_.wait_until_closed("^Save Preset");
  desktop_.focus(title_);
  desktop_.enter("x", "3");
  wait_for_preview({3, 3});
  desktop_.save_screenshot(screenshot("no-module"));
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(before_, {3, 3}, gimp_.pixels()));

  TearDown();
  gimp_.restart();
  SetUp();
  open_dialog();
  wait_for_preview({3, 3});
  desktop_.press({"alt+t", "Return"});
  wait_for_preview({8, 8});
  desktop_.press({"alt+t", "d", "Return"});
  close_dialog("Escape");
  EXPECT_THAT(gimp_(R"((gimp-get-parasite "incgauss-blur-settings"))"),
              testing::Not(testing::HasSubstr("preset")));
}

TEST_F(DialogWithoutModule, BlursWithAShape) {
  open_focus_dialog();
  desktop_.enter("s", "3");
  wait_for_focus_preview({.sigma = 3});
  close_dialog("alt+o");
  EXPECT_TRUE(is_focus(before_, {.sigma = 3}, nullptr, gimp_.pixels()));
}

Workplace& light_german_workplace() {
  static Workplace workplace(with_decimal_comma(),
                             kGimp3 ? "(theme-color-scheme light)" : "(theme \"Light\")");
  return workplace;
}

class LightGermanDialog : public Dialog {
 protected:
  LightGermanDialog() : Dialog(light_german_workplace()) {}
};

TEST_F(LightGermanDialog, TakesADecimalComma) {
  open_dialog();
  toggle_live_filter();
  desktop_.enter("x", "4,5");
  wait_for_preview({4.5, 4.5});
  desktop_.save_screenshot(screenshot("light"));
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(before_, {4.5, 4.5}, gimp_.pixels()));

  before_ = gimp_.pixels();
  open_focus_dialog();
  desktop_.enter("z", "0,2");
  wait_for_focus_preview({.size = 0.2});
  desktop_.save_screenshot(screenshot("focus-light"));
  close_dialog("Escape");
}

}  // namespace
}  // namespace incgauss::test
