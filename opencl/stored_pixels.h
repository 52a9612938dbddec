// The host's pixels on the device, in the host's own format.
#pragma once

#include "core/engine/backend.h"
#include "opencl/memory.h"

namespace incgauss::opencl {

// The pixels of one axis that show in some span, side by side. Under wrap, those at an edge come
// from both ends of the image.
class PackedAxis {
 public:
  PackedAxis(const Boundary& pixels, Span shown);

  [[nodiscard]] const std::vector<Span>& spans() const { return spans_; }
  [[nodiscard]] Coord size() const;
  [[nodiscard]] bool holds(const PackedAxis& other) const;

  // Where the pixel is that shows at `at`, or -1 for the fill.
  [[nodiscard]] cl_int index_of(Coord at) const;
  [[nodiscard]] std::vector<cl_int> map(Span shown) const;

 private:
  Boundary pixels_;
  std::vector<Span> spans_;
};

struct StoredPixels {
  StoredPixels(const PatchScheme& scheme, const Rect& shown)
      : x(scheme.x.samples(0), shown.x), y(scheme.y.samples(0), shown.y) {}

  // The host's own pixels of `rect`, under no rule for edges.
  explicit StoredPixels(const Rect& rect) : x({rect.x}, rect.x), y({rect.y}, rect.y) {}

  [[nodiscard]] std::size_t bytes(const Format& format) const {
    return static_cast<std::size_t>(x.size() * y.size()) * format.pixel_bytes();
  }

  void upload(const BackendJob& job, Transfer& transfer);

  PackedAxis x;
  PackedAxis y;
  cl_mem memory = nullptr;
};

// The pieces in which the host's threads fill and empty the buffers.
inline constexpr Coord kHostPieceWidth = 4 * kTileWidth;
inline std::vector<Rect> host_pieces(const Rect& rect) {
  return split(rect, kHostPieceWidth, kTileHeight);
}

}  // namespace incgauss::opencl
