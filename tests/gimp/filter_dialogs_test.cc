// The dialogs of the detail filters and of the depth blur.
#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

class FilterDialog : public Dialog {
 protected:
  void open(const Filter& filter, const char* mnemonic) {
    open_dialog(mnemonic, ("^" + std::string(filter.title) + "$").c_str(),
                filter.menu == std::string_view("Blur") ? "b" : "h");
    desktop_.press({"alt+r"});
  }

  // By the operation, which other tests hold to the reference.
  Picture result_of(const Filter& filter, const Changes& changes) {
    Picture right = graph_of(filter, before_.get(), changes).render(babl_format("RGB float"));
    for (float& sample : right.samples) sample = std::clamp(sample, 0.0F, 1.0F);
    return right;
  }

  void expect_shown_and_applied(const Filter& filter, const Changes& changes) {
    const Picture right = result_of(filter, changes);
    wait_for_preview_of(right);
    desktop_.save_screenshot(screenshot(filter.nick()));
    EXPECT_LE(desktop_.look().extent.y.size(), 680);
    close_dialog("Return");
    EXPECT_LE(difference(in_steps(gimp_.visible().get()),
                         in_steps(to_buffer(right, babl_format("RGB float")).get())),
              0.51);
  }
};

TEST_F(FilterDialog, HighPass) {
  open(kHighPass, "g");
  desktop_.enter("l", "2");
  desktop_.press({"alt+s"});
  expect_shown_and_applied(kHighPass, {{"contrast", 2}});
}

TEST_F(FilterDialog, SharpenShowsIterationsOnlyForDeconvolving) {
  open(kSharpen, "i");
  // A field's mnemonic gives it the keyboard only while it shows. Else the number goes to sigma.
  desktop_.press({"alt+s"});
  desktop_.enter("i", "2");
  wait_for_preview_of(result_of(kSharpen, {{"sigma", 2}, {"protect", true}}));
  desktop_.enter("s", "1");
  desktop_.press({"alt+q", "Down"});
  desktop_.enter("i", "5");
  desktop_.enter("h", "0.2");
  desktop_.press({"alt+s"});
  expect_shown_and_applied(kSharpen,
                           {{"technique", 1}, {"iterations", 5}, {"halo", 0.2}, {"protect", true}});
}

TEST_F(FilterDialog, SurfaceBlurOffersSoftSkin) {
  open(kSurface, "e");
  desktop_.press({"alt+t", "Return"});
  desktop_.press({"alt+s"});
  expect_shown_and_applied(
      kSurface, Changes::of(kSurface, kSurface.with_preset(kSurface.defaults,
                                                           kSurface.presets.front(), kPhoto)));
}

TEST_F(FilterDialog, Clarity) {
  open(kClarity, "l");
  desktop_.enter("l", "0.1");
  desktop_.press({"alt+s"});
  expect_shown_and_applied(kClarity, {{"tolerance", 0.1}, {"texture", 1.5}, {"protect", true}});
}

TEST_F(FilterDialog, DepthBlurFindsAndStretchesTheMapAndFocusesWhereItIsClicked) {
  gimp_(R"((define depth (test-add-layer image 0 150 100))
           (gimp-context-set-default-colors)
           (gimp-drawable-edit-gradient-fill depth GRADIENT-LINEAR 0 FALSE 1 0 FALSE 0 0 150 0)
           (gimp-item-set-visible depth FALSE)
           (test-select-layer image layer))");
  open(kDepth, "d");
  const Rect picture = shown();
  desktop_.drag(picture.x.begin + 300, picture.y.begin + 100, -150, 10);
  const Rect spot = sized(16, 40, 142, 90);
  const Picture original = in_steps(before_.get());
  wait_until("the spot is sharp",
             [&] { return difference(preview().cropped(spot), original.cropped(spot)) <= 1; });
  desktop_.press({"alt+z"});
  wait_until("the zones show", [&] { return preview().at(5, 5, 2) > preview().at(5, 5, 0); });
  desktop_.save_screenshot(screenshot("depth"));
  close_dialog("alt+o");
  const Picture after = in_steps(gimp_.pixels().get());
  EXPECT_EQ(difference(after.cropped(spot), original.cropped(spot)), 0);
  const Rect elsewhere = spot.shifted(170, 0);
  EXPECT_GT(difference(after.cropped(elsewhere), original.cropped(elsewhere)), 20);
}

TEST_F(FilterDialog, DepthBlurPreviewsWhatItGivesUnderTheAlphaLock) {
  gimp_(R"((gimp-layer-add-alpha layer)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 130 60 200 150)
           (gimp-drawable-edit-clear layer)
           (gimp-selection-none image)
           (gimp-layer-set-lock-alpha layer TRUE)
           (define depth (test-add-layer image 0 451 300))
           (gimp-context-set-default-colors)
           (gimp-drawable-fill depth FILL-FOREGROUND)
           (gimp-item-set-visible depth FALSE)
           (test-select-layer image layer)
           (define result (car (gimp-layer-new-from-drawable layer image)))
           (gimp-image-insert-layer image result 0 2)
           (incgauss-depth result 20 'map depth)
           (test-select-layer image layer))");
  const Picture result = to_picture(gimp_.pixels("result").get(), rgba());
  const Picture right = in_steps(gimp_.pixels("result").get());
  open(kDepth, "d");
  wait_for_steps(right, [&](Coord x, Coord y) { return result.at(x, y, 3) < 1; });
  close_dialog("Escape");
}

TEST_F(FilterDialog, DepthBlurTakesTheSelectionAndFollowsEdgesInOneUndoStep) {
  gimp_(R"((gimp-image-select-ellipse image CHANNEL-OP-REPLACE 130 60 200 150)
           (define copy (test-layer (car (gimp-image-duplicate image))))
           (incgauss-depth copy 20 'selection-is-map #t 'margin 8 'follow-edges #t))");
  const std::string selection = "(car (gimp-image-get-selection image))";
  const Ref<GeglBuffer> selected = gimp_.pixels(selection);
  open(kDepth, "d");
  wait_for_steps(in_steps(gimp_.pixels("copy").get()), nullptr);
  desktop_.save_screenshot(screenshot("depth-of-selection"));
  EXPECT_LE(desktop_.look().extent.y.size(), 680);
  close_dialog("alt+o");
  EXPECT_TRUE(is_same(gimp_.pixels("copy"), gimp_.pixels()));
  undo();
  wait_until("it is undone", [&] { return !!is_same(before_, gimp_.pixels()); });
  EXPECT_TRUE(is_same(selected, gimp_.pixels(selection)));
}

TEST_F(FilterDialog, DepthBlurWaitsForAMap) {
  open(kDepth, "d");
  shown();
  desktop_.save_screenshot(screenshot("depth-without-map"));
  desktop_.press({"alt+o"});
  close_dialog("Escape");
  EXPECT_FALSE(is_dirty());
}

}  // namespace
}  // namespace incgauss::test
