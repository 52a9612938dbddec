# Headers only: the library is loaded when a HEIC file needs it.
heif = dependency('libheif', version: '>= 1.11', required: get_option('extra_headers') == '', include_type: 'system')
heif = heif.partial_dependency(compile_args: true, includes: true)

gmodule = dependency('gmodule-no-export-2.0', include_type: 'system')

# GIMP's flags bring GdkPixbuf, and GEGL's bring GIO.
maps_library = static_library(
  'incgauss-maps',
  'bytes.cc', 'exr.cc', 'jpeg.cc', 'phone_jpeg.cc', 'xmp.cc', # the parsers, which tests/maps/fuzz lists too
  'color_scales.cc', 'decoding.cc', 'files.cc', 'heic.cc', 'heif_api.cc', 'holes.cc', 'map_file.cc',
  'nearness.cc', 'photo_map.cc', 'placing.cc', 'raster.cc',
  dependencies: [glue, gimp, heif, gmodule],
)
maps = declare_dependency(link_with: maps_library, dependencies: [glue, gimp, gmodule])
