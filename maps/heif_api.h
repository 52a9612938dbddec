// libheif's functions, from the library that GIMP's own loader uses.
#pragma once

#include <libheif/heif.h>

namespace incgauss::maps {

#define INCGAUSS_HEIF_FUNCTIONS(X)                                                                 \
  X(context_alloc)                                                                                 \
  X(context_free)                                                                                  \
  X(context_read_from_memory_without_copy)                                                         \
  X(context_get_primary_image_handle)                                                              \
  X(image_handle_release)                                                                          \
  X(image_handle_get_width) X(image_handle_get_height) X(image_handle_get_list_of_depth_image_IDs) \
      X(image_handle_get_depth_image_handle) X(image_handle_get_depth_image_representation_info)   \
          X(depth_representation_info_free) X(image_handle_get_list_of_auxiliary_image_IDs)        \
              X(image_handle_get_auxiliary_image_handle) X(image_handle_get_auxiliary_type)        \
                  X(image_handle_get_list_of_thumbnail_IDs) X(image_handle_get_thumbnail)          \
                      X(decode_image) X(image_release) X(image_has_channel) X(image_get_width)     \
                          X(image_get_height) X(image_get_bits_per_pixel_range)                    \
                              X(image_get_plane_readonly)

struct HeifApi {
// NOLINTNEXTLINE(bugprone-macro-parentheses): this declares `name`
#define INCGAUSS_DECLARE(name) decltype(&heif_##name) name;
  INCGAUSS_HEIF_FUNCTIONS(INCGAUSS_DECLARE)
#undef INCGAUSS_DECLARE

  // libheif has renamed this one.
  void (*release_auxiliary_type)(const heif_image_handle*, const char**);
};

// Throws a MapError if the library is missing. INCGAUSS_LIBHEIF may name its file.
const HeifApi& heif();

}  // namespace incgauss::maps
