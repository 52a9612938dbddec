// Drives the real GIMP's menus and dialogs with the keyboard. Screenshots go to the build folder.
#include <gmock/gmock.h>

#include <cmath>

#include "tests/gimp/desktop.h"
#include "tests/gimp/expectations.h"
#include "tests/support/environment.h"

namespace incgauss::test {
namespace {

constexpr const char* kDialog = "^Incremental Gaussian Blur$";
constexpr const char* kMainWindow = "layer.*GIMP$";  // while it shows an image
constexpr Rect kPhoto = sized(451, 300);             // fits the preview at 100%

// One GIMP with a window, for all tests.
struct Workplace {
  explicit Workplace(const Environment& environment = {}, const std::string& gimprc = "")
      : gimp(desktop.environment(environment), gimprc) {}

  Desktop desktop;
  GimpSession gimp;
};

Workplace& shared_workplace() {
  static Workplace workplace;
  return workplace;
}

Picture in_steps(GeglBuffer* buffer) {
  Picture picture = to_picture(buffer, babl_format("R'G'B' float"));
  for (float& sample : picture.samples) sample *= 255;
  return picture;
}

class Dialog : public testing::Test {
 protected:
  explicit Dialog(Workplace& workplace = shared_workplace())
      : desktop_(workplace.desktop), gimp_(workplace.gimp) {}

  void SetUp() override {
    // Without its profile, the screen shows the file's own numbers.
    run({"convert", photo("chelsea.png"), "-strip", gimp_.file("chelsea.png")});
    gimp_.open(gimp_.file("chelsea.png"));
    gimp_(R"((gimp-image-clean-all image)
             (define display-id (car (gimp-display-new image))))");
    before_ = gimp_.pixels();
  }

  void TearDown() override {
    if (HasFailure())
      run({"import", "-window", "root", screenshot("failure")}, desktop_.environment());
    run({"sh", "-c", "[ -z \"$0\" ] || kill $0", plug_in_id()});
    gimp_("(gimp-display-delete display-id)");
    desktop_.wait_until_closed(kMainWindow);
  }

  static std::string screenshot(const std::string& name) {
    return required_variable("INCGAUSS_BUILD_DIR") + "/screenshot-" + name + ".png";
  }

  void open_dialog() {
    desktop_.focus(kMainWindow);
    desktop_.pick_blur("i");
    desktop_.focus(kDialog);
  }

  // GIMP 3 remembers the checkbox, so each test that clears it sets it again.
  void toggle_live_filter() {
    if (kGimp3) desktop_.press({"alt+v"});
  }

  void close_dialog(const std::string& key) {
    desktop_.press({key});
    desktop_.wait_until_closed(kDialog);
    wait_until("the plug-in ends", [&] { return plug_in_id().empty(); });
  }

  std::string plug_in_id() {
    return run(
        {"sh", "-c", "pgrep -x -P \"$0\" incgauss || true", std::to_string(gimp_.process_id())});
  }

  // The picture in the preview, which is the only thing with that grey around it.
  Picture preview() {
    const Picture window = desktop_.look();
    const auto is_grey = [&](Coord x, Coord y) {
      return window.at(x, y, 0) == 96 && window.at(x, y, 1) == 96 && window.at(x, y, 2) == 96;
    };
    constexpr Coord kInside = 20;  // of the window's corner: in the surround, beside the picture
    Rect surround = sized(1, 1, kInside, kInside);
    while (surround.x.begin > 0 && is_grey(surround.x.begin - 1, kInside)) --surround.x.begin;
    while (surround.y.begin > 0 && is_grey(kInside, surround.y.begin - 1)) --surround.y.begin;
    while (window.extent.x.contains(surround.x.end) && is_grey(surround.x.end, kInside))
      ++surround.x.end;
    while (window.extent.y.contains(surround.y.end) && is_grey(kInside, surround.y.end))
      ++surround.y.end;
    const auto centred = [](Span around, Span size) {
      return size.shifted(around.begin + ((around.size() - size.size()) / 2));
    };
    if (surround.x.size() < kPhoto.x.size() || surround.y.size() < kPhoto.y.size())
      return {kPhoto, kRgb};
    Picture picture =
        window.cropped({centred(surround.x, kPhoto.x), centred(surround.y, kPhoto.y)});
    picture.extent = kPhoto;
    return picture;
  }

  void wait_for_preview_of(const Picture& linear) {
    const Picture right =
        in_steps(to_buffer(linear, working_format(nullptr, linear.layout, Light::kLinear)).get());
    wait_until("the preview is right", [&] { return difference(preview(), right) <= 1; });
  }

  void wait_for_preview(const Settings& settings) {
    wait_for_preview_of(expected(linear_picture(before_.get()), settings));
  }

  void undo() {
    desktop_.focus(kMainWindow);
    desktop_.press({"ctrl+z"});
  }

