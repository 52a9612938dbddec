// Registers the procedures with GIMP 2.10, and unpacks their arguments.
#include <array>

#include "glue/text.h"
#include "plugin/gimp/procedure.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/start_gegl.h"
#include "ui/preferences.h"

namespace incgauss::gimp {
namespace {

constexpr std::size_t kLeadingArguments = 3;  // run-mode, image, drawable

GimpParamDef argument(GimpPDBArgType type, const char* name, const char* description) {
  return {type, const_cast<char*>(name), const_cast<char*>(description)};
}

GimpParamDef argument_for(const Parameter& parameter) {
  const bool is_number = parameter.kind == Parameter::Kind::kNumber;
  const std::string description =
      format("%s: %s", translate(parameter.label), allowed_values(parameter).c_str());
  return argument(is_number ? GIMP_PDB_FLOAT : GIMP_PDB_INT32, parameter.name,
                  g_intern_string(description.c_str()));
}

void install(const char* name, std::vector<GimpParamDef> own) {
  const Documentation documentation = documentation_of(name);
  own.insert(own.begin(), {argument(GIMP_PDB_INT32, "run-mode",
                                    "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1) }"),
                           argument(GIMP_PDB_IMAGE, "image", "The image"),
                           argument(GIMP_PDB_DRAWABLE, "drawable", "The layer, mask or channel")});
  gimp_install_procedure(name, documentation.blurb, documentation.help, kAuthors, kAuthors, kYear,
                         documentation.menu_label, kImageTypes, GIMP_PLUGIN,
                         static_cast<gint>(own.size()), 0, own.data(), nullptr);
  if (documentation.menu_label != nullptr) gimp_plugin_menu_register(name, kMenuPath);
}

// The focus blur's map follows these.
std::vector<Parameter> parameters_of(std::string_view procedure) {
  std::vector<Parameter> own = with_only_selected(operation_of(procedure));
  std::erase_if(own, std::not_fn(is_procedure_argument));
  if (procedure == kBlurProcedure) own.pop_back();
  return own;
}

void query() {
  without_exceptions([] {
    for (const char* name : {kBlurProcedure, kSecondBlurProcedure, kFocusProcedure}) {
      std::vector<GimpParamDef> arguments;
      for (const Parameter& each : parameters_of(name)) arguments.push_back(argument_for(each));
      if (&operation_of(name) == &kFocus) {
        arguments.push_back(argument(GIMP_PDB_DRAWABLE, "map",
                                     translate("The map to follow in place of the shape, or -1")));
      }
      install(name, arguments);
    }
    install(kLegacyProcedure,
            {argument(GIMP_PDB_FLOAT, "horizontal", translate("The horizontal radius")),
             argument(GIMP_PDB_FLOAT, "vertical", translate("The vertical radius"))});
  });
}

ui::Choices from_arguments(std::string_view procedure, std::span<const GimpParam> arguments) {
  ui::Choices choices;
  for (const Parameter& each : parameters_of(procedure)) {
    if (arguments.empty()) throw Refusal(format(translate("%s is missing."), each.name));
    const GimpParam& given = arguments.front();
    const double value = given.type == GIMP_PDB_FLOAT ? given.data.d_float : given.data.d_int32;
    check_value(each, value);
    each.set(choices.settings, value);
    arguments = arguments.subspan(1);
  }
  if (!arguments.empty() && arguments.front().data.d_drawable > 0)
    choices.map = arguments.front().data.d_drawable;
  return choices;
}

// Release 1.0 kept one number for each parameter, until GIMP quit.
Settings last_values_of_first_release() {
  std::vector<double> values(gimp_get_data_size(kBlurProcedure) / sizeof(double));
  if (!values.empty()) gimp_get_data(kBlurProcedure, values.data());
  Settings settings;
  for (std::size_t i = 0; i < std::min(values.size(), kBlur.parameters.size()); ++i) {
    if (kBlur.parameters[i].allows(values[i])) kBlur.parameters[i].set(settings, values[i]);
  }
  return settings;
}

ui::Choices last_choices(const Operation& operation) {
  const ui::Preferences kept(operation);
  const std::optional<Settings> settings = kept.last_values();
  if (!settings) return {&operation == &kBlur ? last_values_of_first_release() : Settings{}};
  return {.settings = *settings, .map_name = kept.last_map_name()};
}

bool dispatch(std::string_view name, std::span<const GimpParam> arguments) {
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
  const Operation& operation = operation_of(name);
  const std::optional<ui::Choices> applied = run_blur(
      {drawable}, operation,
      mode == GIMP_RUN_NONINTERACTIVE ? from_arguments(name, own) : last_choices(operation), mode);
  if (applied && mode == GIMP_RUN_INTERACTIVE)
    ui::Preferences(operation).keep_last_values(*applied);
  return applied.has_value();
}

void run(const gchar* name, gint count, const GimpParam* arguments, gint* result_count,
         GimpParam** results) {
  // libgimp reads both after this returns.
  static Outcome outcome;
  static std::array<GimpParam, 2> values;
  outcome =
      outcome_of([&] { return dispatch(name, {arguments, static_cast<std::size_t>(count)}); });
  stop_gegl();
  values = {GimpParam{GIMP_PDB_STATUS, {.d_status = outcome.status}},
            GimpParam{GIMP_PDB_STRING, {.d_string = outcome.message.get()}}};
  *result_count = outcome.message ? 2 : 1;
  *results = values.data();
}

}  // namespace
}  // namespace incgauss::gimp

const GimpPlugInInfo PLUG_IN_INFO{nullptr, nullptr, incgauss::gimp::query, incgauss::gimp::run};

MAIN()
