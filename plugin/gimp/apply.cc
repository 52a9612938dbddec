#include "plugin/gimp/apply.h"

#include <functional>
#include <list>
#include <stdexcept>

#include "core/uniform/kernel.h"
#include "glue/blur_node.h"
#include "glue/text.h"
#include "plugin/gimp/host.h"

namespace incgauss::gimp {
namespace {

// The share of the progress bar that the blur gets. The rest is for handing the result to GIMP.
constexpr double kBlurShare = 0.7;

struct Step {
  Drawable drawable;
  Settings settings;
  Rect area;
  bool needs_alpha;
  // The drawable's shadow buffer. Adding alpha would discard that, so then it is a buffer of our
  // own. Null where GIMP does the work.
  Ref<GeglBuffer> result;
};

class UndoGroup {
 public:
  explicit UndoGroup(Drawable member) : image_(gimp_item_get_image(member)) {
    gimp_image_undo_group_start(image_);
  }
  UndoGroup(const UndoGroup&) = delete;
  UndoGroup& operator=(const UndoGroup&) = delete;
  ~UndoGroup() { gimp_image_undo_group_end(image_); }

 private:
  decltype(gimp_item_get_image({})) image_;
};

// A format with the components, their type and the colour space of `like`.
const Babl* variant_of(const Babl* like, bool with_alpha, bool as_linear) {
  std::string name = babl_format_get_encoding(like);
  if (as_linear) std::erase_if(name, [](char mark) { return mark == '\'' || mark == '~'; });
  if (with_alpha && babl_format_has_alpha(like) == 0) name.insert(name.find(' '), 1, 'A');
  return babl_format_with_space(name.c_str(), babl_format_get_space(like));
}

Ref<GeglBuffer> render(const Step& step, bool as_linear,
                       const std::function<void(double)>& advance) {
  const Ref<GeglBuffer> input = step.drawable.pixels();
  const Babl* stored = variant_of(gegl_buffer_get_format(input.get()), step.needs_alpha, false);
  if (as_linear) {
    gegl_buffer_set_format(input.get(),
                           variant_of(gegl_buffer_get_format(input.get()), false, true));
  }
  const GeglRectangle area = to_gegl(step.area);
  Ref<GeglBuffer> result(step.needs_alpha ? gegl_buffer_new(&area, stored)
                                          : gimp_drawable_get_shadow_buffer(step.drawable));
  gegl_buffer_set_format(result.get(), variant_of(stored, false, as_linear));

  // Tiles only pass through on their way from GIMP and back. A cache that holds them all would
  // spend more time on fresh memory than the blur takes.
  constexpr guint64 kTileCacheBytes = guint64{192} << 20;
  if (!step.needs_alpha) g_object_set(gegl_config(), "tile-cache-size", kTileCacheBytes, nullptr);

  BlurNode blur(input.get());
  blur.set(step.settings);
  for (const Rect& chunk : split(step.area, 16 * kTileWidth, 8 * kTileHeight)) {
    blur.render(chunk, result.get());
    advance(static_cast<double>(chunk.area()) / static_cast<double>(step.area.area()));
  }
  gegl_buffer_set_format(result.get(), nullptr);
  return result;
}

// GIMP mixes the shadow buffer in through the selection.
void merge_shadow(Drawable drawable, GeglBuffer* shadow, const Rect& rect) {
  gegl_buffer_flush(shadow);
  gimp_drawable_merge_shadow(drawable, TRUE);
  check_last_call();
  gimp_drawable_free_shadow(drawable);
  const GeglRectangle area = to_gegl(rect);
  gimp_drawable_update(drawable, area.x, area.y, area.width, area.height);
}

void hand_over(Drawable drawable, GeglBuffer* pixels) {
  const GeglRectangle* area = gegl_buffer_get_extent(pixels);
  const Ref<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(drawable));
  gegl_buffer_copy(pixels, area, GEGL_ABYSS_NONE, shadow.get(), area);
  merge_shadow(drawable, shadow.get(), from_gegl(*area));
}

// A layer's pixels as they were. GIMP shares their tiles with the layer, so this costs nothing.
class Backup {
 public:
  explicit Backup(Drawable layer) : layer_(layer), copy_(gimp_layer_copy(layer)) {}
  Backup(const Backup&) = delete;
  Backup& operator=(const Backup&) = delete;
  ~Backup() { gimp_item_delete(copy_); }

