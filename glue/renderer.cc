#include "glue/renderer.h"

#include <utility>

#include "core/engine/plan.h"
#include "core/pixels/filling_sink.h"
#include "core/pixels/only_selected.h"
#include "glue/buffers.h"
#include "glue/curved_pixels.h"
#include "glue/reporting.h"
#include "opencl/dispatcher.h"

namespace incgauss {
namespace {

constexpr Rect kEverywhere = Rect{}.grown(Coord{1} << 40);

// Moving or growing GEGL's infinite plane leaves it a little off, so sheer size decides.
bool is_endless(const Rect& extent) {
  constexpr Coord kEndless = Coord{1} << 30;
  return extent.x.size() >= kEndless && extent.y.size() >= kEndless;
}

Pixel opaque_grey(float level, const Babl* format, Layout layout) {
  Pixel pixel;
  pixel.fill(level);
  if (layout.colors == 4) {  // which inks make black is the profile's to say
    const std::array<float, 4> rgba{level, level, level, 1};
    babl_process(babl_fish(babl_format("RGBA float"), format), rgba.data(), pixel.data(), 1);
  }
  pixel[layout.colors] = 1;
  return pixel;
}

}  // namespace

Renderer::Outline Renderer::Outline::of(GeglBuffer* buffer) {
  if (buffer == nullptr) return {};
  return {from_gegl(*gegl_buffer_get_extent(buffer)), gegl_buffer_get_format(buffer)};
}

std::shared_ptr<const Plan> Renderer::Setup::plan_at(int level) const {
  InputInfo seen = info;
  seen.factor = Coord{1} << level;
  return filter->whole_plan(settings, seen);
}

opencl::Workload Renderer::Setup::workload(Coord pixels) const {
  const bool only_selected = settings.host.only_selected;
  return {filter, plan->cost(),
          (only_selected ? input_within_selection(settings, info) : info).layout,
          only_selected || settings.lens.is_on() || !read.core.curves, static_cast<double>(pixels)};
}

Settings Renderer::settings() const {
  const std::lock_guard lock(mutex_);
  return settings_;
}

void Renderer::set(const Settings& settings) {
  const std::lock_guard lock(mutex_);
  if (settings == settings_) return;
  // The patches depend on these too, which the cache cannot tell from a plan.
  const auto unseen = [](const HostSettings& host) {
    return std::tuple(host.backend, host.only_selected, host.margin);
  };
  if (unseen(settings.host) != unseen(settings_.host)) cache_.clear();
  settings_ = settings;
  setup_.reset();
}

const Babl* Renderer::prepare(const Outline& input, const Outline& map, const Original& original) {
  {
    const std::lock_guard lock(mutex_);
    if (input != input_ || map != map_ || original != original_) {
      cache_.clear();
      setup_.reset();
    }
    input_ = input;
    map_ = map;
    original_ = original;
  }
  if (!passes_through()) return setup()->output_format;
  return input.format != nullptr ? input.format : working_format(nullptr, {}, Light::kLinear);
}

std::shared_ptr<const Renderer::Setup> Renderer::setup() {
  const std::lock_guard lock(mutex_);
  if (setup_ || input_.extent.empty()) return setup_;

  Settings settings = settings_;
  const bool endless = is_endless(input_.extent);
  Layout layout = layout_of(input_.format);
  layout.alpha = layout.alpha || (settings.edges == Edges::kTransparent && !endless);
  const Babl* rounded = settings.host.precision == Precision::kInput
                            ? rounded_format(input_.format, layout)
                            : nullptr;
  if (layout.colors == 4 && (!filter_.takes_inks || settings.lens.is_on())) layout.colors = 3;
  if (layout.colors == 4) settings.light = Light::kPerceptual;  // inks are rounded as they are
  const auto light = settings.light;
  const Babl* floats = working_format(input_.format, layout, light);
  Setup made{
      &filter_,
      settings,
      {input_.extent, endless, layout, opaque_grey(0, floats, layout),
       opaque_grey(1, floats, layout), luma_of(input_.format), map_.extent, luma_of(map_.format)},
      format_to_blur(input_.format, layout, light),
      {floats, {layout, nullptr}},
      rounded != nullptr ? rounded : floats};
  if (rounded == made.read.babl && made.read.core.curves->encoder() && !made.fills_alpha())
    made.written = made.read;
  made.info.original = original_;
  made.plan = made.plan_at(0);
  cache_.set_budget(made.plan->cache_bytes());
  setup_ = std::make_shared<const Setup>(std::move(made));
  picture_ = {};
  placement_.reset();
  return setup_;
}

bool Renderer::passes_through() {
  const auto current = setup();
  return !current || current->plan->passes_through();
}

Rect Renderer::bounding_box() {
  const auto current = setup();
  return current ? current->plan->output() : Rect{};
}

Rect Renderer::take_changes() {
  const std::lock_guard lock(mutex_);
  return std::exchange(changes_, {});
}

Rect Renderer::required_by(const Setup& current, const Rect& output) {
  // Nobody renders this much at once, but hosts do ask, and listing its cells would never end.
  constexpr Coord kMostListed = Coord{1} << 36;
  const Rect wanted = intersect(output, current.plan->output());
  if (wanted.empty()) return {};
  if (wanted.area() > kMostListed) return current.info.extent;
  return current.plan->required_for(wanted, cache_);
}

Rect Renderer::required_for(const Rect& output) {
  take_changes();
  const Rect required = passes_through() ? output : required_by(*setup(), output);
  const std::lock_guard lock(mutex_);
  return provided_ = required;
}

// The host has rendered the input that was required when it asked. That may be too little now: the
// settings or the cache may have changed, or this is a mipmap, where the cache is of no use.
Ref<GeglBuffer> Renderer::input_for(const Setup& current, const Buffers& buffers,
                                    const Rect& output, int level) {
  if (!buffers.fetch) return share(buffers.input);
  if (level > 0) forget(kEverywhere);
  const Rect required = required_by(current, output);
  std::unique_lock lock(mutex_);
  if (required.empty() || intersect(required, provided_) == required) return share(buffers.input);
  lock.unlock();
  return buffers.fetch(required);
}

// Returns how far around itself a pixel has been looked at.
Coord Renderer::forget_what_the_plan_saw() {
  const std::lock_guard lock(mutex_);
  const Coord lookaround = setup_ ? setup_->plan->lookaround() : 0;
  if (lookaround > 0) setup_.reset();
  return lookaround;
}

void Renderer::forget(const Rect& input) {
  cache_.invalidate(input);
  const std::lock_guard lock(mutex_);
  if (setup_) setup_->plan->forget(input);
}

void Renderer::forget_input() {
  forget_what_the_plan_saw();
  forget(kEverywhere);
}

Rect Renderer::invalidated_by(const Rect& change) {
  setup();
  const Rect input = change.grown(forget_what_the_plan_saw());
  {
    const std::lock_guard lock(mutex_);
    changes_ = hull(changes_, input);
  }
  forget(input);
  if (passes_through()) return change;
  const Rect reached = setup()->plan->reached_by(input);
  begin_picture(reached);
  return reached;
}

Rect Renderer::map_required_for(const Rect& output) {
  return passes_through() ? output : setup()->plan->map_required_for(output);
}

Rect Renderer::invalidated_by_map(const Rect& change) {
  const auto current = setup();
  if (const auto reached = passes_through() ? change : current->plan->reached_by_map(change)) {
    if (current) current->plan->forget(change);
    begin_picture(*reached);
    return *reached;
  }
  cache_.clear();
  const Rect all = bounding_box();
  const std::lock_guard lock(mutex_);
  setup_.reset();
  return all;
}

void Renderer::begin_picture(const Rect& output) {
  setup();
  const std::lock_guard lock(mutex_);
  picture_ = placement_ ? output : hull(picture_, output);
  placement_.reset();
}

opencl::Placement Renderer::placement_for(const Setup& current) {
  const std::lock_guard lock(mutex_);
  if (placement_) return *placement_;
  // An endless input is looked at a screen at a time.
  constexpr Coord kScreen = Coord{1} << 23;
  const Rect picture =
      picture_.empty() ? current.plan->output() : intersect(picture_, current.plan->output());
  const Coord pixels = is_endless(picture) ? kScreen : picture.area();
  return placement_.emplace(shared_dispatcher().choose(
      current.settings.host.backend, current.workload(pixels), GeglExecutor().threads()));
}

void Renderer::render(const Buffers& buffers, const Rect& rect, int level) {
  const auto current = setup();
  const Rect wanted = intersect(rect, current->plan->output());
  if (wanted.empty()) return;
  const Rect area = reduced(wanted, Coord{1} << level);
  const opencl::Placement placement = placement_for(*current);
  // The CPU's fine patches would keep a device on its slow route: see core/sheets/tiling.h.
  // They can go only if the pixels that they stand for can still be fetched.
  if (placement.on_device && buffers.fetch && has_patches_of_cpu_.exchange(false)) cache_.clear();
  const Ref<GeglBuffer> input = input_for(*current, buffers, wanted, level);
  const auto light = current->settings.light;
  const auto source = source_for(input.get(), current->read, light, level);
  auto sink = sink_for(buffers.output, input.get(), current->written, light, level);
  if (current->fills_alpha()) sink = std::make_unique<FillingSink>(std::move(sink));
  const auto map = stored_values(buffers.map, level);
  const auto plan = level == 0 ? current->plan : current->plan_at(level);
  opencl::DispatchedBackend backend(shared_dispatcher(), current->workload(area.area()), placement);
  const GeglExecutor executor;
  // Cells of a mipmap reach beyond the input that was rendered. What is read there has next to no
  // weight now, but must not be kept.
  PatchCache for_this_call;
  const RenderResources resources{backend, executor, default_simd(),
                                  level == 0 ? cache_ : for_this_call};
  const auto original = buffers.original == nullptr
                            ? nullptr
                            : source_for(buffers.original,
                                         format_to_blur(gegl_buffer_get_format(buffers.original),
                                                        current->info.layout, light),
                                         light, 0);
  const Source* photo = original ? original.get() : source.get();
  if (current->settings.host.only_selected) {
    const PixelRules rules(current->settings, current->info);
    const auto selection = stored_values(buffers.selection, level);
    const auto kept = stored_values(buffers.kept, level);
    const auto has_sharp = [&](const Rect& part, Rows<float> to) {
      const std::optional<Range> sigmas = plan->sigmas(map.get(), nullptr, part, to);
      return sigmas && sigmas->low < kSharpSigma;
    };
    plan->render({SelectedSource(current->info.extent, rules, *source, *selection, default_simd()),
                  SelectedSink(rules, *source, *sink, has_sharp, current->settings.host.margin > 0,
                               kept.get(), default_simd()),
                  map.get(), photo, selection.get()},
                 area, resources);
  } else {
    plan->render({*source, *sink, map.get(), photo}, area, resources);
  }
  if (!backend.placement.on_device) has_patches_of_cpu_ = true;
  log_render(plan->describe(backend.placement.on_device), backend.placement, area, level,
             source->format(), sink->format());
  // The input was rendered before these changes, or not at all, so its patches must not stay.
  if (const Rect late = take_changes(); !late.empty()) forget(late);
}

std::vector<float> Renderer::sigmas(GeglBuffer* map, GeglBuffer* input, const Rect& rect) {
  const auto current = setup();
  const auto source =
      input != nullptr ? source_for(input, current->read, current->settings.light, 0) : nullptr;
  std::vector<float> all(rect.area());
  if (!current->plan->sigmas(stored_values(map).get(), source.get(), rect,
                             {all.data(), rect.x.size()}))
    all.clear();
  return all;
}

double Renderer::work_per_pixel() {
  constexpr double kMovingAPixel = 50;
  const auto current = setup();
  return (kMovingAPixel + current->plan->cost().cpu_taps) * current->info.layout.channels();
}

// Without patches, the surroundings are worked through too. On a thin image they are most of it.
double Renderer::work_for(const Rect& output) {
  const auto plan = setup()->plan;
  const auto middle = [](Span span) {
    return Span{span.begin, span.begin + 1}.shifted(span.size() / 2);
  };
  const Rect reached =
      plan->cache_bytes() == 0 ? plan->reached_by({middle(output.x), middle(output.y)}) : Rect{};
  const Rect worked{output.x.grown(reached.x.size() / 2), output.y.grown(reached.y.size() / 2)};
  return work_per_pixel() * static_cast<double>(worked.area());
}

Coord Renderer::reach() {
  const auto plan = setup()->plan;
  const Rect all = plan->output();
  const Rect reached =
      plan->reached_by({{all.x.begin, all.x.begin + 1}, {all.y.begin, all.y.begin + 1}});
  return std::max(reached.x.end - all.x.begin, reached.y.end - all.y.begin);
}

// Without patches, a chunk works through the rows above and below it anew. So a long reach gets
// narrow, tall chunks.
std::vector<Rect> Renderer::chunks_of(const Rect& output) {
  if (placement_for(*setup()).on_device) return split(output, opencl::kChunkOfADevice);
  const auto plan = setup()->plan;
  const Rect first{{output.x.begin, output.x.begin + 1}, {output.y.begin, output.y.begin + 1}};
  const Coord reach = plan->cache_bytes() == 0 ? plan->reached_by(first).y.size() / 2 : 0;
  const Coord height = round_up(std::max(8 * kTileHeight, 8 * reach), kTileHeight);
  constexpr double kWorkOfAChunk = 2e9;
  const double columns =
      kWorkOfAChunk / work_per_pixel() / static_cast<double>(std::min(height, output.y.size()));
  return split(output,
               std::clamp(round_up(std::llround(columns), kTileWidth), kTileWidth, 16 * kTileWidth),
               height);
}

Renderer::Description Renderer::describe() {
  const auto current = setup();
  if (!current) return {};
  using Reason = opencl::Placement::Reason;
  const opencl::Placement placement = shared_dispatcher().choose(
      current->settings.host.backend, current->workload(current->plan->output().area()),
      GeglExecutor().threads(), opencl::Dispatcher::Asking::kToTell);
  return {incgauss::describe(placement), placement.reason == Reason::kNotMeasured};
}

}  // namespace incgauss
