options = custom_target(
  output: 'options.scm',
  command: executable('write-options', 'write_options.cc', dependencies: core),
  capture: true,
)

script = custom_target(
  input: ['incgauss.scm', 'gimp@0@.scm'.format(gimp_api), options],
  output: 'incgauss.scm',
  command: ['cat', '@INPUT@'],
  capture: true,
  install: true,
  install_dir: gimp_script_dir,
)
