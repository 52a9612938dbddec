probe = executable(
  'incgauss-probe',
  'main.cc',
  'report.cc',
  'steps.cc',
  'supervisor.cc',
  manifest,
  cpp_args: '-DINCGAUSS_VERSION="@0@"'.format(meson.project_version()),
  dependencies: glue,
  win_subsystem: 'windows', # or a console would open with it
  install: true,
  install_dir: get_option('user_install') ? gegl_module_dir : get_option('bindir'),
)
if not get_option('user_install')
  install_man('incgauss-probe.1')
endif
