# Headers only: see simd/simd.cc for why Highway's library is not linked.
highway = dependency('libhwy', version: '>= 1.0.3', required: get_option('extra_headers') == '')
highway = highway.partial_dependency(compile_args: true)

parameters_source = files('parameters.cc')

# On its own, since Highway reads the file again for each instruction set.
simd_library = static_library(
  'incgauss-simd',
  'simd/simd.cc',
  # That check keeps every vector out of the registers, and the compiler busy for minutes.
  cpp_args: get_option('b_sanitize').contains('address') ? '-fno-sanitize-address-use-after-scope' : [],
  include_directories: root,
  dependencies: highway,
)

core_library = static_library(
  'incgauss-core',
  parameters_source,
  'convolver.cc',
  'cpu_backend.cc',
  'edges.cc',
  'enlarger.cc',
  'field.cc',
  'finisher.cc',
  'grid.cc',
  'kernel.cc',
  'patch.cc',
  'patch_cache.cc',
  'plan.cc',
  'plane.cc',
  'platform.cc',
  'regions.cc',
  'render.cc',
  'shrunk_kernel.cc',
  'small_image.cc',
  include_directories: root,
)

core = declare_dependency(
  link_with: [core_library, simd_library],
  include_directories: root,
  dependencies: [dependency('threads'), cpp.find_library('dl', required: false)],
)
