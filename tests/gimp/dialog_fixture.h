// Drives the real GIMP's menus and dialogs with keys and pointer. Screenshots go to the build
// folder.
#pragma once

#include <gmock/gmock.h>

#include <cmath>

#include "tests/gimp/desktop.h"
#include "tests/gimp/expectations.h"
#include "tests/support/environment.h"
#include "tests/support/focus_answer.h"

namespace incgauss::test {

inline constexpr const char* kMainWindow = "layer.*GIMP$";  // while it shows an image
inline constexpr Rect kPhoto = sized(451, 300);             // fits the preview at 100%

// A GIMP with a window.
struct Workplace {
  explicit Workplace(const Environment& environment = {}, const std::string& gimprc = "")
      : gimp(desktop.environment(environment), gimprc) {}

  Desktop desktop;
  GimpSession gimp;
};

inline Workplace& shared_workplace() {
  static Workplace workplace;
  return workplace;
}

inline Picture in_steps(GeglBuffer* buffer) {
  Picture picture = to_picture(buffer, babl_format("R'G'B' float"));
  for (float& sample : picture.samples) sample *= 255;
  return picture;
}

// By the operation, which other tests hold to the reference: that would take long for a photo.
inline Picture focused(const Picture& input, const Settings& settings,
                       const Picture* map = nullptr) {
  const Babl* format = working_format(nullptr, input.layout, Light::kLinear);
  const Graph graph(to_buffer(input, format).get(), settings,
                    map != nullptr ? "incgauss:map" : "incgauss:focus");
  if (map != nullptr) graph.follow(to_buffer(*map, babl_format("Y float")).get());
  return graph.render(format);
}

class Dialog : public testing::Test {
 protected:
  // Says where something is drawn over the preview's picture.
  using Covered = std::function<bool(Coord x, Coord y)>;

  explicit Dialog(Workplace& workplace = shared_workplace())
      : desktop_(workplace.desktop), gimp_(workplace.gimp) {}

  void SetUp() override {
    // Without its profile, the screen shows the file's own numbers.
    run({"convert", photo("chelsea.png"), "-strip", gimp_.file("chelsea.png")});
    gimp_.open(gimp_.file("chelsea.png"));
    gimp_(R"((gimp-image-clean-all image)
             (define display-id (car (gimp-display-new image))))");
    before_ = gimp_.pixels();
    logged_ = gimp_.log().size();
  }

  void TearDown() override {
    if (HasFailure()) {
      const std::string name = testing::UnitTest::GetInstance()->current_test_info()->name();
      run({"import", "-window", "root", screenshot("failure-" + name)}, desktop_.environment());
    }
    run({"sh", "-c", "[ -z \"$0\" ] || kill $0", plug_in_id()});
    gimp_("(gimp-display-delete display-id)");
    desktop_.wait_until_closed(kMainWindow);
  }

  static std::string screenshot(const std::string& name) {
    return required_variable("INCGAUSS_BUILD_DIR") + "/screenshot-" + name + ".png";
  }

  void open_dialog(const char* mnemonic = "i", const char* title = "^Incremental Gaussian Blur$",
                   const char* menu = "b") {
    logged_ = gimp_.log().size();
    desktop_.focus(kMainWindow);
    desktop_.pick_filter(mnemonic, menu);
    desktop_.focus(title_ = title);
  }

  void open_focus_dialog() { open_dialog("r", "^Incremental Focus Blur$"); }

  // GIMP 3 remembers the checkbox, so each test that clears it sets it again.
  void toggle_live_filter() {
    if (kGimp3) desktop_.press({"alt+v"});
  }

  void close_dialog(const std::string& key) {
    desktop_.press({key});
    desktop_.wait_until_closed(title_);
    wait_until("the plug-in ends", [&] { return plug_in_id().empty(); });
  }

  std::string plug_in_id() {
    return run(
        {"sh", "-c", "pgrep -x -P \"$0\" incgauss || true", std::to_string(gimp_.process_id())});
  }

  void wait_for_log(const std::string& text) {
    wait_until(text, [&] { return gimp_.log().find(text, logged_) != std::string::npos; });
  }

  Rect shown() {
    wait_for_log("preview of");
    return last_previewed(gimp_.log());
  }

  Picture preview() {
    const Picture window = desktop_.look();
    Picture picture = window.cropped(intersect(shown(), window.extent));
    picture.extent = sized(picture.extent.x.size(), picture.extent.y.size());
    return picture;
  }

  void wait_for_preview_of(const Picture& linear, const Covered& is_covered = nullptr) {
    wait_for_steps(
        in_steps(to_buffer(linear, working_format(nullptr, linear.layout, Light::kLinear)).get()),
        is_covered);
  }

  void wait_for_steps(const Picture& right, const Covered& is_covered) {
    wait_until("the preview is right", [&] {
      Picture seen = preview();
      if (seen.extent != right.extent) return false;
      for_each_pixel(is_covered ? seen.extent : Rect{}, [&](Coord x, Coord y) {
        for (int c = 0; c < 3 && is_covered(x, y); ++c) seen.at(x, y, c) = right.at(x, y, c);
      });
      return difference(seen, right) <= 1;
    });
  }

  void wait_for_preview(const Settings& settings) {
    wait_for_preview_of(expected(linear_picture(before_.get()), settings));
  }

  static Covered covered_by(const Settings& shape) {
    Picture covered(kPhoto, kGrey);
    const auto cover = [&](Point at, Coord reach) {
      for_each_pixel(
          intersect(kPhoto, sized(1, 1, std::llround(at.x), std::llround(at.y)).grown(reach)),
          [&](Coord x, Coord y) { covered.at(x, y, 0) = 1; });
    };
    auto [lines, dashed, grips] =
        kFocus.tools.handles->overlay(shape.for_filter(kFocus).own, kPhoto);
    for (const Grip& grip : grips) cover(grip.at, 8);
    std::ranges::copy(dashed, std::back_inserter(lines));
    for (const std::vector<Point>& line : lines) {
      for (std::size_t i = 1; i < line.size(); ++i) {
        const auto [from, to] = std::pair{line[i - 1], line[i]};
        const double length = std::ceil(std::hypot(to.x - from.x, to.y - from.y));
        for (int step = 0; step < length; ++step)
          cover({std::lerp(from.x, to.x, step / length), std::lerp(from.y, to.y, step / length)},
                3);
      }
    }
    return [covered](Coord x, Coord y) { return covered.at(x, y, 0) > 0; };
  }

  void wait_for_focus_preview(const Settings& settings) {
    wait_for_preview_of(focused(linear_picture(before_.get()), settings), covered_by(settings));
  }

  void undo() {
    desktop_.focus(kMainWindow);
    desktop_.press({"ctrl+z"});
  }

  bool is_dirty() { return gimp_("(car (gimp-image-is-dirty image))") == "1"; }

  Desktop& desktop_;
  GimpSession& gimp_;
  Ref<GeglBuffer> before_;
  std::string title_;
  std::size_t logged_ = 0;  // before the dialog opened
};

}  // namespace incgauss::test
