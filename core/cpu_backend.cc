#include "core/cpu_backend.h"

#include <cmath>

#include "core/uniform/convolver.h"
#include "core/uniform/enlarger.h"

namespace incgauss {
namespace {

// The rows that a strip holds should stay in the second-level cache. Within that, wide is good:
// there is less margin to read, and memory is read in longer runs.
constexpr Coord kCachedSamples = 80 * Coord{1024};
constexpr Coord kWidestStrip = 8 * kTileWidth;

// Bounds the rows that a very long kernel holds, per thread.
constexpr Coord kMaxHeldSamples = 4 * Coord{1024} * 1024;

Coord strip_width(const Job& job, const Rect& output) {
  const Plan& plan = job.plan;
  const Coord enlarging_rows = plan.shrinks() ? 2 * Convolver::kRows : 0;
  const Coord rows =
      enlarging_rows + (Convolver::rows_held(plan) / std::lround(plan.x.grid.step()));
  const Coord samples_per_column = rows * job.field.channels();
  Coord width = kWidestStrip;
  while (width > kTileWidth && (width * samples_per_column > kCachedSamples ||
                                width * job.executor.threads() > output.x.size())) {
    width /= 2;
  }
  while (width * samples_per_column > kMaxHeldSamples) width /= 2;
  return width;
}

// A strip first convolves the rows above it once more, so strips are cut only to feed idle threads
// or to keep the host's tiles in its cache.
std::vector<Rect> strips_of(const Job& job, const Rect& output) {
  constexpr Coord kTallEnough = 2048;
  const std::vector<Span> columns = split(output.x, strip_width(job, output));
  const Coord cuts = ceil_div(job.executor.threads(), static_cast<Coord>(columns.size()));
  const Coord height =
      std::min(ceil_div(output.y.size(), cuts), std::max(kTallEnough, 16 * job.plan.y.reach));
  const Coord top = floor_div(output.y.begin, kTileHeight) * kTileHeight;
  std::vector<Rect> strips;
  for (const Span y : split(output.y, round_up(height + output.y.begin - top, kTileHeight), top)) {
    for (const Span x : columns) strips.push_back({x, y});
  }
  return strips;
}

template <typename Producer>
void run_strip(const Job& job, const Rect& strip) {
  static_assert(Finisher::kRows <= Convolver::kRows);
  Producer producer(job.plan, job.field, strip, job.simd);
  for (const Span band : split(strip.y, kTileHeight)) {
    job.finisher.write({strip.x, band}, [&](const Rect& rect) { return producer.produce(rect); });
  }
}

}  // namespace

void CpuBackend::run(const Job& job, const Rect& output) {
  const auto run_one = job.plan.shrinks() ? run_strip<Enlarger> : run_strip<Convolver>;
  for_each_in_parallel(job.executor, strips_of(job, output),
                       [&](const Rect& strip) { run_one(job, strip); });
}

}  // namespace incgauss
