// What the procedures do, whichever API calls them.
#pragma once

#include <functional>
#include <vector>

#include "plugin/gimp/drawable.h"
#include "plugin/gimp/names.h"
#include "ui/dialog.h"

namespace incgauss::gimp {

inline constexpr const char* kMenuPath = "<Image>/Filters/Blur";
inline constexpr const char* kImageTypes = "RGB*, GRAY*";

struct Documentation {
  const char* menu_label;  // null for those that only scripts call
  const char* blurb;
  const char* help;
};

Documentation documentation_of(std::string_view procedure);

// kBlur or kFocus.
const Operation& operation_of(std::string_view procedure);

// Returns what was applied, or nothing if the user cancelled the dialog.
std::optional<ui::Choices> run_blur(const std::vector<Drawable>& drawables,
                                    const Operation& operation, ui::Choices choices,
                                    GimpRunMode mode);

void run_legacy(Drawable drawable, double horizontal, double vertical);

struct Outcome {
  GimpPDBStatusType status;
  Allocated<char> message;  // null unless it is an error
};

// Runs the body of a procedure, which returns false if the user cancelled.
Outcome outcome_of(const std::function<bool()>& body) noexcept;

}  // namespace incgauss::gimp
