// The live form of only-selected. An operation sees no selection, so a new layer carries it twice:
// its alpha says which pixels count, and its mask where their blur shows.
#include "glue/kept_pixels.h"
#include "glue/margin.h"
#include "glue/out_of_reach.h"
#include "glue/renderer.h"
#include "glue/text.h"
#include "plugin/gimp/live_filters_gimp3.h"
#include "plugin/gimp/selection.h"
#include "plugin/gimp/start_gegl.h"

namespace incgauss::gimp {
namespace {

// What is slow to work out for the new layer.
struct Makings {
  std::vector<std::shared_ptr<void>> sources;  // of `seen`
  Ref<GeglBuffer> seen;                        // the original, with its live filters
  Ref<GeglBuffer> selection;
  Ref<GeglBuffer> counted;  // the selection less its margin
  Ref<GeglBuffer> kept;     // null unless edges are followed
  std::optional<OutOfReach> deep;
};

// Deep in the subject, where they cannot reach the selection, pixels count a little. So there is a
// blur to show if the user paints the mask white there.
constexpr float kAlphaOfDeepPixels = 1.0F / 255;

// The new layer must show only where the original does. But it must not cut what is below to its
// own mask, as "Clip to layer" and "Intersection" would.
GimpLayerCompositeMode composite_mode_above(Drawable original) {
  const GimpLayerCompositeMode mode = checked(gimp_layer_get_composite_mode(original));
  if (mode == GIMP_LAYER_COMPOSITE_CLIP_TO_LAYER) return GIMP_LAYER_COMPOSITE_UNION;
  if (mode == GIMP_LAYER_COMPOSITE_INTERSECTION) return GIMP_LAYER_COMPOSITE_CLIP_TO_BACKDROP;
  return mode;
}

LooseItem new_layer_like(Drawable original) {
  // TRANSLATORS: the name of a new layer, from that of the original
  const std::string name = format(translate("%s, blurred"), original.name().c_str());
  LooseItem owned = new_layer_over(original, original.whole(), name, true);
  const Drawable layer = owned.get();
  blend_like(original, layer);
  checked(gimp_layer_set_composite_mode(layer, composite_mode_above(original)));
  checked(gimp_layer_add_mask(layer, checked(gimp_layer_create_mask(layer, GIMP_ADD_MASK_BLACK))));
  return owned;
}

// The mask also keeps the original's outline, which the filter fills.
void fill(Drawable layer, Drawable original, const Makings& makings) {
  const Drawable own_mask(gimp_layer_get_mask(original));
  const Ref<GeglBuffer> outline = own_mask.exists() && gimp_layer_get_apply_mask(original) != FALSE
                                      ? own_mask.pixels()
                                      : nullptr;
  const Ref<GeglBuffer> pixels = layer.pixels();
  const Ref<GeglBuffer> mask = Drawable(gimp_layer_get_mask(layer)).pixels();

  const Babl* stored = gegl_buffer_get_format(pixels.get());
  const Babl* floats = stored_floats(stored, layout_of(stored)).babl;
  const Babl* grey = babl_format("Y float");
  const int channels = layout_of(stored).channels();
  for (const Rect& part : split(extent_of(pixels.get()), 8 * kTileWidth, 2 * kTileHeight)) {
    const auto greys_or = [&](const Ref<GeglBuffer>& buffer, float missing) {
      return buffer ? floats_of(buffer.get(), part, grey)
                    : std::vector<float>(part.area(), missing);
    };
    std::vector<float> colours = floats_of(makings.seen.get(), part, floats);
    std::vector<float> shown = greys_or(makings.selection, 1);
    const std::vector<float> weights = greys_or(makings.counted, 1);
    const std::vector<float> kept = greys_or(makings.kept, 0);
    const std::vector<float> masked = greys_or(outline, 1);
    for (Coord y = part.y.begin, i = 0; y < part.y.end; ++y) {
      for (Coord x = part.x.begin; x < part.x.end; ++x, ++i) {
        float& alpha = colours[(i * channels) + channels - 1];
        const bool is_deep = shown[i] == 0 && makings.deep && makings.deep->contains(x, y);
        shown[i] *= (1 - kept[i]) * alpha * masked[i];
        alpha *= is_deep ? kAlphaOfDeepPixels : weights[i];
      }
    }
    set_floats(pixels.get(), part, floats, colours);
    set_floats(mask.get(), part, grey, shown);
  }
  for (GeglBuffer* written : {pixels.get(), mask.get()}) gegl_buffer_flush(written);
}

void add_live_layer(Drawable original, const Makings& makings, const Filter& filter,
                    Settings settings) {
  settings.host.only_selected = settings.host.keep_alpha = false;
  settings.host.fill_alpha = true;
  LooseItem loose = new_layer_like(original);
  const Drawable layer(loose.get());
  fill(layer, original, makings);
  without_selection(original, [&] {
    insert_above(original, std::move(loose));
    checked(gimp_layer_set_edit_mask(layer, FALSE));  // so that the dialog finds the filter again
    append_filter(layer, filter, settings);
  });
}

// None if the filter changes nothing.
std::optional<OutOfReach> out_of_reach(GeglBuffer* shown, GeglBuffer* pixels, const Rect& area,
                                       const Filter& filter, const Settings& settings) {
  Renderer renderer(filter, settings);
  renderer.prepare({area, gegl_buffer_get_format(pixels)}, {});
  if (renderer.passes_through()) return std::nullopt;
  return OutOfReach(shown, area, renderer.reach(), settings.edges == Edges::kWrap);
}

bool marks_deep_pixel(float alpha) { return std::abs(alpha - kAlphaOfDeepPixels) < 1e-5F; }

}  // namespace

void keep_deep_pixels_out_of_reach(Drawable layer, const Filter& filter, const Settings& settings) {
  const Drawable own_mask(gimp_layer_get_mask(layer));
  if (!settings.host.fill_alpha || !own_mask.exists() || layer.is_group() || !layer.has_alpha())
    return;
  start_gegl();
  const Ref<GeglBuffer> pixels = layer.pixels();
  const Ref<GeglBuffer> mask = own_mask.pixels();
  const Babl* stored = gegl_buffer_get_format(pixels.get());
  const Babl* floats = stored_floats(stored, layout_of(stored)).babl;
  const Babl* grey = babl_format("Y float");
  const int channels = layout_of(stored).channels();
  const GeglRectangle whole = to_gegl(layer.whole());
  const std::vector<Rect> parts = split(layer.whole(), 8 * kTileWidth, 2 * kTileHeight);

  // Deep pixels that the user has painted over are meant to show, so they stay.
  const Ref<GeglBuffer> shown(gegl_buffer_new(&whole, babl_format("Y u8")));
  for (const Rect& part : parts) {
    const std::vector<float> colours = floats_of(pixels.get(), part, floats);
    std::vector<float> own = floats_of(mask.get(), part, grey);
    for (std::size_t i = 0; i < own.size(); ++i)
      own[i] = own[i] > 0 && !marks_deep_pixel(colours[((i + 1) * channels) - 1]) ? 1 : 0;
    set_floats(shown.get(), part, grey, own);
  }
  const std::optional<OutOfReach> deep =
      out_of_reach(shown.get(), pixels.get(), layer.whole(), filter, settings);
  if (!deep) return;
  for (const Rect& part : parts) {
    std::vector<float> colours = floats_of(pixels.get(), part, floats);
    const std::vector<float> painted = floats_of(mask.get(), part, grey);
    bool has_changed = false;
    for (Coord y = part.y.begin, i = 0; y < part.y.end; ++y) {
      for (Coord x = part.x.begin; x < part.x.end; ++x, ++i) {
        float& alpha = colours[((i + 1) * channels) - 1];
        if (painted[i] > 0 || !marks_deep_pixel(alpha) || deep->contains(x, y)) continue;
        alpha = 0;
        has_changed = true;
      }
    }
    if (has_changed) set_floats(pixels.get(), part, floats, colours);
  }
  gegl_buffer_flush(pixels.get());
}

Change prepare_live_layer(Drawable original, const Filter& filter, const Settings& settings,
                          const Advance& advance) {
  start_gegl();
  const auto makings = std::make_shared<Makings>();
  GeglBuffer* seen = (makings->seen = as_seen(original, original, makings->sources)).get();
  GeglBuffer* selection = (makings->selection = original.selection()).get();
  const Rect area = extent_of(original.pixels().get());
  const Advance half = part_of(advance, 0.5);
  makings->counted = without_margin(selection, settings.host.margin, area, half);
  makings->kept = kept_pixels(seen, selection, makings->counted.get(), settings.host, area, half);
  makings->deep = out_of_reach(selection, seen, area, filter, settings);
  return [=, &filter] { add_live_layer(original, *makings, filter, settings); };
}

}  // namespace incgauss::gimp