  void restore() const { hand_over(layer_, copy_.pixels().get()); }

 private:
  Drawable layer_;
  Drawable copy_;
};

// All or nothing.
void let_gimp_blur(const std::vector<Step>& steps, const std::function<void()>& on_step) {
  std::list<Backup> backups;
  try {
    for (const Step& step : steps) {
      if (step.result) continue;
      backups.emplace_back(step.drawable);
      blur_in_gimp(step.drawable, step.settings);
      on_step();
    }
  } catch (const std::exception&) {
    for (const Backup& backup : backups) backup.restore();
    throw;
  }
}

}  // namespace

Constraints::Constraints(Drawable drawable) : is_layer_(drawable.is_layer()) {
  if (!is_layer_ || !drawable.has_alpha()) return;
  for (Drawable item = drawable; item.exists(); item = item.parent()) {
    alpha_locked_ = alpha_locked_ || gimp_layer_get_lock_alpha(item) != FALSE;
  }
}

Settings Constraints::operator()(Settings settings) const {
  settings.keep_alpha = settings.keep_alpha || alpha_locked_;
  // Masks and channels cannot have alpha. Their way to be transparent is to be black.
  if (!is_layer_ && settings.edges == Edges::kTransparent) settings.edges = Edges::kBlack;
  return settings;
}

void apply(const std::vector<Drawable>& drawables, const Settings& settings, Edit edit) {
  const bool changes_nothing = kernel_radius(settings.sigma_x, settings.support) == 0 &&
                               kernel_radius(settings.sigma_y, settings.support) == 0;
  if (changes_nothing && edit != Edit::kLiveFilter) return;
  std::vector<Step> steps;
  for (const Drawable drawable : drawables) {
    const Settings own = Constraints(drawable)(settings);
    const bool needs_alpha =
        own.edges == Edges::kTransparent && !own.keep_alpha && !drawable.has_alpha();
    const Rect area = drawable.selected();
    if (!area.empty()) steps.push_back({drawable, own, area, needs_alpha, nullptr});
  }
  if (steps.empty()) return;

  // What the plug-in renders itself is complete before the first change to the image.
  gimp_progress_init(translate("Incremental Gaussian Blur"));
  double progress = 0;
  const auto advance = [&](double share_of_step) {
    gimp_progress_update(progress += share_of_step / static_cast<double>(steps.size()));
  };
  for (Step& step : steps) {
    const bool in_gimp =
        edit == Edit::kPixels && !step.needs_alpha && can_blur_in_gimp(step.drawable);
    if (in_gimp || edit == Edit::kLiveFilter) continue;
    step.result = render(step, edit == Edit::kStoredValues,
                         [&](double share) { advance(kBlurShare * share); });
  }

  const UndoGroup undo(drawables.front());
  if (edit == Edit::kPixels) let_gimp_blur(steps, [&] { advance(1); });
  for (const Step& step : steps) {
    if (step.needs_alpha) gimp_layer_add_alpha(step.drawable);
    if (edit == Edit::kLiveFilter) append_filter(step.drawable, step.settings);
    if (!step.result) continue;
    if (step.needs_alpha) {
      hand_over(step.drawable, step.result.get());
    } else {
      merge_shadow(step.drawable, step.result.get(), step.area);
    }
    advance(1 - kBlurShare);
  }
}

}  // namespace incgauss::gimp
