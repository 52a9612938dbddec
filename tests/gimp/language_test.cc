// The translations, in the real GIMP.
#include <future>

#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

using testing::HasSubstr;

Environment speaking(const std::string& language) {
  Environment german = with_decimal_comma();
  german.insert(
      {{"LANG", "de_DE.UTF-8"}, {"LANGUAGE", language}, {"INCGAUSS_OPENCL_DEVICE", "absent"}});
  return german;
}

// GIMP's menus have other keys in each language, so a script opens the dialog.
class Language : public testing::Test {
 protected:
  void start(const std::string& language) {
    gimp_.emplace(desktop_.environment(speaking(language)),
                  kGimp3 ? "(language \"" + language + "\")" : "", [](const Profile&) {});
    gimp_->open(photo("chelsea.png"));
    (*gimp_)(R"((gimp-image-select-ellipse image CHANNEL-OP-REPLACE 100 50 200 200)
                (if (defined? 'gimp-drawable-get-filters) (incgauss-focus layer 2 'non-destructive #t 'lights 0.5)))");  // which opens the lens look
  }

  void in_dialog(const Filter& filter, const std::string& title,
                 const std::function<void()>& look) {
    const std::string procedure = "plug-in-incgauss-" + filter.nick();
    std::string call = procedure + " #:run-mode 0 #:image image #:drawables (vector layer)";
    if (!kGimp3) {
      call = procedure + " 0 image layer";
      const int count =
          std::stoi((*gimp_)("(list-ref (gimp-procedural-db-proc-info \"" + procedure + "\") 6)"));
      for (int i = 3; i < count; ++i) call += filter.find("map") != nullptr ? " layer" : " 0";
    }
    auto cancelled =
        std::async(std::launch::async, [&] { return gimp_->error_of("(" + call + ")"); });
    desktop_.focus(title);
    look();
    desktop_.press({"Escape"});
    cancelled.get();
  }

  void expect_fits(const std::string& name) {
    const Rect window = desktop_.look().extent;
    desktop_.save_screenshot(required_variable("INCGAUSS_BUILD_DIR") + "/screenshot-" + name +
                             ".png");
    EXPECT_LE(window.x.size(), Desktop::kScreen.x.size() - 40) << name;
    EXPECT_LE(window.y.size(), 700) << name;
  }

  Desktop desktop_;
  std::optional<GimpSession> gimp_;
};

TEST_F(Language, GermanDialogsMenusOperationsAndErrors) {
  start("de");
  GimpSession& gimp = *gimp_;

  in_dialog(kSurface, "^Inkrementeller Fl.+chen-Weichzeichner$", [&] {
    wait_until("the labels are logged",
               [&] { return gimp.log().find("labels: ") != std::string::npos; });
  });
  for (const char* label :
       {"Stufen", "Einheit", "Ränder", "Erweitert", "Vorschau", "Original links", "Zurücksetzen"})
    EXPECT_THAT(gimp.log(), HasSubstr(label));
  in_dialog(kFocus, "^Inkrementeller Brennpunkt", [&] { expect_fits("focus-de"); });
  in_dialog(kDepth, "^Inkrementeller Tiefen", [&] { expect_fits("depth-de"); });
  in_dialog(kSharpen, "^Inkrementelles Sch", [&] { expect_fits("sharpen-de"); });

  gimp("(incgauss-blur layer 2 'backend 'opencl)");
  EXPECT_THAT(gimp.log(), HasSubstr("den Wert von INCGAUSS_OPENCL_DEVICE: absent"));
  EXPECT_THAT(gimp.error_of("(gimp-item-set-lock-content layer TRUE) (incgauss-blur layer 2)"),
              HasSubstr("sind gesperrt"));
  // GIMP 3 keeps the menu's labels translated, and GIMP 2.10 where to translate them.
  EXPECT_THAT(read_file(gimp.file("gimp/pluginrc")),
              HasSubstr(kGimp3 ? "larheit" : "data/incgauss/locale"));
  if (kGimp3) {
    EXPECT_THAT(
        gimp(
            R"((gimp-drawable-filter-get-name (car (gimp-drawable-filter-new layer "incgauss:clarity" ""))))"),
        HasSubstr("Inkrementelle Klarheit"));
  }
}

TEST_F(Language, TheLargestDialogFitsInFrenchAndSpanish) {
  for (const auto& [language, title] :
       {std::pair{"fr", "^Flou de mise au point"}, {"es", "^Desenfoque de foco"}}) {
    start(language);
    const std::string name = std::string("focus-") + language;
    in_dialog(kFocus, title, [&] { expect_fits(name); });
  }
}

}  // namespace
}  // namespace incgauss::test
