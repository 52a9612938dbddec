// Pixels in one plain array, for callers that have no tiles.
#pragma once

#include "core/pixels/pixels.h"

namespace incgauss {

// Borrows `data`, which holds the rows of `extent` without gaps.
class ArrayImage final : public Source, public Sink {
 public:
  ArrayImage(void* data, const Rect& extent, Format format)
      : rows_{static_cast<std::byte*>(data), extent.x.size() * format.pixel_bytes()},
        extent_(extent),
        format_(std::move(format)) {}

  const Format& format() const override { return format_; }

  void read(const Rect& rect, const Source::Visitor& visit) const override {
    visit(rect, rows_.part(extent_, rect, format_.pixel_bytes()));
  }

  void write(const Rect& rect, const Sink::Visitor& fill) const override {
    fill(std::array{Piece{rect, rows_.part(extent_, rect, format_.pixel_bytes())}});
  }

 private:
  Rows<std::byte> rows_;
  Rect extent_;
  Format format_;
};

}  // namespace incgauss
