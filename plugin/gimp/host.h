// What GIMP 2.10 and GIMP 3 do differently once a procedure runs.
#pragma once

#include "plugin/gimp/drawable.h"
#include "plugin/gimp/progress.h"
#include "plugin/gimp/route.h"
#include "ui/dialog.h"

namespace incgauss::gimp {

// None if this GIMP has no non-destructive filters.
std::optional<ui::LiveOption> live_option(const std::vector<Drawable>& drawables,
                                          const Filter& filter);

// Changes the user's image. Call it within an undo group, and while no Progress lives.
using Change = std::function<void()>;

// Fills in the facts that depend on GIMP's live filters and on its module.
void add_facts_of_host(RouteFacts& facts, Drawable drawable, const Filter& filter,
                       const Settings& settings);

// For the three routes of live filters. An edit that changes nothing is empty.
Change prepare_live(Route route, Drawable drawable, const Filter& filter, const Settings& settings,
                    const Advance& advance);

// For the two routes on which GIMP merges. `copy` has the layer's pixels.
void merge(Route route, Drawable layer, Drawable copy, const Filter& filter,
           const Settings& settings);

// GIMP redraws only the pixels that have changed, though a filter may carry the change further.
void redraw_live_filters_over(Drawable drawable);

// A map with its live filters, in the coordinates of `blurred`. The buffer reads from `sources`.
Ref<GeglBuffer> as_seen(Drawable map, Drawable blurred, std::vector<std::shared_ptr<void>>& sources,
                        const ui::HandleEvents& handle_events = {});

ui::Subject preview_subject(Drawable drawable, const Filter& filter, ui::Target target,
                            const ui::HandleEvents& handle_events);

}  // namespace incgauss::gimp
