#include "glue/filter.h"

#include <utility>

#include "core/pixels/only_selected.h"
#include "core/render.h"
#include "core/varying/sigmas.h"
#include "glue/buffers.h"
#include "glue/curved_pixels.h"
#include "glue/reporting.h"
#include "opencl/dispatcher.h"

namespace incgauss {
namespace {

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

SelectedSink::Sigmas sigmas_of(const Plan& /*plan*/, const Source* /*map*/) { return nullptr; }

SelectedSink::Sigmas sigmas_of(const FocusPlan& plan, const Source* map) {
  return [&plan, map](const Rect& rect, Rows<float> to) {
    return read_sigmas(plan, map, rect, to, default_simd()).low < kSharpSigma;
  };
}

}  // namespace

Filter::Outline Filter::Outline::of(GeglBuffer* buffer) {
  if (buffer == nullptr) return {};
  return {from_gegl(*gegl_buffer_get_extent(buffer)), gegl_buffer_get_format(buffer)};
}

Filter::AnyPlan Filter::Setup::plan_at(int level) const {
  const Coord factor = Coord{1} << level;
  const Settings own = settings.only_selected ? settings_within_selection(settings) : settings;
  const Canvas seen = settings.only_selected ? canvas_within_selection(settings, canvas) : canvas;
  if (operation == &kBlur) return make_plan(own, seen, factor);
  return make_focus_plan(own, seen, operation == &kMap ? std::optional(map) : std::nullopt, factor);
}

Rect Filter::Setup::output() const {
  return std::visit([](const auto& own) { return own.output(); }, plan.value());
}

opencl::Workload Filter::Setup::workload(Coord pixels) const {
  const Format stored = settings.only_selected ? Format{} : read.core;
  return std::visit([&](const auto& own) { return opencl::Workload::of(own, stored, pixels); },
                    plan.value());
}

Filter::Filter(const Operation& operation) : operation_(operation) {}

Settings Filter::settings() const {
  const std::lock_guard lock(mutex_);
  return settings_;
}

void Filter::set(const Parameter& parameter, double value) {
  // GObject checks the range, but some of its versions let NaN through.
  if (!parameter.allows(value)) return;
  Settings changed = settings();
  parameter.set(changed, value);
  set(changed);
}

void Filter::set(const Settings& settings) {
  const std::lock_guard lock(mutex_);
  if (settings == settings_) return;
  if (settings.backend != settings_.backend || settings.only_selected != settings_.only_selected)
    cache_.clear();
  settings_ = settings;
  setup_.reset();
}

const Babl* Filter::prepare(const Outline& input, const Outline& map) {
  {
    const std::lock_guard lock(mutex_);
    if (input != input_) cache_.clear();
    if (input != input_ || map != map_) setup_.reset();
    input_ = input;
    map_ = map;
  }
  if (!passes_through()) return setup()->output_format;
  return input.format != nullptr ? input.format : working_format(nullptr, {}, Light::kLinear);
}

std::shared_ptr<const Filter::Setup> Filter::setup() {
  const std::lock_guard lock(mutex_);
  if (setup_ || input_.extent.empty()) return setup_;

  Settings settings = settings_;
  const bool endless = is_endless(input_.extent);
  Layout layout = layout_of(input_.format);
  layout.alpha = layout.alpha || (settings.edges == Edges::kTransparent && !endless);
  if (layout.colors == 4) settings.light = Light::kPerceptual;  // inks are rounded as they are
  const Babl* floats = working_format(input_.format, layout, settings.light);
  const Babl* rounded =
      settings.precision == Precision::kInput ? rounded_format(input_.format, layout) : nullptr;
  Setup made{&operation_,
             settings,
             {input_.extent, endless, layout, opaque_grey(0, floats, layout),
              opaque_grey(1, floats, layout)},
             map_canvas(map_.extent, map_.format),
             format_to_blur(input_.format, layout, settings.light),
             {floats, {layout, nullptr}},
             rounded != nullptr ? rounded : floats,
             std::nullopt};
  if (rounded == made.read.babl && made.read.core.curves->encoder()) made.written = made.read;
  made.plan = made.plan_at(0);
  cache_.set_budget(std::visit([](const auto& plan) { return plan.cache_bytes(); }, *made.plan));
  setup_ = std::make_shared<const Setup>(std::move(made));
  picture_ = {};
  placement_.reset();
  return setup_;
}

bool Filter::passes_through() {
  const auto current = setup();
  return !current ||
         std::visit([](const auto& plan) { return plan.passes_through(); }, current->plan.value());
}

Rect Filter::bounding_box() {
  const auto current = setup();
  return current ? current->output() : Rect{};
}

Rect Filter::take_changes() {
  const std::lock_guard lock(mutex_);
  return std::exchange(changes_, {});
}

Rect Filter::required_by(const Setup& current, const Rect& output) {
  // Nobody renders this much at once, but hosts do ask, and listing its cells would never end.
  constexpr Coord kMostListed = Coord{1} << 36;
  const Rect wanted = intersect(output, current.output());
  if (wanted.empty()) return {};
  if (wanted.area() > kMostListed) return current.canvas.extent;
  return std::visit([&](const auto& plan) { return input_required(plan, wanted, cache_); },
                    current.plan.value());
}

Rect Filter::required_for(const Rect& output) {
  take_changes();
  const Rect required = passes_through() ? output : required_by(*setup(), output);
  const std::lock_guard lock(mutex_);
  return provided_ = required;
}

// The host has rendered what was required when it asked. Since then the settings may have changed,
// or the cache. And it asks without naming a mipmap level, where the cache is of no use.
Ref<GeglBuffer> Filter::input_for(const Setup& current, const Buffers& buffers, const Rect& output,
                                  int level) {
  if (!buffers.fetch) return share(buffers.input);
  if (level > 0) cache_.clear();
  const Rect required = required_by(current, output);
  std::unique_lock lock(mutex_);
  if (required.empty() || intersect(required, provided_) == required) return share(buffers.input);
  lock.unlock();
  return buffers.fetch(required);
}

Rect Filter::invalidated_by(const Rect& input) {
  {
    const std::lock_guard lock(mutex_);
    changes_ = hull(changes_, input);
  }
  cache_.invalidate(input);
  if (passes_through()) return input;
  const Rect reached = std::visit([&](const auto& plan) { return output_reached(plan, input); },
                                  setup()->plan.value());
  begin_picture(reached);
  return reached;
}

void Filter::begin_picture(const Rect& output) {
  setup();
  const std::lock_guard lock(mutex_);
  picture_ = placement_ ? output : hull(picture_, output);
  placement_.reset();
}

opencl::Placement Filter::placement_for(const Setup& current) {
  const std::lock_guard lock(mutex_);
  if (placement_) return *placement_;
  // An endless input is looked at a screen at a time.
  constexpr Coord kScreen = Coord{1} << 23;
  const Rect picture = picture_.empty() ? current.output() : intersect(picture_, current.output());
  const Coord pixels = is_endless(picture) ? kScreen : picture.area();

  return placement_.emplace(shared_dispatcher().choose(
      current.settings.backend, current.workload(pixels), GeglExecutor().threads()));
}

void Filter::render(const Buffers& buffers, const Rect& rect, int level) {
  const auto current = setup();
  const Rect wanted = intersect(rect, current->output());
  if (wanted.empty()) return;
  const Rect area = reduced(wanted, Coord{1} << level);
  const Ref<GeglBuffer> input = input_for(*current, buffers, wanted, level);
  const Light light = current->settings.light;
  const auto own_source = source_for(input.get(), current->read, light, level);
  const auto own_sink = sink_for(buffers.output, input.get(), current->written, light, level);
  const Source& source = *own_source;
  const Sink& sink = *own_sink;
  const auto stored_values = [&](GeglBuffer* buffer) {
    return buffer == nullptr
               ? nullptr
               : std::make_unique<BufferSource>(
                     buffer, format_of_stored_values(gegl_buffer_get_format(buffer)), level);
  };
  const auto map = stored_values(buffers.map);
  opencl::DispatchedBackend backend(shared_dispatcher(), placement_for(*current));

  const auto run = [&](const auto& plan, PatchCache& cache) {
    const GeglExecutor executor;
    const Machinery machinery{backend, executor, default_simd(), cache};
    if (current->settings.only_selected) {
      const Treatment treatment(current->settings, current->canvas);
      const auto selection = stored_values(buffers.selection);
      incgauss::render(
          plan,
          {SelectedSource(plan.input(), treatment, source, *selection, default_simd()),
           SelectedSink(treatment, source, sink, sigmas_of(plan, map.get()), default_simd()),
           map.get()},
          area, machinery);
    } else {
      incgauss::render(plan, {source, sink, map.get()}, area, machinery);
    }
    log_render(plan.describe(backend.placement.on_device), backend.placement, area, level,
               source.format(), sink.format());
  };
  if (level == 0) {
    std::visit([&](const auto& plan) { run(plan, cache_); }, current->plan.value());
    // The input was rendered before these changes, or not at all, so its patches must not stay.
    if (const Rect late = take_changes(); !late.empty()) cache_.invalidate(late);
  } else {
    // GEGL asks for the required region without naming a level, and cells of a mipmap reach beyond
    // it. What is read there has next to no weight now, but must not be kept.
    PatchCache for_this_call;
    std::visit([&](const auto& plan) { run(plan, for_this_call); }, current->plan_at(level));
  }
}

double Filter::work_per_pixel() {
  constexpr double kMovingAPixel = 50;
  const auto current = setup();
  const double taps =
      std::visit([](const auto& plan) { return plan.cost_in_taps(); }, current->plan.value());
  return (kMovingAPixel + taps) * current->canvas.layout.channels();
}

// A chunk convolves the rows above and below it anew. So long kernels get narrow, tall chunks.
std::vector<Rect> Filter::chunks_of(const Rect& output) {
  const auto* plan = std::get_if<Plan>(&setup()->plan.value());
  const Coord reach = plan != nullptr && !plan->keeps_patches() ? plan->y.reach : 0;
  const Coord height = round_up(std::max(8 * kTileHeight, 8 * reach), kTileHeight);
  constexpr double kWorkOfAChunk = 2e9;
  const double columns =
      kWorkOfAChunk / work_per_pixel() / static_cast<double>(std::min(height, output.y.size()));
  return split(output,
               std::clamp(round_up(std::llround(columns), kTileWidth), kTileWidth, 16 * kTileWidth),
               height);
}

Filter::Description Filter::describe() {
  const auto current = setup();
  if (!current) return {};
  using Reason = opencl::Placement::Reason;
  const opencl::Placement placement = shared_dispatcher().choose(
      current->settings.backend, current->workload(current->output().area()),
      GeglExecutor().threads(), opencl::Dispatcher::Asking::kToTell);
  return {incgauss::describe(placement), placement.reason == Reason::kNotMeasured};
}

}  // namespace incgauss
