# Meson cannot read the environment itself.
expand = ['sh', '-c', 'eval "printf %s \\"$0\\""']

# GIMP and GEGL look only in their own folders, whatever our prefix is.
if get_option('user_install')
  data_variable = on_windows ? '$LOCALAPPDATA' : '${XDG_DATA_HOME:-$HOME/.local/share}'
  user_data_dir = run_command(expand, data_variable, check: true).stdout()
  gegl_module_dir = user_data_dir / 'gegl-0.4/plug-ins'
else
  gegl_module_dir = dependency('gegl-0.4').get_variable('pluginsdir')
endif

gmodule = dependency('gmodule-no-export-2.0', include_type: 'system')
subdir('gegl')
product = [gegl_module]
if not with_gimp
  subdir_done()
endif

if get_option('user_install')
  config_dir = on_windows ? '$APPDATA' : '${XDG_CONFIG_HOME:-$HOME/.config}'
  profile = '${GIMP@0@_DIRECTORY:-@2@/GIMP/@0@.@1@}'.format(gimp_api, gimp_version[1], config_dir)
  profile_dir = run_command(expand, profile, check: true).stdout()
  gimp_plugin_dir = profile_dir / 'plug-ins'
  gimp_script_dir = profile_dir / 'scripts'
else
  gimp_base = dependency('gimp-@0@.0'.format(gimp_api))
  gimp_plugin_dir = gimp_base.get_variable('gimplibdir') / 'plug-ins'
  gimp_script_dir = gimp_base.get_variable('gimpdatadir') / 'scripts'
endif

subdir('gimp')
subdir('script-fu')

product += [gimp_plugin, script] + old_names_plugin
