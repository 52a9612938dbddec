// How the dialogs answer pointer and keys.
#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

using Handling = Dialog;

TEST_F(Handling, AnyLineIsDraggedCtrlSnapsAndTheHandlesHide) {
  open_focus_dialog();
  desktop_.press({"alt+r"});
  wait_for_focus_preview({});
  const auto drag = [&](Coord x, Coord y, Coord by_x, Coord by_y) {
    desktop_.drag(shown().x.begin + x, shown().y.begin + y, by_x, by_y);
  };
  drag(420, 270, 0, -30);  // the lower dashed line
  drag(20, 195, 0, -15);   // the lower solid one
  wait_for_focus_preview({.size = 0.1, .feather = 0.15});
  desktop_.xdotool({"keydown", "ctrl"});
  drag(170, 150, 0, 27);  // the arm, to 26 degrees
  desktop_.xdotool({"keyup", "ctrl"});
  const Settings turned{.angle = 30, .size = 0.1, .feather = 0.15};
  wait_for_focus_preview(turned);
  desktop_.press({"Tab", "Tab", "Tab", "Tab", "space"});
  wait_for_preview_of(focused(linear_picture(before_.get()), turned));
  close_dialog("Escape");
}

TEST_F(Handling, TypingGoesOnAfterAClickOnACheckBox) {
  open_dialog();
  const Rect picture = shown();
  for (int click = 0; click < 2;
       ++click) {  // on Preview, which lies just below the picture's frame
    const std::size_t logged = gimp_.log().size();
    desktop_.click(40, (2 * picture.y.begin) + picture.y.size() + 8);
    wait_until("the preview follows",
               [&] { return gimp_.log().find("preview of", logged) != std::string::npos; });
  }
  desktop_.type("7\t");
  wait_for_log("preview of sigma 7 ");
  close_dialog("Escape");
}

TEST_F(Handling, CtrlZTakesBackChangesAndCtrlYBringsThemAgain) {
  open_dialog();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "6");
  desktop_.press({"alt+e", "Down", "alt+r"});
  wait_for_preview({});
  desktop_.press({"ctrl+z"});
  wait_for_preview({6, 6, 4, Edges::kMirror});
  desktop_.press({"ctrl+z", "ctrl+z"});
  wait_for_preview({});
  desktop_.press({"ctrl+y"});
  wait_for_preview({6, 6});
  close_dialog("Escape");
}

TEST_F(Handling, TheFirstViewShowsSelectedPixels) {
  gimp_(R"((gimp-image-scale image 3000 2000)
           (gimp-drawable-fill layer FILL-WHITE)
           (gimp-context-set-default-colors)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 500 200 2000 1600)
           (gimp-drawable-edit-fill layer FILL-FOREGROUND)
           (gimp-selection-invert image))");
  for (const auto& [mnemonic, title, menu] :
       {std::array{"g", "High Pass$", "h"}, {"i", "Sharpen$", "h"}}) {
    open_dialog(mnemonic, title, menu);
    desktop_.press({"alt+p"});
    wait_until("a good part of the view is selected", [&] {
      const Picture seen = preview();
      return std::ranges::count(seen.samples, 255) > std::ssize(seen.samples) / 4;
    });
    close_dialog("Escape");
  }
}

}  // namespace
}  // namespace incgauss::test
