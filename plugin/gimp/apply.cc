#include "plugin/gimp/apply.h"

#include <list>

#include "glue/kept_pixels.h"
#include "glue/margin.h"
#include "glue/pending_call.h"
#include "glue/renderer.h"
#include "glue/text.h"
#include "plugin/gimp/constraints.h"
#include "plugin/gimp/host.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/selection.h"
#include "plugin/gimp/start_gegl.h"
#include "plugin/gimp/undo_group.h"

namespace incgauss::gimp {
namespace {

// The share of the progress bar that a margin gets, where there is one.
constexpr double kMarginShare = 0.4;

struct Step {
  // Changing the layer's size or format would discard its shadow buffer.
  [[nodiscard]] bool can_use_shadow() const { return !needs_alpha && grown.empty(); }

  Drawable drawable;
  Settings settings;
  Rect area;
  bool needs_alpha;
  Rect grown;  // the layer's new bounds; empty if they stay
  Route route;
};

// Renders into the drawable's shadow buffer, or into one of our own. Returns null if the drawable
// stays as it is.
Ref<GeglBuffer> render(const Filter& filter, const Step& step, const std::optional<Drawable>& map,
                       bool is_legacy, const Advance& advance) {
  start_gegl();
  const Ref<GeglBuffer> input = step.drawable.pixels();
  const Babl* stored = variant_of(gegl_buffer_get_format(input.get()), step.needs_alpha, false);
  if (is_legacy) gegl_buffer_set_format(input.get(), variant_of(stored, false, true));
  std::vector<std::shared_ptr<void>> sources;
  const Ref<GeglBuffer> amounts = map ? as_seen(*map, step.drawable, sources) : nullptr;

  Renderer renderer(filter, step.settings);
  Renderer::Outline outline = Renderer::Outline::of(input.get());
  if (is_legacy) outline.extent = step.area;
  renderer.prepare(outline, Renderer::Outline::of(amounts.get()));
  if (renderer.passes_through()) return nullptr;

  // Tiles only pass through on their way from GIMP and back. A cache that holds them all would
  // spend more time on fresh memory than the blur takes.
  constexpr guint64 kTileCacheBytes = guint64{96} << 20;
  if (step.can_use_shadow())
    g_object_set(gegl_config(), "tile-cache-size", kTileCacheBytes, nullptr);

  const GeglRectangle area = to_gegl(step.area);
  Ref<GeglBuffer> result = step.can_use_shadow() ? step.drawable.shadow()
                                                 : Ref<GeglBuffer>(gegl_buffer_new(&area, stored));
  gegl_buffer_set_format(result.get(), variant_of(stored, false, is_legacy));
  const HostSettings& host = step.settings.host;
  const Ref<GeglBuffer> selection = host.only_selected ? step.drawable.selection() : nullptr;
  const Advance advance_margin =
      part_of(advance, host.follow_edges ? kMarginShare / 2 : kMarginShare);
  const Ref<GeglBuffer> counted = without_margin(selection.get(), host.margin,
                                                 renderer.required_for(step.area), advance_margin);
  const Ref<GeglBuffer> kept =
      kept_pixels(input.get(), selection.get(), counted.get(), host, step.area, advance_margin);
  const Advance advance_blur = part_of(advance, host.margin > 0 ? 1 - kMarginShare : 1);
  renderer.begin_picture(step.area);
  for (const Rect& chunk : renderer.chunks_of(step.area)) {
    renderer.render({input.get(), result.get(), amounts.get(), counted.get(), nullptr, kept.get()},
                    chunk);
    advance_blur(static_cast<double>(chunk.area()) / static_cast<double>(step.area.area()));
  }
  gegl_buffer_set_format(result.get(), nullptr);
  if (step.can_use_shadow()) gegl_buffer_flush(result.get());
  return result;
}

// GIMP mixes the shadow buffer in through the selection.
void hand_over(const Step& step, GeglBuffer* result) {
  const GeglRectangle grown = to_gegl(step.grown);
  if (!step.grown.empty())
    checked(gimp_layer_resize(step.drawable, grown.width, grown.height, -grown.x, -grown.y));
  const GeglRectangle area = to_gegl(step.area.shifted(-grown.x, -grown.y));
  if (!step.can_use_shadow()) {
    const Ref<GeglBuffer> shadow = step.drawable.shadow();
    const GeglRectangle rendered = to_gegl(step.area);
    gegl_buffer_copy(result, &rendered, GEGL_ABYSS_NONE, shadow.get(), &area);
    gegl_buffer_flush(shadow.get());
  }
  const auto merge_shadow = [&] { checked(gimp_drawable_merge_shadow(step.drawable, TRUE)); };
  step.settings.host.selection_is_map ? without_selection(step.drawable, merge_shadow)
                                      : merge_shadow();
  checked(gimp_drawable_free_shadow(step.drawable));
  checked(gimp_drawable_update(step.drawable, area.x, area.y, area.width, area.height));
  redraw_live_filters_over(step.drawable);
}

// Does the plug-in's own work for one step. Empty if there is nothing to change.
Change prepare(const Filter& filter, const Step& step, const std::optional<Drawable>& map,
               Edit edit, const Advance& advance) {
  Change change;
  if (step.route != Route::kInPlugIn) {
    change = prepare_live(step.route, step.drawable, filter, step.settings, advance);
  } else if (const std::shared_ptr<GeglBuffer> result =
                 render(filter, step, map, edit == Edit::kLegacy, advance)) {
    change = [step, result] { hand_over(step, result.get()); };
  }
  if (!change || !step.needs_alpha) return change;
  return [step, change] {
    checked(gimp_layer_add_alpha(step.drawable));
    change();
  };
}

// A layer's pixels as they were. GIMP shares their tiles with the layer, so this costs nothing.
class Backup : NonCopyable {
 public:
  explicit Backup(Drawable layer) : layer_(layer), copy_(checked(gimp_layer_copy(layer))) {}
  ~Backup() { gimp_item_delete(copy_); }

