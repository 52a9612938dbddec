#include "plugin/gimp/procedure.h"

#include <libgimp/gimpui.h>

#include "glue/blur_node.h"
#include "glue/text.h"
#include "plugin/gimp/apply.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/start_gegl.h"

namespace incgauss::gimp {
namespace {

void check(const std::vector<Drawable>& drawables, const Settings& settings) {
  if (drawables.empty()) throw Refusal(translate("No layer, mask or channel is selected."));
  for (const Parameter& each : parameters()) check_value(each, each.get(settings));
  for (const Drawable drawable : drawables) check_editable(drawable);
  start_gegl();
  require_operation();
}

void check_not_groups(const std::vector<Drawable>& drawables) {
  for (const Drawable drawable : drawables) {
    if (!drawable.is_group()) continue;
    throw Refusal(format(translate("\"%s\" is a layer group, which has no pixels of its own."),
                         drawable.name().c_str()));
  }
}

std::optional<ui::Choices> ask(const std::vector<Drawable>& drawables, const ui::Choices& initial,
                               const std::optional<ui::FilterOption>& filter) {
#if GIMP_MAJOR_VERSION == 2
  gimp_ui_init("incgauss", TRUE);
#else
  gimp_ui_init("incgauss");
#endif
  const Drawable shown = drawables.front();
  const auto subject = [shown](bool non_destructive) {
    return preview_subject(shown, non_destructive);
  };
  return ui::run_dialog(initial, {subject, Constraints(shown), filter});
}

}  // namespace

Documentation blur_documentation() {
  return {translate("_Incremental Gaussian Blur..."),
          translate("A fast Gaussian blur that is right to 16 bits"),
          translate("Blurs the selected part of a layer, mask or channel with a Gaussian of the "
                    "given sigma, cut off after support times sigma.")};
}

Documentation legacy_documentation() {
  return {nullptr, translate("Stands in for plug-in-gauss"),
          translate("Blurs the stored values, whatever their encoding, with a sigma of 0.32 times "
                    "the radius. Scripts call it through incgauss-legacy-gauss.")};
}

std::optional<ui::Choices> run_blur(const std::vector<Drawable>& drawables,
                                    const ui::Choices& choices, GimpRunMode mode) {
  check(drawables, choices.settings);
  const std::optional<ui::FilterOption> filter = filter_option(drawables);
  const std::optional<bool> forced = filter ? filter->forced : false;
  if (forced != true) check_not_groups(drawables);

  const std::optional<ui::Choices> chosen =
      mode == GIMP_RUN_INTERACTIVE ? ask(drawables, choices, filter) : choices;
  if (!chosen) return std::nullopt;

  // A script gets what it asked for, or an error. A user gets what is possible.
  bool live = chosen->non_destructive;
  if (mode != GIMP_RUN_NONINTERACTIVE) live = forced.value_or(live);
  if (live && filter && forced == false) throw Refusal(filter->reason);
  if (!live) check_not_groups(drawables);

  for (const Drawable drawable : drawables) check_editable(drawable);  // the dialog is not modal
  apply(drawables, chosen->settings, live ? Edit::kLiveFilter : Edit::kPixels);
  if (mode != GIMP_RUN_NONINTERACTIVE) gimp_displays_flush();
  return chosen;
}

void run_legacy(Drawable drawable, double horizontal, double vertical) {
  const Settings settings{horizontal * kLegacySigmaPerRadius, vertical * kLegacySigmaPerRadius};
  check({drawable}, settings);
  check_not_groups({drawable});
  apply({drawable}, settings, Edit::kStoredValues);
}

Outcome outcome_of(const std::function<bool()>& body) noexcept {
  try {
    return {body() ? GIMP_PDB_SUCCESS : GIMP_PDB_CANCEL, nullptr};
  } catch (const Refusal& refusal) {
    return {GIMP_PDB_CALLING_ERROR, Allocated<char>(g_strdup(refusal.what()))};
  } catch (const std::exception& error) {
    return {GIMP_PDB_EXECUTION_ERROR, Allocated<char>(g_strdup(cause_of(error)))};
  }
}

}  // namespace incgauss::gimp
