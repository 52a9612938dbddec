// Scripts run the detail filters in the real GIMP.
#include <gmock/gmock.h>

#include "tests/gimp/expectations.h"
#include "tests/support/detail_answer.h"

namespace incgauss::test {
namespace {

struct DetailCall {
  const Filter* filter;
  const char* arguments;  // after the drawable
  Changes settings;
  double bound;

  [[nodiscard]] std::string on(const std::string& drawable, const std::string& more = "") const {
    return "(incgauss-" + filter->nick() + " " + drawable + " " + arguments + " " + more + ")";
  }
};

class DetailScript : public testing::TestWithParam<DetailCall> {
 protected:
  void SetUp() override {
    gimp_.open(photo("coffee.png"));
    gimp_("(gimp-image-scale image 90 60)");
    before_ = gimp_.pixels();
  }

  static Picture answer(const Picture& input) {
    return detail_answer(*GetParam().filter, input, GetParam().settings, luma_of(rgba()));
  }

  testing::AssertionResult is_right(const Ref<GeglBuffer>& after,
                                    const Picture* selection = nullptr) {
    const auto clipped = [](const Picture& input) {
      Picture right = answer(input);
      for (float& sample : right.samples) sample = std::clamp(sample, 0.0F, 1.0F);
      return right;
    };
    return is_answer(before_, Light::kPerceptual, clipped, GetParam().bound, after, selection);
  }

