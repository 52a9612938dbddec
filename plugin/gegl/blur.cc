#include "plugin/gegl/blur.h"

#include <cmath>
#include <utility>

#include "core/uniform/regions.h"
#include "core/uniform/render.h"
#include "plugin/gegl/buffers.h"
#include "plugin/gegl/reporting.h"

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

// A mipmap pixel that straddles the edge has the void mixed in, so it does not count as inside.
Span inside_at_level(Span span, Coord factor) {
  const Span inside{ceil_div(span.begin, factor), floor_div(span.end, factor)};
  return inside.empty() ? reduced(span, factor) : inside;
}

Plan plan_at_level(Settings settings, Canvas canvas, Coord factor) {
  settings.sigma_x /= static_cast<double>(factor);
  settings.sigma_y /= static_cast<double>(factor);
  canvas.extent = {inside_at_level(canvas.extent.x, factor),
                   inside_at_level(canvas.extent.y, factor)};
  return make_plan(settings, canvas);
}

}  // namespace

Settings Blur::settings() const {
  const std::lock_guard lock(mutex_);
  return settings_;
}

void Blur::set(const Parameter& parameter, double value) {
  const std::lock_guard lock(mutex_);
  // GObject checks the range, but some of its versions let NaN through.
  if (!parameter.allows(value) || parameter.get(settings_) == value) return;
  parameter.set(settings_, value);
  setup_.reset();
}

const Babl* Blur::prepare(const Rect& extent, const Babl* format) {
  {
    const std::lock_guard lock(mutex_);
    if (extent != input_extent_ || format != input_format_) {
      input_extent_ = extent;
      input_format_ = format;
      setup_.reset();
      cache_.clear();
    }
  }
  if (!passes_through()) return setup()->format;
  return format != nullptr ? format : working_format(nullptr, {}, Light::kLinear);
}

std::shared_ptr<const Blur::Setup> Blur::setup() {
  const std::lock_guard lock(mutex_);
  if (setup_ || input_extent_.empty()) return setup_;

  Settings settings = settings_;
  const bool endless = is_endless(input_extent_);
  Layout layout = layout_of(input_format_);
  layout.alpha = layout.alpha || (settings.edges == Edges::kTransparent && !endless);
  if (layout.colors == 4) settings.light = Light::kPerceptual;  // inks are rounded as they are
  const Babl* format = working_format(input_format_, layout, settings.light);
  const Canvas canvas{input_extent_, endless, layout, opaque_grey(0, format, layout),
                      opaque_grey(1, format, layout)};
  setup_ = std::make_shared<Setup>(Setup{settings, canvas, format, make_plan(settings, canvas)});
  if (!setup_->plan.shrinks()) cache_.clear();
  return setup_;
}

bool Blur::passes_through() {
  const auto current = setup();
  return !current || current->plan.passes_through();
}

Rect Blur::bounding_box() {
  const auto current = setup();
  return current ? current->plan.output() : Rect{};
}

Rect Blur::take_changes() {
  const std::lock_guard lock(mutex_);
  return std::exchange(changes_, {});
}

Rect Blur::required_for(const Rect& output) {
  take_changes();
  const auto current = setup();
  if (!current) return output;
  const Plan& plan = current->plan;
  // Nobody renders this much at once, but hosts do ask, and listing its cells would never end.
  constexpr Coord kMostListed = Coord{1} << 36;
  const Rect wanted = intersect(output, plan.output());
  if (wanted.empty()) return {};
  return wanted.area() > kMostListed ? plan.input() : input_required(plan, wanted, cache_);
}

Rect Blur::invalidated_by(const Rect& input) {
  {
    const std::lock_guard lock(mutex_);
    changes_ = hull(changes_, input);
  }
  cache_.invalidate(input);
  const auto current = setup();
  return current ? output_reached(current->plan, input) : input;
}

void Blur::render(GeglBuffer* input, GeglBuffer* output, const Rect& rect, int level) {
  const auto current = setup();
  const Rect wanted = intersect(rect, current->plan.output());
  if (wanted.empty()) return;
  const auto run = [&](const Plan& plan, const Rect& area, PatchCache& cache) {
    opencl::DispatchedBackend backend(shared_dispatcher(), current->settings.backend);
    incgauss::render(plan, BufferSource({input, current->format, level}),
                     BufferSink({output, current->format, level}), area,
                     {backend, GeglExecutor(), default_simd(), cache});
    log_render(plan, backend.placement(), area, level);
  };
  if (level == 0) {
    run(current->plan, wanted, cache_);
    // The input was rendered before these changes, or not at all, so its patches must not stay.
    if (const Rect late = take_changes(); !late.empty()) cache_.invalidate(late);
    return;
  }
  // GEGL asks for the required region without naming a level, and cells of a mipmap reach beyond
  // it. What is read there has next to no weight now, but must not be kept.
  PatchCache for_this_call;
  const Coord factor = Coord{1} << level;
  run(plan_at_level(current->settings, current->canvas, factor),
      {reduced(wanted.x, factor), reduced(wanted.y, factor)}, for_this_call);
}

std::string Blur::describe() {
  const auto current = setup();
  if (!current) return {};
  return incgauss::describe(shared_dispatcher().predict(current->settings.backend, current->plan,
                                                        GeglExecutor().threads()));
}

}  // namespace incgauss
