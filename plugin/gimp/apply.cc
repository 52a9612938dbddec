#include "plugin/gimp/apply.h"

#include <functional>
#include <list>
#include <stdexcept>

#include "core/pixels/finisher.h"
#include "core/tables/kernel.h"
#include "glue/margin.h"
#include "glue/renderer.h"
#include "glue/text.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/start_gegl.h"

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
  // own.
  Ref<GeglBuffer> result;
  BlurInGimp in_gimp;  // where GIMP does the work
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

// Null if the drawable stays as it is.
Ref<GeglBuffer> render(const Filter& filter, const Step& step, const std::optional<Drawable>& map,
                       bool is_legacy, const std::function<void(double)>& advance) {
  start_gegl();
  const Ref<GeglBuffer> input = step.drawable.pixels();
  const Babl* stored = variant_of(gegl_buffer_get_format(input.get()), step.needs_alpha, false);
  if (is_legacy) gegl_buffer_set_format(input.get(), variant_of(stored, false, true));
  std::vector<std::shared_ptr<void>> sources;
  const Ref<GeglBuffer> amounts = map ? as_seen(*map, step.drawable, sources) : nullptr;

  Renderer renderer(filter);
  renderer.set(step.settings);
  Renderer::Outline outline = Renderer::Outline::of(input.get());
  if (is_legacy) outline.extent = step.area;
  renderer.prepare(outline, Renderer::Outline::of(amounts.get()));
  if (renderer.passes_through()) return nullptr;

  // Tiles only pass through on their way from GIMP and back. A cache that holds them all would
  // spend more time on fresh memory than the blur takes.
  constexpr guint64 kTileCacheBytes = guint64{96} << 20;
  if (!step.needs_alpha) g_object_set(gegl_config(), "tile-cache-size", kTileCacheBytes, nullptr);

  const GeglRectangle area = to_gegl(step.area);
  Ref<GeglBuffer> result(step.needs_alpha ? gegl_buffer_new(&area, stored)
                                          : gimp_drawable_get_shadow_buffer(step.drawable));
  gegl_buffer_set_format(result.get(), variant_of(stored, false, is_legacy));
  const Ref<GeglBuffer> selection =
      step.settings.get<bool>("only-selected")
          ? without_margin(step.drawable.selection().get(), step.settings.get("margin"),
                           renderer.required_for(step.area))
          : nullptr;
  renderer.begin_picture(step.area);
  for (const Rect& chunk : renderer.chunks_of(step.area)) {
    renderer.render({input.get(), result.get(), amounts.get(), selection.get()}, chunk);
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
  redraw_live_filters_over(drawable);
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

  [[nodiscard]] Drawable copy() const { return copy_; }

  // Past the selection, and without an undo step: the merge has one that holds the same pixels.
  void restore() const {
    start_gegl();
    const Ref<GeglBuffer> pixels = layer_.pixels();
    gegl_buffer_copy(copy_.pixels().get(), nullptr, GEGL_ABYSS_NONE, pixels.get(), nullptr);
    gegl_buffer_flush(pixels.get());
    gimp_drawable_update(layer_, 0, 0, -1, -1);
    redraw_live_filters_over(layer_);
  }

 private:
  Drawable layer_;
  Drawable copy_;
};

// All or nothing.
void let_gimp_blur(const std::vector<Step>& steps, const std::function<void()>& on_step) {
  std::list<Backup> backups;
  try {
    for (const Step& step : steps) {
      if (!step.in_gimp) continue;
      step.in_gimp(backups.emplace_back(step.drawable).copy());
      on_step();
    }
  } catch (const std::exception&) {
    for (const Backup& backup : backups) backup.restore();
    throw;
  }
}

bool changes_nothing(const Filter& filter, const Settings& settings, Drawable drawable) {
  return filter.plan(settings, {.extent = drawable.on_canvas(), .map = drawable.on_canvas()})
      ->passes_through();
}

}  // namespace

Constraints::Constraints(Drawable drawable)
    : is_layer_(drawable.is_layer()),
      has_selection_(drawable.image_has_selection()),
      is_linear_(!is_layer_ && drawable.is_linear()) {
  if (!is_layer_ || !drawable.has_alpha()) return;
  for (const Drawable item : drawable.with_owners()) {
    alpha_locked_ = alpha_locked_ || gimp_layer_get_lock_alpha(item) != FALSE;
  }
}

Settings Constraints::operator()(Settings settings) const {
  if (alpha_locked_) settings.set("keep-alpha", true);
  if (!has_selection_) settings.set("only-selected", false);
  if (!settings.get<bool>("only-selected")) settings.set("margin", 0);
  if (is_layer_) return settings;
  // Masks and channels hold coverage, so the light to blur them in is the one that they are stored
  // in. They cannot have alpha either: their way to be transparent is to be black.
  settings.set("light", is_linear_ ? Light::kLinear : Light::kPerceptual);
  if (settings.get<Edges>("edges") == Edges::kTransparent) settings.set("edges", Edges::kBlack);
  return settings;
}

void apply(const std::vector<Drawable>& drawables, const Filter& filter, const Settings& settings,
           const std::optional<Drawable>& map, Edit edit) {
  if (!std::ranges::all_of(drawables, &Drawable::is_layer))
    start_gegl();  // to ask for their formats
  if (edit == Edit::kExistingFilter) {
    const UndoGroup undo(drawables.front());
    return edit_filter(drawables.front(), filter, Constraints(drawables.front())(settings));
  }
  std::vector<Step> steps;
  for (const Drawable drawable : drawables) {
    if (edit != Edit::kLiveFilter && changes_nothing(filter, settings, drawable)) continue;
    Settings own = Constraints(drawable)(settings);
    if (edit == Edit::kLegacy) own.set("light", Light::kLinear);
    own.set("precision", Precision::kInput);  // GIMP would round the result next
    const bool needs_alpha = own.get<Edges>("edges") == Edges::kTransparent &&
                             !own.get<bool>("keep-alpha") && !drawable.has_alpha();
    const Rect area = drawable.selected();
    if (!area.empty()) steps.push_back({drawable, own, area, needs_alpha, nullptr, nullptr});
  }
  if (steps.empty()) return;

  // What the plug-in renders itself is complete before the first change to the image.
  gimp_progress_init(translate(filter.title));
  double progress = 0;
  const auto advance = [&](double share_of_step) {
    gimp_progress_update(progress += share_of_step / static_cast<double>(steps.size()));
  };
  for (Step& step : steps) {
    if (edit == Edit::kPixels && !step.needs_alpha && !map) {
      step.in_gimp = blur_in_gimp(step.drawable, filter, step.settings);
    }
    if (step.in_gimp || edit == Edit::kLiveFilter) continue;
    step.result = render(filter, step, map, edit == Edit::kLegacy,
                         [&](double share) { advance(kBlurShare * share); });
  }
  if (edit != Edit::kLiveFilter)
    std::erase_if(steps, [](const Step& step) { return !step.result && !step.in_gimp; });
  if (steps.empty()) return;

  const UndoGroup undo(drawables.front());
  let_gimp_blur(steps, [&] { advance(1); });
  for (const Step& step : steps) {
    if (step.needs_alpha) gimp_layer_add_alpha(step.drawable);
    if (edit == Edit::kLiveFilter) append_filter(step.drawable, filter, step.settings);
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
