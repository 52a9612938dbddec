// What the procedures do, whichever API calls them.
#pragma once

#include <functional>
#include <vector>

#include "plugin/gimp/drawable.h"
#include "ui/dialog.h"

namespace incgauss::gimp {

inline constexpr const char* kBlurProcedure = "plug-in-incgauss-blur";
inline constexpr const char* kLegacyProcedure = "plug-in-incgauss-legacy-gauss";
inline constexpr const char* kMenuPath = "<Image>/Filters/Blur";
inline constexpr const char* kImageTypes = "RGB*, GRAY*";
inline constexpr const char* kAuthors = "The incgauss authors";
inline constexpr const char* kYear = "2026";

struct Documentation {
  const char* menu_label;
  const char* blurb;
  const char* help;
};

Documentation blur_documentation();
Documentation legacy_documentation();

// Returns what was applied, or nothing if the user cancelled the dialog.
std::optional<ui::Choices> run_blur(const std::vector<Drawable>& drawables,
                                    const ui::Choices& choices, GimpRunMode mode);

void run_legacy(Drawable drawable, double horizontal, double vertical);

struct Outcome {
  GimpPDBStatusType status;
  Allocated<char> message;  // null unless it is an error
};

// Runs the body of a procedure, which returns false if the user cancelled.
Outcome outcome_of(const std::function<bool()>& body) noexcept;

}  // namespace incgauss::gimp
