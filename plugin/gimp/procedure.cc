#include "plugin/gimp/procedure.h"

#include <libgimp/gimpui.h>

#include "core/filters/shared_parameters.h"
#include "glue/text.h"
#include "plugin/gimp/apply.h"
#include "plugin/gimp/constraints.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/map_list.h"
#include "plugin/gimp/named_presets.h"
#include "plugin/gimp/pictures.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/start_gegl.h"
#include "ui/preferences.h"

namespace incgauss::gimp {
namespace {

void check(const std::vector<Drawable>& drawables, const Filter& filter, const Settings& settings) {
  if (drawables.empty()) throw Refusal(translate("No layer, mask or channel is selected."));
  for (const Parameter& each : filter.parameters) check_value(each, each.get(settings));
  for (const Drawable drawable : drawables) {
    check_editable(drawable);
    if (gimp_item_get_image(drawable) != gimp_item_get_image(drawables.front()))
      throw Refusal(format(translate("\"%s\" belongs to another image."), drawable.name().c_str()));
  }
}

void check_not_groups(const std::vector<Drawable>& drawables) {
  for (const Drawable drawable : drawables) {
    if (!drawable.is_group()) continue;
    throw Refusal(format(translate("\"%s\" is a layer group, which has no pixels of its own."),
                         drawable.name().c_str()));
  }
}

// Without a display, libgimp would end the plug-in.
void check_display() {
  if (gimp_display_name() == nullptr && gtk_init_check(nullptr, nullptr) == FALSE)
    throw Refusal(translate("There is no display for the dialog. Use RUN-NONINTERACTIVE."));
}

// GIMP selects a new channel or mask by itself, and users often miss that.
std::optional<std::string> warning_unless_layer(Drawable drawable) {
  if (drawable.is_layer()) return std::nullopt;
  return format(gimp_item_is_layer_mask(drawable) != FALSE
                    ? translate("This changes the mask \"%s\", and not the photo. For the photo, "
                                "cancel and click its layer's picture.")
                    : translate("This changes the channel \"%s\", and not the photo. For the "
                                "photo, cancel and click its layer."),
                drawable.name().c_str());
}

std::optional<ui::Choices> ask(const std::vector<Drawable>& drawables, const Filter& filter,
                               const ui::Choices& initial,
                               const std::optional<ui::LiveOption>& option, MapList& maps) {
  check_display();
  start_gegl();
#if GIMP_MAJOR_VERSION == 2
  gimp_ui_init("incgauss", TRUE);
#else
  gimp_ui_init("incgauss");
#endif
  const Drawable shown = drawables.front();
  const auto subject = [shown, &filter, &maps](ui::Target target, std::optional<int> map,
                                               const ui::HandleEvents& handle_events) {
    ui::Subject own = preview_subject(shown, filter, target, handle_events);
    if (!map) return own;
    maps.check(*map);
    own.map = as_seen(Drawable::with_id(*map), shown, own.keeps_alive, handle_events);
    if (*map == shown.selection_channel().id()) {
      own.selection.reset();
      own.selected = shown.whole();
    }
    return own;
  };
  return ui::run_dialog(
      filter, initial,
      {subject, Constraints(shown, filter), option, maps.choices(), shown.image_has_selection(),
       measures_of(shown), warning_unless_layer(shown), file_of_image(shown),
       maps.is_of_last_image(), maps.why_none_of_its_own(),
       [&maps](const std::string& path, int kind) {
         // The first kind is the dialog's default, which says nothing of the file.
         return maps.load(path, kind > 0 ? static_cast<maps::Greys>(kind) : maps::Greys::kUnknown);
       }});
}

// Last-used values may come from another image, with other maps and without its selection.
void fit_last_values(ui::Choices& choices, Drawable drawable, const Filter& filter,
                     const std::optional<ui::LiveOption>& option, GimpRunMode mode,
                     const MapList& maps) {
  HostSettings& host = choices.settings.host;
  const bool takes_map = filter.takes_map() && !(option && option->forced == true);
  if (takes_map) host.map = ui::find_map(maps.choices(), choices.map_name);
  host.selection_is_map =
      filter.has(kSelectionIsMap) && host.map == drawable.selection_channel().id();
  if (mode != GIMP_RUN_INTERACTIVE && !host.map && !choices.map_name.empty())
    throw Refusal(takes_map ? ui::no_such_map(choices.map_name)
                            : translate("A blur with a map cannot be a live filter."));
  if (!drawable.image_has_selection()) host.only_selected = false;
  if (!drawable.is_layer()) host.separates = false;
}

void take_selection_as_map(HostSettings& host, Drawable drawable) {
  if (!drawable.image_has_selection())
    throw Refusal(translate("Nothing is selected, so the selection cannot be the map."));
  const int selection = drawable.selection_channel().id();
  if (host.map.value_or(selection) != selection)
    throw Refusal(translate("Give either a map or selection-is-map, and not both."));
  host.map = selection;
}

void warn_of_stretching(Drawable map, Drawable drawable, const Filter& filter,
                        const Settings& settings) {
  if (filter.value_of(settings, Parameter::Role::kStretchesMap) == 0) return;
  if (const std::string note = note_on_proportions(map, drawable); !note.empty())
    gimp_message(note.c_str());
}

// A script gets what it asked for, or an error. A user gets what is possible.
Edit edit_for(const ui::Choices& choices, const std::optional<ui::LiveOption>& option,
              GimpRunMode mode) {
  const bool is_script = mode == GIMP_RUN_NONINTERACTIVE;
  if (!option || (!is_script && choices.target(option) == ui::Target::kPixels))
    return Edit::kPixels;
  if (const char* obstacle = choices.why_not_live()) throw Refusal(obstacle);
  if (option->forced == false) throw Refusal(option->reason);
  return choices.target(option) == ui::Target::kExistingFilter ? Edit::kExistingFilter
                                                               : Edit::kLiveFilter;
}

}  // namespace

std::vector<const Filter*> filters_in_menus() {
  std::vector<const Filter*> filters(all_filters().begin(), all_filters().end());
  std::erase_if(filters, [](const Filter* filter) { return filter->menu == nullptr; });
  return filters;
}

std::string procedure_of(const Filter& filter) { return "plug-in-incgauss-" + filter.nick(); }

std::string menu_path_of(const Filter& filter) {
  return std::string("<Image>/Filters/") + filter.menu;
}

const Filter& filter_of(std::string_view procedure) {
  for (const Filter* filter : filters_in_menus()) {
    if (procedure_of(*filter) == procedure) return *filter;
  }
  throw Refusal(format(translate("There is no %s."), std::string(procedure).c_str()));
}

const char* filter_help() {
  return translate("Works on the selected part of a layer, mask or channel.");
}

const char* legacy_blurb() { return translate("Stands in for plug-in-gauss"); }

const char* legacy_help() {
  return translate(
      "Blurs the stored values within the selection's bounds, whatever their encoding, with a "
      "sigma of 0.32 times the radius. Scripts call it through incgauss-legacy-gauss.");
}

std::optional<ui::Choices> run_filter(const std::vector<Drawable>& drawables, const Filter& filter,
                                      ui::Choices choices, GimpRunMode mode) {
  check(drawables, filter, choices.settings);
  const bool is_script = mode == GIMP_RUN_NONINTERACTIVE;
  std::optional<ui::LiveOption> option;
  if (!is_script || choices.settings.host.non_destructive) option = live_option(drawables, filter);
  if (option && option->forced == false && std::ranges::any_of(drawables, &Drawable::is_group)) {
    throw Refusal(option->reason);
  }
  if (!option) check_not_groups(drawables);

  MapList maps(drawables.front(), filter);
  if (!is_script || !choices.map_name.empty()) {  // a script's preset names its map too
    maps.fill(choices.map_name, mode == GIMP_RUN_INTERACTIVE);
    fit_last_values(choices, drawables.front(), filter, option, mode, maps);
  }
  if (mode == GIMP_RUN_INTERACTIVE) {
    const std::optional<ui::Choices> chosen = ask(drawables, filter, choices, option, maps);
    if (!chosen) return std::nullopt;
    choices = *chosen;
    maps.remember(choices.settings.host.map);
    for (const Drawable drawable : drawables) check_editable(drawable);  // the dialog is not modal
  }

  const Edit edit = edit_for(choices, option, mode);
  if (edit == Edit::kPixels) check_not_groups(drawables);
  if (choices.settings.host.separates) {
    separate(drawables, choices.settings);
    if (!is_script) gimp_displays_flush();
    return choices;
  }
  if (choices.settings.host.selection_is_map)
    take_selection_as_map(choices.settings.host, drawables.front());
  const std::optional<int> map_id = choices.settings.host.map;
  if (filter.reads_map && !map_id)
    throw Refusal(translate("This filter needs a map: a layer, mask or channel of the image."));
  std::optional<Drawable> map;
  if (map_id) map = maps.check(*map_id);
  if (map && is_script) warn_of_stretching(*map, drawables.front(), filter, choices.settings);
  apply(drawables, map && filter.with_map != nullptr ? *filter.with_map : filter, choices.settings,
        map, edit, [&] { maps.keep_in_image(map_id); });
  if (!is_script) gimp_displays_flush();
  return choices;
}

std::vector<const Parameter*> parameters_of_separate() {
  return {&kHighPass.parameters.front(), &kEdgesWithoutFill, &kBackend};
}

const char* separate_blurb() {
  return translate(
      "Puts a layer's tones and its texture on two new layers, which together look like it");
}

Separated run_separate(Drawable layer, const Settings& settings) {
  check({layer}, kHighPass, settings);
  check_not_groups({layer});
  return separate({layer}, settings).front();
}

void run_legacy(Drawable drawable, double horizontal, double vertical) {
  const Settings settings = blur_filter::of_old_radii(horizontal, vertical);
  check({drawable}, kBlur, settings);
  check_not_groups({drawable});
  apply({drawable}, kBlur, settings, std::nullopt, Edit::kLegacy);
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
