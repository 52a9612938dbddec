// libheif's functions, from the library that GIMP's own loader uses.
#pragma once

#include <libheif/heif.h>

namespace incgauss::maps {

struct HeifApi {
// NOLINTNEXTLINE(bugprone-macro-parentheses): this declares `name`
#define INCGAUSS_HEIF_FUNCTION(name) decltype(&heif_##name) name;
#include "maps/heif_functions.inc"
#undef INCGAUSS_HEIF_FUNCTION

  // libheif has renamed this one.
  void (*release_auxiliary_type)(const heif_image_handle*, const char**);
};

// Throws a MapError if the library is missing. INCGAUSS_LIBHEIF may name its file.
const HeifApi& heif();

}  // namespace incgauss::maps
