# Without widgets, so that tests can use it.
preview_library = static_library(
  'incgauss-preview',
  'choices.cc', 'first_view.cc', 'history.cc', 'preview_renderer.cc', 'preview_worker.cc',
  'saved_settings.cc', 'scaled_image.cc', 'subject_copy.cc', 'suited_settings.cc', 'viewport.cc',
  dependencies: glue,
)
preview = declare_dependency(link_with: preview_library, dependencies: glue)

ui_library = static_library(
  'incgauss-ui',
  'controls.cc', 'dialog.cc', 'help.cc', 'kernel_plot.cc', 'live_choice.cc', 'map_choice.cc',
  'map_picker.cc', 'overlay.cc',
  'preferences.cc', 'presets.cc', 'preview.cc', 'sigma_fields.cc',
  'toolkit_gtk@0@.cc'.format(gimp_api),
  dependencies: [preview, gimp],
)
ui = declare_dependency(link_with: ui_library, dependencies: [preview, gimp])
