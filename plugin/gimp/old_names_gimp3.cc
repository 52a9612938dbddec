// Gives GIMP 3 back the five procedures that it removed, so that old scripts run unchanged.
//
// A plug-in cannot see the others while GIMP lists their procedures, and of two with one name GIMP
// drops either for good. So this small program starts after that, adds the names that are still
// free, and stays to pass their calls on.
#include <libgimp/gimp.h>

#include <algorithm>
#include <array>
#include <memory>

#include "glue/owned.h"
#include "plugin/gimp/forgetful_procedure_gimp3.h"
#include "plugin/gimp/names.h"

namespace incgauss::gimp {
namespace {

constexpr const char* kStarter = "extension-incgauss-old-names";
constexpr auto kFlags = static_cast<GParamFlags>(G_PARAM_READWRITE);
constexpr double kLargestRadius = 500;

struct OldProcedure {
  const char* name;
  bool has_one_radius;  // and a switch for each axis
  bool has_method;
};

constexpr std::array kOldProcedures{
    OldProcedure{"plug-in-gauss", false, true},
    OldProcedure{"plug-in-gauss-iir", true, false},
    OldProcedure{"plug-in-gauss-rle", true, false},
    OldProcedure{"plug-in-gauss-iir2", false, false},
    OldProcedure{"plug-in-gauss-rle2", false, false},
};

// `axis` is 0 or 1. The radii follow the run mode, the image and the drawable.
double radius_along(const GimpValueArray* arguments, int axis, const OldProcedure& old) {
  if (!old.has_one_radius) return GIMP_VALUES_GET_DOUBLE(arguments, 3 + axis);
  return GIMP_VALUES_GET_BOOLEAN(arguments, 4 + axis) != FALSE
             ? GIMP_VALUES_GET_DOUBLE(arguments, 3)
             : 0;
}

GimpValueArray* failure(GimpProcedure* procedure, GimpPDBStatusType status, const char* cause) {
  return gimp_procedure_new_return_values(procedure, status,
                                          g_error_new_literal(GIMP_PLUG_IN_ERROR, 0, cause));
}

GimpValueArray* pass_on(GimpProcedure* procedure, const GimpValueArray* arguments) {
  const OldProcedure& old = *std::ranges::find(
      kOldProcedures, std::string_view(gimp_procedure_get_name(procedure)), &OldProcedure::name);
  std::array<GimpDrawable*, 2> drawables{GIMP_DRAWABLE(GIMP_VALUES_GET_DRAWABLE(arguments, 2)),
                                         nullptr};
  GimpProcedure* blur = gimp_pdb_lookup_procedure(gimp_get_pdb(), kLegacyProcedure);
  if (blur == nullptr)
    return failure(procedure, GIMP_PDB_EXECUTION_ERROR, "The plug-in incgauss is missing.");
  const Owned<GimpValueArray, gimp_value_array_unref> results(
      gimp_procedure_run(blur, "run-mode", GIMP_RUN_NONINTERACTIVE, "image",
                         gimp_item_get_image(GIMP_ITEM(drawables.front())), "drawables",
                         drawables.data(), "horizontal", radius_along(arguments, 0, old),
                         "vertical", radius_along(arguments, 1, old), nullptr));
  const auto status = static_cast<GimpPDBStatusType>(GIMP_VALUES_GET_ENUM(results.get(), 0));
  if (status == GIMP_PDB_SUCCESS)
    return gimp_procedure_new_return_values(procedure, status, nullptr);
  return failure(procedure, status, gimp_pdb_get_last_error(gimp_get_pdb()));
}

void add(GimpPlugIn* plug_in, const OldProcedure& old) {
  const Ref<GimpProcedure> owned(
      new_forgetful_procedure<pass_on>(plug_in, old.name, GIMP_PDB_PROC_TYPE_TEMPORARY));
  GimpProcedure* procedure = owned.get();
  gimp_procedure_set_documentation(procedure, "GIMP 2.10's Gaussian blur, by way of incgauss",
                                   "Sigma is 0.32 times the radius.", old.name);
  gimp_procedure_set_attribution(procedure, kAuthors, kAuthors, kYear);
  gimp_procedure_add_image_argument(procedure, "image", "Image", "Ignored", TRUE, kFlags);
  gimp_procedure_add_drawable_argument(procedure, "drawable", "Drawable", "What to blur", FALSE,
                                       kFlags);
  const auto add_radius = [&](const char* name) {
    gimp_procedure_add_double_argument(procedure, name, name, "A radius, in pixels", 0,
                                       kLargestRadius, 0, kFlags);
  };
  if (old.has_one_radius) add_radius("radius");
  for (const char* axis : {"horizontal", "vertical"}) {
    if (old.has_one_radius) {
      gimp_procedure_add_boolean_argument(procedure, axis, axis, "Whether to blur this way", FALSE,
                                          kFlags);
    } else {
      add_radius(axis);
    }
  }
  if (old.has_method)
    gimp_procedure_add_int_argument(procedure, "method", "Method", "Ignored", 0, 1, 0, kFlags);
  gimp_plug_in_add_temp_procedure(plug_in, procedure);
}

GimpValueArray* stay(GimpProcedure* procedure, GimpProcedureConfig* /*config*/, gpointer /*data*/) {
  GimpPlugIn* plug_in = gimp_procedure_get_plug_in(procedure);
  gimp_plug_in_set_pdb_error_handler(plug_in, GIMP_PDB_ERROR_HANDLER_PLUGIN);
  const Allocated<char> wanted(gimp_gimprc_query("incgauss-old-names"));
  for (const OldProcedure& old : kOldProcedures) {
    if (g_strcmp0(wanted.get(), "no") == 0) break;
    if (gimp_pdb_procedure_exists(gimp_get_pdb(), old.name) == FALSE) add(plug_in, old);
  }
  gimp_procedure_persistent_ready(procedure);
  while (true) gimp_plug_in_persistent_process(plug_in, 0);  // until GIMP ends this program
}

void init_class(gpointer klass, gpointer /*data*/) {
  GimpPlugInClass* plug_in_class = GIMP_PLUG_IN_CLASS(klass);
  plug_in_class->query_procedures = [](GimpPlugIn*) {
    return g_list_append(nullptr, g_strdup(kStarter));
  };
  plug_in_class->create_procedure = [](GimpPlugIn* plug_in, const gchar* name) {
    GimpProcedure* procedure =
        gimp_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PERSISTENT, stay, nullptr, nullptr);
    gimp_procedure_set_documentation(procedure, "Adds plug-in-gauss and its four variants", nullptr,
                                     name);
    gimp_procedure_set_attribution(procedure, kAuthors, kAuthors, kYear);
    return procedure;
  };
  plug_in_class->set_i18n = nullptr;
}

}  // namespace
}  // namespace incgauss::gimp

GIMP_MAIN(g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "IncgaussOldNames",
                                        sizeof(GimpPlugInClass), incgauss::gimp::init_class,
                                        sizeof(GimpPlugIn), nullptr, GTypeFlags{}))
