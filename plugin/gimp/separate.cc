#include "plugin/gimp/separate.h"

#include <cmath>
#include <list>

#include "glue/renderer.h"
#include "glue/text.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/layers.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/start_gegl.h"
#include "plugin/gimp/undo_group.h"

namespace incgauss::gimp {
namespace {

// How the texture is added to the tones.
struct Merging {
  // Grain merge takes 0.5 for no texture, which 8 bits cannot hold. Its legacy form takes 128, and
  // adds the stored values, so nothing is lost there.
  Merging(const Babl* stored, bool is_linear) {
    const std::string_view type = babl_get_name(babl_format_get_type(stored, 0));
    adds_codes = type == "u8" && !is_linear;
    floats = adds_codes ? stored_floats(stored, layout_of(stored)).babl
                        : working_format(stored, layout_of(stored), Light::kPerceptual);
    neutral = adds_codes ? 128.0F / 255 : 0.5F;
    if (type.starts_with('u')) most_texture = 126.0F / 255;
    if (type == "u8" && is_linear) most_texture = 0.25F;  // its dark codes lie far apart
  }

  // The legacy mode weakens the texture where the tones are not opaque.
  void set_mode(Drawable texture, bool is_opaque) const {
    if (adds_codes && is_opaque) {
      checked(gimp_layer_set_mode(texture, GIMP_LAYER_MODE_GRAIN_MERGE_LEGACY));
      return;
    }
    GimpLayerColorSpace space = GIMP_LAYER_COLOR_SPACE_RGB_PERCEPTUAL;
#if GIMP_MAJOR_VERSION > 2
    if (adds_codes) space = GIMP_LAYER_COLOR_SPACE_RGB_NON_LINEAR;
#endif
    checked(gimp_layer_set_mode(texture, GIMP_LAYER_MODE_GRAIN_MERGE));
    checked(gimp_layer_set_blend_space(texture, space));
  }

  bool adds_codes;
  const Babl* floats;
  float neutral;
  // What the layer can hold. The rest of a hard edge stays in the tones.
  float most_texture = INFINITY;
};

bool is_visibility_locked([[maybe_unused]] Drawable layer) {
#if GIMP_MAJOR_VERSION == 2
  return false;
#else
  return checked(gimp_item_get_lock_visibility(layer)) != FALSE &&
         gimp_item_get_visible(layer) != FALSE;
#endif
}

// The two layers of one original, before they are in the image.
class Halves {
 public:
  explicit Halves(Drawable original)
      : original_(original),
        seen_(as_seen(original, original, sources_)),
        area_(extent_of(seen_.get())),
        // TRANSLATORS: the names of two new layers, from that of the original
        tones_(new_layer_over(original, area_,
                              format(translate("Tones of %s"), original.name().c_str()),
                              original.has_alpha())),
        texture_(new_layer_over(
            original, area_, format(translate("Texture of %s"), original.name().c_str()), false)) {}

  void fill(const Settings& blur, const Advance& advance) {
    const Ref<GeglBuffer> seen = from_corner(seen_.get());
    const Ref<GeglBuffer> tones = tones_.get().pixels();
    const Ref<GeglBuffer> texture = texture_.get().pixels();
    const Merging merging(gegl_buffer_get_format(tones.get()), original_.is_linear());
    const Rect all = extent_of(seen.get());
    Renderer renderer(kBlur, blur);
    const Babl* blurred_as = renderer.prepare({all, gegl_buffer_get_format(seen.get())}, {});
    const bool blurs = !renderer.passes_through();
    for (const Rect& chunk : blurs ? renderer.chunks_of(all) : std::vector{all}) {
      const GeglRectangle area = to_gegl(chunk);
      const Ref<GeglBuffer> blurred =
          blurs ? Ref<GeglBuffer>(gegl_buffer_new(&area, blurred_as)) : share(seen.get());
      if (blurs) renderer.render({seen.get(), blurred.get()}, chunk);
      for (const Rect& part : split(chunk, 8 * kTileWidth, kTileHeight))
        split_part(merging, seen.get(), blurred.get(), tones.get(), texture.get(), part);
      advance(static_cast<double>(chunk.area()) / static_cast<double>(all.area()));
    }
    for (GeglBuffer* written : {tones.get(), texture.get()}) gegl_buffer_flush(written);
    merging.set_mode(texture_.get(), is_opaque_);
    if (needs_group() && is_visibility_locked(original_))
      throw Refusal(format(translate("\"%s\" must be hidden, but its visibility is locked."),
                           original_.name().c_str()));
  }

  Separated add_to_image() {
    const Separated added{tones_.get(), texture_.get()};
    if (!needs_group()) {
      insert_above(original_, std::move(tones_));
      for (const Drawable layer : {added.tones, added.texture})
        checked(gimp_item_set_visible(layer, gimp_item_get_visible(original_)));
    } else {
      const Drawable group = add_group();
      checked(gimp_image_insert_layer(gimp_item_get_image(group), added.tones, group, 0));
      tones_.release();
      copy_mask_to(group);
      checked(gimp_item_set_visible(original_, FALSE));
    }
    insert_above(added.tones, std::move(texture_));
    return added;
  }

