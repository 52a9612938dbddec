// Chooses how a filter reaches one drawable. docs/architecture.md shows this as a table.
#pragma once

#include <cstdint>

namespace incgauss::gimp {

// What was asked for.
enum class Edit : std::uint8_t {
  kPixels,
  // As plug-in-gauss did: the stored values as if they were linear, within the selection's bounds.
  kLegacy,
  kLiveFilter,
  kExistingFilter,  // of one drawable
};

enum class Route : std::uint8_t {
  kEditLiveFilter,
  kAddLiveLayer,
  kAddLiveFilter,
  kInPlugIn,
  kMergeWithinSelection,
  kMerge
};

struct RouteFacts {
  Edit edit = Edit::kPixels;
  bool only_selected = false;
  bool has_selection = false;
  bool has_map = false;
  bool needs_alpha = false;
  bool is_layer = true;
  bool grows = false;
  bool is_under_floating_selection = false;
  bool has_live_filters = false;
  bool lacks_module = false;  // one that has the filter with all its properties
  bool lacks_selection_operation = false;
  bool has_floats_on_own_curve = false;
  bool takes_long = false;
  bool cannot_hear_of_failure = false;
};

struct RouteChoice {
  Route route;
  const char* log_text;
};

// A merge in GIMP's own process is fastest, since no pixel has to go to the plug-in and back. So
// the plug-in does the work only where GIMP would do it wrongly, or could not be cancelled.
constexpr RouteChoice choose_route(const RouteFacts& facts) {
  using enum Route;
  if (facts.edit == Edit::kExistingFilter) return {kEditLiveFilter, "edit a live filter"};
  if (facts.edit == Edit::kLiveFilter && facts.only_selected)
    return {kAddLiveLayer, "add a live layer"};
  if (facts.edit == Edit::kLiveFilter) return {kAddLiveFilter, "add a live filter"};
  if (facts.edit == Edit::kLegacy) return {kInPlugIn, "plug-in, for an old procedure"};
  if (facts.has_map) return {kInPlugIn, "plug-in, for a map"};
  if (facts.needs_alpha) return {kInPlugIn, "plug-in, to add alpha"};
  if (facts.grows) return {kInPlugIn, "plug-in, to grow the layer"};
  if (!facts.is_layer) return {kInPlugIn, "plug-in, for a mask or channel"};
  if (facts.is_under_floating_selection) return {kInPlugIn, "plug-in, under a floating selection"};
  if (facts.has_live_filters) return {kInPlugIn, "plug-in, under live filters"};
  if (facts.lacks_module || (facts.has_selection && facts.lacks_selection_operation))
    return {kInPlugIn, "plug-in, without the module"};
  if (facts.has_floats_on_own_curve) return {kInPlugIn, "plug-in, for the profile's curve"};
  if (facts.takes_long) return {kInPlugIn, "plug-in, for a long run"};
  if (facts.cannot_hear_of_failure) return {kInPlugIn, "plug-in, to hear of a failure"};
  if (facts.has_selection) return {kMergeWithinSelection, "merge within the selection"};
  return {kMerge, "merge"};
}

}  // namespace incgauss::gimp
