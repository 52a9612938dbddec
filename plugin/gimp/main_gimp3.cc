// Registers the procedures with GIMP 3, and unpacks their arguments.
#include "glue/text.h"
#include "plugin/gimp/config_gimp3.h"
#include "plugin/gimp/forgetful_procedure_gimp3.h"
#include "plugin/gimp/load_depth.h"
#include "plugin/gimp/named_presets.h"
#include "plugin/gimp/procedure.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/start_gegl.h"
#include "ui/preferences.h"

namespace incgauss::gimp {
namespace {

constexpr auto kFlags = static_cast<GParamFlags>(G_PARAM_READWRITE);

// Scripts get a live filter only if they ask, but the dialog offers one at first. So the dialog's
// checkbox is stored on its own.
constexpr const char* kDialogNonDestructive = "dialog-non-destructive";

// GIMP keeps last-used values for each image, so the map's name must be among them. It is stored
// with "=" in front. Release 2.0 stored no name here, and kept it in the preferences.
constexpr const char* kDialogMap = "dialog-map";

// It follows the parameters, so its place may change. Callers give it by name.
constexpr const char* kPresetArgument = "preset";

std::string last_map_name(GimpProcedureConfig* config, const Filter& filter) {
  char* marked = nullptr;
  g_object_get(config, kDialogMap, &marked, nullptr);
  const Allocated<char> owned(marked);
  return marked != nullptr && *marked == '=' ? marked + 1 : ui::Preferences(filter).last_map_name();
}

void add_choice(GimpProcedure* procedure, const char* name, const char* label, const char* help,
                std::span<const Choice> all, std::size_t initial) {
  GimpChoice* choices = gimp_choice_new();
  gint number = 0;
  for (const Choice& choice : all)
    gimp_choice_add(choices, choice.name, number++, translate(choice.label), nullptr);
  gimp_procedure_add_choice_argument(procedure, name, label, help, choices, all[initial].name,
                                     kFlags);
}

void add_argument(GimpProcedure* procedure, const Parameter& parameter) {
  const char* label = translate(parameter.label);
  const char* help = translate(parameter.help);
  const double initial = parameter.initial();
  if (parameter.kind() == Kind::kDrawable) {
    gimp_procedure_add_drawable_argument(procedure, parameter.name, label, help, TRUE, kFlags);
  } else if (parameter.kind() == Kind::kWhole) {
    gimp_procedure_add_int_argument(
        procedure, parameter.name, label, help, static_cast<gint>(parameter.minimum),
        static_cast<gint>(parameter.maximum), static_cast<gint>(initial), kFlags);
  } else if (parameter.kind() == Kind::kNumber) {
    gimp_procedure_add_double_argument(procedure, parameter.name, label, help, parameter.minimum,
                                       parameter.maximum, initial, kFlags);
  } else if (parameter.kind() == Kind::kSwitch) {
    gimp_procedure_add_boolean_argument(procedure, parameter.name, label, help,
                                        initial != 0 ? TRUE : FALSE, kFlags);
  } else {
    add_choice(procedure, parameter.name, label, help, parameter.choices,
               static_cast<std::size_t>(initial));
  }
}

std::vector<Drawable> given(GimpDrawable** drawables) {
  std::vector<Drawable> list;
  while (drawables != nullptr && *drawables != nullptr) list.emplace_back(*drawables++);
  return list;
}

GimpValueArray* results_of(GimpProcedure* procedure, const std::function<bool()>& body) {
  gimp_plug_in_set_pdb_error_handler(gimp_get_plug_in(), GIMP_PDB_ERROR_HANDLER_PLUGIN);
  const Outcome outcome = outcome_of(body);
  GError* error =
      outcome.message ? g_error_new_literal(GIMP_PLUG_IN_ERROR, 0, outcome.message.get()) : nullptr;
  return gimp_procedure_new_return_values(procedure, outcome.status, error);
}

// For callers that cannot use the Script-Fu functions, such as Batcher. They send every argument,
// so those count as given that are not at their defaults.
ui::Choices with_preset(const Settings& given, GimpProcedureConfig* config, const Filter& filter,
                        const std::vector<Drawable>& drawables) {
  char* name = nullptr;
  g_object_get(config, kPresetArgument, &name, nullptr);
  const Allocated<char> owned(name);
  if (name == nullptr || *name == '\0' || drawables.empty()) return {given};
  ui::Choices choices = named_preset(filter, name, drawables.front());
  for (const Parameter* each : filter.arguments()) {
    if (each->get(given) != each->initial()) each->set(choices.settings, each->get(given));
  }
  if (given.host.map || given.host.selection_is_map) choices.map_name.clear();
  return choices;
}

GimpValueArray* run(GimpProcedure* procedure, GimpRunMode mode, GimpImage* /*image*/,
                    GimpDrawable** drawables, GimpProcedureConfig* config, gpointer /*data*/) {
  return results_of(procedure, [&] {
    const Filter& filter = filter_of(gimp_procedure_get_name(procedure));
    ui::Choices choices{read_config(config, filter)};
    if (mode == GIMP_RUN_NONINTERACTIVE) {
      choices = with_preset(choices.settings, config, filter, given(drawables));
    } else {
      gboolean live = FALSE;
      g_object_get(config, kDialogNonDestructive, &live, nullptr);
      choices.settings.host.non_destructive = live != FALSE;
      choices.settings.host.map.reset();
      choices.map_name = last_map_name(config, filter);
    }
    const std::optional<ui::Choices> applied = run_filter(given(drawables), filter, choices, mode);
    if (applied && mode == GIMP_RUN_INTERACTIVE) {  // GIMP saves the config as the last-used values
      write_config(config, filter, applied->settings);
      g_object_set(config, kDialogNonDestructive,
                   applied->settings.host.non_destructive ? TRUE : FALSE, kDialogMap,
                   ("=" + applied->map_name).c_str(), nullptr);
    }
    return applied.has_value();
  });
}

// The arguments begin with the run mode, the image and the drawables.
Drawable only_drawable(const GimpValueArray* arguments) {
  const std::vector<Drawable> list =
      given(static_cast<GimpDrawable**>(g_value_get_boxed(gimp_value_array_index(arguments, 2))));
  if (list.size() != 1) throw Refusal(translate("Exactly one drawable must be given."));
  return list.front();
}

GimpValueArray* legacy(GimpProcedure* procedure, const GimpValueArray* arguments) {
  return results_of(procedure, [&] {
    run_legacy(only_drawable(arguments), GIMP_VALUES_GET_DOUBLE(arguments, 3),
               GIMP_VALUES_GET_DOUBLE(arguments, 4));
    return true;
  });
}

GimpValueArray* load_depth(GimpProcedure* procedure, const GimpValueArray* arguments) {
  GimpChannel* channel = nullptr;
  GimpValueArray* results = results_of(procedure, [&] {
    const int greys = number_of_choice(kGreysChoices, GIMP_VALUES_GET_STRING(arguments, 4));
    channel = run_load_depth(only_drawable(arguments), GIMP_VALUES_GET_STRING(arguments, 3), greys);
    return true;
  });
  if (channel != nullptr) GIMP_VALUES_SET_CHANNEL(results, 1, channel);
  return results;
}

GimpValueArray* separate_layer(GimpProcedure* procedure, const GimpValueArray* arguments) {
  std::optional<Separated> added;
  GimpValueArray* results = results_of(procedure, [&] {
    Settings settings = kHighPass.defaults;
    int place = 3;
    for (const Parameter* each : parameters_of_separate())
      set_from(gimp_value_array_index(arguments, place++), *each, settings);
    added = run_separate(only_drawable(arguments), settings);
    return true;
  });
  if (!added) return results;
  GIMP_VALUES_SET_LAYER(results, 1, static_cast<GimpLayer*>(added->tones));
  GIMP_VALUES_SET_LAYER(results, 2, static_cast<GimpLayer*>(added->texture));
  return results;
}

GimpValueArray* read_preset(GimpProcedure* procedure, const GimpValueArray* arguments) {
  std::string text;
  GimpValueArray* results = results_of(procedure, [&] {
    const char* name = GIMP_VALUES_GET_STRING(arguments, 4);
    text = preset_as_scheme(
        filter_of(format("plug-in-incgauss-%s", GIMP_VALUES_GET_STRING(arguments, 3))),
        name != nullptr ? name : "", only_drawable(arguments));
    return true;
  });
  if (!text.empty()) GIMP_VALUES_SET_STRING(results, 1, text.c_str());
  return results;
}

void describe_filter(GimpProcedure* procedure, const char* name) {
  const Filter& filter = filter_of(name);
  gimp_procedure_set_menu_label(procedure, translate(filter.menu_label));
  gimp_procedure_add_menu_path(procedure, menu_path_of(filter).c_str());
  gimp_procedure_set_documentation(procedure, translate(filter.description), filter_help(), name);
  for (const Parameter* each : filter.arguments()) add_argument(procedure, *each);
  gimp_procedure_add_string_argument(
      procedure, kPresetArgument, translate("Preset"),
      translate(
          "The name of a preset, which stands in for all arguments that are at their defaults"),
      "", kFlags);
  gimp_procedure_add_string_aux_argument(procedure, kDialogMap, translate("Map"), nullptr, "",
                                         kFlags);
  gimp_procedure_add_boolean_aux_argument(procedure, kDialogNonDestructive,
                                          translate("Non-destructive"), nullptr, TRUE, kFlags);
}

void add_image_and_drawables(GimpProcedure* procedure) {
  gimp_procedure_add_image_argument(procedure, "image", "Image", "The input image", FALSE, kFlags);
  gimp_procedure_add_core_object_array_argument(
      procedure, "drawables", "Drawables", "The input drawables", GIMP_TYPE_DRAWABLE,
      static_cast<GParamFlags>(kFlags | GIMP_PARAM_NO_VALIDATE));
}

void describe_load_depth(GimpProcedure* procedure, const char* name) {
  gimp_procedure_set_documentation(procedure, load_depth_blurb(), load_depth_blurb(), name);
  add_image_and_drawables(procedure);
  gimp_procedure_add_string_argument(procedure, "file", translate("File"), load_depth_file_help(),
                                     "", kFlags);
  add_choice(procedure, "depths", translate("Kind of map"), load_depth_greys_help(), kGreysChoices,
             static_cast<std::size_t>(maps::Greys::kUnknown));
  gimp_procedure_add_channel_return_value(procedure, "channel", translate("Map"), translate("Map"),
                                          FALSE, kFlags);
}

void describe_separate(GimpProcedure* procedure, const char* name) {
  gimp_procedure_set_documentation(procedure, separate_blurb(), separate_blurb(), name);
  add_image_and_drawables(procedure);
  for (const Parameter* each : parameters_of_separate()) add_argument(procedure, *each);
  for (const auto& [result, label] :
       {std::pair{"tones", translate("Tones")}, {"texture", translate("Texture")}})
    gimp_procedure_add_layer_return_value(procedure, result, label, label, FALSE, kFlags);
}

void describe_read_preset(GimpProcedure* procedure, const char* name) {
  gimp_procedure_set_documentation(procedure, preset_blurb(), preset_blurb(), name);
  add_image_and_drawables(procedure);
  gimp_procedure_add_string_argument(procedure, "filter", "Filter", "Such as \"blur\"", "blur",
                                     kFlags);
  gimp_procedure_add_string_argument(procedure, "name", "Name", "Of the preset", "", kFlags);
  gimp_procedure_add_string_return_value(procedure, "values", "Values",
                                         "A list of pairs, in Scheme", "", kFlags);
}

void describe_legacy(GimpProcedure* procedure, const char* name) {
  gimp_procedure_set_documentation(procedure, legacy_blurb(), legacy_help(), name);
  add_image_and_drawables(procedure);
  const double largest = kLargestSigma / kLegacySigmaPerRadius;
  for (const auto& [axis, text] : {std::pair{"horizontal", translate("The horizontal radius")},
                                   std::pair{"vertical", translate("The vertical radius")}}) {
    gimp_procedure_add_double_argument(procedure, axis, text, text, 0, largest, 5, kFlags);
  }
}

GimpProcedure* create_procedure(GimpPlugIn* plug_in, const gchar* name) {
  GimpProcedure* procedure = nullptr;
  auto* describe = describe_filter;
  if (g_strcmp0(name, kLegacyProcedure) == 0) {
    procedure = new_forgetful_procedure<legacy>(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN);
    describe = describe_legacy;
  } else if (g_strcmp0(name, kLoadDepthProcedure) == 0) {
    procedure = new_forgetful_procedure<load_depth>(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN);
    describe = describe_load_depth;
  } else if (g_strcmp0(name, kSeparateProcedure) == 0) {
    procedure = new_forgetful_procedure<separate_layer>(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN);
    describe = describe_separate;
  } else if (g_strcmp0(name, kPresetProcedure) == 0) {
    procedure = new_forgetful_procedure<read_preset>(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN);
    describe = describe_read_preset;
  } else {
    procedure =
        gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, nullptr, nullptr);
  }
  gimp_procedure_set_image_types(procedure, kImageTypes);
  gimp_procedure_set_sensitivity_mask(
      procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE | GIMP_PROCEDURE_SENSITIVE_DRAWABLES);
  gimp_procedure_set_attribution(procedure, kAuthors, kAuthors, kYear);
  without_exceptions([&] { describe(procedure, name); });
  return procedure;
}

void init_class(gpointer klass, gpointer /*data*/) {
  GimpPlugInClass* plug_in_class = GIMP_PLUG_IN_CLASS(klass);
  plug_in_class->query_procedures = [](GimpPlugIn*) {
    GList* names = nullptr;
    for (const char* name :
         {kLegacyProcedure, kLoadDepthProcedure, kSeparateProcedure, kPresetProcedure})
      names = g_list_append(names, g_strdup(name));
    without_exceptions([&] {
      for (const Filter* filter : filters_in_menus())
        names = g_list_append(names, g_strdup(procedure_of(*filter).c_str()));
    });
    return names;
  };
  plug_in_class->create_procedure = create_procedure;
  // translate() binds the catalogue, which the filter shares.
  plug_in_class->set_i18n = [](GimpPlugIn*, const gchar*, gchar**, gchar**) -> gboolean {
    return FALSE;
  };
}

GType plug_in_type() {
  skip_babl_calibration();
  return g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "IncgaussPlugIn", sizeof(GimpPlugInClass),
                                       init_class, sizeof(GimpPlugIn), nullptr, GTypeFlags{});
}

}  // namespace
}  // namespace incgauss::gimp

GIMP_MAIN(incgauss::gimp::plug_in_type())
