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
  'uniform/convolver.cc',
  'cpu_backend.cc',
  'pixels/edges.cc',
  'uniform/enlarger.cc',
  'pixels/field.cc',
  'pixels/finisher.cc',
  'uniform/grid.cc',
  'uniform/kernel.cc',
  'patches/patch.cc',
  'patches/patch_cache.cc',
  'uniform/plan.cc',
  'pixels/plane.cc',
  'platform.cc',
  'uniform/regions.cc',
  'uniform/render.cc',
  'uniform/shrunk_kernel.cc',
  'patches/small_image.cc',
  include_directories: root,
)

core = declare_dependency(
  link_with: [core_library, simd_library],
  include_directories: root,
  dependencies: [dependency('threads'), cpp.find_library('dl', required: false)],
)
