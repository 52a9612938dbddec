// The dialogs under Wine. That GIMP has no window, so a script opens them.
#include <future>

#include "tests/gimp/desktop.h"
#include "tests/gimp/expectations.h"
#include "tests/support/environment.h"

namespace incgauss::test {
namespace {

TEST(UnderWine, TheDialogOpensInGermanAndBlursWhatIsTyped) {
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
  desktop.type("6\t");
  wait_until("it is previewed",
             [&] { return gimp.log().find("preview of sigma 6") != std::string::npos; });
  desktop.save_screenshot(required_variable("SCREENSHOTS") + "/screenshot-wine.png");
  desktop.press({"Return"});
  call.get();
  gimp("(gimp-drawable-merge-filters layer)");
  EXPECT_TRUE(is_blur(before, {6, 6}, gimp.pixels()));
}

}  // namespace
}  // namespace incgauss::test
