// The dialogs among GIMP 3's live filters, groups and several layers, and GIMP's own filter tool.
#include <fstream>

#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

#if GIMP_API == 3

TEST_F(Dialog, AddsALiveFilterOnTopOfOthersAsPreviewed) {
  gimp_(R"((gimp-drawable-append-new-filter layer "gegl:invert-linear" "" LAYER-MODE-REPLACE 1.0)
           (test-add-layer image 0 20 20)
           (test-add-layer image 0 20 20)
           (gimp-image-set-selected-layers image (vector layer)))");
  Picture inverted = linear_picture(before_.get());
  for (float& sample : inverted.samples) sample = 1 - sample;
  open_dialog();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "4");
  wait_for_preview_of(expected(inverted, {4, 4}));
  toggle_live_filter();
  wait_for_preview({4, 4});
  toggle_live_filter();
  close_dialog("alt+o");
  EXPECT_EQ(gimp_("(test-filter-count layer)"), "2");
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
  EXPECT_LE(
      difference(in_steps(gimp_.visible().get()),
                 in_steps(to_buffer(expected(inverted, {4, 4}), babl_format("RGB float")).get())),
      1);
}

TEST_F(Dialog, PreviewsAGroupWithItsOwnFilters) {
  gimp_(R"((define group (test-new-group image))
           (gimp-image-insert-layer image group 0 0)
           (gimp-image-reorder-item image layer group 0)
           (gimp-drawable-append-new-filter group "gegl:invert-linear" "" LAYER-MODE-REPLACE 1.0)
           (gimp-image-set-selected-layers image (vector group)))");
  const Picture inverted = to_picture(gimp_.visible().get(), babl_format("RGB float"));
  open_dialog();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "4");
  wait_for_preview_of(expected(inverted, {4, 4}));
  close_dialog("Escape");
}

