// What users stored with release 2.1, and the calls that they wrote for it. That release wrote the
// files in fixtures/2.1, under GIMP 2.10 and 3.0. Never replace them, and never change the calls.
#include <fstream>

#include "tests/gimp/expectations.h"
#include "ui/saved_settings.h"

namespace incgauss::test {
namespace {

// One filter with every parameter off its default, in each way that a user can have written it.
struct Released {
  const Filter* filter;
  Changes settings;
  const char* to_function;  // after the drawable, as are the next two
  const char* to_gimp2;
  const char* to_gimp3;
};

std::vector<Released> released_filters() {
  const Changes of_blurs{{"light", Light::kPerceptual},
                         {"keep-alpha", true},
                         {"dither", true},
                         {"only-selected", true},
                         {"margin", 3}};
  std::vector<Released> all{
      {&kBlur,
       of_blurs.with({{"sigma-x", 3.3},
                      {"sigma-y", 1.7},
                      {"support", 2.7},
                      {"edges", Edges::kWrap},
                      {"method", Method::kExact}}),
       "3.3 'sigma-y 1.7 'support 2.7 'edges 'wrap 'light 'perceptual 'keep-alpha #t 'dither #t "
       "'method 'exact 'backend 'cpu 'only-selected #t 'margin 3",
       "3.3 1.7 2.7 2 1 1 1 1 2", R"(3.3 1.7 2.7 "wrap" "perceptual" 1 1 "exact" "cpu" 0 1 3)"},
      {&kFocus,
       of_blurs.with({{"sigma", 4.4},
                      {"shape", Shape::kEllipse},
                      {"x", 0.4},
                      {"y", 0.7},
                      {"angle", -33},
                      {"size", 0.1},
                      {"feather", 0.6},
                      {"aspect", 1.8},
                      {"invert", true},
                      {"edges", Edges::kMirror}}),
       "4.4 'shape 'ellipse 'x 0.4 'y 0.7 'angle -33 'size 0.1 'feather 0.6 'aspect 1.8 'invert #t "
       "'edges 'mirror 'light 'perceptual 'keep-alpha #t 'dither #t 'backend 'cpu 'only-selected "
       "#t 'margin 3",
       "4.4 2 0.4 0.7 -33 0.1 0.6 1.8 1 1 1 1 1 2 1 -1",
       R"(4.4 "ellipse" 0.4 0.7 -33 0.1 0.6 1.8 1 "mirror" "perceptual" 1 1 "cpu" 1 -1 0 3)"},
      {&kHighPass,
       {{"sigma", 2.5}, {"contrast", 1.5}, {"edges", Edges::kMirror}},
       "2.5 'contrast 1.5 'edges 'mirror 'backend 'cpu",
       "2.5 1.5 1 2",
       R"(2.5 1.5 "mirror" "cpu" 0)"},
      {&kSharpen,
       {{"sigma", 1.3},
        {"amount", 1.7},
        {"threshold", 0.02},
        {"halo", 0.3},
        {"technique", 1},
        {"iterations", 7},
        {"edges", Edges::kWrap}},
       "1.3 'amount 1.7 'threshold 0.02 'halo 0.3 'technique 'deconvolve 'iterations 7 'edges "
       "'wrap 'backend 'cpu",
       "1.3 1.7 0.02 0.3 1 7 2 2",
       R"(1.3 1.7 0.02 0.3 "deconvolve" 7 "wrap" "cpu" 0)"},
      {&kSurface,
       {{"sigma", 2.5}, {"tolerance", 0.2}, {"edges", Edges::kIgnore}, {"dither", true}},
       "2.5 'tolerance 0.2 'edges 'ignore 'dither #t 'backend 'cpu",
       "2.5 0.2 3 1 2",
       R"(2.5 0.2 "ignore" 1 "cpu" 0)"},
      {&kClarity,
       {{"sigma", 6}, {"amount", -0.5}, {"tolerance", 0.3}, {"edges", Edges::kMirror}},
       "6 'amount -0.5 'tolerance 0.3 'edges 'mirror 'backend 'cpu",
       "6 -0.5 0.3 1 2",
       R"(6 -0.5 0.3 "mirror" "cpu" 0)"},
      {&kDepth,
       {{"sigma", 7},
        {"focus", 0.3},
        {"range", 0.2},
        {"depths", 1},
        {"light", Light::kPerceptual},
        {"dither", true},
        {"fit-map", true}},
       "7 'focus 0.3 'range 0.2 'depths 'near-black 'light 'perceptual 'dither #t 'backend 'cpu "
       "'map depth 'fit-map #t",
       "7 0.3 0.2 1 1 1 2 depth 1",
       R"(7 0.3 0.2 "near-black" "perceptual" 1 "cpu" depth 1)"}};
  for (Released& each : all) each.settings.set("backend", BackendChoice::kCpu);
  return all;
}

std::string fixture(const std::string& name) {
  return source_file("tests/gimp/fixtures/2.1/" + name);
}

class Release21 : public testing::TestWithParam<Released> {
 protected:
  Ref<GeglBuffer> result_of(const std::string& forms) {
    gimp_.open(photo("chelsea.png"));
    gimp_(R"((gimp-image-crop image 120 80 150 100)
             (define depth (car (gimp-layer-new-from-drawable layer image)))
             (gimp-image-insert-layer image depth 0 1)
             (gimp-item-set-name depth "depth")
             (gimp-layer-scale depth 60 40 FALSE)
             (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 10 90 60))" +
          forms);
    return gimp_.pixels();
  }

