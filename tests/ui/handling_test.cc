// Undo in a dialog, and what a pointer grabs, without widgets.
#include <gtest/gtest.h>

#include "tests/support/picture.h"
#include "ui/history.h"
#include "ui/shape_handles.h"

namespace incgauss::test {
namespace {

TEST(History, ADragIsOneStepAndANewChangeDropsWhatWasUndone) {
  ui::History history(kFocus, {Settings{}});
  const auto record = [&](const Settings& settings, int milliseconds) {
    history.record({settings}, ui::History::Time(std::chrono::milliseconds(milliseconds)));
  };
  const auto step = [&](int direction) {
    return Settings{}.with(history.step(direction).settings);
  };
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
    const Settings settings{.shape = shape, .angle = 25, .size = 0.12, .aspect = 3};
    for (const bool outer : {false, true}) {
      for (const std::vector<Point>& line : ui::outlines_of(settings, kFrame, outer)) {
        const Point on_it = line.size() == 2 ? line[1] : line[70];
        const ui::Grip grip =
            ui::grip_near(settings, kFrame, {on_it.x + 1, on_it.y + 2}, 10).value_or(ui::Grip{});
        EXPECT_EQ(grip.first, outer ? ui::Handle::kFeather : ui::Handle::kSize);
        EXPECT_EQ(settings.with(ui::dragged(settings, kFrame, grip.first, grip.second)), settings);
      }
    }
    EXPECT_FALSE(ui::grip_near(settings, kFrame, {490, 290}, 10));
  }
}

}  // namespace
}  // namespace incgauss::test
