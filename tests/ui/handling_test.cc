// Undo in a dialog, and what a pointer grabs, without widgets.
#include <gtest/gtest.h>

#include "core/filters/focus_handles.h"
#include "tests/support/picture.h"
#include "ui/history.h"

namespace incgauss::test {
namespace {

TEST(History, ADragIsOneStepAndANewChangeDropsWhatWasUndone) {
  ui::History history(kFocus, kFocus.defaults);
  const auto record = [&](const Settings& settings, int milliseconds) {
    history.record(settings.for_filter(kFocus),
                   ui::History::Time(std::chrono::milliseconds(milliseconds)));
  };
  const auto step = [&](int direction) { return Settings::of(kFocus, history.step(direction)); };
  record({.x = 0.6}, 0);
  record({.x = 0.7, .y = 0.6}, 50);
  record({.x = 0.7, .y = 0.6, .invert = true}, 100);
  record({.x = 0.7, .y = 0.6}, 2000);
  EXPECT_EQ(step(-1), (Settings{.x = 0.7, .y = 0.6, .invert = true}));
  EXPECT_EQ(step(-1), (Settings{.x = 0.7, .y = 0.6}));
  EXPECT_EQ(step(-1), Settings{});
  EXPECT_EQ(step(-1), Settings{});
  record({.sigma = 3}, 2010);
  EXPECT_EQ(step(1), (Settings{.sigma = 3}));
  EXPECT_EQ(step(-1), Settings{});
}

TEST(Handles, EveryLineIsGrabbedAlongItsLengthAndStaysPutUntilItIsMoved) {
  constexpr Rect kFrame = sized(900, 600);
  for (const Shape shape : {Shape::kGradient, Shape::kBand, Shape::kEllipse}) {
    const FocusSettings own{.shape = shape, .angle = 25, .size = 0.12, .aspect = 3};
    const Handles& handles = *kFocus.tools.handles;
    Overlay overlay = handles.overlay(own, kFrame);
    overlay.solid_lines.pop_back();  // the arm that turns the shape
    for (const bool outer : {false, true}) {
      for (const std::vector<Point>& line : outer ? overlay.dashed_lines : overlay.solid_lines) {
        const Point on_it = line.size() == 2 ? line[1] : line[70];
        const Grip grip =
            handles.grip_near(own, kFrame, {on_it.x + 1, on_it.y + 2}, 10).value_or(Grip{});
        EXPECT_EQ(grip.handle, outer ? focus_filter::kFeatherHandle : focus_filter::kSizeHandle);
        EXPECT_TRUE(handles.dragged(own, kFrame, grip.handle, grip.at, false) == own);
      }
    }
    EXPECT_FALSE(handles.grip_near(own, kFrame, {490, 290}, 10));
  }
}

}  // namespace
}  // namespace incgauss::test
