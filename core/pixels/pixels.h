// How core reaches its host's pixels and threads. Pixels are interleaved, alpha last.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <span>

#include "core/pixels/format.h"
#include "core/pixels/geometry.h"

namespace incgauss {

// A view of rows, `stride` elements apart.
template <typename Sample>
struct Rows {
  Sample* data = nullptr;
  Coord stride = 0;

  [[nodiscard]] Sample* operator[](Coord row) const { return data + (row * stride); }
  [[nodiscard]] Rows from(Coord row, Coord sample = 0) const {
    return {(*this)[row] + sample, stride};
  }
  // Takes a view of `whole` to a view of `part`. A pixel is `pixel_size` elements long.
  [[nodiscard]] Rows part(const Rect& whole, const Rect& part, int pixel_size) const {
    return from(part.y.begin - whole.y.begin, (part.x.begin - whole.x.begin) * pixel_size);
  }
  template <typename Other>
  [[nodiscard]] Rows<Other> as() const {
    return {reinterpret_cast<Other*>(data), stride * Coord{sizeof(Sample)} / Coord{sizeof(Other)}};
  }
  operator Rows<const Sample>() const { return {data, stride}; }
};

// Of `width` elements in each of `height` rows.
template <typename Sample>
void copy_rows(std::type_identity_t<Rows<const Sample>> from, Rows<Sample> to, Coord width,
               Coord height) {
  for (Coord row = 0; row < height; ++row) std::copy_n(from[row], width, to[row]);
}

// A base for types that are used through references and never copied.
class Interface {
 public:
  Interface() = default;
  Interface(const Interface&) = delete;
  Interface& operator=(const Interface&) = delete;
  virtual ~Interface() = default;
};

// Source and Sink lend their own memory, piece by piece, so that no pixel is copied only to be
// read. Both hold straight alpha, and are called from several threads at once.
class Source : public Interface {
 public:
  using Visitor = std::function<void(const Rect& piece, Rows<const std::byte>)>;

  [[nodiscard]] virtual const Format& format() const = 0;
  virtual void read(const Rect& rect, const Visitor& visit) const = 0;
};

class Sink : public Interface {
 public:
  struct Piece {
    Rect rect;
    Rows<std::byte> rows;
  };

  // Gets all pieces at once, row by row, so that it can work across them.
  using Visitor = std::function<void(std::span<const Piece>)>;

  [[nodiscard]] virtual const Format& format() const = 0;
  virtual void write(const Rect& rect, const Visitor& fill) const = 0;
};

class Executor : public Interface {
 public:
  [[nodiscard]] virtual int threads() const = 0;
  // Runs task(0) to task(count - 1), waits for them, and rethrows an exception of one.
  virtual void run(std::size_t count, const std::function<void(std::size_t)>& task) const = 0;
};

// Work is cut along this grid, which is GEGL's default for tiles. Any other grid is only slower.
inline constexpr Coord kTileWidth = 128;
inline constexpr Coord kTileHeight = 128;

}  // namespace incgauss
