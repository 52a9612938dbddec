# `meson compile incgauss-pot` writes the template, and `incgauss-update-po` merges it into each language.
catalogues = import('i18n').gettext(
  'incgauss',
  args: ['--keyword=translate', '--keyword=translatable', '--add-comments=TRANSLATORS', '--from-code=UTF-8',
         '--no-location'],
  install_dir: get_option('user_install') ? user_data_dir / 'incgauss/locale' : get_option('localedir'),
)[0]
