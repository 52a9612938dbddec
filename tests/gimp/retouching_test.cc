// Growing a layer, separating frequencies, and presets and units in scripts.
#include <gmock/gmock.h>

#include "tests/gimp/expectations.h"

namespace incgauss::test {
namespace {

using testing::HasSubstr;

class Retouching : public testing::Test {
 protected:
  void SetUp() override { gimp_.open(photo("coffee.png")); }

  // In 8-bit steps.
  static double off_by(const Ref<GeglBuffer>& a, const Ref<GeglBuffer>& b,
                       const char* format = "R'G'B'A float") {
    const Babl* values = babl_format(format);
    return 255 * difference(to_picture(a.get(), values), to_picture(b.get(), values));
  }

  // A small layer, well within the canvas.
  void add_patch() {
    gimp_(R"((define photo layer)
             (define layer (car (gimp-layer-new-from-drawable photo image)))
             (gimp-image-insert-layer image layer 0 0)
             (gimp-layer-resize layer 90 60 -200 -150)
             (gimp-image-remove-layer image photo))");
  }

  std::string place() { return gimp_("(test-place layer)"); }
  std::string layer_count() {
    return gimp_("(vector-length (test-last (gimp-image-get-layers image)))");
  }

  Ref<GeglBuffer> after(const std::string& call) {
    SetUp();
    gimp_(call);
    return gimp_.pixels();
  }

