#include "plugin/gimp/live_filters_gimp3.h"

#include "glue/text.h"
#include "plugin/gimp/config_gimp3.h"

namespace incgauss::gimp {

bool is_under_floating_selection(Drawable drawable) {
  return Drawable(checked(gimp_image_floating_sel_attached_to(gimp_item_get_image(drawable))))
             .id() == drawable.id();
}

std::vector<GimpDrawableFilter*> live_filters_of(Drawable drawable) {
  if (is_under_floating_selection(drawable)) return {};
  const Allocated<GimpDrawableFilter*> list(checked(gimp_drawable_get_filters(drawable)));
  std::vector<GimpDrawableFilter*> filters;
  for (GimpDrawableFilter** each = list.get(); each != nullptr && *each != nullptr; ++each)
    filters.push_back(*each);
  return filters;
}

bool has_filters(Drawable drawable) {
  if (!is_under_floating_selection(drawable)) return !live_filters_of(drawable).empty();
  const Drawable copy = drawable.is_layer() ? Drawable(gimp_layer_copy(drawable))
                                            : Drawable(gimp_channel_copy(drawable));
  check_last_call();
  const LooseItem owned(copy);
  return !live_filters_of(copy).empty();
}

std::optional<std::size_t> find_live_filter(Drawable drawable, const Filter& filter) {
  const std::vector<GimpDrawableFilter*> filters = live_filters_of(drawable);
  for (std::size_t place = 0; place < filters.size(); ++place) {
    const Allocated<char> name(gimp_drawable_filter_get_operation_name(filters[place]));
    if (g_strcmp0(name.get(), filter.name) == 0 &&
        gimp_drawable_filter_get_visible(filters[place]) != FALSE)
      return place;
  }
  return std::nullopt;
}

Settings settings_of_live_filter(Drawable drawable, const Filter& filter, std::size_t place) {
  return read_config(gimp_drawable_filter_get_config(live_filters_of(drawable).at(place)), filter);
}

bool module_has(const char* operation, const std::vector<const char*>& properties,
                Drawable drawable) {
  GimpDrawableFilter* live = gimp_drawable_filter_new(drawable, operation, "");
  if (live == nullptr) return false;
  const bool has_all = std::ranges::all_of(properties, [&](const char* name) {
    return config_has(gimp_drawable_filter_get_config(live), name);
  });
  gimp_drawable_filter_delete(live);
  return has_all;
}

GimpDrawableFilter* new_live_filter(Drawable drawable, const Filter& filter,
                                    const Settings& settings) {
  GimpDrawableFilter* live =
      checked(gimp_drawable_filter_new(drawable, filter.name, translate(filter.title)));
  write_config(gimp_drawable_filter_get_config(live), filter, settings);
  return live;
}

bool has_own_curves(Drawable drawable) {
  return own_conversion(gimp_drawable_get_format(drawable), Light::kLinear).has_value();
}

// GIMP crops the input of a layer's first filter to the selection's bounds, but only until the file
// is reopened. So ours is added above an idle filter, which is then removed, and it looks the same
// before and after.
void append_filter(Drawable drawable, const Filter& filter, Settings settings) {
  // Floats lose nothing for the next filter. But under a profile with its own curves, GIMP would
  // round them wrongly.
  settings.host.precision = has_own_curves(drawable) ? Precision::kInput : Precision::kFloat;
  Owned<GimpDrawableFilter, gimp_drawable_filter_delete> first;
  if (drawable.image_has_selection() && !has_filters(drawable)) {
    first.reset(
        new_live_filter(drawable, kBlur, kBlur.with(kBlur.defaults, Parameter::Role::kSigma, 0)));
    gimp_drawable_append_filter(drawable, first.get());
    check_last_call();
  }
  gimp_drawable_append_filter(drawable, new_live_filter(drawable, filter, settings));
  check_last_call();
}

Change prepare_live(Route route, Drawable drawable, const Filter& filter, const Settings& settings,
                    const Advance& advance) {
  if (route == Route::kEditLiveFilter) return prepare_edit(drawable, filter, settings);
  if (route == Route::kAddLiveLayer) return prepare_live_layer(drawable, filter, settings, advance);
  return [=, &filter] { append_filter(drawable, filter, settings); };
}

}  // namespace incgauss::gimp
