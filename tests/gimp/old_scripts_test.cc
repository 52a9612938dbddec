// Scripts that were written for GIMP 2.10's plug-in-gauss and its variants.
#include <gmock/gmock.h>

#include <fstream>

#include "tests/gimp/desktop.h"
#include "tests/gimp/expectations.h"

namespace incgauss::test {
namespace {

namespace fs = std::filesystem;

Settings old_blur(double horizontal, double vertical) {
  return {.sigma_x = 0.32 * horizontal, .sigma_y = 0.32 * vertical, .light = Light::kPerceptual};
}

Ref<GeglBuffer> open_photo(GimpSession& gimp) {
  gimp.open(photo("coffee.png"));
  return gimp.pixels();
}

// On 2.10 this holds GIMP's own procedures to the same answer, within their recursive filter's
// error.
TEST(OldScripts, AllFiveNamesGiveTheOldPicture) {
  GimpSession& gimp = shared_gimp();
  for (const auto& [call, settings] :
       {std::pair{"plug-in-gauss 1 image layer 25 10 0", old_blur(25, 10)},
        {"plug-in-gauss-iir 1 image layer 25 TRUE TRUE", old_blur(25, 25)},
        {"plug-in-gauss-rle RUN-NONINTERACTIVE image layer 12.5 FALSE 1", old_blur(0, 12.5)},
        {"plug-in-gauss-iir2 1 image layer 30 0", old_blur(30, 0)},
        {"plug-in-gauss-rle2 TRUE image layer 10 20", old_blur(10, 20)}}) {
    const Ref<GeglBuffer> before = open_photo(gimp);
    gimp(std::string("(") + call + ")");
    const auto answer = [&](const Picture& input) { return expected(input, settings); };
    constexpr double kOldFiltersError = 0.06;
    EXPECT_TRUE(is_answer(before, Light::kPerceptual, answer, kGimp3 ? 1.5e-5 : kOldFiltersError,
                          gimp.pixels()))
        << call;
  }
  EXPECT_THAT(
      gimp.error_of(
          "(gimp-item-set-lock-content layer TRUE) (plug-in-gauss-iir 1 image layer 5 1 1)"),
      testing::HasSubstr("locked"));
}

TEST(OldScripts, ReadOnlyWithinTheSelectionsBounds) {
  GimpSession& gimp = shared_gimp();
  for (const std::string function : {"incgauss-legacy-gauss", "plug-in-gauss"}) {
    gimp.open(photo("coffee.png"));
    gimp(R"((gimp-context-set-default-colors)
            (gimp-drawable-fill layer FILL-WHITE)
            (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 130 90 100 100)
            (gimp-drawable-edit-fill layer FILL-FOREGROUND))");
    const Ref<GeglBuffer> before = gimp.pixels();
    gimp("(" + function + " 1 image layer 30 30 0)");
    EXPECT_TRUE(is_same(before, gimp.pixels())) << function;
  }
}

#if GIMP_API == 3

TEST(OldScripts, UseTheirRadiiInEveryRunMode) {
  GimpSession& gimp = shared_gimp();
  double radius = 5;
  for (const char* mode : {"0", "2"}) {
    for (const std::string call :
         {"plug-in-gauss M image layer R R 0", "plug-in-gauss-iir M image layer R 1 1",
          "plug-in-gauss-rle M image layer R 1 1", "plug-in-gauss-iir2 M image layer R R",
          "plug-in-gauss-rle2 M image layer R R", "incgauss-legacy-gauss M image layer R R 0",
          "plug-in-incgauss-legacy-gauss M image (vector layer) R R"}) {
      gimp.open(photo("coffee.png"));
      gimp("(gimp-image-crop image 90 60 200 100)");
      const Ref<GeglBuffer> before = gimp.pixels();
      radius += 3;
      gimp(std::string("(let ((M ") + mode + ") (R " + std::to_string(radius) + ")) (" + call +
           "))");
      EXPECT_TRUE(is_blur(before, old_blur(radius, radius), gimp.pixels())) << call << mode;
    }
  }
}

TEST(OldScripts, TheirNamesCanBeLeftOut) {
  GimpSession gimp({}, R"((incgauss-old-names "no"))");
  EXPECT_EQ(gimp("(list (defined? 'plug-in-gauss) (defined? 'incgauss-legacy-gauss))"), "(#f #t)");
  gimp.open(photo("coffee.png"));
  EXPECT_THAT(gimp.error_of(R"((-gimp-proc-db-call "plug-in-gauss" 1 image layer 5 5 0))"),
              testing::HasSubstr("Invalid procedure name"));
}

TEST(OldScripts, RunAsPlugInsOfTheirOwnAndInPythonAndARivalKeepsItsName) {
  const Desktop desktop;  // GIMP 3.0's interpreter does not start without one
  GimpSession gimp(desktop.environment({{"TEST_DUMP_ALSO_AS", "plug-in-gauss-rle2"}}), "",
                   [](const Profile& profile) {
                     fs::create_directories(profile / "gimp/plug-ins/old");
                     const std::string path = profile / "gimp/plug-ins/old/old.scm";
                     std::ofstream(path) << R"(#!/usr/bin/env gimp-script-fu-interpreter-3.0
      (define (script-fu-old image drawables) (plug-in-gauss-iir 1 image (vector-ref drawables 0) 25 TRUE TRUE))
      (script-fu-register-filter "script-fu-old" "Old" "" "" "" "" "*" SF-ONE-DRAWABLE))";
                     fs::permissions(path, fs::perms::owner_exec, fs::perm_options::add);
                   });
  const Ref<GeglBuffer> before = open_photo(gimp);
  gimp("(script-fu-old #:run-mode RUN-NONINTERACTIVE #:image image #:drawables (vector layer))");
  EXPECT_TRUE(is_blur(before, old_blur(25, 25), gimp.pixels()));

  open_photo(gimp);
  gimp("(python-fu-eval #:run-mode RUN-NONINTERACTIVE #:script " +
       scheme_string(R"(
old = Gimp.get_pdb().lookup_procedure("plug-in-gauss-iir")
config = old.create_config()
for name, value in {"drawable": Gimp.Drawable.get_by_id()" +
                     gimp("layer") +
                     R"(), "radius": 25, "horizontal": True, "vertical": True}.items():
    config.set_property(name, value)
old.run(config)
)") + ")");
  EXPECT_TRUE(is_blur(before, old_blur(25, 25), gimp.pixels()));

  gimp("(plug-in-gauss-rle2 #:id layer #:path " + scheme_string(gimp.file("rival")) + ")");
  EXPECT_TRUE(fs::exists(gimp.file("rival")));
}

#endif

}  // namespace
}  // namespace incgauss::test
