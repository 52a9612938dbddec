# `meson compile incgauss-pot` writes the template. A language needs its .po file, and a line in LINGUAS.
import('i18n').gettext(
  'incgauss',
  args: ['--keyword=translate', '--keyword=translatable', '--add-comments=TRANSLATORS', '--from-code=UTF-8'],
)
