// What GIMP 2.10 and GIMP 3 do differently once a procedure runs.
#pragma once

#include <optional>
#include <vector>

#include "glue/pending_call.h"
#include "plugin/gimp/drawable.h"
#include "plugin/gimp/progress.h"
#include "ui/dialog.h"

namespace incgauss::gimp {

// None if this GIMP has no non-destructive filters.
std::optional<ui::LiveOption> live_option(const std::vector<Drawable>& drawables,
                                          const Filter& filter);

// Changes the user's image. Call it within an undo group, and while no Progress lives.
using Change = std::function<void()>;

// These two prepare to add a live filter, and to edit the drawable's uppermost one of that kind.
// Call them only where live_option() allows. An edit that changes nothing is empty.
Change prepare_live_filter(Drawable drawable, const Filter& filter, const Settings& settings,
                           const Advance& advance);
Change prepare_edit(Drawable drawable, const Filter& filter, const Settings& settings);

// Has GIMP run a filter itself, which saves sending every pixel to the plug-in and back.
class Merger {
 public:
  // Whether that gives the same result, and is quick enough to do without progress and Cancel.
  bool can_merge(Drawable drawable, const Filter& filter, const Settings& settings);

  // `copy` has the layer's pixels. If this throws, the layer may be partly blurred.
  void merge(Drawable layer, Drawable copy, const Filter& filter, const Settings& settings);

 private:
  // Only one can be pending at a time, so all layers share it.
  std::unique_ptr<PendingCall> call_;
};

// GIMP redraws only the pixels that have changed, though a filter may carry the change further.
void redraw_live_filters_over(Drawable drawable);

// A map with its live filters, in the coordinates of `blurred`. The buffer reads from `sources`.
Ref<GeglBuffer> as_seen(Drawable map, Drawable blurred, std::vector<std::shared_ptr<void>>& sources,
                        const ui::HandleEvents& handle_events = {});

ui::Subject preview_subject(Drawable drawable, const Filter& filter, ui::Target target,
                            const ui::HandleEvents& handle_events);

}  // namespace incgauss::gimp
