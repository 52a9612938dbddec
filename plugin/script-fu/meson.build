if meson.is_cross_build()
  # It needs the filters, which lead to all of core.
  plain_build = ['cpp_std=c++20', 'optimization=0', 'warning_level=0', 'werror=false']
  native_core = []
  foreach name, sources : {'core': core_files, 'simd': files('../../core/simd/simd.cc'),
                           'formulas': files('../../core/simd/formulas.cc')}
    native_core += static_library('native-' + name, sources, native: true, include_directories: root,
                                  override_options: plain_build)
  endforeach
  write_options = executable('write-options', 'write_options.cc', native: true, include_directories: root,
                             link_with: native_core, override_options: plain_build)
else
  write_options = executable('write-options', 'write_options.cc', dependencies: core)
endif
options = custom_target(output: 'options.scm', command: write_options, capture: true)

script = custom_target(
  input: ['incgauss.scm', 'gimp@0@.scm'.format(gimp_api), options],
  output: 'incgauss.scm',
  command: ['cat', '@INPUT@'],
  capture: true,
  install: true,
  install_dir: gimp_script_dir,
)
