// Where a filter of several steps works on one tile. Its steps are the same on every backend.
#pragma once

#include <optional>

#include "core/pixels/edges.h"
#include "core/pixels/pixels.h"
#include "core/sheets/resampling.h"
#include "core/simd/formula.h"
#include "core/tables/kernel.h"

namespace incgauss {

// One float for each place of `rect`, in a workbench's memory.
struct Sheet {
  [[nodiscard]] Sheet part(const Rect& inner) const {
    const Coord moved =
        ((inner.x.begin - rect.x.begin) * across) + ((inner.y.begin - rect.y.begin) * down);
    return {memory, first + moved, across, down, inner};
  }

  void* memory;
  Coord first;
  Coord across;
  Coord down;
  Rect rect;
};

using Sheets = std::vector<Sheet>;

// The host's pixels on a workbench.
struct PixelSheets {
  [[nodiscard]] std::span<const Sheet> colors() const {
    return std::span(channels).first(layout.colors);
  }

  Sheets channels;  // with straight alpha
  Layout layout;
  // How much each counts: its alpha, and 0 where edges are ignored. Missing if all count alike.
  std::optional<Sheet> weights;
};

// How a blur continues a sheet beyond its rectangle: by clamp, mirror or wrap.
struct SheetEdges {
  Edges x = Edges::kClamp;
  Edges y = Edges::kClamp;
};

// What a plan makes of its map, and bounds on those values. The bounds may be wider than need be.
struct MapSheet {
  Sheet sheet;
  Range range;
  float least_magnitude;  // of the values that are not 0
};

// Fills in the values of any rectangle, on any thread, and returns their range.
using ReadMap = std::function<Range(const Rect&, Rows<float>)>;

class Workbench : public Interface {
 public:
  // A sheet lives until the tile is done. One that is made within scoped() lives only until that
  // returns, and its memory is used again.
  virtual Sheet blank(const Rect& rect) = 0;
  virtual void scoped(const std::function<void()>& step) = 0;

  // Runs so many scoped steps that do not depend on each other. The CPU gives all the same memory,
  // and a device runs them side by side.
  virtual void for_each(int count, const std::function<void(int)>& step) {
    for (int i = 0; i < count; ++i) scoped([&] { step(i); });
  }

  // The host's pixels, a sheet for each channel, with straight alpha. `rect` may lie anywhere.
  virtual Sheets load(const Rect& rect) = 0;

  // `read` must be the same for all tiles of a render, since a device calls it once for all.
  virtual MapSheet load_map(const Rect& rect, const ReadMap& read) {
    MapSheet map{};
    map.sheet = upload(rect, [&](Rows<float> to) {
      map.range = read(rect, to);
      map.least_magnitude = simd().least_magnitude(to, rect.x.size(), rect.y.size());
    });
    return map;
  }

  // Dithers, rounds, and ends the tile.
  virtual void store(const Sheets& channels, const Rect& tile) = 0;

  // From and to the CPU's memory. A device calls `take` and `step` later, in the order given.
  virtual Sheet upload(const Rect& rect, const std::function<void(Rows<float>)>& fill) = 0;
  virtual void download(const Sheet& sheet, const std::function<void(Rows<const float>)>& take) = 0;
  virtual void after_downloads(const std::function<void()>& step) { step(); }
  [[nodiscard]] virtual const Simd& simd() const = 0;  // for working on that memory

  // The CPU's workbench lends a sheet's own memory. Any other gives null.
  [[nodiscard]] virtual Rows<float> host_rows(const Sheet& /*sheet*/) const { return {}; }

  // For backends. Filters call apply() or make(), which check the operands.
  virtual void run(const AnyFormula& formula, const Rect& rect, std::span<const Sheet> sheets,
                   const Constants& constants) = 0;

  virtual Sheet blur(const Sheet& sheet, const Rect& rect, const Kernel& x, const Kernel& y,
                     SheetEdges beyond) = 0;

  virtual Sheet shrink(const Sheet& sheet, const Resampling& how) = 0;
  virtual Sheet enlarge(const Sheet& sheet, const Resampling& how) = 0;

  // Runs a formula on `rect`, with its operands in their order. Afterwards, its outputs hold no
  // valid values outside `rect`.
  template <typename... Kinds>
  void apply(const Formula<Kinds...>& formula, const Rect& rect,
             Argument<Kinds, Sheet>... operands) {
    const Arguments<Sheet> sorted(operands...);
    run(formula, rect, {sorted.sheets.data(), sorted.sheet_count}, sorted.constants);
  }

  // The same with a new sheet as the first operand, which it returns.
  template <typename... Kinds>
  Sheet make(const Formula<TakesSheet, Kinds...>& formula, const Rect& rect,
             Argument<Kinds, Sheet>... operands) {
    const Sheet result = blank(rect);
    apply(formula, rect, result, operands...);
    return result;
  }

  Sheet filled(const Rect& rect, float value) { return make(formulas::fill, rect, value); }
};

}  // namespace incgauss
