// How core reaches its host's pixels and threads. Pixels are interleaved, alpha last.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <span>

#include "core/base/non_copyable.h"
#include "core/base/rows.h"
#include "core/tables/format.h"

namespace incgauss {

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

}  // namespace incgauss
