# Hidden visibility does not cover the standard library's templates; this does.
exports = cpp.get_supported_link_arguments(
  '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
)

gegl_module = shared_module(
  'incgauss',
  'blur.cc',
  'buffers.cc',
  'incgauss_operation.cc',
  'properties.cc',
  'reporting.cc',
  name_prefix: '',
  dependencies: [glue, opencl, dependency('gmodule-no-export-2.0', include_type: 'system')],
  link_args: exports,
  link_depends: 'exports.map',
  install: true,
  install_dir: gegl_module_dir,
)
