# Headers only: see simd/simd.cc for why Highway's library is not linked.
highway = dependency('libhwy', version: '>= 1.0.3', required: get_option('extra_headers') == '')
highway = highway.partial_dependency(compile_args: true)

# The formulas, which the OpenCL program holds too.
formula_files = [
  'simd/maths.cl',
  'sheets/sheets.cl',
  'sheets/tones.cl',
  'leaps/fit.cl',
  'depth/slices.cl',
  'filters/high_pass.cl',
  'filters/sharpen.cl',
  'filters/surface.cl',
]
# Those that only the host runs, so that no driver has to compile them.
host_formula_files = ['lens/lens.cl']

# OpenCL C cannot look at a function's operands, so they are listed here, for both languages.
# `FORMULA fill(Output result, Constant value)` gives `LISTED_FORMULA(fill, (OUTPUT(0), CONSTANT(0)))`.
formula_list = ''
formula_includes = ''
device_formulas = ''
foreach file : formula_files + host_formula_files
  text = import('fs').read(file)
  listed = ''
  foreach piece : text.replace('\nFORMULA ', '\n@FORMULA').split('@')
    if piece.startswith('FORMULA')
      head = piece.substring(7).split(')')[0].split('(')
      operands = []
      sheets = 0
      foreach operand : head[1].split(',')
        kind = operand.split()[0].to_upper()
        is_sheet = kind != 'CONSTANT'
        assert(not is_sheet or sheets == operands.length(), head[0] + ': sheets must come before constants')
        operands += '@0@(@1@)'.format(kind, is_sheet ? sheets : operands.length() - sheets)
        sheets += is_sheet ? 1 : 0
      endforeach
      listed += 'LISTED_FORMULA(@0@, (@1@))\n'.format(head[0], ', '.join(operands))
    endif
  endforeach
  formula_list += listed
  formula_includes += '#include "core/@0@"\n'.format(file)
  device_formulas += file in formula_files ? text + listed : ''
endforeach
configure_file(input: 'text.in', output: 'formula_list.inc', configuration: {'TEXT': formula_list})
configure_file(input: 'text.in', output: 'formula_texts.inc', configuration: {'TEXT': formula_includes})

# On their own, since Highway reads each file again for each instruction set.
simd_library = static_library(
  'incgauss-simd',
  'simd/simd.cc',
  'simd/formulas.cc',
  override_options: 'unity=off',
  # That check keeps every vector out of the registers, and the compiler busy for minutes.
  cpp_args: get_option('b_sanitize').contains('address') ? '-fno-sanitize-address-use-after-scope' : [],
  include_directories: root,
  dependencies: highway,
)

core_files = files(
  'base/platform.cc',
  'depth/depth_map.cc', 'depth/depth_plan.cc', 'depth/scene.cc',
  'filters/blur.cc', 'filters/clarity.cc', 'filters/depth.cc', 'filters/filter.cc', 'filters/focus.cc',
  'filters/focus_handles.cc', 'filters/high_pass.cc', 'filters/sharpen.cc', 'filters/surface.cc',
  'leaps/colors.cc', 'leaps/edge_fit.cc', 'leaps/fitted_selection.cc', 'leaps/leaps.cc',
  'lens/disc_painter.cc', 'lens/discs.cc', 'lens/grain.cc', 'lens/grain_meter.cc', 'lens/lens_plan.cc',
  'lens/lens_sink.cc', 'lens/lights.cc', 'lens/smallness.cc', 'lens/stamp.cc',
  'patches/ladder.cc', 'patches/patch_cache.cc', 'patches/patch_maker.cc', 'patches/patch_supply.cc',
  'patches/shrinker.cc', 'patches/small_image.cc',
  'pixels/edges.cc', 'pixels/extended_image.cc', 'pixels/finisher.cc',
  'pixels/only_selected.cc',
  'sheets/mean.cc', 'sheets/on_cpu.cc', 'sheets/patch_builder.cc', 'sheets/resampling.cc',
  'sheets/sheet_plan.cc', 'sheets/stack.cc', 'sheets/tiling.cc', 'sheets/tone_grid.cc', 'sheets/tone_plan.cc',
  'tables/curves.cc', 'tables/hat_kernel.cc', 'tables/kernel.cc', 'tables/knot_taps.cc',
  'tables/power_law.cc',
  'uniform/blur_plan.cc', 'uniform/convolver.cc', 'uniform/enlarger.cc', 'uniform/grid.cc',
  'uniform/hat_convolver.cc', 'uniform/on_cpu.cc', 'uniform/regions.cc', 'uniform/shrunk_kernel.cc',
  'uniform/strips.cc', 'uniform/thin_convolver.cc',
  'varying/focus_plan.cc', 'varying/focus_regions.cc', 'varying/focus_shape.cc', 'varying/on_cpu.cc',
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
