per_api = {
  '2': ['host_gimp2.cc', 'main_gimp2.cc', 'selection_gimp2.cc'],
  '3': ['canvas_gimp3.cc', 'config_gimp3.cc', 'edit_filter_gimp3.cc', 'filtered_gimp3.cc', 'host_gimp3.cc',
        'lazy_group_gimp3.cc', 'live_filters_gimp3.cc', 'live_layer_gimp3.cc', 'main_gimp3.cc',
        'merge_gimp3.cc', 'selection_gimp3.cc'],
}

gimp_main_args = on_windows ? '-Wno-unused-parameter' : [] # in GIMP_MAIN's WinMain

gimp_plugin = executable(
  'incgauss',
  'apply.cc', 'constraints.cc', 'drawable.cc', 'layers.cc', 'load_depth.cc', 'map_list.cc',
  'named_presets.cc', 'pictures.cc', 'procedure.cc', 'refusal.cc', 'separate.cc', 'start_gegl.cc',
  per_api[gimp_api],
  manifest,
  cpp_args: gimp_main_args,
  dependencies: [ui, maps],
  win_subsystem: 'windows', # or a console would open with it
  install: true,
  install_dir: gimp_plugin_dir / 'incgauss',
)

# GIMP 2.10 has the old procedures itself.
old_names_plugin = []
if gimp_api == '3'
  old_names_plugin += executable(
    'incgauss-old-names',
    'old_names_gimp3.cc',
    manifest,
    cpp_args: gimp_main_args,
    include_directories: root,
    dependencies: [dependency('gimp-3.0', include_type: 'system'), dependency('threads')],
    win_subsystem: 'windows',
    install: true,
    install_dir: gimp_plugin_dir / 'incgauss-old-names',
  )
endif
