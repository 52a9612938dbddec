# Headers only: see simd/simd.cc for why Highway's library is not linked.
highway = dependency('libhwy', version: '>= 1.0.3', required: get_option('extra_headers') == '')
highway = highway.partial_dependency(compile_args: true)

# The formulas, which the OpenCL program holds too.
formula_texts = [
  'simd/maths.cl',
  'sheets/sheets.cl',
  'sheets/tones.cl',
  'depth/slices.cl',
  'filters/high_pass.cl',
  'filters/sharpen.cl',
  'filters/surface.cl',
]

# On its own, since Highway reads the file again for each instruction set.
simd_library = static_library(
  'incgauss-simd',
  'simd/simd.cc',
  # That check keeps every vector out of the registers, and the compiler busy for minutes.
  cpp_args: get_option('b_sanitize').contains('address') ? '-fno-sanitize-address-use-after-scope' : [],
  include_directories: root,
  dependencies: highway,
)

core_files = files(
  'base/plane.cc',
  'base/platform.cc',
  'depth/depth_map.cc',
  'depth/depth_plan.cc',
  'filters/blur.cc',
  'filters/clarity.cc',
  'filters/depth.cc',
  'filters/filter.cc',
  'filters/focus.cc',
  'filters/high_pass.cc',
  'filters/sharpen.cc',
  'filters/surface.cc',
  'patches/ladder.cc',
  'patches/patch_cache.cc',
  'patches/patch_maker.cc',
  'patches/patch_supply.cc',
  'patches/shrinker.cc',
  'patches/small_image.cc',
  'pixels/edges.cc',
  'pixels/feed.cc',
  'pixels/field.cc',
  'pixels/filling_sink.cc',
  'pixels/finisher.cc',
  'pixels/only_selected.cc',
  'sheets/on_cpu.cc',
  'sheets/resampling.cc',
  'sheets/sheet_plan.cc',
  'sheets/stack.cc',
  'sheets/tone_plan.cc',
  'tables/curves.cc',
  'tables/hat_kernel.cc',
  'tables/kernel.cc',
  'tables/power_law.cc',
  'uniform/blur_plan.cc',
  'uniform/convolver.cc',
  'uniform/enlarger.cc',
  'uniform/grid.cc',
  'uniform/hat_convolver.cc',
  'uniform/on_cpu.cc',
  'uniform/regions.cc',
  'uniform/shrunk_kernel.cc',
  'uniform/strips.cc',
  'uniform/thin_convolver.cc',
  'varying/focus_plan.cc',
  'varying/focus_regions.cc',
  'varying/focus_shape.cc',
  'varying/on_cpu.cc',
  'varying/sigmas.cc',
)

core_library = static_library(
  'incgauss-core',
  core_files,
  # Nothing reads errno or the exception flags, and keeping them stops loops from being vectorised.
  cpp_args: ['-fno-math-errno', '-fno-trapping-math'],
  include_directories: root,
)

core = declare_dependency(
  link_with: [core_library, simd_library],
  include_directories: root,
  dependencies: [dependency('threads'), cpp.find_library('dl', required: false)],
)