  bool is_dirty() { return gimp_("(car (gimp-image-is-dirty image))") == "1"; }

  Desktop& desktop_;
  GimpSession& gimp_;
  Ref<GeglBuffer> before_;
};

TEST_F(Dialog, BlursAsPreviewedInOneUndoStepAndRemembers) {
  open_dialog();
  wait_for_preview({});
  toggle_live_filter();
  desktop_.enter("x", "6");
  desktop_.enter("s", "2.5");
  const Settings typed{6, 6, 2.5};
  wait_for_preview(typed);
  desktop_.save_screenshot(screenshot("dialog"));
  const Rect window = desktop_.look().extent;
  EXPECT_EQ(intersect(window, sized(1300, 680)), window);
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(before_, typed, gimp_.pixels()));

  undo();
  wait_until("it is undone", [&] { return !is_dirty(); });
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));

  desktop_.press({"ctrl+f"});  // Repeat
  wait_until("it is repeated", [&] { return is_dirty() && plug_in_id().empty(); });
  EXPECT_TRUE(is_blur(before_, typed, gimp_.pixels()));
  undo();

  desktop_.press({"ctrl+shift+f"});  // Re-Show
  desktop_.focus(kDialog);
  wait_for_preview(typed);
  desktop_.press({"alt+r"});  // Reset
  wait_for_preview({});
  toggle_live_filter();
  close_dialog("alt+o");
}

TEST_F(Dialog, EveryControlWorksFromTheKeyboardAndCancelChangesNothing) {
  open_dialog();
  desktop_.press({"alt+r", "alt+l"});
  desktop_.enter("y", "9");
  desktop_.press({"alt+e", "Down", "Down", "alt+a", "alt+m", "Down", "alt+u", "Down", "alt+k"});
  wait_for_preview({1.5, 9, 4, Edges::kWrap});
  desktop_.press({"alt+p"});
  wait_for_preview({0, 0});
  desktop_.save_screenshot(screenshot("advanced"));
  EXPECT_LE(desktop_.look().extent.y.size(), 680);
  close_dialog("alt+c");
  EXPECT_FALSE(is_dirty());
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
}

TEST_F(Dialog, KillingThePlugInChangesNothing) {
  open_dialog();
  desktop_.press({"alt+r"});
  wait_for_preview({});
  run({"sh", "-c", "kill -9 $0", plug_in_id()});
  desktop_.wait_until_closed(kDialog);
  EXPECT_FALSE(is_dirty());
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
}

TEST_F(Dialog, ZoomsAndPansWithTransparencyAndASelection) {
  gimp_(R"((gimp-image-scale image 1804 1200)
           (gimp-layer-add-alpha layer)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 1200 0 604 400)
           (gimp-drawable-edit-clear layer)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 500 200 1000 800))");
  open_dialog();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "20");
  const auto wait_for_log = [&](const std::string& text) {
    wait_until(text, [&] { return gimp_.log().find(text) != std::string::npos; });
  };
  wait_for_log("preview of sigma 20 at level 0");
  const Picture start = desktop_.look().cropped(sized(100, 100, 100, 100));
  desktop_.drag(200, 200, 60, 40);
  wait_until("the picture has moved", [&] {
    Picture moved = desktop_.look().cropped(sized(100, 100, 160, 140));
    moved.extent = start.extent;
    return difference(moved, start) <= 1;
  });
  desktop_.press({"alt+f"});
  wait_for_log("preview of sigma 20 at level 2");
  desktop_.save_screenshot(screenshot("zoomed-out"));
  close_dialog("Escape");
}

Workplace& light_german_workplace() {
  static Workplace workplace(with_decimal_comma(),
                             kGimp3 ? "(theme-color-scheme light)" : "(theme \"Light\")");
  return workplace;
}

class LightGermanDialog : public Dialog {
 protected:
  LightGermanDialog() : Dialog(light_german_workplace()) {}
};

TEST_F(LightGermanDialog, TakesADecimalComma) {
  open_dialog();
  toggle_live_filter();
  desktop_.enter("x", "4,5");
  wait_for_preview({4.5, 4.5});
  desktop_.save_screenshot(screenshot("light"));
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(before_, {4.5, 4.5}, gimp_.pixels()));
}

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
  wait_for_preview_of(expected(linear_picture(mask.get()), {}));
  desktop_.save_screenshot(screenshot("mask"));
  close_dialog("alt+o");
  EXPECT_TRUE(is_blur(mask, {}, gimp_.pixels("mask")));
}

TEST_F(Dialog, OnCanvas) {
  const char* tool = "^Incremental Gaussian Blur .incgauss";
  const auto type_in = [&] {
    const std::size_t logged = gimp_.log().size();
    desktop_.focus(kMainWindow);
    desktop_.pick_blur("o");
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
