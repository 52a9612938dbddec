// Registers the procedures with GIMP 2.10, and unpacks their arguments.
#include <sstream>

#include "core/filters/shared_parameters.h"
#include "glue/text.h"
#include "plugin/gimp/load_depth.h"
#include "plugin/gimp/named_presets.h"
#include "plugin/gimp/procedure.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/start_gegl.h"
#include "ui/preferences.h"

namespace incgauss::gimp {
namespace {

constexpr std::size_t kLeadingArguments = 3;  // run-mode, image, drawable

// GIMP 2.10 demands every argument of a procedure, so a released one never gets more. Later
// arguments are reached through the procedure that takes them by name.
constexpr const char* kByNameProcedure = "plug-in-incgauss-apply";
constexpr std::string_view kFirstBlurProcedure = "plug-in-incgauss-blur";
constexpr std::string_view kSecondBlurProcedure = "plug-in-incgauss-blur2";
constexpr auto kReleasedCounts =
    std::to_array<std::pair<std::string_view, std::size_t>>({{kFirstBlurProcedure, 9},
                                                             {kSecondBlurProcedure, 10},
                                                             {"plug-in-incgauss-focus", 16},
                                                             {"plug-in-incgauss-high-pass", 4},
                                                             {"plug-in-incgauss-sharpen", 8},
                                                             {"plug-in-incgauss-surface", 5},
                                                             {"plug-in-incgauss-clarity", 5},
                                                             {"plug-in-incgauss-depth", 9}});

const Filter& filter_behind(std::string_view procedure) {
  if (procedure == kSeparateProcedure) return kHighPass;
  return filter_of(procedure == kSecondBlurProcedure ? kFirstBlurProcedure : procedure);
}

std::vector<const Parameter*> parameters_of(std::string_view procedure) {
  if (procedure == kSeparateProcedure) return parameters_of_separate();
  const Filter& filter = filter_behind(procedure);
  std::vector<const Parameter*> own = filter.arguments();
  std::erase(own, filter.find(kNonDestructive.name));
  for (const auto& [name, count] : kReleasedCounts) {
    if (name == procedure) own.resize(count);
  }
  return own;
}

GimpParamDef argument(GimpPDBArgType type, const char* name, const char* description) {
  return {type, const_cast<char*>(name), const_cast<char*>(description)};
}

GimpParamDef argument_for(const Parameter& parameter) {
  GimpPDBArgType type = GIMP_PDB_INT32;
  if (parameter.kind() == Kind::kNumber) type = GIMP_PDB_FLOAT;
  if (parameter.kind() == Kind::kDrawable) type = GIMP_PDB_DRAWABLE;
  const std::string description =
      format("%s: %s", translate(parameter.label), allowed_values(parameter).c_str());
  return argument(type, parameter.name, g_intern_string(description.c_str()));
}

void install(const char* name, const char* blurb, const char* help, std::vector<GimpParamDef> own,
             const char* menu_label = nullptr, const std::vector<GimpParamDef>& results = {}) {
  own.insert(own.begin(), {argument(GIMP_PDB_INT32, "run-mode",
                                    "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1) }"),
                           argument(GIMP_PDB_IMAGE, "image", "The image"),
                           argument(GIMP_PDB_DRAWABLE, "drawable", "The layer, mask or channel")});
  gimp_install_procedure(name, blurb, help, kAuthors, kAuthors, kYear, menu_label, kImageTypes,
                         GIMP_PLUGIN, static_cast<gint>(own.size()),
                         static_cast<gint>(results.size()), own.data(),
                         results.empty() ? nullptr : results.data());
}

std::vector<GimpParamDef> arguments_of(std::string_view procedure) {
  std::vector<GimpParamDef> arguments;
  for (const Parameter* each : parameters_of(procedure)) arguments.push_back(argument_for(*each));
  return arguments;
}

void install_filter(const std::string& name, const char* menu_label) {
  install(name.c_str(), filter_behind(name).description, filter_help(), arguments_of(name),
          menu_label);
}

void query() {
  without_exceptions([] {
    // GIMP keeps these texts from one start to the next, and translates them itself.
    gimp_plugin_domain_register(kTextDomain, catalogue_folder().c_str());
    for (const Filter* filter : filters_in_menus()) {
      install_filter(procedure_of(*filter), filter->menu_label);
      gimp_plugin_menu_register(procedure_of(*filter).c_str(), menu_path_of(*filter).c_str());
    }
    install_filter(std::string(kSecondBlurProcedure), nullptr);
    install(kByNameProcedure, translate("Runs a filter of incgauss, with its settings by name"),
            filter_help(),
            {argument(GIMP_PDB_STRING, "filter", "Such as \"blur\""),
             argument(GIMP_PDB_STRING, "names", "Of the parameters, with spaces between them"),
             argument(GIMP_PDB_INT32, "count", "How many there are"),
             argument(GIMP_PDB_FLOATARRAY, "values", "A number for each")});
    install(kLegacyProcedure, legacy_blurb(), legacy_help(),
            {argument(GIMP_PDB_FLOAT, "horizontal", translate("The horizontal radius")),
             argument(GIMP_PDB_FLOAT, "vertical", translate("The vertical radius"))});
    install(kSeparateProcedure, separate_blurb(), separate_blurb(),
            arguments_of(kSeparateProcedure), nullptr,
            {argument(GIMP_PDB_LAYER, "tones", translate("Tones")),
             argument(GIMP_PDB_LAYER, "texture", translate("Texture"))});
    install(kPresetProcedure, preset_blurb(), preset_blurb(),
            {argument(GIMP_PDB_STRING, "filter", "Such as \"blur\""),
             argument(GIMP_PDB_STRING, "name", "Of the preset")},
            nullptr, {argument(GIMP_PDB_STRING, "values", "A list of pairs, in Scheme")});
    const std::string greys =
        format("%s: %s", load_depth_greys_help(), listed_choices(kGreysChoices).c_str());
    install(kLoadDepthProcedure, load_depth_blurb(), load_depth_blurb(),
            {argument(GIMP_PDB_STRING, "file", load_depth_file_help()),
             argument(GIMP_PDB_INT32, "depths", greys.c_str())},
            nullptr, {argument(GIMP_PDB_CHANNEL, "channel", translate("Map"))});
  });
}

Settings by_position(std::string_view procedure, std::span<const GimpParam> arguments) {
  Settings settings = filter_behind(procedure).defaults;
  for (const Parameter* each : parameters_of(procedure)) {
    if (arguments.empty()) throw Refusal(format(translate("%s is missing."), each->name));
    const GimpParam& given = arguments.front();
    const double value = given.type == GIMP_PDB_FLOAT ? given.data.d_float : given.data.d_int32;
    check_value(*each, value);
    each->set(settings, value);
    arguments = arguments.subspan(1);
  }
  return settings;
}

Settings by_name(const Filter& filter, const char* names, std::span<const double> values) {
  Settings settings = filter.defaults;
  std::istringstream in(names != nullptr ? names : "");
  std::size_t count = 0;
  for (std::string name; in >> name; ++count) {
    const Parameter* parameter = filter.find(name);
    if (parameter == nullptr || parameter->scope == Parameter::Scope::kOperation ||
        *parameter == kNonDestructive)
      throw Refusal(format(translate("There is no %s."), name.c_str()));
    if (count == values.size()) throw Refusal(format(translate("%s is missing."), name.c_str()));
    check_value(*parameter, values[count]);
    parameter->set(settings, values[count]);
  }
  return settings;
}

// Release 1.0 kept one number for each property, until GIMP quit.
Settings last_values_of_first_release(const Filter& filter) {
  const std::string key = procedure_of(filter);
  std::vector<double> values(gimp_get_data_size(key.c_str()) / sizeof(double));
  if (!values.empty()) gimp_get_data(key.c_str(), values.data());
  Settings settings = filter.defaults;
  const std::vector<const Parameter*> properties = filter.properties();
  for (std::size_t i = 0; i < std::min(values.size(), properties.size()); ++i) {
    if (properties[i]->allows(values[i])) properties[i]->set(settings, values[i]);
  }
  return settings;
}

ui::Choices last_choices(const Filter& filter) {
  const ui::Preferences kept(filter);
  const std::optional<Settings> settings = kept.last_values();
  if (!settings) return {last_values_of_first_release(filter)};
  return {.settings = *settings, .map_name = kept.last_map_name()};
}

// libgimp reads these after run() has returned.
struct Results {
  Outcome outcome;
  std::string text;
  std::array<GimpParam, 3> values;  // the status first
  gint count = 1;

