// The dialogs under Wine. That GIMP has no window, so a script opens them.
#include <future>

#include "tests/gimp/desktop.h"
#include "tests/gimp/expectations.h"
#include "tests/support/environment.h"

namespace incgauss::test {
namespace {

TEST(UnderWine, TheDialogOpensInGermanAndBlursAsItIsSet) {
  Desktop desktop;
  GimpSession gimp(desktop.environment(), "(language \"de\")");
  gimp.open(photo("chelsea.png"));
  const Ref<GeglBuffer> before = gimp.pixels();
  auto call = std::async(std::launch::async, [&] {
    gimp(
        "(plug-in-incgauss-blur #:run-mode RUN-INTERACTIVE #:image image #:drawables (vector "
        "layer))");
  });
  desktop.focus("^Inkrementeller Gau");
  const auto wait_for = [&](const char* text) {
    wait_until(text, [&] { return gimp.log().find(text) != std::string::npos; });
  };
  wait_for("preview of");
  // GTK finds no keyboard layout under Wine.
  const Rect window = desktop.look().extent;
  for (int step = 0; step < 5; ++step) desktop.click(window.x.end - 70, 32);  // sigma's plus
  wait_for("preview of sigma 2");
  desktop.save_screenshot(required_variable("SCREENSHOTS") + "/screenshot-wine.png");
  desktop.click(window.x.end - 60, window.y.end - 22);  // OK
  call.get();
  gimp("(gimp-drawable-merge-filters layer)");
  EXPECT_TRUE(is_blur(before, {2, 2}, gimp.pixels()));
}

}  // namespace
}  // namespace incgauss::test