  [[nodiscard]] Drawable copy() const { return copy_; }

  // This ignores the selection and adds no undo step. The failed merge has one, which holds the
  // same pixels.
  void restore() const {
    start_gegl();
    const Ref<GeglBuffer> pixels = layer_.pixels();
    gegl_buffer_copy(copy_.pixels().get(), nullptr, GEGL_ABYSS_NONE, pixels.get(), nullptr);
    gegl_buffer_flush(pixels.get());
    checked(gimp_drawable_update(layer_, 0, 0, -1, -1));
    redraw_live_filters_over(layer_);
  }

 private:
  Drawable layer_;
  Drawable copy_;
};

// If one merge fails, all layers get their pixels back.
void let_gimp_merge(PendingCall& call, const Filter& filter, const std::vector<Step>& steps) {
  std::list<Backup> backups;
  try {
    for (const Step& step : steps) {
      call.announce(filter, step.settings);  // each layer may have settings of its own
      merge(step.route, step.drawable, backups.emplace_back(step.drawable).copy(), filter,
            step.settings);
      if (const std::string cause = call.failure(); !cause.empty()) throw std::runtime_error(cause);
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

bool is_merge(Route route) {
  return route == Route::kMerge || route == Route::kMergeWithinSelection;
}

// Only one call can be pending at a time, so all layers share `call`, which is made for the first
// merge.
Route route_for(const Step& step, const Filter& filter, Edit edit, bool has_map,
                std::optional<PendingCall>& call) {
  const Drawable drawable = step.drawable;
  RouteFacts facts{edit,
                   step.settings.host.only_selected,
                   drawable.image_has_selection(),
                   has_map,
                   step.needs_alpha,
                   drawable.is_layer(),
                   !step.grown.empty()};
  if (edit == Edit::kPixels) add_facts_of_host(facts, drawable, filter, step.settings);
  if (is_merge(choose_route(facts).route))
    facts.cannot_hear_of_failure = !(call ? *call : call.emplace()).announce(filter, step.settings);
  const auto [route, text] = choose_route(facts);
  g_log(kLogDomain, G_LOG_LEVEL_DEBUG, "route: %s", text);
  return route;
}

// Within a selection, the layer grows only as far as that shows the blur.
std::optional<Step> growing_step(Drawable layer, const Filter& filter, const Settings& settings) {
  Rect area = filter.plan(settings, {.extent = layer.whole()})->output();
  if (layer.image_has_selection()) area = intersect(area, layer.selection_bounds());
  if (area.empty()) return std::nullopt;
  return Step{layer, settings, area, needs_alpha(layer, settings), hull(area, layer.whole())};
}

// None if the drawable stays as it is.
std::optional<Step> step_for(Drawable drawable, const Filter& filter, const Settings& settings,
                             Edit edit) {
  if (edit == Edit::kExistingFilter) return Step{drawable, settings};
  if (edit != Edit::kLiveFilter && changes_nothing(filter, settings, drawable)) return std::nullopt;
  Settings own = Constraints(drawable, filter)(settings);
  if (edit == Edit::kLegacy) own.light = Light::kLinear;
  own.host.precision = Precision::kInput;  // GIMP would round the result next
  if (filter.value_of(own, Parameter::Role::kGrows) != 0) {
    check_can_grow(drawable);
    if (edit == Edit::kPixels) return growing_step(drawable, filter, own);
  }
  const Rect area = own.host.selection_is_map ? drawable.whole() : drawable.selected();
  return area.empty() ? std::nullopt
                      : std::optional(Step{drawable, own, area, needs_alpha(drawable, own)});
}

}  // namespace

void apply(const std::vector<Drawable>& drawables, const Filter& filter, const Settings& settings,
           const std::optional<Drawable>& map, Edit edit, const std::function<void()>& also) {
  if (!std::ranges::all_of(drawables, &Drawable::is_layer))
    start_gegl();  // to ask for their formats
  std::optional<PendingCall> call;
  std::vector<Step> for_gimp;
  std::vector<Step> own;
  for (const Drawable drawable : drawables) {
    std::optional<Step> step = step_for(drawable, filter, settings, edit);
    if (!step) continue;
    step->route = route_for(*step, filter, edit, map.has_value(), call);
    (is_merge(step->route) ? for_gimp : own).push_back(*step);
  }

  // First comes all that takes long. It can be cancelled, and leaves the image alone.
  std::vector<Change> changes;
  if (!own.empty()) {
    Progress progress(translate(filter.title));
    const Advance advance = part_of(progress.advance(), 1 / static_cast<double>(own.size()));
    for (const Step& step : own) {
      if (Change change = prepare(filter, step, map, edit, advance))
        changes.push_back(std::move(change));
    }
  }
  if (for_gimp.empty() && changes.empty()) return;

  const UndoGroup undo(drawables.front());
  if (call) let_gimp_merge(*call, filter, for_gimp);
  for (const Change& change : changes) change();
  if (also) also();
}

}  // namespace incgauss::gimp
