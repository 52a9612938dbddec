// Scripts as people type them.
#include <gmock/gmock.h>

#include <thread>
#include "tests/gimp/expectations.h"

namespace incgauss::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Scripting : public testing::Test {
 protected:
  static void expect_blur(const std::string& script, const Settings& settings,
                          GimpSession& gimp = shared_gimp()) {
    gimp.open(photo("logo.png"));
    gimp("(gimp-image-crop image 160 120 20 40) (gimp-image-convert-precision image 600)");
    const Ref<GeglBuffer> before = gimp.pixels();
    gimp(script);
    EXPECT_TRUE(is_blur(before, settings, gimp.pixels())) << script;
  }

  GimpSession& gimp_ = shared_gimp();
};

TEST_F(Scripting, OptionsInEverySpelling) {
  const Settings wrapped{.sigma_x = 12, .sigma_y = 12, .edges = Edges::kWrap, .keep_alpha = true};
  expect_blur("(incgauss-blur layer 12 'edges \"wrap\" 'keep-alpha #t)", wrapped);
  expect_blur("(incgauss-blur layer 12.0 \"Edges\" 'WRAP \"KEEP-ALPHA\" TRUE)", wrapped);
  expect_blur("(incgauss-blur layer 12 'edges 1 'edges 2 'keep-alpha 1 'dither #f)", wrapped);
  expect_blur("(incgauss-blur layer 2.5 'sigma-y 0 'support 2 'method 'exact 'backend \"CPU\")",
              {.sigma_x = 2.5, .sigma_y = 0, .support = 2, .method = Method::kExact});
  expect_blur("(incgauss-blur layer 1500 'support 8)", {1500, 1500, 8});
}

TEST_F(Scripting, EveryEdgeModeByName) {
  for (const Edges edges : kAllEdges) {
    const std::string name = kBlur.find("edges")->choices[static_cast<std::size_t>(edges)].name;
    expect_blur("(incgauss-blur layer 7 'edges '" + name + ")", {7, 7, 4, edges});
  }
}

TEST_F(Scripting, TheProcedureTakesItsArgumentsInThePromisedOrder) {
  expect_blur(
      kGimp3 ? R"((plug-in-incgauss-blur RUN-NONINTERACTIVE image (vector layer)
                             3 5 2.5 "mirror" "linear" TRUE FALSE "exact" "cpu" FALSE))"
             : "(plug-in-incgauss-blur RUN-NONINTERACTIVE image layer 3 5 2.5 1 0 TRUE FALSE 1 2)",
      {3, 5, 2.5, Edges::kMirror, Light::kLinear, true, true, false, Method::kExact});
}

TEST_F(Scripting, OnlySelectedFollowsTheReleasedArguments) {
  expect_blur(
      kGimp3
          ? R"((plug-in-incgauss-blur 1 image (vector layer) 3 5 4 "wrap" "linear" 0 0 "auto" "auto" FALSE TRUE))"
          : "(plug-in-incgauss-blur2 1 image layer 3 5 4 2 0 0 0 0 0 TRUE)",
      {3, 5, 4, Edges::kWrap});
}

TEST_F(Scripting, BadValuesSayWhatIsAllowedAndChangeNothing) {
  gimp_.open(photo("logo.png"));
  gimp_("(gimp-image-clean-all image)");
  const std::vector<std::array<std::string, 3>> cases{
      {"layer -1", "sigma", "0 to 1500"},
      {"layer 1500.5", "sigma", "0 to 1500"},
      {"layer 1e300", "sigma", "0 to 1500"},
      {"layer (sqrt -1)", "sigma", "0 to 1500"},
      {"layer \"5\"", "sigma", "a number"},
      {"layer 5 'support 0.5", "support", "1 to 8"},
      {"layer 5 'edges 'warp", "warp", "clamp, mirror, wrap"},
      {"layer 5 'edges 7", "edges", "clamp, mirror, wrap"},
      {"layer 5 'egdes 'wrap", "egdes", "support, edges, light"},
      {"layer 5 'dither \"yes\"", "dither", "#t, #f"},
      {"layer 5 'dither", "dither", "no value"},
      {"layer 5 'edges \"\\\") (gimp-quit 0) ;\"", "edges", "clamp"},
      {"(list layer) 5", "drawable", "ID of a layer"},
      {"987654 5", "drawable", "ID of a layer"}};
  for (const auto& [arguments, subject, allowed] : cases) {
    EXPECT_THAT(gimp_.error_of("(incgauss-blur " + arguments + ")"),
                AllOf(HasSubstr(subject), HasSubstr(allowed)));
  }
  EXPECT_THAT(gimp_.error_of("(incgauss-legacy-gauss 1 image layer -2 5 0)"),
              HasSubstr("0 to 4687"));
  EXPECT_EQ(gimp_("(car (gimp-image-is-dirty image))"), "0");
}

