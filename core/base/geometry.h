// Intervals and rectangles in image coordinates.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace incgauss {

// 64 bits, so that no sum or product of a host's 32-bit coordinates overflows.
using Coord = std::int64_t;

constexpr Coord floor_div(Coord a, Coord b) { return (a / b) - (a % b < 0 ? 1 : 0); }
constexpr Coord ceil_div(Coord a, Coord b) { return -floor_div(-a, b); }
constexpr Coord floor_mod(Coord a, Coord b) { return a - (floor_div(a, b) * b); }
constexpr Coord round_up(Coord a, Coord step) { return ceil_div(a, step) * step; }

// The half-open interval [begin, end).
struct Span {
  Coord begin = 0;
  Coord end = 0;

  [[nodiscard]] constexpr Coord size() const { return end - begin; }
  [[nodiscard]] constexpr bool empty() const { return end <= begin; }
  [[nodiscard]] constexpr bool contains(Coord at) const { return at >= begin && at < end; }
  [[nodiscard]] constexpr Span grown(Coord by) const { return {begin - by, end + by}; }
  [[nodiscard]] constexpr Span shifted(Coord by) const { return {begin + by, end + by}; }
  bool operator==(const Span&) const = default;
};

constexpr Span intersect(Span a, Span b) {
  const Coord begin = std::max(a.begin, b.begin);
  return {begin, std::max(begin, std::min(a.end, b.end))};
}

constexpr Span hull(Span a, Span b) {
  if (a.empty()) return b;
  if (b.empty()) return a;
  return {std::min(a.begin, b.begin), std::max(a.end, b.end)};
}

// The pixels that `span` touches in an image that is `factor` times smaller.
constexpr Span reduced(Span span, Coord factor) {
  return {floor_div(span.begin, factor), ceil_div(span.end, factor)};
}

// Cuts `span` at every multiple of `step`, counted from `origin`.
inline std::vector<Span> split(Span span, Coord step, Coord origin = 0) {
  std::vector<Span> pieces;
  for (Coord at = span.begin; at < span.end; at = pieces.back().end) {
    pieces.push_back({at, std::min(span.end, origin + round_up(at - origin + 1, step))});
  }
  return pieces;
}

// The cell that holds `at`, in the grid that `cell` is a cell of.
constexpr Span cell_at(Coord at, Span cell) {
  return cell.shifted(floor_div(at - cell.begin, cell.size()) * cell.size());
}

struct Point {
  double x;
  double y;
};

struct Rect {
  Span x;
  Span y;

  [[nodiscard]] constexpr bool empty() const { return x.empty() || y.empty(); }
  [[nodiscard]] constexpr Coord area() const { return empty() ? 0 : x.size() * y.size(); }
  [[nodiscard]] constexpr double shorter_side() const {
    return static_cast<double>(std::min(x.size(), y.size()));
  }
  [[nodiscard]] constexpr Rect grown(Coord by) const { return {x.grown(by), y.grown(by)}; }
  [[nodiscard]] constexpr Rect shifted(Coord by_x, Coord by_y) const {
    return {x.shifted(by_x), y.shifted(by_y)};
  }
  bool operator==(const Rect&) const = default;
};

constexpr Rect intersect(const Rect& a, const Rect& b) {
  return {intersect(a.x, b.x), intersect(a.y, b.y)};
}

constexpr Rect hull(const Rect& a, const Rect& b) {
  if (a.empty()) return b;
  if (b.empty()) return a;
  return {hull(a.x, b.x), hull(a.y, b.y)};
}

constexpr Rect reduced(const Rect& rect, Coord factor) {
  return {reduced(rect.x, factor), reduced(rect.y, factor)};
}

// The way back from reduced().
constexpr Rect enlarged(const Rect& rect, Coord factor) {
  return {{rect.x.begin * factor, rect.x.end * factor},
          {rect.y.begin * factor, rect.y.end * factor}};
}

// The pixels that `span` touches in an image that is `scale` times as large.
inline Span at_scale(Span span, double scale) {
  constexpr double kRounding = 1e-6;  // or a side that just fits would get one more pixel
  const auto begin =
      static_cast<Coord>(std::floor((static_cast<double>(span.begin) * scale) + kRounding));
  const auto end =
      static_cast<Coord>(std::ceil((static_cast<double>(span.end) * scale) - kRounding));
  return {begin, std::max(end, begin + (span.empty() ? 0 : 1))};
}

inline Rect at_scale(const Rect& rect, double scale) {
  return {at_scale(rect.x, scale), at_scale(rect.y, scale)};
}

// Cuts `rect` along the grid that `cell` is a cell of, row by row.
inline std::vector<Rect> split(const Rect& rect, const Rect& cell) {
  std::vector<Rect> pieces;
  const std::vector<Span> columns = split(rect.x, cell.x.size(), cell.x.begin);
  for (const Span y : split(rect.y, cell.y.size(), cell.y.begin)) {
    for (const Span x : columns) pieces.push_back({x, y});
  }
  return pieces;
}

inline std::vector<Rect> split(const Rect& rect, Coord width, Coord height) {
  return split(rect, {{0, width}, {0, height}});
}

// What is left of `rects` around `hole`.
inline std::vector<Rect> without(const std::vector<Rect>& rects, const Rect& hole) {
  std::vector<Rect> rest;
  for (const Rect& rect : rects) {
    const Rect cut = intersect(rect, hole);
    if (cut.empty()) {
      rest.push_back(rect);
      continue;
    }
    rest.insert(rest.end(), {{rect.x, {rect.y.begin, cut.y.begin}},
                             {{rect.x.begin, cut.x.begin}, cut.y},
                             {{cut.x.end, rect.x.end}, cut.y},
                             {rect.x, {cut.y.end, rect.y.end}}});
  }
  std::erase_if(rest, [](const Rect& rect) { return rect.empty(); });
  return rest;
}

}  // namespace incgauss
