wanted = get_option('tests')
if meson.is_cross_build()
  # Debian builds GoogleTest for one architecture only, but ships its source.
  gtest_dirs = ['/usr/src/googletest/googletest', '/usr/src/googletest/googlemock']
  gtest_args = []
  foreach dir : gtest_dirs
    gtest_args += ['-isystem', dir / 'include', '-isystem', dir]
  endforeach
  gtest = declare_dependency(
    link_with: static_library('gtest', gtest_dirs[0] / 'src/gtest-all.cc', gtest_dirs[0] / 'src/gtest_main.cc',
                              gtest_dirs[1] / 'src/gmock-all.cc', cpp_args: [gtest_args, '-w'],
                              override_options: ['optimization=0', 'unity=off']),
    compile_args: gtest_args,
  )
else
  gtest = [dependency('gtest_main', required: wanted), dependency('gmock', required: wanted)]
  rapidcheck = cpp.find_library('rapidcheck', has_headers: 'rapidcheck.h', required: wanted)
  if not (gtest[0].found() and gtest[1].found() and rapidcheck.found())
    subdir_done()
  endif
endif

# The right answers take most of the tests' time, so they are computed at full speed in any build.
answers = static_library(
  'answers',
  'support/detail_answer.cc',
  'support/focus_answer.cc',
  'support/picture.cc',
  'support/reference.cc',
  cpp_args: '-U_GLIBCXX_ASSERTIONS',
  dependencies: core,
  override_options: ['b_sanitize=none', 'optimization=3'],
)
support = declare_dependency(
  link_with: [static_library('support', 'support/core_blur.cc', 'support/photo_jobs.cc', dependencies: core),
              answers],
  dependencies: core,
)

# The tests' own code is not optimised: that would take longer than it saves.
quick = ['optimization=0']
test_environment = {
  'RC_PARAMS': 'seed=20070801 max_success=150',
  'POCL_CACHE_DIR': meson.project_build_root() / 'pocl-cache',
}

# The tests of faults count on a single driver. A stage for another one sets this itself.
if not meson.is_cross_build() and import('fs').exists('/etc/OpenCL/vendors/pocl.icd')
  test_environment += {'OCL_ICD_VENDORS': 'pocl.icd'}
endif

accuracy_sources = files(
  'accuracy/auto_test.cc',
  'accuracy/codes_test.cc',
  'accuracy/depth_edges_test.cc',
  'accuracy/depth_test.cc',
  'accuracy/detail_test.cc',
  'accuracy/exact_test.cc',
  'accuracy/focus_test.cc',
  'accuracy/high_pass_test.cc',
  'accuracy/invariants_test.cc',
  'accuracy/lens_test.cc',
  'accuracy/mean_test.cc',
  'accuracy/retouching_test.cc',
  'accuracy/sharpen_test.cc',
  'accuracy/tones_test.cc',
)
core_sources = files(
  'core/cpu_under_test.cc',
  'core/declarations_test.cc',
  'core/dither_test.cc',
  'core/formula_test.cc',
  'core/patch_cache_test.cc',
  'core/recurrence_test.cc',
  'core/simd_test.cc',
  'core/strips_test.cc',
)

gegl_sources = files(
  'gegl/blocks_test.cc',
  'gegl/cases_test.cc',
  'gegl/editing_test.cc',
  'gegl/filters_test.cc',
  'gegl/focus_test.cc',
  'gegl/follow_edges_test.cc',
  'gegl/formats_test.cc',
  'gegl/interface_test.cc',
  'gegl/lens_test.cc',
  'gegl/only_selected_test.cc',
)

if get_option('plugins')
  plugins_dir = '-DGEGL_PLUGINS_DIR="@0@"'.format(dependency('gegl-0.4').get_variable('pluginsdir'))
  graph_support = declare_dependency(
    link_with: static_library('graph-support', 'support/graph.cc', cpp_args: plugins_dir,
                              dependencies: [support, glue]),
    compile_args: plugins_dir,
    dependencies: [support, glue],
  )
  gegl_main = declare_dependency(
    link_whole: static_library('gegl-main', 'support/gegl_main.cc',
                               dependencies: [graph_support, gtest], override_options: quick),
    dependencies: graph_support,
  )
endif

