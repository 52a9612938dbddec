// The blur as users meet it: inside the real GIMP.
#include <utility>

#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/gimp/desktop.h"
#include "tests/gimp/gimp_session.h"

namespace incgauss::bench {
namespace {

using test::GimpSession;

void open_large_photo(GimpSession& gimp, bool as_float) {
  gimp.open(test::photo("coffee.png"));
  if (as_float)
    gimp(
        "(gimp-image-convert-precision image PRECISION-FLOAT-LINEAR) (gimp-layer-add-alpha layer)");
  gimp("(gimp-image-scale image 6000 4000)");
}

// `blur` works on `work`, the layer of a new copy of the image. If there is a scene, it checks the
// first result.
Contender applying(GimpSession& gimp, const std::string& blur, const Scene* scene,
                   const std::string& set_up = "") {
  return [&gimp, blur, scene, set_up]() mutable {
    gimp("(define copy (car (gimp-image-duplicate image))) (define work (test-layer copy))" +
         set_up);
    const double seconds = seconds_of([&] { gimp(blur); });
    if (scene != nullptr) std::exchange(scene, nullptr)->error_of(gimp.pixels("work").get(), true);
    gimp("(gimp-image-delete copy)");
    return seconds;
  };
}

// The dialog logs how long after the last change each picture was drawn.
double preview_delay(GimpSession& gimp, int sigma, const std::function<void()>& change) {
  const std::size_t logged = gimp.log().size();
  change();
  std::string log;
  std::size_t at = 0;
  test::wait_until("the preview follows", [&] {
    log = gimp.log();
    at = log.find("preview of sigma " + std::to_string(sigma) + " ", logged);
    return at != std::string::npos && log.find('\n', at) != std::string::npos;
  });
  return std::stod(log.substr(log.find(", ", at) + 2)) / 1000;
}

}  // namespace

void in_gimp() {
  GimpSession gimp(test::Environment{{"G_MESSAGES_DEBUG", ""}});
  print_header(
      "A script's blur inside GIMP " GIMP_VERSION ", ms",
      {"format", "sigma", "incgauss", "stock", "speed-up", "tiles there and back",
       "with a selection", "only-selected", "with a margin of 16", "GIMP's merge through it"});
  const std::string select =
      "(gimp-image-select-ellipse copy CHANNEL-OP-REPLACE 2000 500 2000 3000) "
      "(gimp-selection-invert copy)";
  for (const bool as_float : {false, true}) {
    open_large_photo(gimp, as_float);
    Scene scene(gimp.pixels());
    for (const double sigma : {0.8, 2.0, 11.0, 100.0}) {
      scene.expect(sigma);
      const std::string blur = "(incgauss-blur work " + number(sigma);
      const std::string merge =
          R"((gimp-drawable-merge-new-filter work "incgauss:blur" "" LAYER-MODE-REPLACE 1.0 #:precision "input")" +
          (" #:sigma-x " + number(sigma) + " #:sigma-y " + number(sigma) + ")");
      const bool selects = !as_float && sigma > 2;
      const std::vector<double> times = race(
          {applying(gimp, blur + ")", &scene),
           applying(gimp, "(test-stock-blur work " + number(sigma) + ")", nullptr),
           applying(gimp, R"((test-write work ""))", nullptr),
           selects ? applying(gimp, blur + ")", nullptr, select) : Contender(),
           selects ? applying(gimp, blur + " 'only-selected #t)", nullptr, select) : Contender(),
           selects ? applying(gimp, blur + " 'only-selected #t 'margin 16)", nullptr, select)
                   : Contender(),
           selects && test::kGimp3 ? applying(gimp, merge, nullptr, select) : Contender()});
      print_row({as_float ? "RGBA float" : "RGB 8-bit", number(sigma), milliseconds(times[0]),
                 milliseconds(times[1]), ratio(times[1] / times[0]), milliseconds(times[2]),
                 milliseconds(times[3]), milliseconds(times[4]), milliseconds(times[5]),
                 milliseconds(times[6])});
    }
    gimp("(gimp-image-delete image)");
  }
}

void preview() {
  test::Desktop desktop;
  GimpSession gimp(desktop.environment());
  open_large_photo(gimp, false);
  gimp("(gimp-display-new image)");
  desktop.focus("layer.*GIMP$");
  preview_delay(gimp, 1, [&] { desktop.pick_filter("i"); });
  desktop.focus("^Incremental Gaussian Blur$");

  print_header("The dialog's preview of 6000 x 4000 RGB 8-bit in GIMP " GIMP_VERSION
               ", ms from a change to the picture",
               {"zoom", "sigma", "after a jump from sigma 5", "after a step of 1"});
  const auto type = [&](int sigma) {
    return preview_delay(gimp, sigma, [&] { desktop.enter("x", std::to_string(sigma)); });
  };
  for (const std::string zoom : {"100%", "fit"}) {
    if (zoom == "fit") preview_delay(gimp, 301, [&] { desktop.press({"alt+f"}); });
    for (const int sigma : {2, 30, 300}) {
      const std::vector<double> times =
          race({[&] { return type(5), type(sigma); }, [&] { return type(sigma + 1); }});
      print_row({zoom, std::to_string(sigma), milliseconds(times[0]), milliseconds(times[1])});
    }
  }
  desktop.press({"Escape"});

  desktop.focus("layer.*GIMP$");
  preview_delay(gimp, 10, [&] { desktop.pick_filter("r"); });
  desktop.focus("^Incremental Focus Blur$");
  print_header("Dragging the focus dialog's centre there, ms",
               {"preview", "sigma", "median", "worst"});
  for (const int sigma : {25, 300, 10}) {
    preview_delay(gimp, sigma, [&] { desktop.enter("s", std::to_string(sigma)); });
    const Rect shown = test::last_previewed(gimp.log());
    std::vector<double> times;
    for (int i = 0; i < 8; ++i) {
      const Coord off = i % 2 == 0 ? 0 : 30;
      times.push_back(preview_delay(gimp, sigma, [&] {
        desktop.drag(shown.x.begin + (shown.x.size() / 2),
                     shown.y.begin + (shown.y.size() / 2) + off, 0, 30 - (2 * off));
      }));
    }
    std::ranges::sort(times);
    print_row({number(static_cast<double>(shown.x.size())) + " x " +
                   number(static_cast<double>(shown.y.size())),
               std::to_string(sigma), milliseconds(times[times.size() / 2]),
               milliseconds(times.back())});
  }
}

}  // namespace incgauss::bench
