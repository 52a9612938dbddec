// The depth blur's dialog, with maps from files.
#include "tests/gimp/dialog_fixture.h"
#include "tests/maps/phone_files.h"

namespace incgauss::test {
namespace {

class DepthFileDialog : public Dialog {
 protected:
  // In place of the usual photo.
  void show_file(const std::string& name, const std::string& contents) {
    gimp_("(gimp-display-delete display-id)");
    desktop_.wait_until_closed(kMainWindow);
    write_file(gimp_.file(name), contents);
    gimp_.open(gimp_.file(name));
    gimp_("(gimp-image-clean-all image) (define display-id (car (gimp-display-new image)))");
    before_ = gimp_.pixels();
  }

  void open() { open_dialog("d", "^Incremental Depth Blur$"); }

  void choose_file(const std::string& path) {
    desktop_.press({"alt+m", "Tab", "space"});
    desktop_.focus("^Open a Depth Map$");
    desktop_.press({"ctrl+l"});
    desktop_.type(path);
    // The chooser passes over Enter while it is still reading the folder.
    wait_until("the file is chosen", [&] {
      if (gimp_.log().find("a file was chosen", logged_) != std::string::npos) return true;
      if (desktop_.xdotool({"getactivewindow", "getwindowname"}).starts_with("Open a"))
        desktop_.press({"alt+o"});
      g_usleep(G_USEC_PER_SEC / 2);
      return false;
    });
    desktop_.focus(title_);
  }

  std::string channels() {
    return gimp_("(vector-length (test-last (gimp-image-get-channels image)))");
  }

  void expect_only_the_box_is_sharp() {
    const auto [before, after] = std::pair{in_steps(before_.get()), in_steps(gimp_.pixels().get())};
    const Rect box = sized(88, 40, 28, 16);
    EXPECT_EQ(difference(after.cropped(box), before.cropped(box)), 0);
    EXPECT_GT(difference(after, before), 20);
  }
};

TEST_F(DepthFileDialog, APhonesMapIsSimplyThereAndCancelLeavesNothing) {
  show_file("phone.jpg", phone_file(Phone::kGDepth));
  open();
  shown();
  desktop_.save_screenshot(screenshot("depth-of-phone"));
  close_dialog("Escape");
  EXPECT_EQ(channels(), "0");
  EXPECT_FALSE(is_dirty());

  const std::string selected = gimp_("(test-selected image)");
  open();
  desktop_.press({"alt+r"});
  close_dialog("alt+o");
  expect_only_the_box_is_sharp();
  EXPECT_EQ(channels(), "1");
  EXPECT_EQ(gimp_("(test-selected image)"), selected);
  undo();
  wait_until("it is undone", [&] { return !is_dirty(); });
  EXPECT_EQ(channels(), "0");
  EXPECT_EQ(gimp_("(test-selected image)"), selected);

  // Repeat finds the next photo's own map.
  show_file("next.jpg", phone_file(Phone::kAppleDisparity));
  desktop_.focus(kMainWindow);
  desktop_.press({"ctrl+f"});
  wait_until("it is repeated", [&] { return is_dirty() && plug_in_id().empty(); });
  expect_only_the_box_is_sharp();
}

TEST_F(DepthFileDialog, SaysWhyThereIsNoMapAndTakesOneFromAFile) {
  show_file("plain.png", encoded(stored(scene_brightness), "png"));
  write_file(gimp_.file("map.png"), encoded(stored(scene_nearness, 1, 2), "png"));
  open();
  wait_for_log("\"plain.png\" holds no depth map");
  desktop_.press({"alt+r"});
  choose_file(gimp_.file("map.png"));
  close_dialog("alt+o");
  expect_only_the_box_is_sharp();
  EXPECT_EQ(channels(), "1");
}

TEST_F(DepthFileDialog, SaysThatAMapIsFlatOrHasOtherProportions) {
  gimp_(R"((define depth (test-add-layer image 0 24 48))
           (gimp-drawable-fill depth FILL-WHITE)
           (test-select-layer image layer))");
  open();
  wait_for_log("The proportions differ");
  wait_for_log("the map is flat");
  close_dialog("Escape");
}

}  // namespace
}  // namespace incgauss::test
