#include "core/sheets/tone_grid.h"

namespace incgauss {
namespace {

constexpr float kMiddleOfWindow = (kWindow - 1) / 2.0F;

// Every sample counts on all of its window, however far it lies from the middle.
constexpr float kAllOfWindow = kWindow;

// As in tones.cl.
Coord window_start(double place, const Rungs& rungs) {
  return std::clamp<Coord>(static_cast<Coord>(place) - 3, 0, rungs.count - kWindow);
}

// One output, which begins at input 0.
Taps taps_of(const Kernel& kernel) {
  const std::span<const float> half = kernel.float_weights();
  std::vector<double> whole(half.rbegin(), half.rend());
  whole.insert(whole.end(), half.begin() + 1, half.end());
  Taps taps;
  taps.add(0, whole);
  return taps;
}

}  // namespace

ToneGrid::ToneGrid(Workbench& bench, const Rungs& rungs, const Sheet& places, const Rect& rect)
    : bench_(bench), simd_(bench.simd()), rungs_(rungs), rect_(rect) {
  const Range range =
      simd_.range(bench.host_rows(places), places.rect.x.size(), places.rect.y.size());
  held_ = {window_start(range.low, rungs), window_start(range.high, rungs) + kWindow};
  knots_ = scratch(row_floats(), rect.y.size());
}

Rows<float> ToneGrid::scratch(Coord width, Coord height) const {
  return bench_.host_rows(bench_.blank({{0, width}, {0, height}}));
}

ToneGrid::Windows ToneGrid::windows_for(Coord samples) const {
  const Rows<float> rows = scratch(samples, 2 + kWindow);
  return {rows[0], rows[1], rows.from(2)};
}

void ToneGrid::find_windows(const Windows& windows, float* places, Coord samples) const {
  formulas::tone_window.on_rows(simd_, samples, 1, {windows.starts}, {windows.places}, {places},
                                static_cast<float>(held_.begin),
                                static_cast<float>(held_.end - kWindow));
}

void ToneGrid::shrink(const Sheet& places, const Sheet& counts, const Resampling& how) {
  bench_.scoped([&] {
    constexpr Coord kBand = 8;  // of rows, which stay in the cache until they are summed
    const Coord samples = how.from.x.size();
    const Rows<float> all_places = bench_.host_rows(places.part(how.from));
    const Rows<float> all_counts = bench_.host_rows(counts.part(how.from));
    const OntoKnots onto(how.x);
    const Windows windows = windows_for(samples);
    const Rows<float>& on = windows.on;
    float* turned = scratch(round_up(samples, 4) * kWindow, 1)[0];
    const Coord copy_floats = onto.knots_of_copy * depth();
    const Rows<float> band = scratch(onto.copies * copy_floats, kBand);
    Span fed;  // the grid's rows that the band adds to
    for (const Span rows : split({0, how.from.y.size()}, kBand)) {
      for (Coord y = rows.begin; y < rows.end; ++y) {
        find_windows(windows, all_places[y], samples);
        formulas::tone_spread.on_rows(simd_, samples, 1, on, on.from(1), on.from(2), on.from(3),
                                      on.from(4), on.from(5), on.from(6), on.from(7),
                                      {windows.places}, all_counts.from(y), kMiddleOfWindow,
                                      rungs_.rate, rungs_.factor, kAllOfWindow);
        float* knots = band[y - rows.begin];
        std::fill_n(knots, onto.copies * copy_floats, 0.0F);
        simd_.add_to_knots(on, windows.starts, samples, onto.taps, {knots, depth()}, turned);
        simd_.add({knots + copy_floats, copy_floats}, {knots, 0}, row_floats(), onto.copies - 1);
      }
      const std::span outputs = how.y.outputs;
      while (fed.end < how.y.size() && outputs[fed.end].first < rows.end) ++fed.end;
      while (fed.begin < fed.end &&
             outputs[fed.begin].first + outputs[fed.begin].count <= rows.begin)
        ++fed.begin;
      simd_.resample_columns(band, rows, knots_.from(fed.begin), row_floats(),
                             outputs.subspan(fed.begin, fed.size()), how.y.weights.data());
    }
  });
}

void ToneGrid::set(Coord rung, const Sheet& sheet) {
  const Rows<const float> from = bench_.host_rows(sheet);
  const Rows<float> to = knots_.from(0, rung - held_.begin);
  for (Coord y = 0; y < rect_.y.size(); ++y) {
    for (Coord x = 0; x < rect_.x.size(); ++x) to[y][x * depth()] = from[y][x];
  }
}

Sheet ToneGrid::sheet_of(Coord rung) const {
  const Rows<const float> from = knots_.from(0, rung - held_.begin);
  return bench_.upload(rect_, [&](Rows<float> to) {
    for (Coord y = 0; y < rect_.y.size(); ++y) {
      for (Coord x = 0; x < rect_.x.size(); ++x) to[y][x] = from[y][x * depth()];
    }
  });
}

// A row of the result takes the place of the first row that it is made from, which is then used up.
void ToneGrid::blur(const Kernel& x, const Kernel& y) {
  bench_.scoped([&] {
    const Coord wide_floats = row_floats();
    std::vector<const float*> lines;
    for (Coord row = 0; row < rect_.y.size() + kRowGroup; ++row)
      lines.push_back(knots_[std::min(row, rect_.y.size() - 1)]);
    rect_ = {rect_.x.grown(-x.radius()), rect_.y.grown(-y.radius())};
    const Taps across = taps_of(x);
    const Rows<float> band = scratch(wide_floats, kRowGroup);
    for (const Span rows : split({0, rect_.y.size()}, kRowGroup)) {
      simd_.convolve_columns(&lines[y.radius() + rows.begin], 0, band, wide_floats, rows.size(),
                             y.float_weights());
      // A loop for columns blurs along the row too. It gets views of the row that begin one knot
      // apart, so that what it takes for the floats of a column are one rung of neighbouring knots.
      for (Coord row = 0; row < rows.size(); ++row) {
        simd_.resample_columns({band[row], depth()}, {0, across.inputs},
                               knots_.from(rows.begin + row), row_floats(), across.outputs,
                               across.weights.data());
      }
    }
  });
}

void ToneGrid::gather(const Sheet& places, const Resampling& how, const Sheet& w,
                      const Sheet& d) const {
  bench_.scoped([&] {
    const Coord samples = how.to.x.size();
    const Rows<float> all_places = bench_.host_rows(places.part(how.to));
    const std::vector<KnotTaps> taps = taps_from_knots(how.x);
    const Windows windows = windows_for(samples);
    const Rows<float>& on = windows.on;
    const Rows<float> knots = scratch(row_floats(), 1);
    for (Coord y = 0; y < how.to.y.size(); ++y) {
      simd_.enlarge_columns(knots_, kNoRing, knots, row_floats(), {&how.y.outputs[y], 1},
                            how.y.weights.data());
      find_windows(windows, all_places[y], samples);
      simd_.take_from_knots({knots.data, depth()}, windows.starts, taps, on);
      formulas::tone_sums_of_window.on_rows(
          simd_, samples, 1, bench_.host_rows(w).from(y), bench_.host_rows(d).from(y),
          {windows.places}, on, on.from(1), on.from(2), on.from(3), on.from(4), on.from(5),
          on.from(6), on.from(7), rungs_.rate, rungs_.factor, rungs_.sum_to_w, rungs_.moment_to_d);
    }
  });
}

}  // namespace incgauss
