#include "core/patches/small_image.h"

#include <functional>

namespace incgauss {

SmallImage::SmallImage(const Plan& plan, const Cells& cells, const Patches& patches)
    : Field(plan.x.grid.samples(), plan.y.grid.samples(), plan),
      plan_(plan),
      patches_(patches),
      cells_per_row_(cells.columns.size()),
      x_runs_(runs_of(plan.x.grid, cells.columns)),
      y_runs_(runs_of(plan.y.grid, cells.rows)) {}

std::vector<SmallImage::Run> SmallImage::runs_of(const Grid& grid, const std::vector<Span>& cells) {
  std::vector<Run> runs;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const Span fed = grid.samples_fed_by(cells[cell]);
    for (Coord sample = fed.begin; sample < fed.end; ++sample) {
      // What overhangs a mirrored or wrapped edge is what the copy beyond it adds inside.
      const Coord target = grid.samples().source_of(sample).value_or(sample);
      if (sample == fed.begin || runs.back().samples.end != target) {
        runs.push_back({cell, sample - fed.begin, {target, target}});
      }
      ++runs.back().samples.end;
    }
  }
  return runs;
}

std::vector<SmallImage::Run> SmallImage::clipped(const std::vector<Run>& runs, Span samples) {
  std::vector<Run> inside;
  for (const Run& run : runs) {
    const Span part = intersect(run.samples, samples);
    if (part.empty()) continue;
    inside.push_back({run.cell, run.offset + part.begin - run.samples.begin, part});
  }
  return inside;
}

// Samples near an edge lie partly on the fill, which no patch holds.
void SmallImage::start_with_fill(const Rect& rect, Rows<float> to) const {
  const bool fills = fill() != Pixel{};
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    float* sample = to[y - rect.y.begin];
    if (!fills) {
      std::fill_n(sample, rect.x.size() * channels(), 0.0F);
      continue;
    }
    const double row_inside = plan_.y.grid.coverage(y);
    for (Coord x = rect.x.begin; x < rect.x.end; ++x) {
      const auto outside = static_cast<float>(1 - (row_inside * plan_.x.grid.coverage(x)));
      for (int channel = 0; channel < channels(); ++channel) *sample++ = outside * fill()[channel];
    }
  }
}

void SmallImage::read_inside(const Rect& rect, Rows<float> to) const {
  start_with_fill(rect, to);
  const std::vector<Run> x_runs = clipped(x_runs_, rect.x);
  for (const Run& y : clipped(y_runs_, rect.y)) {
    for (const Run& x : x_runs) {
      const Patch& patch = *patches_[(y.cell * cells_per_row_) + x.cell];
      const Rows<const float> from = patch.rows().from(y.offset, x.offset * channels());
      const Rows<float> sum = to.part(rect, {x.samples, y.samples}, channels());
      const Coord samples = x.samples.size() * channels();
      for (Coord row = 0; row < y.samples.size(); ++row) {
        std::transform(from[row], from[row] + samples, sum[row], sum[row], std::plus<>());
      }
    }
  }
}

}  // namespace incgauss
