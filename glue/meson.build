# System headers, so that their own warnings do not fail our build.
gegl = dependency('gegl-0.4', version: '>= 0.4.30', include_type: 'system')

# On Windows, GLib's flags bring libintl.
intl = on_windows ? [] : dependency('intl')

glue_library = static_library(
  'incgauss-glue',
  'block_cache.cc', 'buffers.cc', 'curved_pixels.cc', 'formats.cc', 'gegl_types.cc', 'kept_pixels.cc',
  'linear_pixels.cc',
  'margin.cc', 'out_of_reach.cc', 'pending_call.cc', 'probe_start.cc', 'profile_curve.cc', 'renderer.cc', 'reporting.cc',
  'selected_call.cc', 'text.cc',
  cpp_args: [
    '-DINCGAUSS_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
    '-DINCGAUSS_PROBE_DIR="@0@"'.format(get_option('prefix') / get_option('bindir')),
    '-DINCGAUSS_PROBE_NAME="incgauss-probe@0@"'.format(on_windows ? '.exe' : ''),
  ],
  dependencies: [opencl, gegl, intl],
)

glue = declare_dependency(link_with: glue_library, dependencies: [opencl, gegl])