TEST_F(Dialog, PreviewsOverAFilterThatGrowsTheLayer) {
  gimp_(R"((gimp-layer-add-alpha layer)
           (gimp-layer-resize layer 200 150 -120 -70)
           (gimp-drawable-append-new-filter layer "gegl:dropshadow" "" LAYER-MODE-REPLACE 1.0
             #:x -40.0 #:y -30.0 #:radius 0.0 #:opacity 1.0))");
  const Rect opaque = sized(140, 100, 119, 69);  // on the canvas, across the layer's corner
  const Picture right =
      in_steps(to_buffer(expected(linear_picture(gimp_.visible().get()), {2, 2}), rgba()).get())
          .cropped(opaque);
  open_dialog();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "2");
  wait_until("the preview is right", [&] {
    Picture seen = preview();
    if (seen.extent != sized(241, 181)) return false;
    // The shadow and its transparent rim begin here.
    seen.extent = seen.extent.shifted(120 - 41, 70 - 31);
    return difference(seen.cropped(opaque), right) <= 1.5;
  });
  close_dialog("alt+o");
  EXPECT_LE(difference(in_steps(gimp_.visible().get()).cropped(opaque), right), 1.5);
}

TEST_F(Dialog, TakesTheCanvasForALayerOnlyIfItShowsNothingElse) {
  gimp_(R"((gimp-drawable-append-new-filter layer "gegl:invert-linear" "" LAYER-MODE-REPLACE 1.0)
           (define above (test-add-layer image 0 90 90))
           (gimp-drawable-fill above FILL-WHITE)
           (gimp-item-set-visible above FALSE)
           (define tint (car (gimp-channel-new image "tint" 451 300 50 "red")))
           (gimp-image-insert-channel image tint 0 0)
           (gimp-item-set-visible tint FALSE)
           (test-select-layer image layer))");
  const Picture inverted = to_picture(gimp_.visible().get(), babl_format("RGB float"));
  const Picture right = expected(inverted, {});
  // Each change also takes back the one before.
  for (const std::string change :
       {"#t", "(gimp-item-set-visible above TRUE) (gimp-item-set-lock-position layer TRUE)",
        "(gimp-item-set-visible above FALSE) (gimp-layer-set-opacity layer 60)",
        "(gimp-layer-set-opacity layer 100) (gimp-item-set-visible tint TRUE)",
        "(gimp-item-set-visible tint FALSE) (gimp-image-set-component-visible image CHANNEL-RED "
        "FALSE)"}) {
    gimp_(change);
    open_dialog();
    desktop_.press({"alt+r"});
    wait_for_preview_of(right);
    close_dialog("Escape");
    EXPECT_EQ(count_in(gimp_.log().substr(logged_), "the canvas stands in") > 0, change == "#t")
        << change;
  }
}

TEST_F(Dialog, PreviewsAShadowWithinTheLayersLastTilesOrBeyondAGap) {
  gimp_("(gimp-layer-add-alpha layer) (gimp-layer-resize layer 100 50 -120 -70)");
  for (const int right : {20, 300}) {
    gimp_(R"((gimp-drawable-append-new-filter layer "gegl:dropshadow" "" LAYER-MODE-REPLACE 1.0
               #:y 10.0 #:radius 0.0 #:opacity 1.0 #:x )" +
          std::to_string(right) + ".0)");
    open_dialog();
    EXPECT_EQ(shown().x.size(), 101 + right);
    EXPECT_EQ(shown().y.size(), 61);
    close_dialog("Escape");
    gimp_("(gimp-drawable-filter-delete (vector-ref (car (gimp-drawable-get-filters layer)) 0))");
  }
}

// What GIMP has rendered of the surface blur since `from`, by its log.
Coord pixels_smoothed(const std::string& log, std::size_t from) {
  Coord pixels = 0;
  for (std::size_t at = from; (at = log.find("method tones", at)) != std::string::npos; ++at) {
    const std::string size = log.substr(log.rfind(", ", log.find(" at level", at)) + 2, 20);
    pixels += std::stoll(size) * std::stoll(size.substr(size.find('x') + 1));
  }
  return pixels;
}

class OverLiveFilters : public Dialog {
 protected:
  static constexpr Rect kLayer = sized(6000, 4000);

  // On a hidden layer, so that all that GIMP renders of it is for the dialog.
  void add_surface_blur(const std::string& arguments) {
    gimp_(R"((gimp-item-set-visible layer FALSE)
             (gimp-context-set-interpolation INTERPOLATION-NONE)
             (gimp-layer-scale layer 6000 4000 FALSE)
             (incgauss-surface layer )" +
          arguments + " 'non-destructive #t)");
  }
};

TEST_F(OverLiveFilters, APreviewHasOnlyItsOwnPartRendered) {
  add_surface_blur("4");
  open_dialog("i", "^Incremental Sharpen$", "h");
  wait_for_log("preview of");
  close_dialog("Escape");
  EXPECT_GT(pixels_smoothed(gimp_.log(), logged_), 0);
  EXPECT_LT(pixels_smoothed(gimp_.log(), logged_), kLayer.area() / 4);
}

TEST_F(OverLiveFilters, TheDialogWorksAndClosesBeforeThePreviewIsThere) {
  add_surface_blur("1.7 'tolerance 0.01");  // which takes many seconds
  open_focus_dialog();
  wait_until("GIMP renders", [&] { return pixels_smoothed(gimp_.log(), logged_) > 0; });
  desktop_.save_screenshot(screenshot("loading"));
  close_dialog("Escape");
  EXPECT_THAT(gimp_.log().substr(logged_), testing::Not(testing::HasSubstr("preview of")));
  EXPECT_LT(pixels_smoothed(gimp_.log(), logged_), kLayer.area());
}

TEST_F(Dialog, KeepsTextEditableWhereGimpsOwnToolDoes) {
  gimp_("(define text (test-text image)) (gimp-image-set-selected-layers image (vector text))");
  const bool is_forced = std::string_view(GIMP_VERSION) >= "3.2";
  open_dialog();
  desktop_.press({"alt+r"});
  toggle_live_filter();
  close_dialog("alt+o");
  EXPECT_EQ(gimp_("(test-filter-count text)"), is_forced ? "1" : "0");
  EXPECT_EQ(gimp_("(car (gimp-item-id-is-text-layer text))"), is_forced ? "1" : "0");
  open_dialog();
  toggle_live_filter();
  close_dialog("alt+o");
}

// Written by GIMP 3.0 with release 1.0. Never replace it.
TEST_F(Dialog, OpensWithTheLastValuesOfTheFirstRelease) {
  std::filesystem::create_directories(gimp_.file("gimp/plug-in-settings"));
  std::ofstream(
      gimp_.file("gimp/plug-in-settings/GimpProcedureConfigRun-plug-in-incgauss-blur.last"))
      << read_file(source_file("tests/gimp/fixtures/last-values-1.0.txt"));
  open_dialog();
  wait_for_preview({6, 6, 2.5, Edges::kWrap});
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(before_, {6, 6, 2.5, Edges::kWrap}, gimp_.pixels()));
  open_dialog();
  desktop_.press({"alt+r"});
  toggle_live_filter();
  close_dialog("alt+o");
}

