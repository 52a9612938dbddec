// A procedure that gets the arguments that it was called with. In run modes 0 and 2, libgimp's own
// kinds put the last-used values in their place.
#pragma once

#include <libgimp/gimp.h>

#include <string>

namespace incgauss::gimp {

// Its first argument is the run mode.
template <GimpValueArray* (*kRun)(GimpProcedure*, const GimpValueArray*)>
GimpProcedure* new_forgetful_procedure(GimpPlugIn* plug_in, const char* name,
                                       GimpPDBProcType kind) {
  // One for each `kRun`, named after the first procedure that has it.
  static const GType kType = g_type_register_static_simple(
      GIMP_TYPE_PROCEDURE, (std::string("IncgaussForgetful-") + name).c_str(),
      sizeof(GimpProcedureClass),
      [](gpointer klass, gpointer) { GIMP_PROCEDURE_CLASS(klass)->run = kRun; },
      sizeof(GimpProcedure), nullptr, GTypeFlags{});
  auto* procedure = GIMP_PROCEDURE(
      g_object_new(kType, "plug-in", plug_in, "name", name, "procedure-type", kind, nullptr));
  gimp_procedure_add_enum_argument(procedure, "run-mode", "Run mode", "Ignored", GIMP_TYPE_RUN_MODE,
                                   GIMP_RUN_NONINTERACTIVE,
                                   static_cast<GParamFlags>(G_PARAM_READWRITE));
  return procedure;
}

}  // namespace incgauss::gimp
