#include "plugin/gimp/start_gegl.h"

#include <gegl.h>

#include "glue/owned.h"
#include "glue/text.h"

namespace incgauss::gimp {
namespace {

bool is_started() { return gegl_is_main_thread() != FALSE; }

}  // namespace

// To decide on lookup tables that a blur never uses, babl would fill and time one of 256 MB.
void skip_babl_calibration() { g_setenv("BABL_LUT", "0", TRUE); }

// The plug-in needs GEGL's buffers, and none of its modules: they bring in video, PDF and raw
// libraries, which take as long to load as a blur takes.
void start_gegl() {
  if (is_started()) return;
  // Not an empty path, which Windows takes for none.
  g_setenv("GEGL_PATH", (catalogue_folder() + "/no-modules").c_str(), TRUE);
  // Nor GEGL's own OpenCL, which this variable or GIMP's preference may ask for.
  const Allocated<char> use_opencl(g_strdup(g_getenv("GEGL_USE_OPENCL")));
  g_setenv("GEGL_USE_OPENCL", "no", TRUE);
  gegl_init(nullptr, nullptr);
  g_unsetenv("GEGL_USE_OPENCL");
  if (use_opencl) g_setenv("GEGL_USE_OPENCL", use_opencl.get(), TRUE);
}

void stop_gegl() {
  if (is_started()) gegl_exit();
}

}  // namespace incgauss::gimp
