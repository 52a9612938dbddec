cpp.check_header('CL/cl.h', args: extra_headers, required: true)

kernel_text = ''
foreach name : ['common', 'pixels', 'resample', 'blur', 'focus', 'formula']
  kernel_text += import('fs').read('kernels' / name + '.cl')
endforeach
kernel_text += device_formulas
configure_file(input: '../core/text.in', output: 'kernels.cl', configuration: {'TEXT': kernel_text}) # for tests
embedded_kernels = configure_file(input: 'source.cc.in', output: 'source.cc',
                                  configuration: {'SOURCE': kernel_text})

opencl_library = static_library(
  'incgauss-opencl',
  embedded_kernels,
  'api.cc', 'arena.cc', 'blur_pass.cc', 'context.cc', 'convolution.cc', 'device.cc', 'device_backend.cc',
  'device_map.cc', 'devices.cc', 'disk_cache.cc', 'dispatcher.cc', 'drivers.cc', 'focus_pass.cc',
  'launch_list.cc', 'memory.cc', 'patch_pass.cc', 'program.cc', 'queue.cc', 'sheet_pass.cc',
  'sheet_tables.cc', 'stored_pixels.cc', 'track.cc', 'trial.cc', 'verdict.cc',
  dependencies: core,
)

opencl = declare_dependency(link_with: opencl_library, dependencies: core)
