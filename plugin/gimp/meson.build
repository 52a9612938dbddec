per_api = {
  '2': ['host_gimp2.cc', 'main_gimp2.cc'],
  '3': ['config_gimp3.cc', 'host_gimp3.cc', 'main_gimp3.cc'],
}

gimp_plugin = executable(
  'incgauss',
  'apply.cc',
  'drawable.cc',
  'procedure.cc',
  'refusal.cc',
  'start_gegl.cc',
  per_api[gimp_api],
  dependencies: [ui, gmodule],
  install: true,
  install_dir: gimp_plugin_dir / 'incgauss',
)
