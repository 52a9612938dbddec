# Alone in its folder under the real library's name, so that LD_LIBRARY_PATH can put it into GIMP.
faulty_opencl = shared_library(
  'OpenCL',
  'faulty_opencl.cc',
  soversion: 1,
  include_directories: root,
  dependencies: cpp.find_library('dl', required: false),
  override_options: quick,
)

real_opencl = run_command(cpp.cmd_array(), '-print-file-name=libOpenCL.so.1', check: true)
test_environment += {
  'FAULTY_OPENCL_DIR': meson.current_build_dir(),
  'FAULTY_OPENCL_REAL': real_opencl.stdout().strip(),
}
