// The way out. It divides blurred colours by their alpha, applies what the settings ask for,
// rounds, and writes to the sink. All of that is done a few rows at a time, while they are in the
// cache.
#pragma once

#include "core/pixels/pixel_rules.h"
#include "core/pixels/pixels.h"
#include "core/simd/simd.h"

namespace incgauss {

// Below this sigma a whole Gaussian has no second tap, and the pixel stays as it is.
inline constexpr float kSharpSigma = 1.0F / 16;

// What only one of the blurs asks of a band.
struct BandExtras {
  // Under edges=ignore: what to multiply each column and each row by.
  std::vector<float> x_scale;
  std::vector<float> y_scale;
  // Each pixel's sigma, if some are sharp.
  Rows<const float> sigmas;
};

// Safe to call from several threads. A band should be about as high as a tile.
class Finisher {
 public:
  // The most that is asked for at once: it should stay in the first-level cache.
  static constexpr Coord kRows = kRowGroup;
  static constexpr Coord kWidestPart = 2 * kTileWidth;

  // The rows that it is asked for never move up. It may put them in `room`, which has kRows rows,
  // with a width that is rounded up to Plane::kOverrun. Others must stay valid until its next call.
  using Blurred = std::function<Rows<const float>(const Rect&, Rows<float> room)>;

  Finisher(const PixelRules& rules, const Source& source, const Sink& sink, const Simd& simd)
      : rules_(rules), source_(source), sink_(sink), simd_(simd) {}

  void write(const Rect& band, const Blurred& blurred, const BandExtras& extras = {}) const;

  // For a band that is sharp throughout.
  void copy(const Rect& band) const;

 private:
  // Calls `fill` for a few rows of one of the sink's pieces at a time.
  void for_each_part(const Rect& band,
                     const std::function<void(const Rect&, Rows<std::byte>)>& fill) const;

  const PixelRules& rules_;
  const Source& source_;
  const Sink& sink_;
  const Simd& simd_;
};

// The pixels as they are stored. A row of `to` starts at the left of `rect`.
void read_stored(const Source& source, const Rect& rect, Rows<std::byte> to);
void write_stored(const Sink& sink, const Rect& rect, Rows<const std::byte> from);

}  // namespace incgauss
