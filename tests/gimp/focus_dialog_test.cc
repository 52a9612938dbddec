// The dialog of the varying blur.
#include <fstream>
#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

class FocusDialog : public Dialog {
 protected:
  void expect_applied(const Settings& settings, const Picture* map = nullptr) {
    close_dialog("alt+o");
    if (kGimp3) gimp_("(gimp-drawable-merge-filters layer)");
    const auto answer = [&](const Picture& input) { return focused(input, settings, map); };
    EXPECT_TRUE(is_answer(before_, Light::kLinear, answer, kFocusTolerance, gimp_.pixels()));
  }

  Picture add_depth_channel() {
    gimp_(R"((define depth (car (gimp-channel-new-from-component image CHANNEL-RED "depth")))
                 (gimp-image-insert-channel image depth 0 0)
                 (gimp-item-set-visible depth FALSE)
           (test-select-layer image layer))");
    return stored_values(gimp_.pixels("depth"));
  }

  void keep_as_settings(const std::string& text) {
    gimp_("(gimp-attach-parasite (list \"incgauss-focus-settings\" 1 " + scheme_string(text) +
          "))");
  }

  std::string kept_settings() { return gimp_(R"((gimp-get-parasite "incgauss-focus-settings"))"); }
};

TEST_F(FocusDialog, EveryNumberWorksFromTheKeyboardInOneUndoStep) {
  open_focus_dialog();
  desktop_.press({"alt+r", "alt+a", "Down", "alt+i", "alt+e", "Down"});
  for (const auto& [key, number] : {std::pair{"s", "6"},
                                    {"x", "0.4"},
                                    {"y", "0.55"},
                                    {"l", "-20"},
                                    {"z", "0.1"},
                                    {"h", "0.3"}}) {
    desktop_.enter(key, number);
  }
  if (!kGimp3) desktop_.press({"Tab"});  // past the slider
  desktop_.press({"ctrl+a"});
  desktop_.type("1.5\t");
  const Settings typed{.edges = Edges::kMirror,
                       .sigma = 6,
                       .shape = Shape::kEllipse,
                       .x = 0.4,
                       .y = 0.55,
                       .angle = -20,
                       .size = 0.1,
                       .feather = 0.3,
                       .aspect = 1.5,
                       .invert = true};
  wait_for_focus_preview(typed);
  EXPECT_LE(desktop_.look().extent.y.size(), 680);

  desktop_.press({"alt+m"});
  wait_for_steps({kPhoto, kRgb,
                  [&](Coord x, Coord y, int) {
                    return static_cast<float>(255 * amount_at(kPhoto, typed, nullptr, x, y));
                  }},
                 covered_by(typed));
  desktop_.save_screenshot(screenshot("amount"));
  expect_applied(typed);
  if (kGimp3) undo();  // the test's own merging
  undo();
  wait_until("it is undone", [&] { return !is_dirty(); });
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
}

TEST_F(FocusDialog, EveryHandleIsDragged) {
  open_focus_dialog();
  desktop_.press({"alt+r", "alt+a", "Down"});
  Settings settings{.shape = Shape::kEllipse};
  const std::array<std::array<Coord, 2>, 5> moves{
      {{30, -15}, {0, 35}, {0, -12}, {0, -25}, {50, -10}}};
  for (std::size_t i = 0; i < moves.size(); ++i) {
    wait_for_focus_preview(settings);
    const Handles& handles = *kFocus.tools.handles;
    const OwnSettings own = settings.for_filter(kFocus).own;
    const auto [handle, place, is_round] = handles.overlay(own, kPhoto).grips[i];
    const auto [by_x, by_y] = moves.at(i);
    desktop_.drag(shown().x.begin + std::llround(place.x), shown().y.begin + std::llround(place.y),
                  by_x, by_y);
    const Settings before = settings;
    settings = Settings::of(
        kFocus,
        {handles.dragged(own, kPhoto, handle,
                         {place.x + static_cast<double>(by_x), place.y + static_cast<double>(by_y)},
                         false)});
    ASSERT_NE(settings, before);
  }
  wait_for_focus_preview(settings);
  desktop_.save_screenshot(screenshot("focus"));
  expect_applied(settings);
}

TEST_F(FocusDialog, FollowsAChannelAsItsMap) {
  const Picture map = add_depth_channel();
  open_focus_dialog();
  desktop_.press({"alt+r", "alt+a", "End"});
  wait_for_preview_of(focused(linear_picture(before_.get()), {}, &map));
  desktop_.save_screenshot(screenshot("map"));
  expect_applied({}, &map);
}

