// An image of floats that goes on beyond its edges, by their rule.
#pragma once

#include "core/pixels/edges.h"
#include "core/pixels/pixel_rules.h"
#include "core/pixels/pixels.h"
#include "core/simd/simd.h"

namespace incgauss {

class ExtendedImage : NonCopyable {
 public:
  using ReadInside = std::function<void(const Rect&, Rows<float> to)>;

  // `fill` is what lies outside, where the edges fill.
  ExtendedImage(const Boundary& x, const Boundary& y, int channels, ReadInside read_inside,
                const Pixel& fill = {})
      : x_(x), y_(y), channels_(channels), fill_(fill), read_inside_(std::move(read_inside)) {}

  [[nodiscard]] const Boundary& x() const { return x_; }
  [[nodiscard]] const Boundary& y() const { return y_; }
  [[nodiscard]] int channels() const { return channels_; }
  [[nodiscard]] const Pixel& fill() const { return fill_; }

  // `rect` may lie anywhere. Writes nothing beyond its width.
  void read(const Rect& rect, Rows<float> to) const;

 private:
  void read_outside(const Rect& rect, Rows<float> to) const;

  Boundary x_;
  Boundary y_;
  int channels_;
  Pixel fill_;
  ReadInside read_inside_;
};

// The host's pixels as floats with straight alpha, bad samples and all.
void read_floats(const Source& source, const Rect& rect, Rows<float> to, const Simd& simd);

// The same from stored pixels, with 0 for a bad sample.
void good_floats(const Format& format, Rows<const std::byte> from, Rows<float> to, const Rect& rect,
                 const Simd& simd);

// The way back: rounds to the format's codes, if it has any.
void store_floats(const Format& format, Rows<const float> from, Rows<std::byte> to,
                  const Rect& rect, const Simd& simd);

// The host's pixels with straight alpha, and 0 for a bad sample.  Edges that fill give 0.
ExtendedImage straight_input(const Boundary& x, const Boundary& y, const Source& source,
                             const Simd& simd);

// The host's pixels, with their colours weighted by alpha. That is what the blurs work on.
ExtendedImage weighted_input(const Rect& extent, const PixelRules& rules, const Source& source,
                             const Simd& simd);

}  // namespace incgauss
