# Hidden visibility does not cover the standard library's templates; this does.
exports = on_windows ? [] : cpp.get_supported_link_arguments(
  '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
)

gegl_module = shared_module(
  'incgauss',
  'incgauss_operation.cc', 'palette_watch.cc', 'properties.cc', 'selected_operation.cc',
  name_prefix: '',
  dependencies: [glue, gmodule],
  link_args: exports,
  link_depends: 'exports.map',
  install: true,
  install_dir: gegl_module_dir,
)
