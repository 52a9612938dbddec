#include "core/engine/backend.h"
#include "core/patches/patch_maker.h"
#include "core/patches/shrinker.h"
#include "core/patches/small_image.h"
#include "core/pixels/finisher.h"
#include "core/pixels/parallel.h"
#include "core/uniform/blur_plan.h"
#include "core/uniform/enlarger.h"
#include "core/uniform/hat_convolver.h"
#include "core/uniform/thin_convolver.h"

namespace incgauss {
namespace {

template <typename Producer>
void finish(const BlurPlan& plan, const BackendJob& job, const Rect& area, Producer& producer) {
  static_assert(Finisher::kRows <= Convolver::kRows);
  const Finisher finisher(plan.rules, job.source, job.sink, job.simd);
  const bool ignores = plan.rules.edges == Edges::kIgnore;
  const std::vector<float> x_scale =
      ignores ? plan.x.rescaling(area.x, plan.hats ? &plan.hats->x : nullptr)
              : std::vector<float>();
  for (const Span band : split(area.y, kTileHeight)) {
    BandExtras extras;
    if (ignores)
      extras = {x_scale, plan.y.rescaling(band, plan.hats ? &plan.hats->y : nullptr), {}};
    finisher.write(
        {area.x, band},
        [&](const Rect& rect, Rows<float> to) { return producer.produce(rect, to); }, extras);
  }
}

// `cells` are the strip's pixels, or the samples under it.
void convolve(const BlurPlan& plan, const BackendJob& job, const Rect& strip, const Rect& cells,
              Feed& feed, const Taps* shrinking, const StoredSpan& window) {
  Convolver convolver(plan, feed, shrinking, window, cells, job.simd);
  if (!plan.shrinks()) return finish(plan, job, strip, convolver);
  Enlarger enlarger(plan, convolver, strip, job.simd);
  finish(plan, job, strip, enlarger);
}

// `image` is the input, or the small image if the plan shrinks.
void blur_strip(const BlurPlan& plan, const BackendJob& job, const ExtendedImage& image,
                const Rect& strip) {
  const Rect cells = plan.shrinks() ? plan.samples_under(strip) : strip;
  const StoredSpan window = Convolver::window_for(plan, image.y(), cells.y);
  ImageFeed feed(image, cells.x.grown(plan.x.kernel.radius()));
  convolve(plan, job, strip, cells, feed, nullptr, window);
}

// Samples beyond the edges are shrunk from the pixels that show there.
void shrink_and_blur_strip(const BlurPlan& plan, const BackendJob& job, const ExtendedImage& input,
                           const Rect& strip) {
  const Rect cells = plan.samples_under(strip);
  const Rect fed{cells.x.grown(plan.x.kernel.radius()), cells.y.grown(plan.y.kernel.radius())};
  const Rect pixels{job.scheme.x.under(fed.x, 1), job.scheme.y.under(fed.y, 1)};
  const Taps x_taps = job.scheme.x.taps_for(fed.x, 1);
  const Taps y_taps = job.scheme.y.taps_for(fed.y, 1);
  Shrinker shrinker(input, pixels.x.size(), job.simd);
  shrinker.begin(pixels, y_taps, fed.y.begin);
  convolve(plan, job, strip, cells, shrinker, plan.x.grid.step() > 1 ? &x_taps : nullptr,
           Convolver::window_for(plan, {fed.y}, cells.y));
}

template <typename Blur>
void run_strips(const BlurPlan& plan, const BackendJob& job, const ExtendedImage& image,
                const Rect& output, const Blur& blur) {
  for_each_in_parallel(job.executor, strips_of(plan, job.executor.threads(), output),
                       [&](const Rect& strip) { blur(plan, job, image, strip); });
}

// Blocks are much larger than their margins, as far as a thread's memory allows.
void run_hat_blocks(const BlurPlan& plan, const BackendJob& job, const ExtendedImage& input,
                    const Rect& output) {
  const auto length = [](int radius, Coord most, Span span) {
    const Coord wanted = std::clamp(round_up(8 * Coord{radius}, kTileWidth), 4 * kTileWidth, most);
    return std::min(wanted, round_up(span.size(), kTileWidth));
  };
  const Coord width = length(plan.x.radius, 8 * kTileWidth, output.x);
  const Coord height = length(plan.y.radius, 16 * kTileHeight, output.y);
  const Rect first{cell_at(output.x.begin, {0, kTileWidth}),
                   cell_at(output.y.begin, {0, kTileHeight})};
  for_each_in_parallel(
      job.executor,
      split(output, Rect{{0, width}, {0, height}}.shifted(first.x.begin, first.y.begin)),
      [&] { return HatConvolver(plan, input, width, height, job.simd); },
      [&](HatConvolver& convolver, const Rect& block) {
        convolver.blur(block);
        finish(plan, job, block, convolver);
      });
}

void run_thin_blocks(const BlurPlan& plan, const BackendJob& job, const ExtendedImage& input,
                     const Rect& output) {
  constexpr Coord kLength = ThinConvolver::kLongestBlock;
  for_each_in_parallel(job.executor, split(output, kLength, kLength), [&](const Rect& block) {
    const ThinConvolver convolver(plan, input, block, job.simd);
    finish(plan, job, block, convolver);
  });
}

}  // namespace

void CpuBackend::run(const BlurPlan& plan, const BackendJob& job, const Rect& output) {
  const ExtendedImage input = weighted_input(plan.input(), plan.rules, job.source, job.simd);
  if (plan.hats) return run_hat_blocks(plan, job, input, output);
  if (ThinConvolver::suits(plan)) return run_thin_blocks(plan, job, input, output);
  if (!plan.shrinks()) return run_strips(plan, job, input, output, blur_strip);
  if (!plan.keeps_patches()) return run_strips(plan, job, input, output, shrink_and_blur_strip);

  const auto make = [&](std::span<PatchOrder> orders) {
    make_patches(job.scheme, input, orders, job.executor, job.simd);
  };
  for (const Rect& region : plan.regions_of(output)) {
    const std::vector<Cells> cells = plan.cells_for(job.scheme, region);
    const SmallImages images(job.scheme, plan.rules, cells, job.patches.get(cells, make), job.simd);
    run_strips(plan, job, *images.by_level[1], region, blur_strip);
  }
}

}  // namespace incgauss
