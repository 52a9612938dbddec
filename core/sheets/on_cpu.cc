// The CPU's workbench. A tile's sheets stay in the cache from step to step.
#include "core/engine/backend.h"
#include "core/pixels/parallel.h"
#include "core/sheets/sheet_plan.h"

namespace incgauss {
namespace {

// In every sheet, vectors begin at the columns that are multiples of their length.
Span from_whole_vector(Span columns) {
  return {columns.begin - floor_mod(columns.begin, kWidestVector), columns.end};
}

Rows<float> rows_at(const Sheet& sheet, Coord x, Coord y) {
  return {static_cast<float*>(sheet.memory) + sheet.part({{x, x}, {y, y}}).first, sheet.down};
}

Rows<float> rows_of(const Sheet& sheet) {
  return rows_at(sheet, sheet.rect.x.begin, sheet.rect.y.begin);
}

class CpuWorkbench final : public Workbench {
 public:
  CpuWorkbench(const PixelRules& rules, const BackendJob& job)
      : rules_(rules),
        job_(job),
        simd_(job.simd),
        image_(straight_input(job.scheme.x.samples(0), job.scheme.y.samples(0), job.source,
                              job.simd)) {}

  Sheet blank(const Rect& rect) override {
    const Coord stride = Plane::stride_for(rect.x.size() + kWidestVector);
    // The lead leaves room for a neighbour on the left. It varies, so that sheets use different
    // cache sets.
    const auto lead = static_cast<Coord>(1 + (5 * used_ % 64)) * kWidestVector;
    return {take(lead + (stride * (round_up(rect.y.size(), kWidestVector) + 1))),
            lead + floor_mod(rect.x.begin, kWidestVector), 1, stride, rect};
  }

  void scoped(const std::function<void()>& step) override {
    const std::size_t before = used_;
    step();
    used_ = before;
  }

  Sheets load(const Rect& rect) override {
    Sheets sheets;
    for (int c = 0; c < image_.channels(); ++c) sheets.push_back(blank(rect));
    scoped([&] {
      constexpr Coord kBand = 32;
      const Rows<float> pixels = scratch(rect.x.size() * image_.channels(), kBand);
      for (const Span band : split(rect.y, kBand)) {
        image_.read({rect.x, band}, pixels);
        simd_.separate(pixels, all_at(sheets, rect.x.begin, band.begin), rect.x.size(),
                       band.size());
      }
    });
    return sheets;
  }

  void store(const Sheets& channels, const Rect& tile) override {
    const Sheets final = rules_.dither ? dithered(channels, tile) : channels;
    const Format& format = job_.sink.format();
    const Rows<float> pixels = scratch(tile.x.size() * image_.channels(), kRowGroup);
    job_.sink.write(tile, [&](std::span<const Sink::Piece> pieces) {
      for (const auto& [rect, out] : pieces) {
        for (const Span band : split(rect.y, kRowGroup)) {
          const Rows<std::byte> to = out.from(band.begin - rect.y.begin);
          simd_.interleave(all_at(final, rect.x.begin, band.begin), pixels, rect.x.size(),
                           band.size());
          store_floats(format, pixels, to, {rect.x, band}, simd_);
        }
      }
    });
  }

  Sheet upload(const Rect& rect, const std::function<void(Rows<float>)>& fill) override {
    const Sheet sheet = blank(rect);
    fill(rows_of(sheet));
    return sheet;
  }

  void download(const Sheet& sheet, const std::function<void(Rows<const float>)>& take) override {
    take(rows_of(sheet));
  }
  Rows<float> host_rows(const Sheet& sheet) const override { return rows_of(sheet); }
  const Simd& simd() const override { return simd_; }

  void run(const AnyFormula& formula, const Rect& rect, std::span<const Sheet> sheets,
           const Constants& constants) override {
    const Span columns = from_whole_vector(rect.x);
    Operands operands{{}, constants, columns.size(), rect.y.size()};
    std::ranges::copy(all_at(sheets, columns.begin, rect.y.begin), operands.sheets.begin());
    formula.run(operands, simd_);
  }

  Sheet blur(const Sheet& sheet, const Rect& rect, const Kernel& x, const Kernel& y,
             SheetEdges beyond) override {
    const Sheet out = blank(rect);
    const Span written = from_whole_vector(rect.x);
    const Span reached = rect.x.grown(x.radius());
    const Boundary columns{sheet.rect.x, beyond.x};
    const Span held = columns.sources_of(reached);
    const Span summed = from_whole_vector(held);
    const Boundary lines{sheet.rect.y, beyond.y};
    lines_.clear();
    for (Coord at = rect.y.begin - y.radius(); at < rect.y.end + y.radius() + kRowGroup; ++at)
      lines_.push_back(rows_at(sheet, summed.begin, lines.source_of(at).value_or(at))[0]);
    list_columns_outside(columns, reached);
    scoped([&] {
      const Sheet band = blank({hull(written.grown(x.radius()), held), {0, kWidestVector}});
      float* turned = take(turned_samples(band.rect.x.size(), 1));
      for (const Span rows : split(rect.y, kWidestVector, rect.y.begin)) {
        simd_.convolve_columns(&lines_[y.radius() + rows.begin - rect.y.begin], 0,
                               rows_at(band, summed.begin, 0), summed.size(), rows.size(),
                               y.float_weights());
        for (Coord row = 0; row < rows.size(); ++row) {
          float* samples = rows_at(band, reached.begin, row)[0];
          for (const auto& [outside, source] : columns_outside_) samples[outside] = samples[source];
        }
        simd_.convolve_rows(rows_at(band, written.begin - x.radius(), 0),
                            rows_at(out, written.begin, rows.begin), written.size(), rows.size(), 1,
                            x.float_weights(), turned);
      }
    });
    return out;
  }

