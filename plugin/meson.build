if get_option('user_install')
  # Meson cannot read the environment itself.
  folder = '${GIMP@0@_DIRECTORY:-${XDG_CONFIG_HOME:-$HOME/.config}/GIMP/@0@.@1@}'
  profile_dir = run_command(
    'sh', '-c', 'printf %s "@0@"'.format(folder.format(gimp_version[0], gimp_version[1])),
    check: true,
  ).stdout()
  gegl_module_dir = run_command(
    'sh', '-c', 'printf %s "${XDG_DATA_HOME:-$HOME/.local/share}/gegl-0.4/plug-ins"',
    check: true,
  ).stdout()
  gimp_plugin_dir = profile_dir / 'plug-ins'
  gimp_script_dir = profile_dir / 'scripts'
else
  # GIMP and GEGL look only in their own folders, whatever our prefix is.
  gimp_base = dependency('gimp-@0@.0'.format(gimp_api))
  gegl_module_dir = dependency('gegl-0.4').get_variable('pluginsdir')
  gimp_plugin_dir = gimp_base.get_variable('gimplibdir') / 'plug-ins'
  gimp_script_dir = gimp_base.get_variable('gimpdatadir') / 'scripts'
endif

gmodule = dependency('gmodule-no-export-2.0', include_type: 'system')

subdir('gegl')
subdir('gimp')
subdir('script-fu')

alias_target('product', [gegl_module, gimp_plugin, script] + old_names_plugin)
