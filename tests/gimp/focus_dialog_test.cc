// The dialog of the varying blur.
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
    const auto [handle, place] = ui::handles_of(settings, kPhoto)[i];
    const auto [by_x, by_y] = moves.at(i);
    desktop_.drag(shown().x.begin + std::llround(place.x), shown().y.begin + std::llround(place.y),
                  by_x, by_y);
    const Settings before = settings;
    settings =
        ui::dragged(settings, kPhoto, handle,
                    {place.x + static_cast<double>(by_x), place.y + static_cast<double>(by_y)});
    ASSERT_NE(settings, before);
  }
  wait_for_focus_preview(settings);
  desktop_.save_screenshot(screenshot("focus"));
  expect_applied(settings);
}

TEST_F(FocusDialog, FollowsAChannelAsItsMap) {
  gimp_(std::string(
            R"((define depth (car (gimp-channel-new-from-component image CHANNEL-RED "depth")))
                       (gimp-image-insert-channel image depth 0 0)
                       (gimp-item-set-visible depth FALSE))") +
        (kGimp3 ? "(gimp-image-set-selected-layers image (vector layer))"
                : "(gimp-image-set-active-layer image layer)"));
  const Picture map = stored_values(gimp_.pixels("depth"));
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

}  // namespace
}  // namespace incgauss::test
