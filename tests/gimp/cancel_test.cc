// The Cancel button of GIMP's status bar, which kills the plug-in wherever it is.
#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

#if GIMP_API == 3

class Cancel : public Dialog {
 protected:
  void SetUp() override {
    Dialog::SetUp();
    gimp_(R"((gimp-image-scale image 3000 2000)
             (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 1300 800 400 400)
             (gimp-selection-invert image)
             (gimp-image-clean-all image))");
    desktop_.focus(kMainWindow);
    const Rect window = desktop_.look().extent;
    click_cancel_ = {"mousemove",
                     "--window",
                     desktop_.focused(),
                     std::to_string(window.x.end - 280),
                     std::to_string(window.y.end - 18),
                     "click",
                     "1"};
    image_before_ = selection_and_items();
  }

  // Presses OK, and then Cancel as soon as `text` shows that the work has begun.
  void apply_and_cancel_at(const std::string& text) {
    logged_ = gimp_.log().size();
    desktop_.xdotool({"key", "alt+o"});
    wait_for_log(text);
    wait_until("the plug-in ends", [&] {
      desktop_.xdotool(click_cancel_);
      return plug_in_id().empty();
    });
    EXPECT_EQ(selection_and_items(), image_before_);
    EXPECT_THAT(gimp_.log().substr(logged_), testing::Not(testing::HasSubstr("undo")));
  }

  std::string selection_and_items() {
    return gimp_(
        "(list (gimp-selection-bounds image) (gimp-selection-value image 1500 1000)"
        " (gimp-image-get-channels image) (gimp-image-get-layers image))");
  }

  // The dialog remembers "Add as a live filter", and the other tests expect it to be on.
  void TearDown() override {
    std::filesystem::remove_all(gimp_.file("gimp/plug-in-settings"));
    Dialog::TearDown();
  }

  std::vector<std::string> click_cancel_;
  std::string image_before_;
};

TEST_F(Cancel, WhileThePlugInWorksLeavesTheImageAsItWas) {
  open_dialog("i", "^Incremental Sharpen$", "h");
  toggle_live_filter();
  desktop_.press({"alt+r", "alt+q", "Down"});
  desktop_.enter("i", "50");
  desktop_.enter("s", "10");
  desktop_.press({"alt+p"});
  apply_and_cancel_at("deconvolve, radius 40");
  EXPECT_FALSE(is_dirty());
}

TEST_F(Cancel, OnceTheImageIsChangingComesTooLateAndTheResultIsWhole) {
  gimp_(R"((define right (test-layer (car (gimp-image-duplicate image))))
           (incgauss-blur right 30))");
  open_dialog();
  toggle_live_filter();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "30");
  apply_and_cancel_at("merges within a selection");
  EXPECT_TRUE(is_same(gimp_.pixels("right"), gimp_.pixels()));
}

#endif

}  // namespace
}  // namespace incgauss::test