  Sheet shrink(const Sheet& sheet, const Resampling& how) override {
    const Sheet out = blank(how.to);
    scoped([&] {
      const Span columns = from_whole_vector(how.from.x);
      const Sheet band = blank({how.from.x, {0, kWidestVector}});
      float* turned = take(turned_samples(how.from.x.size(), 1));
      for (const Span rows : split({0, how.y.size()}, kWidestVector)) {
        simd_.resample_columns(
            rows_at(sheet, columns.begin, how.from.y.begin), {0, how.from.y.size()},
            rows_at(band, columns.begin, 0), columns.size(),
            std::span(how.y.outputs).subspan(rows.begin, rows.size()), how.y.weights.data());
        simd_.resample_rows(rows_of(band), rows_of(out).from(rows.begin), rows.size(), 1, how.x,
                            turned);
      }
    });
    return out;
  }

  Sheet enlarge(const Sheet& sheet, const Resampling& how) override {
    const Sheet out = blank(how.to);
    scoped([&] {
      how.enlarge(rows_of(sheet.part(how.from)), rows_of(blank({how.to.x, how.from.y})),
                  rows_of(out), simd_);
    });
    return out;
  }

 private:
  struct Memory {
    Coord samples = 0;
    Plane plane{0, 0};
  };

  // Steps get the same memory again and again, which is then in the cache.
  float* take(Coord samples) {
    if (used_ == memories_.size()) memories_.emplace_back();
    Memory& memory = memories_[used_++];
    if (memory.samples < samples) memory = {samples, Plane(samples, 1)};
    return memory.plane[0];
  }

  // Lists the columns beyond the sheet, each with the column that shows there. Both count from the
  // first of `reached`.
  void list_columns_outside(const Boundary& columns, Span reached) {
    columns_outside_.clear();
    for (const Span side :
         {Span{reached.begin, columns.extent.begin}, Span{columns.extent.end, reached.end}}) {
      for (Coord at = side.begin; at < side.end; ++at)
        columns_outside_.emplace_back(at - reached.begin,
                                      columns.source_of(at).value_or(at) - reached.begin);
    }
  }

  Rows<float> scratch(Coord width, Coord height) {
    return rows_of(blank({{0, width}, {0, height}}));
  }

  static std::vector<Rows<float>> all_at(std::span<const Sheet> sheets, Coord x, Coord y) {
    std::vector<Rows<float>> rows;
    for (const Sheet& sheet : sheets) rows.push_back(rows_at(sheet, x, y));
    return rows;
  }

  // A pixel without any alpha stays as it is.
  Sheets dithered(Sheets channels, const Rect& tile) {
    for (Sheet& color : std::span(channels).first(rules_.layout.colors)) {
      const Sheet noisy = blank(tile);
      simd_.finish({1, false}, rows_of(color.part(tile)), rows_of(noisy), tile.x.size(),
                   tile.y.size(),
                   {.dither = true, .light = rules_.light, .x = tile.x.begin, .y = tile.y.begin});
      if (rules_.layout.alpha) apply(formulas::either, tile, noisy, noisy, color, channels.back());
      color = noisy;
    }
    return channels;
  }

  const PixelRules& rules_;
  const BackendJob& job_;
  const Simd& simd_;
  ExtendedImage image_;
  std::vector<Memory> memories_;
  std::size_t used_ = 0;
  std::vector<const float*> lines_;
  std::vector<std::pair<Coord, Coord>> columns_outside_;
};

}  // namespace

void CpuBackend::run(const SheetPlan& plan, const BackendJob& job, const Rect& output) {
  // The same workbenches serve all regions, since fresh memory is slow to get.
  std::deque<CpuWorkbench> benches;
  while (std::ssize(benches) < job.executor.threads()) benches.emplace_back(plan.rules, job);
  const auto in_parallel = [&](std::size_t count, const WorkshopTask& task) {
    std::atomic<std::size_t> next = 0;
    job.executor.run(std::min(count, benches.size()), [&](std::size_t own) {
      const FlushDenormals flush;
      for (std::size_t i = next++; i < count; i = next++)
        benches[own].scoped([&] { task(benches[own], i); });
    });
  };
  plan.run(job, output, plan.small_tiles(), in_parallel);
}

}  // namespace incgauss
