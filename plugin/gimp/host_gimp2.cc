#include <stdexcept>

#include "plugin/gimp/host.h"

namespace incgauss::gimp {
namespace {

// Null where babl cannot use the profile; then the preview takes it for sRGB.
const Babl* space_of(gint32 image) {
  const Ref<GimpColorProfile> profile(gimp_image_get_color_profile(image));
  if (!profile || gimp_color_profile_is_rgb(profile.get()) == FALSE) return nullptr;
  gsize size = 0;
  const guint8* icc = gimp_color_profile_get_icc_profile(profile.get(), &size);
  const char* error = nullptr;
  return babl_space_from_icc(reinterpret_cast<const char*>(icc), static_cast<int>(size),
                             BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &error);
}

}  // namespace

std::optional<ui::LiveOption> live_option(const std::vector<Drawable>& /*drawables*/,
                                          const Filter& /*filter*/) {
  return std::nullopt;
}

// GIMP 2.10 runs no operation for a plug-in, whether it has loaded the module or not.
void add_facts_of_host(RouteFacts& facts, Drawable /*drawable*/, const Filter& /*filter*/,
                       const Settings& /*settings*/) {
  facts.lacks_module = true;
}

Change prepare_live(Route /*route*/, Drawable /*drawable*/, const Filter& /*filter*/,
                    const Settings& /*settings*/, const Advance& /*advance*/) {
  throw std::logic_error("GIMP 2.10 has no non-destructive filters");
}

void merge(Route /*route*/, Drawable /*layer*/, Drawable /*copy*/, const Filter& /*filter*/,
           const Settings& /*settings*/) {
  throw std::logic_error("GIMP 2.10 cannot run a filter for a plug-in");
}

void redraw_live_filters_over(Drawable /*drawable*/) {}

Ref<GeglBuffer> as_seen(Drawable map, Drawable blurred,
                        std::vector<std::shared_ptr<void>>& /*sources*/,
                        const ui::HandleEvents& /*handle_events*/) {
  return blurred.pixels_of(map);
}

ui::Subject preview_subject(Drawable drawable, const Filter& /*filter*/, ui::Target /*target*/,
                            const ui::HandleEvents& /*handle_events*/) {
  ui::Subject subject{drawable.pixels(), drawable.selection(), drawable.selected()};
  const Babl* space = drawable.is_layer() ? space_of(gimp_item_get_image(drawable)) : nullptr;
  if (space != nullptr) {
    const BablModelFlag flags = babl_get_model_flags(gegl_buffer_get_format(subject.pixels.get()));
    const char* stored = (flags & BABL_MODEL_FLAG_LINEAR) != 0 ? "RGBA float" : "R'G'B'A float";
    subject.fetched_as = babl_format(stored);
    subject.means = babl_format_with_space(stored, space);
  }
  return subject;
}

}  // namespace incgauss::gimp
