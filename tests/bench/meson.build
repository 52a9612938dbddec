# Debian's opencv4.pc comes only with all of OpenCV; the two libraries are enough.
opencv = declare_dependency(
  compile_args: ['-isystem', '/usr/include/opencv4'],
  dependencies: [cpp.find_library('opencv_core'), cpp.find_library('opencv_imgproc')],
)

executable(
  'bench',
  'cpu_weights.cc',
  'harness.cc',
  'in_gimp.cc',
  'limits.cc',
  'main.cc',
  'plain_arrays.cc',
  'scene.cc',
  'through_gegl.cc',
  'weights.cc',
  dependencies: [gimp_session, opencl, highway, opencv, dependency('vips', include_type: 'system')],
)
