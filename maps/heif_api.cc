#include "maps/heif_api.h"

#include <gmodule.h>

#include "glue/text.h"
#include "maps/bytes.h"

namespace incgauss::maps {
namespace {

GModule* open_libheif() {
  if (const char* named = g_getenv("INCGAUSS_LIBHEIF"))
    return g_module_open(named, G_MODULE_BIND_LOCAL);
  for (const char* name : {"libheif.so.1", "libheif.dll", "libheif-1.dll", "libheif.1.dylib"}) {
    if (GModule* module = g_module_open(name, G_MODULE_BIND_LOCAL)) return module;
  }
  return nullptr;
}

HeifApi load_heif_api() {
  GModule* module = open_libheif();  // it stays for good
  const auto find = [&]<typename Function>(const char* name, Function*& function) {
    gpointer address = nullptr;
    if (module != nullptr) g_module_symbol(module, name, &address);
    function = reinterpret_cast<Function*>(address);
    return address != nullptr;
  };
  HeifApi api{};
  bool has_all = find("heif_image_handle_release_auxiliary_type", api.release_auxiliary_type) ||
                 find("heif_image_handle_free_auxiliary_types", api.release_auxiliary_type);
#define INCGAUSS_HEIF_FUNCTION(name) has_all = has_all && find("heif_" #name, api.name);
#include "maps/heif_functions.inc"
#undef INCGAUSS_HEIF_FUNCTION
  if (!has_all) {
    throw MapError(
        translate("Reading the map in a HEIC file needs the library libheif, which this GIMP "
                  "lacks. Have the phone save a JPEG instead."));
  }
  // From version 1.13 on, this loads its decoders.
  if (heif_error(*init)(void*) = nullptr; find("heif_init", init)) init(nullptr);
  return api;
}

}  // namespace

const HeifApi& heif() {
  static const HeifApi kApi = load_heif_api();
  return kApi;
}

}  // namespace incgauss::maps
