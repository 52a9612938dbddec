project(
  'incgauss',
  'cpp',
  version: '2.2.0',
  license: 'LGPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: [
    'cpp_std=c++20',
    'buildtype=release',
    'warning_level=2',
    # Each target is compiled as one file: most of the time would go into reading the same headers.
    'unity=on',
    'unity_size=100',
  ],
)

cpp = meson.get_compiler('cpp')
root = include_directories('.')

extra_headers = get_option('extra_headers') == '' ? [] : ['-isystem', get_option('extra_headers')]

add_project_arguments(
  extra_headers,
  cpp.get_supported_arguments(
    '-Wshadow',
    '-Wno-missing-field-initializers', # designated initialisers leave the rest at their defaults
    '-Wno-psabi',
    '-ffp-contract=off', # a sample must round alike in a loop's body and in its remainder
    '-fvisibility=hidden', # GEGL loads modules with global symbols
  ),
  language: 'cpp',
)

on_windows = host_machine.system() == 'windows'
with_gimp = get_option('plugins') and get_option('gimp')

manifest = []
if on_windows
  manifest = import('windows').compile_resources('packaging/windows/program.rc', include_directories: root,
                                                 depend_files: 'packaging/windows/program.manifest')
endif

subdir('core')
subdir('opencl')
if get_option('plugins')
  subdir('glue')
  if with_gimp
    gimp = dependency('gimpui-3.0', 'gimpui-2.0', include_type: 'system')
    gimp_version = gimp.version().split('.')
    gimp_api = gimp_version[0] # '2' or '3'
    subdir('maps')
    subdir('ui')
  endif
  subdir('plugin')
  subdir('po')
  subdir('probe')
  alias_target('product', product + probe + catalogues)
endif
if with_gimp and not get_option('user_install')
  install_data('packaging/org.gimp.GIMP.Plugin.Incgauss.metainfo.xml',
               install_dir: get_option('datadir') / 'metainfo')
endif
if not get_option('tests').disabled()
  subdir('tests')
endif
