// Margins, the live form of only-selected, and GIMP 3 merging within a selection.
#include <gmock/gmock.h>

#include "glue/margin.h"
#include "glue/text.h"
#include "tests/gimp/expectations.h"

namespace incgauss::test {
namespace {

class Selection : public testing::Test {
 protected:
  void SetUp() override { gimp_.open(photo("chelsea.png")); }

  void select_around_an_ellipse(double feather) {
    gimp_(format(R"((gimp-image-select-ellipse image CHANNEL-OP-REPLACE 130 60 200 150)
                    (gimp-selection-feather image %g)
                    (gimp-selection-invert image))",
                 feather));
  }

  Ref<GeglBuffer> selection() { return gimp_.pixels("(car (gimp-image-get-selection image))"); }

  // Runs `forms` on a copy, which is `image` and `layer` meanwhile.
  Ref<GeglBuffer> pixels_of_a_copy_after(const std::string& forms) {
    gimp_(
        "(define copy (let* ((image (car (gimp-image-duplicate image))) (layer (test-layer "
        "image)))" +
        forms + " layer))");
    return gimp_.pixels("copy");
  }

  GimpSession& gimp_ = shared_gimp();
};

TEST_F(Selection, AMarginIsWhatGimpsShrinkTakesOffButNotAtTheCanvassBorder) {
  for (const int margin : {1, 3, 8, 40}) {
    select_around_an_ellipse(margin == 3 ? 0 : 9);
    const Picture shrunk =
        stored_values(without_margin(selection().get(), margin - 0.5, sized(451, 300)));
    gimp_(format("(gimp-selection-shrink image %d)", margin));
    const Rect inner = shrunk.extent.grown(-margin);
    EXPECT_EQ(difference(shrunk.cropped(inner), stored_values(selection()).cropped(inner)), 0)
        << margin;
    EXPECT_EQ(shrunk.at(0, 0, 0), 1);
    EXPECT_EQ(shrunk.at(450, 299, 0), 1);
  }
}

TEST_F(Selection, AMarginKeepsAFeatheredDiscOutOfTheGround) {
  gimp_(R"((gimp-context-set-foreground '(20 20 20))
           (gimp-drawable-fill layer FILL-FOREGROUND)
           (gimp-context-set-foreground '(240 240 240))
           (gimp-context-set-antialias FALSE)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 130 60 150 150)
           (gimp-drawable-edit-fill layer FILL-FOREGROUND)
           (gimp-context-set-defaults)
           (gimp-selection-feather image 3)
           (gimp-selection-invert image))");
  const Picture before = stored_values(gimp_.pixels());
  const auto brightest_ground = [&](const std::string& call) {
    const Picture after = stored_values(pixels_of_a_copy_after(call));
    float brightest = 0;
    for_each_pixel(after.extent, [&](Coord x, Coord y) {
      if (before.at(x, y, 0) < 0.1F) brightest = std::max(brightest, after.at(x, y, 0));
    });
    return std::lround(255 * brightest);
  };
  for (const std::string function : {"(incgauss-blur", "(incgauss-focus"}) {
    EXPECT_GT(brightest_ground(function + " layer 20 'only-selected #t)"), 25);
    EXPECT_EQ(brightest_ground(function + " layer 20 'only-selected #t 'margin 3)"), 20);
  }
  EXPECT_THAT(gimp_.error_of("(incgauss-blur layer 5 'only-selected #t 'margin 201)"),
              testing::HasSubstr("from 0 to 200"));
}

TEST_F(Selection, AMarginThatLeavesNothingChangesNothing) {
  gimp_("(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 100 100 30 30)");
  const Ref<GeglBuffer> before = gimp_.pixels();
  gimp_("(incgauss-blur layer 5 'only-selected #t 'margin 15)");
  EXPECT_TRUE(is_same(before, gimp_.pixels()));
  gimp_("(incgauss-blur layer 5 'margin 15)");
  EXPECT_FALSE(is_same(before, gimp_.pixels()));
}

#if GIMP_API == 3

TEST_F(Selection, GimpMergesThePixelsThatThePlugInWouldMake) {
  gimp_(R"((gimp-layer-set-offsets layer -40 25)
           (gimp-image-select-ellipse image CHANNEL-OP-REPLACE 70 10 300 230)
           (gimp-selection-feather image 20))");
  for (const char* set_up :
       {"",
        "(gimp-layer-add-alpha layer) (gimp-drawable-edit-clear layer)"
        "(gimp-selection-translate image 33 21) (gimp-image-convert-precision image 250)"}) {
    gimp_(set_up);
    for (const std::string call :
         {"(incgauss-blur layer 30 'edges 'wrap 'dither #t)",
          "(incgauss-blur layer 3 'only-selected #t)",
          "(incgauss-focus layer 9 'shape 'ellipse 'only-selected #t 'margin 6)",
          "(incgauss-sharpen layer 2)"}) {
      const std::size_t logged = gimp_.log().size();
      const Ref<GeglBuffer> own = pixels_of_a_copy_after("(test-bar-merging layer)" + call);
      EXPECT_EQ(gimp_.log().find("merges within a selection", logged), std::string::npos);
      EXPECT_TRUE(is_same(own, pixels_of_a_copy_after(call))) << set_up << call;
      EXPECT_NE(gimp_.log().find("merges within a selection", logged), std::string::npos);
    }
  }
}

TEST_F(Selection, StaysAsItWasAndSoDoTheSelectedItems) {
  select_around_an_ellipse(12);
  gimp_(R"((define channel (car (gimp-selection-save image)))
           (define other (test-add-layer image -1 9 9))
           (test-add-layer image -1 9 9)
           (gimp-context-set-feather TRUE))");
  const auto items = [&] {
    return gimp_(
        "(list (gimp-image-get-selected-drawables image) (gimp-image-get-channels image)"
        " (gimp-image-get-layers image))");
  };
  const Ref<GeglBuffer> before = selection();
  for (const char* select : {"(test-select-layer image other) (test-add-mask other)",
                             "(gimp-image-set-selected-layers image (vector other layer))",
                             "(gimp-image-set-selected-channels image (vector channel))"}) {
    gimp_(select);
    const std::string items_before = items();
    gimp_("(incgauss-blur layer 9)");
    EXPECT_EQ(items(), items_before);
    EXPECT_TRUE(is_same(before, selection()));
  }
  gimp_("(gimp-context-set-defaults)");
}

TEST_F(Selection, GimpMergesEachOfSeveralLayers) {
  select_around_an_ellipse(0);
  const Ref<GeglBuffer> right = pixels_of_a_copy_after("(incgauss-blur layer 9)");
  const std::size_t logged = gimp_.log().size();
  gimp_(R"((define copies (map (lambda (each) (car (gimp-layer-copy layer))) '(1 2)))
           (for-each (lambda (copy) (gimp-image-insert-layer image copy 0 0)) copies)
           (plug-in-incgauss-blur #:run-mode RUN-NONINTERACTIVE #:image image
                                  #:drawables (list->vector (cons layer copies))
                                  #:sigma-x 9 #:sigma-y 9))");
  EXPECT_EQ(count_in(gimp_.log().substr(logged), "merges within a selection"), 3);
  for (const char* layer : {"layer", "(car copies)", "(cadr copies)"})
    EXPECT_TRUE(is_same(right, gimp_.pixels(layer)));
}

// GIMP's merge has no progress and no Cancel.
TEST_F(Selection, ThePlugInKeepsWhatTakesLongForItself) {
  const auto gimp_merges = [&](const std::string& size, const std::string& call) {
    const std::size_t logged = gimp_.log().size();
    gimp_("(define image (car (gimp-image-new " + size + R"( GRAY)))
           (define layer (car (gimp-layer-new image "" )" +
          size + R"( GRAY-IMAGE 100 LAYER-MODE-NORMAL)))
           (gimp-image-insert-layer image layer 0 0)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 500 500))" +
          call + "(gimp-image-delete image)");
    return gimp_.log().find("merges within a selection", logged) != std::string::npos;
  };
  EXPECT_TRUE(gimp_merges("6000 4000", "(incgauss-blur layer 20 'only-selected #t 'margin 16)"));
  EXPECT_FALSE(gimp_merges("6000 4000", "(incgauss-blur layer 20 'only-selected #t 'margin 200)"));
  EXPECT_FALSE(gimp_merges(
      "20000 2",
      "(incgauss-sharpen layer 10 'technique 'deconvolve 'iterations 50 'edges 'mirror)"));
}

class LiveLayer : public Selection {
 protected:
  Picture shown() { return to_picture(gimp_.visible().get(), babl_format("R'G'B'A float")); }

  // `call` lacks its closing bracket.
  void expect_like_destructive_and_reopened(const std::string& call) {
    const Ref<GeglBuffer> original = gimp_.pixels();
    const Ref<GeglBuffer> selected = selection();
    gimp_(
        "(define both image) (define image (car (gimp-image-duplicate image)))"
        "(let ((layer (test-layer image))) " +
        call + "))");
    const Picture right = shown();
    gimp_("(define image both)" + call + " 'non-destructive #t)");
    EXPECT_TRUE(is_same(original, gimp_.pixels()));
    EXPECT_TRUE(is_same(selected, selection()));
    EXPECT_EQ(gimp_("(list (test-filter-count layer) (test-filter-count (test-layer image))"
                    " (vector-length (car (gimp-image-get-channels image))))"),
              "(0 1 0)");
    const Picture live = shown();
    const Picture shares = stored_values(selected);
    float worst = 0;
    for_each_pixel(right.extent, [&](Coord x, Coord y) {
      const int first = right.at(x, y, 3) > 0 ? 0 : 3;  // colour without alpha does not show
      for (int c = first; c < 4 && (shares.at(x, y, 0) == 0 || shares.at(x, y, 0) == 1); ++c)
        worst = std::max(worst, std::abs(live.at(x, y, c) - right.at(x, y, c)));
    });
    EXPECT_LE(worst, 1.01 / 255) << call;
    gimp_("(test-save image " + scheme_string(gimp_.file("live.xcf")) + ")");
    gimp_.open(gimp_.file("live.xcf"));
    EXPECT_EQ(difference(live, shown()), 0) << call;
  }
};

TEST_F(LiveLayer, LooksLikeTheDestructiveBlurAlsoWhenReopened) {
  for (const char* call :
       {"(incgauss-blur layer 20 'only-selected #t 'margin 8",
        "(incgauss-blur layer 1 'only-selected #t 'margin 30 'light 'perceptual 'edges 'white",
        "(incgauss-focus layer 12 'only-selected #t 'shape 'ellipse 'keep-alpha #t"}) {
    SetUp();
    select_around_an_ellipse(5);
    expect_like_destructive_and_reopened(call);
  }
}

TEST_F(LiveLayer, WithinAnOffCentreSelectionOnAMovedGreyLayer) {
  gimp_(R"((gimp-image-convert-grayscale image)
           (gimp-image-convert-precision image 250)
           (gimp-layer-set-offsets layer -40 25)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 200 100 150 120))");
  expect_like_destructive_and_reopened(
      "(incgauss-focus layer 15 'only-selected #t 'margin 4 'size 0");
}

TEST_F(LiveLayer, TakesInTheOriginalsFiltersAndKeepsItsOutline) {
  gimp_(R"((gimp-drawable-fill layer FILL-WHITE)
           (gimp-layer-add-alpha layer)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 50 300)
           (gimp-drawable-edit-clear layer)
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 400 300)
           (gimp-layer-add-mask layer (car (gimp-layer-create-mask layer ADD-MASK-SELECTION)))
           (gimp-selection-none image)
           (gimp-drawable-append-new-filter layer "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0))");
  select_around_an_ellipse(5);
  const Picture before = shown();
  gimp_("(incgauss-blur layer 20 'only-selected #t 'non-destructive #t)");
  EXPECT_EQ(gimp_("(vector-length (car (gimp-image-get-layers image)))"), "2");
  EXPECT_EQ(difference(before, shown()), 0);
}

TEST_F(LiveLayer, ItsMaskCanBePaintedBeyondTheSelection) {
  select_around_an_ellipse(0);
  gimp_(
      "(incgauss-blur layer 20 'only-selected #t 'non-destructive #t) (gimp-selection-none image)");
  const Rect inside = sized(20, 20, 140, 125);
  const Picture sharp = shown().cropped(inside);
  gimp_("(gimp-drawable-fill (car (gimp-layer-get-mask (test-layer image))) FILL-WHITE)");
  EXPECT_GT(difference(sharp, shown().cropped(inside)), 0.1);
}

TEST_F(LiveLayer, WhatIsErasedFromItLendsNoColour) {
  const std::string select_spot =
      "(gimp-image-select-rectangle image CHANNEL-OP-REPLACE 40 40 9 9)";
  gimp_(R"((gimp-drawable-fill layer FILL-WHITE)
           (gimp-context-set-foreground '(0 0 0)))" +
        select_spot + "(gimp-drawable-edit-fill layer FILL-FOREGROUND)");
  select_around_an_ellipse(0);
  gimp_("(incgauss-blur layer 10 'only-selected #t 'non-destructive #t)");
  EXPECT_LT(shown().at(44, 44, 0), 0.96);
  gimp_(select_spot + "(gimp-drawable-edit-clear (test-layer image))");
  EXPECT_EQ(shown().at(44, 44, 0), 1);
}

TEST_F(LiveLayer, GoesAboveAGroupAndShowsWhatThatShows) {
  select_around_an_ellipse(5);
  const std::string call = " 12 'only-selected #t 'margin 4 'non-destructive #t)";
  gimp_("(incgauss-blur layer" + call);
  const Picture of_layer = shown();
  gimp_(R"((gimp-image-remove-layer image (test-layer image))
           (define group (test-new-group image))
           (gimp-image-insert-layer image group -1 0)
           (gimp-image-reorder-item image layer group 0)
           (incgauss-blur group)" +
        call);
  EXPECT_EQ(gimp_("(car (gimp-item-get-name (test-layer image)))"), "group, blurred");
  EXPECT_EQ(difference(of_layer, shown()), 0);
}

TEST_F(LiveLayer, CombinesWithWhatIsBelowAsTheOriginalDoes) {
  for (const std::string mode : {"CLIP-TO-BACKDROP", "CLIP-TO-LAYER", "INTERSECTION"}) {
    SCOPED_TRACE(mode);
    SetUp();
    gimp_(R"((define backdrop (test-add-layer image 0 300 200))
             (gimp-drawable-fill backdrop FILL-WHITE)
             (gimp-image-lower-item image backdrop)
             (gimp-layer-set-composite-mode layer LAYER-COMPOSITE-)" +
          mode + ")");
    select_around_an_ellipse(0);
    expect_like_destructive_and_reopened("(incgauss-blur layer 9 'only-selected #t");
  }
}

TEST_F(LiveLayer, GoesAboveTheTopLayerWhileAPasteFloatsOverALowerOne) {
  gimp_(R"((define lower (test-add-layer image 0 451 300))
           (gimp-image-lower-item image lower)
           (test-copy layer)
           (define paste (test-paste lower)))");
  select_around_an_ellipse(0);
  const Ref<GeglBuffer> selected = selection();
  const Picture sharp = shown();
  gimp_("(incgauss-blur layer 9 'only-selected #t 'non-destructive #t)");
  EXPECT_EQ(gimp_(R"((map (lambda (each) (car (gimp-image-get-item-position image each)))
                          (list layer paste lower)))"),
            "(1 2 3)");
  EXPECT_EQ(gimp_("(list (= (car (gimp-image-floating-sel-attached-to image)) lower)"
                  " (gimp-image-get-channels image))"),
            "(#t (#()))");
  EXPECT_TRUE(is_same(selected, selection()));
  EXPECT_GT(difference(sharp, shown()), 0.1);
}

TEST_F(LiveLayer, LeavesTheSelectionAsItWasWhateverTheScriptsContext) {
  select_around_an_ellipse(0);
  const Ref<GeglBuffer> before = selection();
  gimp_(R"((gimp-context-set-feather TRUE)
           (incgauss-blur layer 9 'only-selected #t 'non-destructive #t)
           (gimp-context-set-defaults))");
  EXPECT_TRUE(is_same(before, selection()));
}

TEST_F(LiveLayer, LeavesTextEditable) {
  gimp_(R"((gimp-context-set-foreground '(0 0 0))
           (define text (test-text image))
           (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 60 300)
           (incgauss-blur text 4 'only-selected #t 'non-destructive #t))");
  EXPECT_EQ(gimp_("(list (car (gimp-item-id-is-text-layer text)) (test-filter-count text)"
                  " (test-filter-count (test-layer image)))"),
            "(1 0 1)");
}

TEST_F(LiveLayer, OfAHiddenLayerIsHidden) {
  select_around_an_ellipse(0);
  gimp_(R"((gimp-item-set-visible layer FALSE)
           (incgauss-blur layer 9 'only-selected #t 'non-destructive #t))");
  EXPECT_EQ(gimp_("(test-filter-count (test-layer image))"), "1");
  EXPECT_EQ(shown().at(10, 10, 3), 0);
}

#endif

}  // namespace
}  // namespace incgauss::test
