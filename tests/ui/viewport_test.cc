// The preview's zoom, and the handles on it.
#include <gtest/gtest.h>

#include "tests/support/picture.h"
#include "ui/viewport.h"

namespace incgauss::test {
namespace {

ui::Viewport viewport_of(const Rect& image, double least_scale = 1) {
  ui::Viewport viewport(least_scale);
  viewport.set_window(480, 360);
  viewport.set_image(image, sized(10, 10, 995, 995));
  return viewport;
}

TEST(Viewport, StaysWithinTheImageAtEveryZoom) {
  ui::Viewport viewport = viewport_of(sized(6001, 4000));
  EXPECT_EQ(viewport.view(), sized(480, 360, 760, 820));
  viewport.pan_by(1e6, -1e6);
  EXPECT_EQ(viewport.view(), sized(480, 360, 5521, 0));
  viewport.zoom_by(9);
  EXPECT_EQ(viewport.view().area(), 60 * 45);
  viewport.zoom_by(-99);
  EXPECT_EQ(viewport.view(), sized(188, 125));
}

TEST(Viewport, FitFillsTheWindowAndFollowsIt) {
  for (const Coord side : {3000, 2999, 100}) {
    ui::Viewport viewport = viewport_of(sized(side, side));
    viewport.fit();
    EXPECT_EQ(viewport.shown(), sized(360, 360, 60, 0));
    viewport.set_window(701, 900);
    EXPECT_EQ(viewport.shown(), sized(701, 701, 0, 99));
    EXPECT_NEAR(viewport.to_image({701, 99}).x, static_cast<double>(side), 1e-6);
  }
}

TEST(Viewport, OpensNoSmallerThanItIsAskedAndNoLargerThanLife) {
  EXPECT_EQ(viewport_of(sized(6000, 4000), 0.25).scale(), 0.25);
  EXPECT_EQ(viewport_of(sized(6000, 4000), 0).shown().x.size(), 480);
  EXPECT_EQ(viewport_of(sized(100, 100), 0).scale(), 1);
}

TEST(Handles, EachFollowsThePointerAndChangesOnlyItsOwnNumber) {
  const Rect frame = sized(900, 600, -50, 20);
  for (const Shape shape : {Shape::kGradient, Shape::kBand, Shape::kEllipse}) {
    const FocusSettings start{.shape = shape, .x = 0.4, .angle = 150, .aspect = 1.5};
    const std::array goals{
        FocusSettings{.shape = shape, .x = 0.7, .y = -0.1, .angle = 150, .aspect = 1.5},
        FocusSettings{.shape = shape, .x = 0.4, .angle = -100, .aspect = 1.5},
        FocusSettings{.shape = shape, .x = 0.4, .angle = 150, .size = 0.3, .aspect = 1.5},
        FocusSettings{.shape = shape, .x = 0.4, .angle = 150, .feather = 0.1, .aspect = 1.5},
        FocusSettings{.shape = shape, .x = 0.4, .angle = 150, .aspect = 0.5}};
    const Handles& handles = *kFocus.tools.handles;
    const std::size_t count = handles.overlay(start, frame).grips.size();
    EXPECT_EQ(count, shape == Shape::kEllipse ? 5U : 4U);
    for (std::size_t i = 0; i < count; ++i) {
      const Grip grip = handles.overlay(goals.at(i), frame).grips[i];
      EXPECT_TRUE(handles.dragged(start, frame, grip.handle, grip.at, false) == goals.at(i)) << i;
    }
  }
}

TEST(Viewport, ZoomsToThePointerAndBackToThePixels) {
  ui::Viewport viewport(0.25);
  viewport.set_image(sized(6000, 4000), sized(6000, 4000));
  viewport.set_window(600, 400);
  const Point pointer{500, 90};
  const Point before = viewport.to_image(pointer);
  viewport.zoom_by(1, pointer);
  EXPECT_NEAR(viewport.to_image(pointer).x, before.x, 2);
  EXPECT_NEAR(viewport.to_image(pointer).y, before.y, 2);
  viewport.show_pixels();
  EXPECT_EQ(viewport.scale(), 1);
}

}  // namespace
}  // namespace incgauss::test