 private:
  // The texture is what the tones lack as they are stored, so their rounding does no harm.
  void split_part(const Merging& merging, GeglBuffer* seen, GeglBuffer* blurred, GeglBuffer* tones,
                  GeglBuffer* texture, const Rect& part) {
    const Layout layout = layout_of(merging.floats);
    const auto channels = static_cast<std::size_t>(layout.channels());
    std::vector<float> values = floats_of(seen, part, merging.floats);
    std::vector<float> smooth = floats_of(blurred, part, merging.floats);
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (layout.alpha && i % channels == channels - 1) {
        is_opaque_ = is_opaque_ && values[i] >= 1;
        smooth[i] = values[i];
      } else if (!std::isfinite(values[i])) {
        values[i] = 0;
      } else {
        smooth[i] = std::clamp(smooth[i], values[i] - merging.most_texture,
                               values[i] + merging.most_texture);
      }
    }
    set_floats(tones, part, merging.floats, smooth);
    smooth = floats_of(tones, part, merging.floats);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += merging.neutral - smooth[i];
    for (std::size_t i = channels - 1; layout.alpha && i < values.size(); i += channels)
      values[i] = 1;
    set_floats(texture, part, merging.floats, values);
  }

  [[nodiscard]] Ref<GeglBuffer> from_corner(GeglBuffer* buffer) const {
    return shifted(buffer, -area_.x.begin, -area_.y.begin);
  }

  [[nodiscard]] Drawable mask() const { return Drawable(gimp_layer_get_mask(original_)); }

  // Unless the original covers what is below it, the texture would be added to that too.
  [[nodiscard]] bool needs_group() const {
    const GimpLayerMode mode = gimp_layer_get_mode(original_);
    const GimpLayerCompositeMode composite = gimp_layer_get_composite_mode(original_);
    return !is_opaque_ || mask().exists() || gimp_layer_get_opacity(original_) < 100 ||
           (mode != GIMP_LAYER_MODE_NORMAL && mode != GIMP_LAYER_MODE_NORMAL_LEGACY) ||
           (composite != GIMP_LAYER_COMPOSITE_AUTO && composite != GIMP_LAYER_COMPOSITE_UNION);
  }

  [[nodiscard]] Drawable add_group() const {
    const std::string name = format(translate("%s, separated"), original_.name().c_str());
#if GIMP_MAJOR_VERSION == 2
    const Drawable group(checked(gimp_layer_group_new(gimp_item_get_image(original_))));
#else
    const Drawable group(checked(gimp_group_layer_new(gimp_item_get_image(original_), nullptr)));
#endif
    LooseItem loose(group);
    checked(gimp_item_set_name(group, name.c_str()));
    blend_like(original_, group);
    insert_above(original_, std::move(loose));
    return group;
  }

  void copy_mask_to(Drawable group) const {
    if (!mask().exists()) return;
    const Drawable copy(checked(gimp_layer_create_mask(group, GIMP_ADD_MASK_WHITE)));
    {
      const Ref<GeglBuffer> pixels = copy.pixels();
      const GeglRectangle* all = gegl_buffer_get_extent(pixels.get());
      gegl_buffer_copy(from_corner(mask().pixels().get()).get(), all, GEGL_ABYSS_NONE, pixels.get(),
                       all);
      gegl_buffer_flush(pixels.get());
    }
    checked(gimp_layer_add_mask(group, copy));
    checked(gimp_layer_set_apply_mask(group, gimp_layer_get_apply_mask(original_)));
  }

  Drawable original_;
  std::vector<std::shared_ptr<void>> sources_;  // of `seen_`
  Ref<GeglBuffer> seen_;
  Rect area_;  // of the new layers; a live filter may have grown beyond the original
  LooseItem tones_;
  LooseItem texture_;
  bool is_opaque_ = true;
};

}  // namespace

std::vector<Separated> separate(const std::vector<Drawable>& layers, const Settings& settings) {
  for (const Drawable layer : layers) {
    if (!layer.is_layer() || gimp_layer_is_floating_sel(layer) != FALSE) {
      throw Refusal(format(translate("Only a layer can be separated, and \"%s\" is a mask, a "
                                     "channel or a floating selection."),
                           layer.name().c_str()));
    }
    if (Drawable(gimp_image_floating_sel_attached_to(gimp_item_get_image(layer))).id() ==
        layer.id())
      throw Refusal(
          translate("The new layers would cover the floating selection. Anchor it first."));
  }
  start_gegl();
  Settings blur = kBlur.with(kBlur.defaults, Parameter::Role::kSigma,
                             kHighPass.value_of(settings, Parameter::Role::kSigma));
  std::tie(blur.edges, blur.light) = std::tuple(settings.edges, Light::kPerceptual);
  blur.host = {.keep_alpha = true, .backend = settings.host.backend};

  // The slow part can be cancelled, and leaves the image alone.
  std::list<Halves> all;
  {
    Progress progress(translate(kHighPass.title));
    const Advance advance = part_of(progress.advance(), 1 / static_cast<double>(layers.size()));
    for (const Drawable layer : layers) all.emplace_back(layer).fill(blur, advance);
  }
  const UndoGroup undo(layers.front());
  std::vector<Separated> added;
  for (Halves& halves : all) added.push_back(halves.add_to_image());
  return added;
}

}  // namespace incgauss::gimp