TEST_F(Dialog, TheShapeOpensOnCanvasToo) {
  desktop_.focus(kMainWindow);
  desktop_.pick_filter("o");
  desktop_.press({"f"});
  desktop_.focus("^On canvas: Incremental Focus Blur .incgauss");
  wait_for_log("method focus");
  desktop_.save_screenshot(screenshot("focus-on-canvas"));
  desktop_.press({"alt+o"});
  desktop_.wait_until_closed("^On canvas: Incremental Focus Blur .incgauss");
  gimp_("(gimp-drawable-merge-filters layer)");
  EXPECT_TRUE(is_answer(
      before_, Light::kLinear, [](const Picture& input) { return focused(input, {}); },
      kFocusTolerance, gimp_.pixels()));
}

TEST_F(Dialog, BlursSeveralLayersInOneUndoStep) {
  gimp_(R"((define second (car (gimp-layer-copy layer)))
           (gimp-image-insert-layer image second 0 0)
           (gimp-image-set-selected-layers image (vector layer second))
           (gimp-image-clean-all image))");
  open_dialog();
  desktop_.press({"alt+r"});
  toggle_live_filter();
  close_dialog("alt+o");
  for (const char* name : {"layer", "second"})
    EXPECT_TRUE(is_blur(before_, {}, gimp_.pixels(name)));
  undo();
  wait_until("it is undone", [&] { return !is_dirty(); });
  for (const char* name : {"layer", "second"}) EXPECT_TRUE(is_same(before_, gimp_.pixels(name)));
  open_dialog();
  toggle_live_filter();
  close_dialog("alt+o");
}

TEST_F(Dialog, BlursAMaskDestructivelyWhateverTheCheckboxSaid) {
  gimp_("(define mask (test-add-mask layer))");
  const Ref<GeglBuffer> mask = gimp_.pixels("mask");
  open_dialog();
  desktop_.press({"alt+r"});
  toggle_live_filter();  // insensitive
  // The preview is rounded to the mask's linear codes, which lie several steps apart on the screen.
  wait_for_preview_of(
      Graph(mask.get(), Settings{.precision = Precision::kInput}).render(babl_format("Y float")));
  desktop_.save_screenshot(screenshot("mask"));
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(mask, {}, gimp_.pixels("mask")));
}

TEST_F(Dialog, OnCanvas) {
  const char* tool = "^On canvas: Incremental Gaussian Blur .incgauss";
  const auto type_in = [&] {
    const std::size_t logged = gimp_.log().size();
    desktop_.focus(kMainWindow);
    desktop_.pick_filter("o");
    desktop_.press({"g"});
    desktop_.focus(tool);
    // GIMP's own sliders have no mnemonics, and a click is lost while the tool is still starting.
    wait_until("the canvas follows", [&] {
      for (const auto& [y, number] : {std::pair{88, "6"}, {144, "2.5"}}) {
        desktop_.middle_click(200, y);
        desktop_.press({"ctrl+a"});
        desktop_.type(number);
        desktop_.press({"Tab"});
      }
      return gimp_.log().find("radius 15x15", logged) != std::string::npos;
    });
  };
  type_in();
  desktop_.save_screenshot(screenshot("on-canvas"));
  desktop_.press({"alt+c"});
  desktop_.wait_until_closed(tool);
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
  EXPECT_EQ(gimp_("(test-filter-count layer)"), "0");

  type_in();
  desktop_.press({"alt+o"});
  desktop_.wait_until_closed(tool);
  EXPECT_EQ(gimp_("(test-filter-count layer)"), "1");
  gimp_("(gimp-drawable-merge-filters layer)");
  EXPECT_TRUE(is_blur(before_, {6, 6, 2.5}, gimp_.pixels()));
}

#endif

}  // namespace
}  // namespace incgauss::test
