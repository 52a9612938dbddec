// Takes blurred, alpha-weighted rows to the sink. Both backends end here, since the last copy into
// the host's memory has to be made anyway, and the arithmetic hides behind it.
#pragma once

#include "core/simd/simd.h"
#include "core/uniform/plan.h"

namespace incgauss {

class Finisher {
 public:
  // The most rows that are asked for at once: they should stay in the first-level cache.
  static constexpr Coord kRows = 2 * Coord{kRowGroup};

  // The rows that it is asked for never move up. Its result must stay valid until its next call.
  using Blurred = std::function<Rows<const float>(const Rect&)>;

  Finisher(const Plan& plan, const Source& source, const Sink& sink, const Simd& simd)
      : plan_(plan), source_(source), sink_(sink), simd_(simd) {}

  // Safe to call from several threads. `band` should be about as high as a tile.
  void write(const Rect& band, const Blurred& blurred) const;

 private:
  const Plan& plan_;
  const Source& source_;
  const Sink& sink_;
  const Simd& simd_;
};

}  // namespace incgauss
