#include "core/patches/small_image.h"

namespace incgauss {

SmallImage::SmallImage(const PatchScheme& scheme, const Cells& cells, Patches patches, int channels,
                       const Pixel& fill, const Simd& simd)
    : ExtendedImage(
          scheme.x.samples(cells.level), scheme.y.samples(cells.level), channels,
          [this](const Rect& rect, Rows<float> to) { sum(0, rect, to); }, fill),
      scheme_(scheme),
      simd_(simd),
      level_(cells.level),
      patches_(std::move(patches)),
      cells_per_row_(cells.columns.size()),
      x_runs_(runs_of(scheme.x, level_, cells.columns)),
      y_runs_(runs_of(scheme.y, level_, cells.rows)) {}

std::vector<SmallImage::Run> SmallImage::runs_of(const Ladder& ladder, int level,
                                                 const std::vector<Span>& cells) {
  std::vector<Run> runs;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    const Span fed = ladder.fed_by(cells[cell], level);
    for (Coord sample = fed.begin; sample < fed.end; ++sample) {
      // A patch may overhang a mirrored or wrapped edge. The copy of the cell beyond that edge
      // would add the same samples inside, so they are added there.
      const Coord target = ladder.samples(level).source_of(sample).value_or(sample);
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
  std::vector<std::pair<Coord, double>> partial_columns;
  for (Coord x = rect.x.begin; fills && x < rect.x.end; ++x) {
    const double inside = scheme_.x.coverage(x, level_);
    if (inside != 1) partial_columns.emplace_back(x - rect.x.begin, inside);
  }
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    float* const row = to[y - rect.y.begin];
    const auto set = [&](Coord x, double inside) {
      for (int c = 0; c < channels(); ++c) {
        row[(x * channels()) + c] = static_cast<float>(1 - inside) * fill()[c];
      }
    };
    std::fill_n(row, rect.x.size() * channels(), 0.0F);
    if (!fills) continue;
    const double row_inside = scheme_.y.coverage(y, level_);
    for (Coord x = 0; row_inside != 1 && x < rect.x.size(); ++x) set(x, row_inside);
    for (const auto& [x, inside] : partial_columns) set(x, row_inside * inside);
  }
}

std::size_t SmallImage::sheet_count() const {
  std::size_t count = 0;
  for (const auto& patch : patches_) count = std::max(count, patch->starts.size());
  return count;
}

bool SmallImage::has(int sheet, const Rect& rect) const {
  const std::vector<Run> x_runs = clipped(x_runs_, rect.x);
  return std::ranges::any_of(clipped(y_runs_, rect.y), [&](const Run& y) {
    return std::ranges::any_of(x_runs, [&](const Run& x) {
      return patches_[(y.cell * cells_per_row_) + x.cell]->has(sheet);
    });
  });
}

void SmallImage::sum(int sheet, const Rect& rect, Rows<float> to) const {
  start_with_fill(rect, to);
  const std::vector<Run> x_runs = clipped(x_runs_, rect.x);
  for (const Run& y : clipped(y_runs_, rect.y)) {
    for (const Run& x : x_runs) {
      const Patch& patch = *patches_[(y.cell * cells_per_row_) + x.cell];
      if (!patch.has(sheet)) continue;
      const Rows<const float> from = patch.rows(sheet).from(y.offset, x.offset * channels());
      simd_.add(from, to.part(rect, {x.samples, y.samples}, channels()),
                x.samples.size() * channels(), y.samples.size());
    }
  }
}

}  // namespace incgauss
