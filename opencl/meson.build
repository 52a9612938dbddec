cpp.check_header('CL/cl.h', args: extra_headers, required: true)

embedded_kernels = configure_file(
  input: 'source.cc.in',
  output: 'source.cc',
  configuration: {'SOURCE': import('fs').read('blur.cl')},
)

opencl_library = static_library(
  'incgauss-opencl',
  embedded_kernels,
  'api.cc',
  'blocks.cc',
  'context.cc',
  'device.cc',
  'device_backend.cc',
  'dispatcher.cc',
  'lane.cc',
  'program.cc',
  'queue.cc',
  'self_check.cc',
  dependencies: core,
)

opencl = declare_dependency(link_with: opencl_library, dependencies: core)
