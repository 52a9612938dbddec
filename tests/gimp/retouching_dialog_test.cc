// The lens look, glows and frequency separation in the dialogs, and the ways to those.
#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

class RetouchingDialog : public Dialog {
 protected:
  std::string layer_count() {
    return gimp_("(vector-length (test-last (gimp-image-get-layers image)))");
  }
};

TEST_F(RetouchingDialog, APresetOpensTheLensLookAndTheButtonMeasuresTheGrain) {
  // A user's own presets would come first in the menu.
  gimp_(R"((gimp-attach-parasite (list "incgauss-blur-settings" 0 "[dialog]")))");
  open_dialog();
  desktop_.press({"alt+r"});
  const Coord closed = desktop_.look().extent.y.size();
  desktop_.press({"alt+t", "Down", "Return"});  // Night lights
  wait_for_log("with the lens look");
  wait_for_log("preview of sigma 4 ");
  EXPECT_LE(desktop_.look().extent.y.size(), std::max<Coord>(closed, 700));
  desktop_.save_screenshot(screenshot("lens"));
  // A click gives the preview the keyboard. Tab then leads through the controls below it.
  desktop_.click(shown().x.begin + 5, shown().y.begin + 5);
  desktop_.press(std::vector<std::string>(kGimp3 ? 13 : 17, "Tab"));
  desktop_.press({"space"});
  wait_for_log("measured a grain");
  close_dialog("Escape");
}

TEST_F(RetouchingDialog, TextGlowsBeyondItsBox) {
  gimp_(
      "(define layer (test-text image)) (test-select-layer image layer) (gimp-layer-set-offsets "
      "layer 130 130)");
  open_dialog();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "10");
  desktop_.press({"alt+e", "Down", "Down", "Down", "Down", "alt+x"});
  wait_for_log("preview of sigma 10");
  close_dialog("Return");
  gimp_("(gimp-image-remove-layer image (vector-ref (test-last (gimp-image-get-layers image)) 1))");
  const Picture shown = to_picture(gimp_.visible().get(), rgba());
  EXPECT_GT(shown.at(126, 155, 3), 0.005);
}

TEST_F(RetouchingDialog, FrequenciesAreSeparatedInOneStep) {
  open_dialog("g", "^Incremental High Pass$", "h");
  desktop_.press({"alt+r", "alt+i", "alt+w"});
  const Babl* values = babl_format("R~G~B~ float");
  Picture tones = expected(to_picture(before_.get(), values), {4, 4});
  // What the texture cannot hold of the glints in the eyes stays in the tones.
  std::ranges::transform(
      tones.samples, in_steps(before_.get()).samples, tones.samples.begin(),
      [](float smooth, float own) { return std::clamp(255 * smooth, own - 127, own + 127); });
  wait_until("the tones show",
             [&] { return preview().extent == kPhoto && difference(preview(), tones) <= 1.5; });
  close_dialog("alt+o");
  EXPECT_EQ(layer_count(), "3");
  EXPECT_TRUE(!kGimp3 || gimp_("(test-filter-count (test-layer image))") == "0");
  EXPECT_EQ(difference(in_steps(gimp_.visible().get()), in_steps(before_.get())), 0);
  undo();
  wait_until("it is undone", [&] { return !is_dirty(); });
  EXPECT_EQ(layer_count(), "1");
}

TEST_F(RetouchingDialog, OnASavedSelectionItSaysSoAndAClickThenEnterApplies) {
  gimp_(R"((gimp-image-select-ellipse image CHANNEL-OP-REPLACE 100 50 200 200)
           (define channel (car (gimp-selection-save image)))
           (gimp-image-clean-all image))");
  open_dialog("d", "^Incremental Depth Blur$");
  wait_for_log("This changes the channel");
  wait_for_log("method depth");  // it has a map: the selection
  close_dialog("Escape");

  gimp_("(test-select-layer image layer)");
  open_dialog("d", "^Incremental Depth Blur$");
  desktop_.press({"alt+r"});
  desktop_.click(shown().x.begin + 200, shown().y.begin + 150);
  close_dialog("Return");
  EXPECT_TRUE(is_dirty());
  EXPECT_EQ(gimp_.log().find("This changes the", logged_), std::string::npos);
}

// In a GIMP of its own, since the search puts first what has been used before.
TEST(FirstDialog, IsFoundBySearchFillsMostOfTheScreenAndSuitsSigmaToThePhoto) {
  Workplace fresh;
  fresh.gimp.open(photo("chelsea.png"));
  fresh.gimp("(gimp-image-scale image 3000 2000) (gimp-display-new image)");
  const auto search = [&](const std::string& title) {
    fresh.desktop.focus(kMainWindow);
    fresh.desktop.press({"slash"});
    fresh.desktop.focus("^Search Actions$");
    fresh.desktop.type(title + "...");
    g_usleep(2 * G_USEC_PER_SEC);  // it searches when it is idle
    fresh.desktop.press({"Return"});
    fresh.desktop.focus("^" + title + "$");
  };
  for (const std::string title : {"Incremental Gaussian Blur", "Incremental Depth Blur"}) {
    search(title);
    fresh.desktop.press({"Escape"});
    fresh.desktop.wait_until_closed("^" + title + "$");
  }
  search("Incremental Focus Blur");
  wait_until("sigma suits the photo",
             [&] { return fresh.gimp.log().find("preview of sigma 16 ") != std::string::npos; });
  const Rect window = fresh.desktop.look().extent;
  EXPECT_GT(window.area(), Desktop::kScreen.area() * 3 / 4);
  EXPECT_LE(window.y.size(), 700);
}

}  // namespace
}  // namespace incgauss::test
