// The dialogs on a layer that already has a live filter of their kind.
#include "tests/gimp/dialog_fixture.h"

namespace incgauss::test {
namespace {

#if GIMP_API == 3

class Editing : public Dialog {
 protected:
  Picture visible() { return in_steps(gimp_.visible().get()); }

  // What a copy of the image shows once `forms` have run on it.
  Picture visible_after(const std::string& forms) {
    gimp_(
        "(define copy (let* ((image (car (gimp-image-duplicate image))) (layer (test-layer "
        "image)))" +
        forms + "(car (gimp-layer-new-from-visible image image \"visible\"))))");
    return in_steps(gimp_.pixels("copy").get());
  }

  void expect_undone_to(const Picture& before) {
    undo();
    wait_until("it is undone", [&] { return !is_dirty(); });
    EXPECT_EQ(difference(before, visible()), 0);
  }
};

TEST_F(Editing, KeepsTheFiltersSelectionAndPlaceAndCanBeUndone) {
  const auto stack = [](const std::string& sigma) {
    return R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 50 0 300 280)
              (incgauss-focus layer )" +
           sigma + R"( 'angle 40 'non-destructive #t)
              (gimp-selection-none image)
              (gimp-drawable-append-new-filter layer "gegl:invert-linear" "" LAYER-MODE-REPLACE 1.0)
              (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 20 20))";
  };
  const Picture right = visible_after(stack("9"));
  gimp_(stack("3") + "(gimp-image-clean-all image)");
  const std::string identity =
      "(let ((top (test-layer image))) (list (gimp-item-get-name top) (gimp-item-get-tattoo top)"
      " (test-filter-count top) (gimp-selection-bounds image) (gimp-image-get-channels image)))";
  const auto [before, was] = std::pair{visible(), gimp_(identity)};
  open_focus_dialog();
  wait_for_focus_preview({.sigma = 3, .angle = 40});
  desktop_.save_screenshot(screenshot("editing"));
  desktop_.type("9");
  close_dialog("Return");
  EXPECT_EQ(gimp_(identity), was);
  EXPECT_EQ(difference(right, visible()), 0);
  expect_undone_to(before);
}

TEST_F(Editing, WithoutAChangeLeavesTheImageAlone) {
  gimp_(
      "(incgauss-surface layer 3.33333 'tolerance 0.123456 'non-destructive #t)"
      "(gimp-image-clean-all image)");
  open_dialog("e", "^Incremental Surface Blur$");
  wait_for_log("layer set");
  desktop_.press({"alt+l"});  // a field rounds its number when the keyboard leaves it
  close_dialog("Return");
  EXPECT_FALSE(is_dirty());
}

TEST_F(Editing, KeepsTheFiltersOpacityAndModeAndTheOtherFilters) {
  const auto stack = [](const std::string& sigma) {
    return R"((gimp-drawable-append-new-filter layer "gegl:invert-linear" "" LAYER-MODE-REPLACE 1.0)
              (gimp-drawable-filter-set-visible
                (vector-ref (car (gimp-drawable-get-filters layer)) 0) FALSE)
              (gimp-drawable-append-new-filter layer "incgauss:high-pass" "" LAYER-MODE-OVERLAY 0.4
                                               #:contrast 2.345678 #:sigma )" +
           sigma + R"()
              (gimp-drawable-append-new-filter layer "gegl:invert-gamma" "" LAYER-MODE-MULTIPLY 0.3))";
  };
  const Picture right = visible_after(stack("9.0"));
  gimp_(stack("3.0") + "(gimp-image-clean-all image)");
  const Picture before = visible();
  open_dialog("g", "^Incremental High Pass$", "h");
  desktop_.type("9");
  close_dialog("Return");
  EXPECT_EQ(difference(right, visible()), 0);
  expect_undone_to(before);
}

TEST_F(Editing, KeepsTheLayersLocksAndStoresNoneInTheFilter) {
  const std::string stack = R"((gimp-layer-add-alpha layer)
                               (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 50 0 99 280)
                               (gimp-drawable-edit-clear layer)
                               (gimp-selection-none image)
                               (incgauss-blur layer )";
  const Picture right = visible_after(stack + "7 'non-destructive #t)");
  gimp_(stack + R"(2 'non-destructive #t)
                   (gimp-layer-set-lock-alpha layer TRUE)
                   (gimp-item-set-lock-position layer TRUE)
                   (gimp-item-set-lock-visibility layer TRUE))");
  open_dialog();
  desktop_.type("7");
  close_dialog("Return");
  EXPECT_EQ(gimp_(R"((define layer (test-layer image))
                     (append (gimp-layer-get-lock-alpha layer) (gimp-item-get-lock-position layer)
                             (gimp-item-get-lock-visibility layer)))"),
            "(1 1 1)");
  gimp_("(gimp-layer-set-lock-alpha layer FALSE)");
  EXPECT_EQ(difference(right, visible_after("")), 0);
}