  GimpSession& gimp_ = shared_gimp();
};

TEST_F(Retouching, ALayerGrowsToHoldItsBlurOnlyIfAskedAndOnlyWithTransparentEdges) {
  add_patch();
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(incgauss-blur layer 5 'sigma-y 2 'edges 'transparent 'grow #t)");
  EXPECT_EQ(place(), "(180 142 130 76)");
  const Babl* linear = babl_format("RGBA float");
  Picture right =
      expected(to_picture(before.get(), linear),
               {.sigma_x = 5, .sigma_y = 2, .edges = Edges::kTransparent, .clip_extent = false});
  right.extent = sized(130, 76);
  EXPECT_LE(off_by(gimp_.pixels(), to_buffer(right, linear)), 1.01);

  for (const char* call :
       {"(incgauss-blur layer 5 'edges 'transparent)", "(incgauss-blur layer 5 'grow #t)",
        "(gimp-layer-set-lock-alpha layer TRUE) (incgauss-blur layer 5 'edges 'transparent 'grow "
        "#t)"}) {
    gimp_(call);
    EXPECT_EQ(place(), "(180 142 130 76)") << call;
  }
}

TEST_F(Retouching, ALayerGrowsOnlyIntoTheSelectionAndNotIfItIsLocked) {
  add_patch();
  gimp_(R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 250 140 300 40)
           (incgauss-blur layer 5 'edges 'transparent 'grow #t))");
  EXPECT_EQ(place(), "(200 140 110 70)");
  const Ref<GeglBuffer> before = gimp_.pixels();
  EXPECT_THAT(gimp_.error_of("(gimp-item-set-lock-position layer TRUE) (incgauss-blur layer 5 "
                             "'edges 'transparent 'grow #t)"),
              HasSubstr("cannot grow"));
  EXPECT_TRUE(is_same(before, gimp_.pixels()));
}

#if GIMP_API == 3
TEST_F(Retouching, ALiveBlurGrowsAsTheDestructiveOneDoes) {
  std::vector<Ref<GeglBuffer>> shown;
  for (const std::string is_live : {"#f", "#t"}) {
    SetUp();
    add_patch();
    gimp_("(incgauss-blur layer 8 'edges 'transparent 'grow #t 'non-destructive " + is_live + ")");
    shown.push_back(gimp_.visible());
  }
  EXPECT_LE(off_by(shown[0], shown[1]), 1.01);
  EXPECT_GT(to_picture(shown[1].get(), rgba()).at(192, 180, 3), 0.1);

  gimp_("(incgauss-separate layer 3)");
  EXPECT_LE(off_by(shown[1], gimp_.visible()), 2);
  EXPECT_THAT(gimp_.error_of("(gimp-item-set-lock-position layer TRUE) (incgauss-blur layer 5 "
                             "'edges 'transparent 'grow #t 'non-destructive #t)"),
              HasSubstr("cannot grow"));
}
#endif

TEST_F(Retouching, TonesAndTextureLookLikeTheLayerAtAnyPrecision) {
  for (const auto& [change, steps] :
       {std::pair{"", 0.0},
        {"(gimp-image-convert-grayscale image)", 0.0},
        {"(gimp-layer-add-alpha layer)", 0.0},
        {"(gimp-image-convert-precision image PRECISION-U8-LINEAR)", 1.01},
        {"(gimp-image-convert-precision image 250)", 0.02},
        {"(gimp-image-convert-precision image 600)", 0.02}}) {
    SetUp();
    // The hardest of edges: a black line on white.
    gimp_(std::string(R"((gimp-context-set-default-colors)
             (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 20 20 80 80)
             (gimp-drawable-edit-fill layer FILL-WHITE)
             (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 60 20 1 80)
             (gimp-drawable-edit-fill layer FILL-FOREGROUND))") +
          change);
    const Ref<GeglBuffer> before = gimp_.visible();
    const Ref<GeglBuffer> own = gimp_.pixels();
    gimp_("(define halves (incgauss-separate layer 6))");
    EXPECT_LE(off_by(before, gimp_.visible(),
                     contains_ignoring_case(change, "LINEAR") ? "RGBA float" : "R'G'B'A float"),
              steps)
        << change;
    EXPECT_TRUE(is_same(own, gimp_.pixels())) << change;
    EXPECT_EQ(layer_count(), "3") << change;
    EXPECT_GT(off_by(own, gimp_.pixels("(car halves)")), 50) << change;
  }
  EXPECT_THAT(gimp_("(map (lambda (half) (car (gimp-item-get-name half))) halves)"),
              testing::ContainsRegex("Tones of .*Texture of "));
}

TEST_F(Retouching, GreyOnTheTextureLeavesTheTones) {
  const Rect patch = sized(60, 60, 520, 20);
  const Babl* values = babl_format("R~G~B~ float");
  const Picture tones = expected(to_picture(gimp_.pixels().get(), values), {4, 4}).cropped(patch);
  gimp_(R"((define texture (cadr (incgauss-separate layer 4)))
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 520 20 60 60)
           (gimp-context-set-foreground "#808080")
           (gimp-drawable-edit-fill texture FILL-FOREGROUND))");
  EXPECT_LE(255 * difference(to_picture(gimp_.visible().get(), values).cropped(patch), tones),
            0.51);
}

TEST_F(Retouching, ALayerThatLetsOthersThroughIsSeparatedInAGroup) {
  for (const char* change :
       {"(gimp-layer-set-opacity layer 60)", "(gimp-layer-set-mode layer LAYER-MODE-MULTIPLY)",
        "(test-add-mask layer)", "(incgauss-blur layer 3 'edges 'transparent)"}) {
    SetUp();
    gimp_(std::string(R"((define layer (car (gimp-layer-new-from-drawable layer image)))
             (gimp-image-insert-layer image layer 0 0)
             (gimp-layer-resize layer 200 150 -200 -150)
             (gimp-layer-set-offsets layer 30 40))") +
          change);
    const Ref<GeglBuffer> before = gimp_.visible();
    gimp_("(define halves (incgauss-separate layer 5))");
    EXPECT_LE(off_by(before, gimp_.visible()), 1.01) << change;
    EXPECT_THAT(gimp_("(gimp-item-get-name (car (gimp-item-get-parent (car halves))))"),
                HasSubstr("separated"));
  }
  EXPECT_THAT(gimp_.error_of("(incgauss-separate (car (gimp-selection-save image)) 5)"),
              HasSubstr("Only a layer"));
  SetUp();
  EXPECT_THAT(gimp_.error_of("(test-copy layer) (test-paste layer) (incgauss-separate layer 5)"),
              HasSubstr("Anchor it first"));
}

TEST_F(Retouching, LengthsMayBeInPercentOfTheShorterSide) {
  EXPECT_TRUE(is_same(after("(incgauss-blur layer 2 'unit 'percent 'sigma-y 0.5)"),
                      after("(incgauss-blur layer 8 'sigma-y 2 'unit \"pixels\")")));
  EXPECT_TRUE(is_same(after("(incgauss-clarity layer 5 'texture 0.25 'unit 'percent 'amount 2)"),
                      after("(incgauss-clarity layer 20 'texture 1 'amount 2)")));
  EXPECT_THAT(gimp_.error_of("(incgauss-sharpen layer 5 'unit 'percent)"),
              HasSubstr("sigma, in pixels, must be a number from 0 to 10"));
  EXPECT_THAT(gimp_.error_of("(incgauss-blur layer 5 'unit 'inches)"),
              HasSubstr("pixels, percent"));
  EXPECT_THAT(gimp_.error_of(
                  "(incgauss-load-depth layer \"absent.png\" 'unit 'percent 'preset \"Portrait\")"),
              HasSubstr("absent.png"));
}

TEST_F(Retouching, APresetKeepsItsUnitAndLaterPairsOverrideIt) {
  gimp_("(gimp-attach-parasite (list \"incgauss-focus-settings\" 0 " +
        scheme_string("[preset "
                      "Web%20%22%C3%A9%22]\nsigma=40\nshape=ellipse\nlights=0.000001\nunit="
                      "3\npixels-of-unit=20\n"
                      "[preset old]\nsigma=7\ninvert=1\n[preset mapped]\nsigma=3\nmap=Sky\n") +
        "))");
  const std::string web = " 'preset " + scheme_string("Web \"é\"");
  EXPECT_TRUE(is_same(after("(incgauss-focus layer #f 'shape 'band" + web + " 'y 0.2)"),
                      after("(incgauss-focus layer 8 'shape 'ellipse 'y 0.2 'lights 0.000001)")));
  EXPECT_TRUE(is_same(after("(incgauss-focus layer #f 'unit 'percent 'preset \"old\")"),
                      after("(incgauss-focus layer 7 'invert #t)")));
  EXPECT_TRUE(is_same(after("(incgauss-focus layer 3 'preset \"old\" 'invert #f)"),
                      after("(incgauss-focus layer 3)")));
  EXPECT_TRUE(is_same(after("(incgauss-surface layer #f 'preset \"Painted\")"),
                      after("(incgauss-surface layer 12 'tolerance 0.15)")));

  const Ref<GeglBuffer> mapped = after("(incgauss-focus layer 3 'map layer)");
  EXPECT_TRUE(is_same(
      mapped,
      after("(gimp-item-set-name layer \"Sky\") (incgauss-focus layer #f 'preset \"mapped\")")));
  EXPECT_TRUE(is_same(mapped, after("(incgauss-focus layer #f 'preset \"mapped\" 'map layer)")));
  EXPECT_THAT(gimp_.error_of("(incgauss-focus layer #f 'preset \"mapped\")"),
              HasSubstr("lacks the preset's map"));
  EXPECT_THAT(gimp_.error_of("(incgauss-focus layer #f 'preset \"new\")"),
              testing::AllOf(HasSubstr("no preset"), HasSubstr("Miniature")));
  EXPECT_THAT(gimp_.error_of("(incgauss-focus layer #f)"), HasSubstr("sigma must be a number"));
#if GIMP_API == 3
  EXPECT_TRUE(is_same(after("(plug-in-incgauss-focus #:run-mode 1 #:image image #:drawables "
                            "(vector layer) #:preset \"old\" #:y 0.2)"),
                      after("(incgauss-focus layer 7 'invert #t 'y 0.2)")));
#endif
  gimp_("(gimp-detach-parasite \"incgauss-focus-settings\")");
}

}  // namespace
}  // namespace incgauss::test
