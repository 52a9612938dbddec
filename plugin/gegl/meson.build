# Hidden visibility does not cover the standard library's templates; this does.
exports = cpp.get_supported_link_arguments(
  '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
)

# Apart from the rest: gegl-plugin.h brings OpenCL headers of its own, which clash with Khronos's.
blur_library = static_library('incgauss-blur', 'blur.cc', 'buffers.cc', 'reporting.cc',
                              dependencies: [glue, opencl])

gegl_module = shared_module(
  'incgauss',
  'incgauss_operation.cc',
  'properties.cc',
  link_with: blur_library,
  name_prefix: '',
  dependencies: [glue, opencl, gmodule],
  link_args: exports,
  link_depends: 'exports.map',
  install: true,
  install_dir: gegl_module_dir,
)
