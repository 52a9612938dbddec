#include "plugin/gimp/start_gegl.h"

#include <gegl.h>
#include <gmodule.h>

#include <algorithm>
#include <array>
#include <string>

#include "glue/owned.h"
#include "glue/text.h"

namespace incgauss::gimp {
namespace {

// For functions that GEGL exports but does not promise. Null if this GEGL lacks it.
template <typename Function>
Function* gegl_function(const char* name) {
  gpointer found = nullptr;
  g_module_symbol(g_module_open(nullptr, G_MODULE_BIND_LAZY), name, &found);
  return reinterpret_cast<Function*>(found);
}

// Empty unless it lies right in one of GEGL's folders.
std::string find_module(const std::string& name) {
  const auto default_paths = gegl_function<GSList*()>("gegl_get_default_module_paths");
  if (default_paths == nullptr) return {};
  std::string found;
  for (GSList* rest = default_paths(); rest != nullptr; rest = g_slist_delete_link(rest, rest)) {
    const Allocated<char> path(static_cast<char*>(rest->data));
    const std::unique_ptr<char*, decltype(&g_strfreev)> folders(
        g_strsplit(path.get(), G_SEARCHPATH_SEPARATOR_S, 0), g_strfreev);
    for (char** folder = folders.get(); *folder != nullptr && found.empty(); ++folder) {
      const std::string file = format("%s/%s.%s", *folder, name.c_str(), G_MODULE_SUFFIX);
      if (g_file_test(file.c_str(), G_FILE_TEST_IS_REGULAR) != FALSE) found = file;
    }
  }
  return found;
}

}  // namespace

// To decide on lookup tables that a blur never uses, babl would fill and time one of 256 MB.
void skip_babl_calibration() { g_setenv("BABL_LUT", "0", TRUE); }

// The others bring in video, PDF and raw libraries, which take as long to load as a blur takes.
void start_gegl() {
  const auto load = gegl_function<gpointer(const char*, gboolean, gboolean)>("gegl_module_new");
  const std::array needed{find_module("gegl-core"), find_module("gegl-common"),
                          find_module("incgauss")};
  const bool picks = load != nullptr && std::ranges::count(needed, "") == 0;
  if (picks) g_setenv("GEGL_PATH", "", TRUE);
  gegl_init(nullptr, nullptr);
  if (!picks) return;
  for (const std::string& file : needed) load(file.c_str(), FALSE, FALSE);
  g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "loaded only the modules that a blur needs");
}

void stop_gegl() {
  const bool was_started = gegl_is_main_thread() != FALSE;
  if (was_started) gegl_exit();
}

}  // namespace incgauss::gimp