  GimpSession& gimp_ = shared_gimp();
  Ref<GeglBuffer> before_;
};

TEST_P(DetailScript, WorksOnALayerAndWithinASelection) {
  gimp_(GetParam().on("layer"));
  EXPECT_TRUE(is_right(gimp_.pixels()));

  SetUp();
  gimp_("(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 10 20 50 25)" +
        GetParam().on("layer"));
  const Picture selection = stored_values(gimp_.pixels("(car (gimp-image-get-selection image))"));
  EXPECT_TRUE(is_right(gimp_.pixels(), &selection));
}

TEST_P(DetailScript, WorksOnAMasksStoredValues) {
  gimp_(R"((define mask (car (gimp-layer-create-mask layer ADD-MASK-COPY)))
           (gimp-layer-add-mask layer mask))");
  Picture right = answer(stored_values(gimp_.pixels("mask")));
  for (float& sample : right.samples) sample = std::clamp(sample, 0.0F, 1.0F);
  gimp_(GetParam().on("mask"));
  EXPECT_LE(difference(right, stored_values(gimp_.pixels("mask"))), GetParam().bound + (0.5 / 255));
}

#if GIMP_API == 3
TEST_P(DetailScript, IsALiveFilterThatReopensTheSame) {
  gimp_(GetParam().on("layer", "'non-destructive #t"));
  EXPECT_TRUE(is_same(before_, gimp_.pixels()));
  EXPECT_TRUE(is_right(gimp_.visible()));
  gimp_("(test-save image " + scheme_string(gimp_.file("live.xcf")) + ")");
  gimp_.open(gimp_.file("live.xcf"));
  EXPECT_EQ(gimp_("(test-filter-count layer)"), "1");
  EXPECT_TRUE(is_right(gimp_.visible()));
}
#endif

INSTANTIATE_TEST_SUITE_P(
    Each, DetailScript,
    testing::Values(DetailCall{&kHighPass,
                               "3 'contrast 1.5 'edges 'mirror",
                               {{"sigma", 3}, {"contrast", 1.5}, {"edges", Edges::kMirror}},
                               2.3e-5},
                    DetailCall{&kSharpen,
                               "1.5 'amount 2 'halo 0.3",
                               {{"sigma", 1.5}, {"amount", 2}, {"halo", 0.3}},
                               2e-4},
                    DetailCall{&kSharpen,
                               "1 'technique 'deconvolve 'iterations 7",
                               {{"technique", 1}, {"iterations", 7}},
                               1e-4},
                    DetailCall{
                        &kSurface, "3 'tolerance 0.1", {{"sigma", 3}, {"tolerance", 0.1}}, 1e-3},
                    DetailCall{&kClarity,
                               "6 'amount -0.5 'edges 'wrap",
                               {{"sigma", 6}, {"amount", -0.5}, {"edges", Edges::kWrap}},
                               1e-3}),
    [](const auto& call) { return std::to_string(call.index); });

TEST(HighPassScript, MakesAFlatColourMidGreyAndKeepsItsAlpha) {
  GimpSession& gimp = shared_gimp();
  run({"convert", "-size", "70x50", "xc:rgba(200,30,90,0.5)", "-strip",
       "PNG32:" + gimp.file("flat.png")});
  gimp.open(gimp.file("flat.png"));
  const Babl* codes = babl_format("R'G'B'A float");
  const float alpha = to_picture(gimp.pixels().get(), codes).at(0, 0, 3);
  gimp("(incgauss-high-pass layer 12)");
  const Picture grey(sized(70, 50), kRgba,
                     [&](Coord, Coord, int c) { return c == 3 ? alpha : 128.0F / 255; });
  EXPECT_LE(difference(to_picture(gimp.pixels().get(), codes), grey), 1e-5);
}

TEST(HighPassScript, SeparatesFrequenciesThatGrainMergeJoinsAgain) {
  GimpSession& gimp = shared_gimp();
  run({"convert", photo("chelsea.png"), "-strip", gimp.file("plain.png")});
  gimp.open(gimp.file("plain.png"));
  const Babl* codes = babl_format("R'G'B' float");
  const Picture original = to_picture(gimp.pixels().get(), codes);
  gimp(std::string("(define fine (car (gimp-layer-copy layer") + (kGimp3 ? "" : " FALSE") + R"()))
       (gimp-image-insert-layer image fine 0 0)
       (incgauss-high-pass fine 4)
       (gimp-layer-set-mode fine LAYER-MODE-GRAIN-MERGE)
       (incgauss-blur layer 4 'light 'perceptual))");
  const Picture fine = to_picture(gimp.pixels("fine").get(), codes);
  const Picture joined = to_picture(gimp.visible().get(), codes);
  double worst = 0;
  for (std::size_t i = 0; i < fine.samples.size(); ++i) {
    if (fine.samples[i] > 0 && fine.samples[i] < 1)
      worst = std::max<double>(worst, std::abs(joined.samples[i] - original.samples[i]));
  }
  EXPECT_LE(worst, 1.01 / 255);
}

TEST(SharpenScript, DeconvolvingComesNearerToTheOriginalThanGimpsUnsharpMask) {
  shared_gimp().open(photo("camera.png"));
  const Babl* codes = babl_format("R'G'B' float");
  const Picture photo =
      to_picture(shared_gimp().pixels().get(), codes).cropped(sized(300, 300, 100, 0));
  const Ref<GeglBuffer> soft = to_buffer(Graph(to_buffer(photo, codes).get(), {1, 1}).render(codes),
                                         codes, babl_format("R'G'B' u8"));
  const auto decibels = [&](const Graph& graph) {
    const Picture result = graph.render(codes);
    double squares = 0;
    for_each_pixel(photo.extent.grown(-8), [&](Coord x, Coord y) {
      for (int c = 0; c < 3; ++c)
        squares += std::pow(std::clamp(result.at(x, y, c), 0.0F, 1.0F) - photo.at(x, y, c), 2);
    });
    return -10 * std::log10(squares);
  };
  double best = -INFINITY;
  for (const double sigma : {0.5, 0.7, 1.0, 1.4, 2.0}) {
    for (const double amount : {0.5, 1.0, 1.5, 2.0, 3.0, 4.5, 7.0}) {
      const Graph graph(soft.get(), "gegl:unsharp-mask");
      gegl_node_set(graph.filter, "std-dev", sigma, "scale", amount, nullptr);
      best = std::max(best, decibels(graph));
    }
  }
  EXPECT_GE(
      decibels(graph_of(kSharpen, soft.get(), {{"technique", 1}, {"halo", 1}, {"threshold", 0}})),
      best + 1);
}

}  // namespace
}  // namespace incgauss::test