if meson.is_cross_build() # without RapidCheck, which Debian has built for this system only
  name = get_option('plugins') ? 'gegl' : 'core'
  test(
    name,
    executable(name + '_tests', get_option('plugins') ? gegl_sources : accuracy_sources + core_sources,
               dependencies: [get_option('plugins') ? gegl_main : support, gtest],
               override_options: quick),
    env: test_environment,
    protocol: 'gtest',
    timeout: 3000,
  )
  if with_gimp
    executable('test-dump', 'gimp/dump_plugin.cc', manifest, cpp_args: gimp_main_args, dependencies: [glue, gimp],
               override_options: quick, build_by_default: false)
  endif
  subdir_done()
endif

test_libraries = [support, gtest, rapidcheck]
accuracy_tests = static_library(
  'accuracy',
  accuracy_sources,
  'accuracy/depth_property_test.cc',
  'accuracy/property_test.cc',
  dependencies: test_libraries,
  override_options: quick,
)

subdir('opencl')

executable(
  'incgauss-gpu-check',
  'gpu_check/main.cc', 'gpu_check/timings.cc', 'opencl/device_under_test.cc', 'opencl/kernels_test.cc',
  'opencl/large_tiles_test.cc',
  cpp_args: '-DINCGAUSS_VERSION="@0@"'.format(meson.project_version()),
  link_whole: accuracy_tests,
  dependencies: [test_libraries, opencl],
  override_options: 'optimization=1',
)

# Each: the sources, what else they link, and what they load.
suites = {
  'core': [core_sources + files('core/regions_test.cc', 'core/sheet_work_test.cc'), declare_dependency(link_whole: accuracy_tests)],
  'opencl': [
    files('opencl/device_under_test.cc', 'opencl/dispatcher_test.cc', 'opencl/kernels_test.cc',
          'opencl/large_tiles_test.cc', 'opencl/threads_test.cc', 'opencl/traffic_test.cc',
          'opencl/verdict_test.cc'),
    declare_dependency(link_whole: accuracy_tests, dependencies: opencl),
    faulty_opencl,
  ],
}

if get_option('b_sanitize').contains('thread') # only the code that shares state
  suites = {
    'threads': [
      files('core/cpu_under_test.cc', 'core/patch_cache_test.cc', 'gegl/renderer_threads_test.cc',
            'opencl/threads_test.cc'),
      gegl_main,
    ],
  }
endif

if get_option('plugins')
  scarce_memory = shared_module('scarce-memory', 'support/scarce_memory.cc')
  test_environment += {
    'INCGAUSS_BUILD_DIR': meson.project_build_root(),
    'INCGAUSS_SOURCE_DIR': meson.project_source_root(),
    'SCARCE_MEMORY_LIBRARY': scarce_memory.full_path(),
    'INCGAUSS_PROBE': 'none', # not one that is installed
    'XDG_CACHE_HOME': meson.project_build_root() / 'cache',
  }
  suites += {
    'gegl': [
      gegl_sources + files('gegl/host_test.cc', 'gegl/profiles_test.cc', 'gegl/property_test.cc',
                           'gegl/renderer_threads_test.cc', 'gegl/resources_test.cc',
                           'support/scarce_memory.cc'),
      gegl_main,
      gegl_module,
    ],
  }
endif

if with_gimp
  phone_files = declare_dependency(
    link_with: static_library('phone-files', 'maps/phone_files.cc', dependencies: [maps, heif], override_options: quick),
    dependencies: [maps, dependency('libheif', include_type: 'system')],
  )
  # Only so that the linters see it. maps/fuzz builds the real one.
  static_library('fuzz', 'maps/fuzz.cc', dependencies: maps, build_by_default: false)
  suites += {
    'maps': [files('maps/nearness_test.cc', 'maps/phones_test.cc'), phone_files],
    'preview': [
      files('ui/handling_test.cc', 'ui/preview_test.cc', 'ui/saved_settings_test.cc', 'ui/viewport_test.cc'),
      [gegl_main, preview],
      gegl_module,
    ],
  }
  subdir('gimp')
  suites += {
    'probe': [
      files('probe/probe_test.cc'),
      gimp_session,
      [probe, faulty_opencl, shared_module('scarce-threads', 'probe/scarce_threads.cc', override_options: quick),
       executable('probe-host', 'probe/host.cc', dependencies: [support, glue], override_options: quick)],
    ],
  }
  if get_option('benchmarks')
    subdir('bench')
  endif
endif

foreach name, suite : suites
  test(
    name,
    executable(name + '_tests', suite[0], dependencies: [test_libraries, suite[1]],
               export_dynamic: true, override_options: quick),
    env: test_environment,
    depends: suite.get(2, []),
    protocol: 'gtest',
    priority: name == 'gimp' ? 1 : 0, # the longest starts first
    timeout: 3000,
  )
endforeach