  void add(const GimpParam& value) { values.at(count++) = value; }
};

bool dispatch(std::string_view name, std::span<const GimpParam> arguments, Results& results) {
  skip_babl_calibration();
  gimp_plugin_enable_precision();
  gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);
  const auto mode = static_cast<GimpRunMode>(arguments[0].data.d_int32);
  const Drawable drawable(arguments[2].data.d_drawable);
  const std::span<const GimpParam> own = arguments.subspan(kLeadingArguments);
  if (name == kLegacyProcedure) {
    run_legacy(drawable, own[0].data.d_float, own[1].data.d_float);
    return true;
  }
  if (name == kLoadDepthProcedure) {
    const Drawable channel = run_load_depth(drawable, own[0].data.d_string, own[1].data.d_int32);
    results.add({GIMP_PDB_CHANNEL, {.d_channel = channel}});
    return true;
  }
  if (name == kSeparateProcedure) {
    const auto [tones, texture] = run_separate(drawable, by_position(name, own));
    for (const Drawable layer : {tones, texture}) results.add({GIMP_PDB_LAYER, {.d_layer = layer}});
    return true;
  }
  if (name == kPresetProcedure) {
    results.text =
        preset_as_scheme(filter_of(format("plug-in-incgauss-%s", own[0].data.d_string)),
                         own[1].data.d_string != nullptr ? own[1].data.d_string : "", drawable);
    results.add({GIMP_PDB_STRING, {.d_string = results.text.data()}});
    return true;
  }
  if (name == kByNameProcedure) {  // which uses its arguments in every run mode
    const Filter& filter = filter_of(format("plug-in-incgauss-%s", own[0].data.d_string));
    const std::span values(own[3].data.d_floatarray, std::max(own[2].data.d_int32, 0));
    return run_filter({drawable}, filter, {by_name(filter, own[1].data.d_string, values)},
                      GIMP_RUN_NONINTERACTIVE)
        .has_value();
  }
  const Filter& filter = filter_behind(name);
  const std::optional<ui::Choices> applied = run_filter(
      {drawable}, filter,
      mode == GIMP_RUN_NONINTERACTIVE ? ui::Choices{by_position(name, own)} : last_choices(filter),
      mode);
  if (applied && mode == GIMP_RUN_INTERACTIVE) ui::Preferences(filter).keep_last_values(*applied);
  return applied.has_value();
}

void run(const gchar* name, gint count, const GimpParam* arguments, gint* result_count,
         GimpParam** results) {
  static Results own;
  own.outcome =
      outcome_of([&] { return dispatch(name, {arguments, static_cast<std::size_t>(count)}, own); });
  stop_gegl();
  own.values.front() = {GIMP_PDB_STATUS, {.d_status = own.outcome.status}};
  if (own.outcome.message) own.add({GIMP_PDB_STRING, {.d_string = own.outcome.message.get()}});
  *result_count = own.count;
  *results = own.values.data();
}

}  // namespace
}  // namespace incgauss::gimp

const GimpPlugInInfo PLUG_IN_INFO{nullptr, nullptr, incgauss::gimp::query, incgauss::gimp::run};

MAIN()
