# Under the real library's name, so that LD_LIBRARY_PATH can put it into GIMP. It is a copy because
# Meson puts the libraries that a test depends on into that path by itself.
faulty_opencl = custom_target(
  input: shared_module('faulty-opencl', 'faulty_opencl.cc', include_directories: root,
                       dependencies: cpp.find_library('dl', required: false),
                       override_options: quick),
  output: 'libOpenCL.so.1',
  command: ['cp', '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
)

real_opencl = run_command(cpp.cmd_array(), '-print-file-name=libOpenCL.so.1', check: true)
test_environment += {
  'FAULTY_OPENCL_DIR': meson.current_build_dir(),
  'FAULTY_OPENCL_REAL': real_opencl.stdout().strip(),
}
