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
  if (as_float) gimp("(gimp-image-convert-precision image PRECISION-FLOAT-LINEAR)");
  gimp("(gimp-layer-add-alpha layer) (gimp-image-scale image 6000 4000)");
}

// `blur` works on `work`, the layer of a new copy of the image. If there is a scene, it checks the
// first result.
Contender applying(GimpSession& gimp, const std::string& blur, const Scene* scene) {
  return [&gimp, blur, scene]() mutable {
    gimp("(define copy (car (gimp-image-duplicate image))) (define work (test-layer copy))");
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
  print_header("Applied inside GIMP " GIMP_VERSION ", ms",
               {"format", "sigma", "as a filter", "through the plug-in", "stock",
                "speed-up as a filter", "through the plug-in"});
  for (const bool as_float : {true, false}) {
    open_large_photo(gimp, as_float);
    Scene scene(gimp.pixels());
    for (const double sigma : {0.8, 2.0, 10.0, 100.0}) {
      scene.expect(sigma);
      const std::string size = number(sigma);
      const Contender as_filter = applying(
          gimp,
          R"((gimp-drawable-merge-new-filter work "incgauss:blur" "" LAYER-MODE-REPLACE 1.0 #:sigma-x )" +
              size + " #:sigma-y " + size + ")",
          &scene);
      const std::vector<double> times =
          race({test::kGimp3 ? as_filter : Contender(),
                applying(gimp, "(incgauss-blur work " + size + ")", &scene),
                applying(gimp, "(test-stock-blur work " + size + ")", nullptr)});
      print_row({as_float ? "RGBA float" : "RGBA 8-bit", size, milliseconds(times[0]),
                 milliseconds(times[1]), milliseconds(times[2]), ratio(times[2] / times[0]),
                 ratio(times[2] / times[1])});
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
  preview_delay(gimp, 1, [&] { desktop.pick_blur("i"); });
  desktop.focus("^Incremental Gaussian Blur$");

  print_header("The dialog's preview of 6000 x 4000 RGBA 8-bit in GIMP " GIMP_VERSION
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
}

}  // namespace incgauss::bench
