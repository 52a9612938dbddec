project(
  'incgauss',
  'cpp',
  version: '1.0.0',
  license: 'LGPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=2'],
)

cpp = meson.get_compiler('cpp')
root = include_directories('.')

add_project_arguments(
  cpp.get_supported_arguments(
    '-Wshadow',
    '-Wno-missing-field-initializers', # designated initialisers leave the rest at their defaults
    '-Wno-psabi',
    '-ffp-contract=off', # a sample must round alike in a loop's body and in its remainder
    '-fvisibility=hidden', # GEGL loads modules with global symbols
  ),
  language: 'cpp',
)

subdir('core')
subdir('opencl')
if get_option('plugins')
  subdir('glue')
  subdir('plugin')
endif
if not get_option('tests').disabled()
  subdir('tests')
endif