TEST_F(Editing, ToTransparentEdgesAddsAlpha) {
  gimp_("(incgauss-blur layer 5 'non-destructive #t)");
  open_dialog();
  desktop_.press({"alt+e", "Down", "Down", "Down", "Down"});
  close_dialog("alt+o");
  EXPECT_EQ(gimp_("(car (gimp-drawable-has-alpha (test-layer image)))"), "1");
  EXPECT_TRUE(is_blur(before_, {5, 5, 4, Edges::kTransparent}, gimp_.visible()));
}

TEST_F(Editing, UndoAndRedoLeaveNoChannelSelected) {
  const auto expect_top_layer_selected = [&] {
    EXPECT_EQ(gimp_("(gimp-image-get-selected-drawables image)"),
              gimp_("(list (vector (test-layer image)))"));
  };
  gimp_(R"((gimp-image-select-rectangle image CHANNEL-OP-REPLACE 50 0 300 280)
           (gimp-selection-save image)
           (test-select-layer image layer))");
  for (const std::string live : {"#f", "#t"}) {
    gimp_(
        "(gimp-image-clean-all image) (incgauss-blur layer 5 'only-selected #t 'non-destructive " +
        live + ") (gimp-displays-flush)");
    expect_top_layer_selected();
    undo();
    wait_until("it is undone", [&] { return !is_dirty(); });
    expect_top_layer_selected();
    desktop_.press({"ctrl+y"});
    wait_until("it is redone", [&] { return is_dirty(); });
    expect_top_layer_selected();
  }
}

TEST_F(Editing, AnotherFilterCanBeAddedInstead) {
  gimp_("(incgauss-blur layer 3 'non-destructive #t)");
  const Picture once = linear_picture(gimp_.visible().get());
  open_dialog();
  wait_for_preview({3, 3});
  desktop_.press({"alt+v", "Down"});
  wait_until("both show", [&] {
    return difference(preview(), in_steps(to_buffer(expected(once, {3, 3}), rgba()).get())) <= 1.5;
  });
  close_dialog("alt+o");
  EXPECT_EQ(gimp_("(test-filter-count layer)"), "2");
}

TEST_F(Editing, AGroupKeepsItsLayersWithTheirFilters) {
  const auto stack = [](const std::string& sigma) {
    return R"((define group (test-new-group image))
              (gimp-image-insert-layer image group 0 0)
              (gimp-image-reorder-item image layer group 0)
              (gimp-drawable-append-new-filter layer "gegl:invert-linear" "" LAYER-MODE-REPLACE 1.0)
              (incgauss-blur group )" +
           sigma + " 'non-destructive #t) (test-select-layer image group)";
  };
  const Picture right = visible_after(stack("7"));
  gimp_(stack("2") + "(gimp-image-clean-all image)");
  const Picture before = visible();
  const std::string name = gimp_("(car (gimp-item-get-name layer))");
  open_dialog();
  desktop_.type("7");
  close_dialog("Return");
  EXPECT_EQ(difference(right, visible()), 0);
  EXPECT_EQ(gimp_("(equal? (car (gimp-item-get-children (test-layer image))) (vector layer))"),
            "#t");
  EXPECT_EQ(gimp_("(car (gimp-item-get-name layer))"), name);
  expect_undone_to(before);
}

TEST_F(Editing, ABlurredBackgroundIsPreviewedOverItsOriginal) {
  gimp_(R"((gimp-image-select-ellipse image CHANNEL-OP-REPLACE 130 60 200 150)
           (gimp-selection-invert image))");
  const std::string options = " 'only-selected #t 'margin 5 'non-destructive #t)";
  const Picture right = visible_after("(incgauss-blur layer 12" + options);
  gimp_("(incgauss-blur layer 4" + options);
  open_dialog();
  desktop_.press({"alt+r"});
  desktop_.enter("x", "12");
  wait_for_steps(right, nullptr);
  close_dialog("alt+o");
  EXPECT_EQ(difference(right, visible()), 0);
}

TEST_F(Editing, TheLayersPanelStaysAsItIs) {
  gimp_(R"((gimp-drawable-append-new-filter layer "gegl:invert-linear" "" LAYER-MODE-REPLACE 1.0)
           (gimp-displays-flush))");
  const auto panel = [&] {
    desktop_.focus(kMainWindow);
    const Picture window = desktop_.look();
    const Span rows = window.extent.y;
    return window.cropped(
        {{window.extent.x.end - 200, window.extent.x.end}, {rows.end * 2 / 3, rows.end}});
  };
  // Only the bright pixels of its text and icons: the thumbnail may still be on its way.
  const auto lit = [&] {
    return std::ranges::count_if(panel().samples, [](float s) { return s > 200; });
  };
  const auto before = lit();
  open_focus_dialog();
  shown();
  desktop_.move(0, 700);
  EXPECT_GT(lit(), before * 3 / 4);
  desktop_.focus(title_);
  close_dialog("Escape");
}

#endif

}  // namespace
}  // namespace incgauss::test
