// What the procedures do, whichever API calls them.
#pragma once

#include <functional>
#include <vector>

#include "plugin/gimp/drawable.h"
#include "plugin/gimp/names.h"
#include "plugin/gimp/separate.h"
#include "ui/dialog.h"

namespace incgauss::gimp {

inline constexpr const char* kImageTypes = "RGB*, GRAY*";

// Those that have a procedure.
std::vector<const Filter*> filters_in_menus();
std::string procedure_of(const Filter& filter);
std::string menu_path_of(const Filter& filter);
const Filter& filter_of(std::string_view procedure);  // throws a Refusal

const char* filter_help();
const char* legacy_blurb();
const char* legacy_help();

// Returns what was applied, or nothing if the user cancelled the dialog.
std::optional<ui::Choices> run_filter(const std::vector<Drawable>& drawables, const Filter& filter,
                                      ui::Choices choices, GimpRunMode mode);

// It takes these of the high pass's parameters.
std::vector<const Parameter*> parameters_of_separate();
const char* separate_blurb();
Separated run_separate(Drawable layer, const Settings& settings);

void run_legacy(Drawable drawable, double horizontal, double vertical);

struct Outcome {
  GimpPDBStatusType status;
  Allocated<char> message;  // null unless it is an error
};

// Runs the body of a procedure, which returns false if the user cancelled.
Outcome outcome_of(const std::function<bool()>& body) noexcept;

}  // namespace incgauss::gimp
