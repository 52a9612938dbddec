// How core reaches its host's pixels and threads. Pixels are interleaved floats, alpha last.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <span>

#include "core/pixels/geometry.h"

namespace incgauss {

inline constexpr int kMaxChannels = 5;
using Pixel = std::array<float, kMaxChannels>;

struct Layout {
  int colors = 3;  // 1, 3 or 4
  bool alpha = true;

  [[nodiscard]] constexpr int channels() const { return colors + (alpha ? 1 : 0); }
  bool operator==(const Layout&) const = default;
};

// A view of rows, `stride` elements apart.
template <typename Sample>
struct Rows {
  Sample* data = nullptr;
  Coord stride = 0;

  [[nodiscard]] Sample* operator[](Coord row) const { return data + (row * stride); }
  [[nodiscard]] Rows from(Coord row, Coord sample = 0) const {
    return {(*this)[row] + sample, stride};
  }
  // Takes a view of `whole` to a view of `part`.
  [[nodiscard]] Rows part(const Rect& whole, const Rect& part, int channels) const {
    return from(part.y.begin - whole.y.begin, (part.x.begin - whole.x.begin) * channels);
  }
  operator Rows<const Sample>() const { return {data, stride}; }
};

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
  using Visitor = std::function<void(const Rect& piece, Rows<const float>)>;
  virtual void read(const Rect& rect, const Visitor& visit) const = 0;
};

class Sink : public Interface {
 public:
  struct Piece {
    Rect rect;
    Rows<float> rows;
  };

  // Gets all pieces at once, row by row, so that it can work across them.
  using Visitor = std::function<void(std::span<const Piece>)>;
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
