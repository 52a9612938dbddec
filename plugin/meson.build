gimp = dependency('gimpui-3.0', 'gimpui-2.0', include_type: 'system')
gimp_version = gimp.version().split('.')
gimp_api = gimp_version[0] # '2' or '3'

if get_option('user_install')
  # Meson cannot read the environment itself.
  user_dirs = run_command(
    'sh', '-c',
    'printf "%s\\n" "${XDG_DATA_HOME:-$HOME/.local/share}" "${XDG_CONFIG_HOME:-$HOME/.config}"',
    check: true,
  ).stdout().split('\n')
  profile_dir = user_dirs[1] / 'GIMP' / '@0@.@1@'.format(gimp_version[0], gimp_version[1])
  gegl_module_dir = user_dirs[0] / 'gegl-0.4/plug-ins'
  gimp_plugin_dir = profile_dir / 'plug-ins'
  gimp_script_dir = profile_dir / 'scripts'
else
  # GIMP and GEGL look only in their own folders, whatever our prefix is.
  gimp_base = dependency('gimp-@0@.0'.format(gimp_api))
  gegl_module_dir = dependency('gegl-0.4').get_variable('pluginsdir')
  gimp_plugin_dir = gimp_base.get_variable('gimplibdir') / 'plug-ins'
  gimp_script_dir = gimp_base.get_variable('gimpdatadir') / 'scripts'
endif

subdir('gegl')
