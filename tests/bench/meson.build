# Debian's opencv4.pc comes only with all of OpenCV; the two libraries are enough.
opencv = declare_dependency(
  compile_args: ['-isystem', '/usr/include/opencv4'],
  dependencies: [cpp.find_library('opencv_core'), cpp.find_library('opencv_imgproc')],
)

executable(
  'bench',
  'harness.cc',
  'in_gimp.cc',
  'limits.cc',
  'main.cc',
  'plain_arrays.cc',
  'scene.cc',
  'through_gegl.cc',
  'weights.cc',
  link_with: static_library('cpu-weights', 'cpu_weights.cc', dependencies: [core, highway]),
  dependencies: [gimp_session, opencl, opencv, dependency('vips', include_type: 'system')],
)
