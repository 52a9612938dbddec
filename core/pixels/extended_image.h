// What the Gaussian is applied to: alpha-weighted samples that go on beyond their edges.
#pragma once

#include "core/pixels/edges.h"
#include "core/pixels/pixel_rules.h"
#include "core/pixels/pixels.h"
#include "core/simd/simd.h"

namespace incgauss {

class ExtendedImage : public Interface {
 public:
  ExtendedImage(const Boundary& x, const Boundary& y, const PixelRules& rules)
      : x_(x), y_(y), channels_(rules.layout.channels()), fill_(rules.fill) {}

  [[nodiscard]] const Boundary& x() const { return x_; }
  [[nodiscard]] const Boundary& y() const { return y_; }
  [[nodiscard]] int channels() const { return channels_; }

  // `rect` may lie anywhere. Writes nothing beyond its width.
  void read(const Rect& rect, Rows<float> to) const;

 protected:
  virtual void read_inside(const Rect& rect, Rows<float> to) const = 0;
  [[nodiscard]] const Pixel& fill() const { return fill_; }

 private:
  void read_outside(const Rect& rect, Rows<float> to) const;

  Boundary x_;
  Boundary y_;
  int channels_;
  Pixel fill_;
};

// The host's pixels as floats with straight alpha, bad samples and all.
void read_floats(const Source& source, const Rect& rect, Rows<float> to, const Simd& simd);

// The same from stored pixels, with 0 for a bad sample.
void good_floats(const Format& format, Rows<const std::byte> from, Rows<float> to, const Rect& rect,
                 const Simd& simd);

// The way back: rounds to the format's codes, if it has any.
void store_floats(const Format& format, Rows<const float> from, Rows<std::byte> to,
                  const Rect& rect, const Simd& simd);

// The host's pixels, at full size.
class ExtendedInput final : public ExtendedImage {
 public:
  ExtendedInput(const Rect& extent, const PixelRules& rules, const Source& source, const Simd& simd)
      : ExtendedImage({extent.x, rules.edges}, {extent.y, rules.edges}, rules),
        source_(source),
        simd_(simd) {}

 private:
  void read_inside(const Rect& rect, Rows<float> to) const override;

  const Source& source_;
  const Simd& simd_;
};

}  // namespace incgauss