TEST_F(Scripting, TheProcedureRefusesBadValuesItself) {
  gimp_.open(photo("logo.png"));
  gimp_("(gimp-image-clean-all image)");
  // By position: given by name, GIMP 3's Script-Fu swaps such values for the defaults.
  const auto error = [&](const std::string& sigma, const std::string& edges) {
    const std::string arguments = sigma + " 1 4 " + edges;
    return gimp_.error_of(kGimp3 ? "(plug-in-incgauss-blur 1 image (vector layer) " + arguments +
                                       R"( "linear" 0 0 "auto" "auto" 0))"
                                 : "(plug-in-incgauss-blur 1 image layer " + arguments +
                                       " 0 0 0 0 0)");
  };
  const std::string clamp = kGimp3 ? "\"clamp\"" : "0";
  EXPECT_THAT(error("2000", clamp), HasSubstr("1500"));
  EXPECT_THAT(error("(sqrt -1)", clamp),
              HasSubstr(kGimp3 ? "each number must be within" : "sigma-x"));
  EXPECT_THAT(error("2", kGimp3 ? "\"warp\"" : "7"), HasSubstr(kGimp3 ? "argument 6" : "2 (wrap)"));
  EXPECT_EQ(gimp_("(car (gimp-image-is-dirty image))"), "0");
}

TEST_F(Scripting, LegacyGaussBlursTheStoredEncoding) {
  for (const auto& [precision, light] :
       {std::pair{"250", Light::kPerceptual}, {"200", Light::kLinear}}) {
    gimp_.open(photo("logo.png"));
    gimp_(std::string("(gimp-image-convert-precision image ") + precision + ")");
    const Ref<GeglBuffer> before = gimp_.pixels();
    gimp_("(incgauss-legacy-gauss RUN-NONINTERACTIVE image layer 25 10 0)");
    EXPECT_TRUE(is_blur(before, {.sigma_x = 8, .sigma_y = 3.2, .light = light}, gimp_.pixels()));
  }
}

TEST_F(Scripting, ADecimalCommaLocale) {
  GimpSession german(with_decimal_comma());
  expect_blur("(incgauss-blur layer 2.5 'support 3.5)", {2.5, 2.5, 3.5}, german);
}

#if GIMP_API == 3

TEST(Procedure, RefusesWhatItCannotDoByName) {
  GimpSession& gimp = shared_gimp();
  gimp.open(photo("coffee.png"));
  gimp(
      "(define foreign (test-layer (car (gimp-image-duplicate image)))) (gimp-image-clean-all "
      "image)");
  for (const auto& [arguments, cause] :
       {std::pair{"#:run-mode 1 #:drawables (vector layer foreign) #:map layer", "another image"},
        {"#:run-mode 1 #:drawables (vector layer) #:sigma (sqrt -1)", "each number must be within"},
        {"#:run-mode 0 #:drawables (vector layer)", "no display"}}) {
    EXPECT_THAT(
        gimp.error_of(std::string("(plug-in-incgauss-focus #:image image ") + arguments + ")"),
        testing::HasSubstr(cause));
  }
  EXPECT_EQ(gimp("(car (gimp-image-is-dirty image))"), "0");
}

// GIMP cancels by ending the plug-in, which GIMP's own rendering would not notice.
TEST(Procedure, ALongRunCanBeCancelledWithTheLayerIntact) {
  GimpSession& gimp = shared_gimp();
  gimp.open(photo("coffee.png"));
  gimp("(gimp-image-scale image 3000 2000)");
  const Ref<GeglBuffer> before = gimp.pixels();
  const std::size_t logged = gimp.log().size();
  const std::jthread user([&] {
    wait_until("a chunk is done",
               [&] { return gimp.log().find("method exact", logged) != std::string::npos; });
    run({"pkill", "-x", "-P", std::to_string(gimp.process_id()), "incgauss"});
  });
  EXPECT_THROW(gimp("(incgauss-blur layer 1500 'method 'exact 'support 8 'backend 'cpu)"),
               ScriptError);
  EXPECT_TRUE(is_same(before, gimp.pixels()));
}

#endif

}  // namespace
}  // namespace incgauss::test
