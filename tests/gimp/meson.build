dump_plugin = executable('test-dump', 'dump_plugin.cc', dependencies: [glue, gimp],
                         override_options: quick)

session_arguments = [
  '-DGIMP_API=' + gimp_api,
  '-DGIMP_VERSION="@0@"'.format(gimp.version()),
]
session_dependencies = [graph_support, dependency('gio-2.0', include_type: 'system')]
session_sources = files('desktop.cc', 'gimp_session.cc', 'process.cc')
gimp_session = declare_dependency(
  link_with: static_library('gimp-session', session_sources,
                            cpp_args: session_arguments, dependencies: session_dependencies,
                            override_options: quick),
  compile_args: session_arguments,
  dependencies: session_dependencies,
)

gimp_testing = declare_dependency(
  link_with: static_library('gimp-expectations', 'expectations.cc', dependencies: [gimp_session, gtest]),
  dependencies: [gimp_session, gegl_main],
)

script_sources = files('depth_test.cc', 'detail_test.cc', 'floating_test.cc', 'focus_test.cc', 'follow_edges_test.cc',
                       'images_test.cc',
                       'locks_test.cc', 'old_scripts_test.cc', 'scripting_test.cc', 'selection_test.cc')
gimp_sources = script_sources + files('docs_test.cc', 'faults_test.cc', 'lens_test.cc', 'load_depth_test.cc',
                                      'released_test.cc', 'retouching_test.cc', 'route_test.cc')
if gimp_api == '3'
  gimp_sources += files('live_filter_test.cc')
endif

loaded = [gegl_module, gimp_plugin, old_names_plugin, script, catalogues, dump_plugin, faulty_opencl, scarce_memory]
suites += {
  'gimp': [gimp_sources, [gimp_testing, preview, phone_files], loaded],
  'dialog': [files('cancel_test.cc', 'depth_file_dialog_test.cc', 'dialog_test.cc',
                   'editing_dialog_test.cc', 'filter_dialogs_test.cc',
                   'focus_dialog_test.cc', 'handling_test.cc', 'host_dialog_test.cc', 'language_test.cc',
                   'retouching_dialog_test.cc'),
             [gimp_testing, preview, phone_files], loaded],
}

# The tests of scripts for a GIMP 3 under Wine, whichever GIMP this machine has.
if get_option('wine_tests')
  suites += {
    'wine': [
      [script_sources, files('expectations.cc', 'live_filter_test.cc', 'wine_dialog_test.cc'), session_sources],
      declare_dependency(compile_args: ['-DGIMP_API=3', '-DGIMP_VERSION="3.0.4"'],
                         dependencies: [session_dependencies, gegl_main]),
      [gegl_module, catalogues],
    ],
  }
endif
