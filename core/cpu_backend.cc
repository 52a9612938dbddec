#include "core/cpu_backend.h"

#include "core/convolver.h"
#include "core/enlarger.h"

namespace incgauss {
namespace {

// Samples in one row of a strip. Some hundred such rows fit the second-level cache.
constexpr Coord kStripSamples = 1024;

// Bounds the rows that a very long kernel holds, per thread.
constexpr Coord kMaxRingSamples = 4 * Coord{1024} * 1024;

Coord strip_width(const Job& job, const Rect& output) {
  const Coord channels = job.field.channels();
  Coord width = round_up(kStripSamples / channels, kTileWidth);
  if (job.plan.x.grid.step() > 1) width *= 2;  // fewer of its rows are held at full width
  while (width > kTileWidth && output.x.size() < width * job.executor.threads()) width /= 2;
  width = round_up(width, kTileWidth);
  const Coord held_rows = 2 * Coord{job.plan.y.kernel.radius()};
  while (held_rows * width * channels > kMaxRingSamples) width /= 2;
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
  Producer producer(job.plan, job.field, strip, kTileHeight, job.simd);
  const Plane rows(strip.x.size() * job.field.channels(), Finisher::kRows);
  for (const Span band : split(strip.y, kTileHeight)) {
    producer.advance(band);
    job.finisher.write({strip.x, band}, [&](const Rect& rect) -> Rows<const float> {
      producer.produce(rect, rows.rows());
      return rows.rows();
    });
  }
}

}  // namespace

void CpuBackend::run(const Job& job, const Rect& output) {
  const auto run_one = job.plan.shrinks() ? run_strip<Enlarger> : run_strip<Convolver>;
  for_each_in_parallel(job.executor, strips_of(job, output),
                       [&](const Rect& strip) { run_one(job, strip); });
}

}  // namespace incgauss
