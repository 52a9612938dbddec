#include <algorithm>
#include <stdexcept>

#include "glue/failure_marker.h"
#include "glue/text.h"
#include "plugin/gimp/config_gimp3.h"
#include "plugin/gimp/host.h"

namespace incgauss::gimp {
namespace {

bool has_filters(Drawable drawable) {
  const Allocated<GimpDrawableFilter*> filters(gimp_drawable_get_filters(drawable));
  return filters && *filters != nullptr;
}

void apply_filter(Drawable drawable, const Settings& settings,
                  void (*apply)(GimpDrawable*, GimpDrawableFilter*)) {
  GimpDrawableFilter* filter =
      gimp_drawable_filter_new(drawable, kOperationName, translate("Incremental Gaussian Blur"));
  check_last_call();
  write_config(gimp_drawable_filter_get_config(filter), settings);
  apply(drawable, filter);
  check_last_call();
}

// A new filter goes on top of the layer's others, so it sees their result. Only GIMP can render
// that, and it does so in a copy of the image, which shares the original's tiles.
Drawable with_filters_merged(Drawable drawable, std::shared_ptr<void>& copy) {
  GimpImage* image = gimp_image_duplicate(gimp_item_get_image(drawable));
  check_last_call();
  copy = std::shared_ptr<GimpImage>(image, gimp_image_delete);
  gimp_image_undo_disable(image);
  // Names are unique within an image. Tattoos are too, but the copy gets new ones.
  const Drawable twin(gimp_image_get_layer_by_name(image, drawable.name().c_str()));
  check_last_call();
  gimp_drawable_merge_filters(twin);
  return twin;
}

}  // namespace

std::optional<ui::FilterOption> filter_option(const std::vector<Drawable>& drawables) {
  ui::FilterOption option;
  for (const Drawable drawable : drawables) {
    if (!drawable.is_layer() || gimp_layer_is_floating_sel(drawable) != FALSE) {
      return ui::FilterOption{
          false,
          translate("Masks, channels and floating selections cannot have live filters."),
          {}};
    }
    if (drawable.is_group()) {
      option.forced = true;
      option.reason = translate("A layer group can only be blurred with a live filter.");
    }
  }
  if (std::ranges::any_of(drawables, has_filters)) {
    option.destructive_note = translate(
        "The layer's own pixels are blurred, as previewed. Its live filters stay on top.");
  }
  return option;
}

void append_filter(Drawable drawable, const Settings& settings) {
  apply_filter(drawable, settings, gimp_drawable_append_filter);
}

// GIMP would cut the input off at the selection's bounds, and mix the blur in among live filters.
bool can_blur_in_gimp(Drawable drawable) {
  return drawable.is_layer() && !drawable.image_has_selection() && !has_filters(drawable);
}

void blur_in_gimp(Drawable drawable, const Settings& settings) {
  take_failure_marker();
  apply_filter(drawable, settings, gimp_drawable_merge_filter);
  if (const auto cause = take_failure_marker()) throw std::runtime_error(*cause);
}

ui::Subject preview_subject(Drawable drawable, bool non_destructive) {
  std::shared_ptr<void> copy;
  const bool on_top = non_destructive && has_filters(drawable);
  const Drawable shown =
      on_top && !drawable.is_group() ? with_filters_merged(drawable, copy) : drawable;
  ui::Subject subject{shown.pixels(), shown.selection(), shown.selected()};
  // GIMP gives a layer's first filter only what lies within the selection's bounds.
  subject.blurred = non_destructive && !on_top
                        ? subject.selected
                        : from_gegl(*gegl_buffer_get_extent(subject.pixels.get()));
  subject.keeps_alive = copy;
  return subject;
}

}  // namespace incgauss::gimp