  [[nodiscard]] std::string function(const std::string& more = "") const {
    return "(incgauss-" + nick_ + " layer " + GetParam().to_function + more + ")";
  }

  [[nodiscard]] std::string procedure(const std::string& run_mode) const {
    return "(plug-in-incgauss-" + nick_ + " " + run_mode +
           (kGimp3 ? " image (vector layer) " : " image layer ") +
           (kGimp3 ? GetParam().to_gimp3 : GetParam().to_gimp2) + ")";
  }

  GimpSession& gimp_ = shared_gimp();
  const Filter& filter_ = *GetParam().filter;
  const std::string nick_ = filter_.nick();
};

TEST_P(Release21, ACallOfTheProcedureMeansWhatItDid) {
  // GIMP 2.10's procedures end before these options.
  const std::string lacking = &filter_ == &kBlur    ? " 'only-selected #f"
                              : &filter_ == &kFocus ? " 'margin 0"
                                                    : "";
  const Ref<GeglBuffer> right = result_of(function(kGimp3 ? "" : lacking));
  EXPECT_TRUE(is_same(right, result_of(procedure("RUN-NONINTERACTIVE"))));
  EXPECT_FALSE(is_same(right, result_of("")));
}

TEST_P(Release21, APresetOpensWhole) {
  const std::unique_ptr<GKeyFile, decltype(&g_key_file_unref)> file(g_key_file_new(),
                                                                    g_key_file_unref);
  EXPECT_TRUE(ui::load_tolerantly(file.get(), read_file(fixture(nick_ + "-settings.txt"))).empty());
  const auto [settings, unread] = ui::read_settings(file.get(), "preset my%20look", filter_);
  EXPECT_EQ(unread, "");
  EXPECT_TRUE(settings == GetParam().settings.for_filter(filter_));
}

TEST_P(Release21, TheLastValuesAreRepeated) {
  const Ref<GeglBuffer> right = result_of(function());
  if (!kGimp3) {
    const std::string parasite = "\"incgauss-" + nick_ + "-settings\"";
    gimp_("(gimp-attach-parasite (list " + parasite + " 1 " +
          scheme_string(read_file(fixture(nick_ + "-settings.txt"))) + "))");
    EXPECT_TRUE(is_same(right, result_of(procedure("RUN-WITH-LAST-VALS"))));
    gimp_("(gimp-detach-parasite " + parasite + ")");
    return;
  }
  const std::string folder = gimp_.file("gimp/plug-in-settings");
  std::filesystem::create_directories(folder);
  std::ofstream(folder + "/GimpProcedureConfigRun-plug-in-incgauss-" + nick_ + ".last")
      << read_file(fixture(nick_ + "-last-values.txt"));
  EXPECT_TRUE(is_same(
      right,
      result_of("(plug-in-incgauss-" + nick_ +
                " #:run-mode RUN-WITH-LAST-VALS #:image image #:drawables (vector layer))")));
  std::filesystem::remove_all(folder);
}

INSTANTIATE_TEST_SUITE_P(Each, Release21, testing::ValuesIn(released_filters()),
                         [](const auto& each) { return std::to_string(each.index); });

#if GIMP_API == 3

TEST(Release21Files, EachLiveDetailFilterOpensWithItsSettings) {
  GimpSession& gimp = shared_gimp();
  for (const Released& each : released_filters()) {
    if (each.filter == &kBlur || each.filter == &kFocus || each.filter == &kDepth) continue;
    gimp.open(fixture(each.filter->nick() + ".xcf"));
    ASSERT_EQ(gimp("(test-filter-count layer)"), "1");
    const Picture right = graph_of(*each.filter, gimp.pixels().get(), each.settings).render(rgba());
    EXPECT_LE(difference(right, linear_picture(gimp.visible().get())), 1e-5) << each.filter->name;
  }
}

TEST(Release21Files, ALiveBackgroundLooksLikeTheDestructiveBlur) {
  GimpSession& gimp = shared_gimp();
  gimp.open(fixture("only-selected.xcf"));
  ASSERT_EQ(gimp("(test-filter-count layer)"), "1");
  const Picture live = linear_picture(gimp.visible().get());
  gimp(
      "(gimp-image-remove-layer image layer)"
      "(incgauss-blur (test-layer image) 3 'only-selected #t 'margin 2)");
  EXPECT_LE(difference(live, linear_picture(gimp.visible().get())), 1e-5);
}

#endif

}  // namespace
}  // namespace incgauss::test
