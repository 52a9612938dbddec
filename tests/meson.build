wanted = get_option('tests')
if meson.is_cross_build()
  # Debian builds GoogleTest for one architecture only, but ships its source.
  gtest_root = '/usr/src/googletest/googletest'
  gtest = declare_dependency(
    sources: [gtest_root / 'src/gtest-all.cc', gtest_root / 'src/gtest_main.cc'],
    compile_args: ['-isystem', gtest_root / 'include', '-isystem', gtest_root],
  )
else
  gtest = [dependency('gtest_main', required: wanted), dependency('gmock', required: wanted)]
  rapidcheck = cpp.find_library('rapidcheck', has_headers: 'rapidcheck.h', required: wanted)
  if not (gtest[0].found() and gtest[1].found() and rapidcheck.found())
    subdir_done()
  endif
endif

support = declare_dependency(
  link_with: static_library(
    'support',
    'support/core_blur.cc',
    'support/picture.cc',
    'support/reference.cc',
    dependencies: core,
  ),
  dependencies: core,
)

# The tests' own code is optimised lightly, which halves their build.
quick = ['optimization=1']
test_environment = {
  'RC_PARAMS': 'seed=20070801 max_success=150',
  'POCL_CACHE_DIR': meson.project_build_root() / 'pocl-cache',
}

accuracy_sources = files(
  'accuracy/auto_test.cc',
  'accuracy/exact_test.cc',
  'accuracy/invariants_test.cc',
)
core_sources = files(
  'core/cpu_under_test.cc',
  'core/dither_test.cc',
  'core/patch_cache_test.cc',
  'core/recurrence_test.cc',
  'core/simd_test.cc',
)

if meson.is_cross_build() # without RapidCheck, which Debian has no source package of
  test(
    'core',
    executable('core_tests', accuracy_sources, core_sources, dependencies: [support, gtest],
               override_options: quick),
    protocol: 'gtest',
    timeout: 900,
  )
  subdir_done()
endif

test_libraries = [support, gtest, rapidcheck]
accuracy_tests = static_library(
  'accuracy',
  accuracy_sources,
  'accuracy/property_test.cc',
  dependencies: test_libraries,
  override_options: quick,
)

# Each: the sources, and what else they link.
suites = {
  'core': [core_sources + files('core/regions_test.cc'), declare_dependency(link_whole: accuracy_tests)],
  'opencl': [
    files('opencl/device_under_test.cc', 'opencl/dispatcher_test.cc', 'opencl/kernels_test.cc'),
    declare_dependency(link_whole: accuracy_tests, dependencies: opencl),
  ],
}

subdir('opencl')
test_needs = [faulty_opencl]

if get_option('plugins')
  graph_support = declare_dependency(
    link_with: static_library(
      'graph-support',
      'support/graph.cc',
      cpp_args: '-DGEGL_PLUGINS_DIR="@0@"'.format(dependency('gegl-0.4').get_variable('pluginsdir')),
      dependencies: [support, glue],
    ),
    dependencies: [support, glue],
  )
  test_environment += {'INCGAUSS_MODULE_DIR': meson.project_build_root() / 'plugin/gegl'}
  test_needs += gegl_module
  if get_option('benchmarks')
    subdir('bench')
  endif
endif

foreach name, suite : suites
  test(
    name,
    executable(name + '_tests', suite[0], dependencies: [test_libraries, suite[1]],
               override_options: quick),
    env: test_environment,
    depends: test_needs,
    protocol: 'gtest',
    timeout: 900,
  )
endforeach