TEST_F(FocusDialog, OpensOnTheWholeLayer) {
  gimp_("(gimp-image-scale image 2400 600)");
  open_focus_dialog();
  EXPECT_NEAR(static_cast<double>(shown().x.size()) / static_cast<double>(shown().y.size()), 4,
              0.05);
  EXPECT_GE(shown().x.size(), 480);
  close_dialog("Escape");
}

TEST_F(FocusDialog, APresetAndRepeatKeepTheirMapOrSayThatItIsMissing) {
  keep_as_settings("[dialog]");
  const Picture map = add_depth_channel();
  const Picture right = focused(linear_picture(before_.get()), {.invert = true}, &map);
  open_focus_dialog();
  desktop_.press({"alt+r", "alt+a", "End", "alt+i", "alt+t", "s"});
  desktop_.focus("^Save Preset");
  desktop_.type("deep");
  desktop_.press({"alt+s"});
  desktop_.wait_until_closed("^Save Preset");
  desktop_.focus(title_);
  desktop_.press({"alt+r"});
  wait_for_focus_preview({});
  desktop_.press({"alt+t", "Return"});
  wait_for_preview_of(right);
  expect_applied({.invert = true}, &map);

  const std::string repeat =
      kGimp3 ? "(plug-in-incgauss-focus #:run-mode 2 #:image image #:drawables (vector layer))"
             : "(plug-in-incgauss-focus 2 image layer 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0 -1)";
  TearDown();
  SetUp();
  EXPECT_THAT(gimp_.error_of(repeat), testing::HasSubstr("the map \"depth\""));
  EXPECT_FALSE(is_dirty());
  open_focus_dialog();
  desktop_.press({"alt+t", "Return"});
  wait_for_log("the map \"depth\"");
  wait_for_focus_preview({});
  close_dialog("Escape");
  add_depth_channel();
  gimp_(repeat);
  EXPECT_TRUE(is_answer(
      before_, Light::kLinear, [&](const Picture&) { return right; }, kFocusTolerance,
      gimp_.pixels()));
}

// Written by release 2.0. Never replace it.
TEST_F(FocusDialog, PresetsOfTheSecondReleaseOpenAndOutliveADamagedLine) {
  std::string text = read_file(source_file("tests/gimp/fixtures/presets-2.0.txt"));
  keep_as_settings(text.insert(0, "[preset z]\nsigma 3\n"));
  open_focus_dialog();
  desktop_.press({"alt+t", "Return"});
  wait_for_focus_preview({.sigma = 4.5, .shape = Shape::kEllipse, .x = 0.4, .invert = true});
  close_dialog("Escape");
  EXPECT_THAT(kept_settings(),
              testing::AllOf(testing::HasSubstr("sigma 3"), testing::HasSubstr("sigma=4.5")));
  const std::string log = gimp_.log().substr(logged_);
  ASSERT_NE(log.find("cannot be read"), std::string::npos);
  EXPECT_EQ(log.find("cannot be read"), log.rfind("cannot be read"));
}

#if GIMP_API == 3

// Written by GIMP 3.0 with release 2.0. Never replace it.
TEST_F(FocusDialog, OpensWithTheLastValuesOfTheSecondRelease) {
  keep_as_settings("[dialog]");
  std::filesystem::create_directories(gimp_.file("gimp/plug-in-settings"));
  std::ofstream(
      gimp_.file("gimp/plug-in-settings/GimpProcedureConfigRun-plug-in-incgauss-focus.last"))
      << read_file(source_file("tests/gimp/fixtures/last-values-2.0.txt"));
  open_focus_dialog();
  expect_applied({.sigma = 4.5, .shape = Shape::kEllipse, .x = 0.4, .invert = true});
}

TEST_F(FocusDialog, PreviewsAMapWithItsLiveFilters) {
  gimp_(R"((define depth (car (gimp-layer-copy layer)))
           (gimp-image-insert-layer image depth 0 1)
           (gimp-drawable-fill depth FILL-WHITE)
           (gimp-drawable-append-new-filter depth "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0)
           (gimp-image-set-selected-layers image (vector layer)))");
  open_focus_dialog();
  desktop_.press({"alt+r", "alt+a", "End"});
  wait_for_preview_of(linear_picture(before_.get()));
  close_dialog("Escape");
}

#endif

}  // namespace
}  // namespace incgauss::test
