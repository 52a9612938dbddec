// The depth blur's dialog, with maps from files.
#include "tests/gimp/dialog_fixture.h"
#include "tests/maps/phone_files.h"

namespace incgauss::test {
namespace {

class DepthFileDialog : public Dialog {
 protected:
  // A chooser drops keys while it is still reading its folder, so this types until it has closed.
  void pick_in_chooser(const std::string& title, const std::string& path) {
    desktop_.focus("^" + title + "$");
    g_usleep(G_USEC_PER_SEC / 2);
    desktop_.press({"ctrl+l"});
    wait_until("the file is picked", [&] {
      g_usleep(G_USEC_PER_SEC / 2);
      desktop_.press({"ctrl+a"});
      desktop_.type(path);
      g_usleep(G_USEC_PER_SEC / 2);
      desktop_.press({"Return"});
      for (int tenths = 0; tenths < 200; ++tenths) {
        if (!desktop_.is_open("^" + title + "$")) return true;
        g_usleep(G_USEC_PER_SEC / 10);
      }
      return false;
    });
  }

  // By File > Open, in place of the photo that shows now. GIMP 3 notes an image's file only so.
  void show_file(const std::string& name, const std::string& contents) {
    write_file(gimp_.file(name), contents);
    desktop_.focus(kMainWindow);
    desktop_.press({"ctrl+o"});
    pick_in_chooser("Open Image", gimp_.file(name));
    desktop_.wait_until_open(name.substr(0, name.find('.')) + ".*GIMP$");
    gimp_(R"((gimp-display-delete display-id)
             (define display-id (let newest ((id 2000)) (if (test-display? id) id (newest (- id 1)))))
             (define image (vector-ref (test-images) 0))
             (define layer (test-layer image)))");
    before_ = gimp_.pixels();
  }

  void open() { open_dialog("d", "^Incremental Depth Blur$"); }

  void choose_file(const std::string& path) {
    desktop_.press({"alt+m", "Tab", "space"});
    pick_in_chooser("Open a Depth Map", path);
    wait_for_log("a file was chosen");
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
  desktop_.enter("s", "9");
  close_dialog("alt+o");
  expect_only_the_box_is_sharp();
  EXPECT_EQ(channels(), "1");
  EXPECT_EQ(gimp_("(test-selected image)"), selected);
  undo();
  wait_until("it is undone", [&] { return !is_dirty(); });
  EXPECT_EQ(channels(), "0");
  EXPECT_EQ(gimp_("(test-selected image)"), selected);

  open();
  wait_for_log("preview of sigma 9 ");  // the same photo keeps its last values
  close_dialog("Escape");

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
  undo();
  wait_until("it is undone", [&] { return !is_dirty(); });
  desktop_.press({"ctrl+f"});
  wait_until("it is repeated with that file", [&] { return is_dirty() && plug_in_id().empty(); });
  expect_only_the_box_is_sharp();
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
