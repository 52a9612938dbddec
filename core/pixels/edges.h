// What lies beyond the ends of one axis.
#pragma once

#include <optional>
#include <vector>

#include "core/base/geometry.h"
#include "core/base/settings.h"

namespace incgauss {

constexpr bool is_periodic(Edges edges) { return edges == Edges::kMirror || edges == Edges::kWrap; }

// `ignore` counts too: it fills with zero, and the result is rescaled.
constexpr bool fills_outside(Edges edges) { return !is_periodic(edges) && edges != Edges::kClamp; }

// An axis that goes on for ever: samples inside `extent`, and the rule for the rest.
struct Boundary {
  Span extent;
  Edges edges = Edges::kClamp;

  // The sample that shows at `at`; none where the fill does.
  [[nodiscard]] std::optional<Coord> source_of(Coord at) const;

  // Cuts `span` so that each piece lies wholly inside or outside, and draws on no more samples
  // than it is long.
  [[nodiscard]] std::vector<Span> pieces(Span span) const;

  // The smallest span that holds all samples that show in `span`.
  [[nodiscard]] Span sources_of(Span span) const;

  // The cells of a grid of `size` that hold those samples, in rising order and clipped to the
  // extent.
  [[nodiscard]] std::vector<Span> cells_showing_in(Span span, Coord size) const;

  // The part of `output` that a change of `input` may alter, if a sample reaches this far.
  [[nodiscard]] Span reached_by(Span input, Coord reach, Span output) const;

  bool operator==(const Boundary&) const = default;
};

// The positions to store in order to serve every position of `wanted`. A kernel that reaches far
// beyond the edges sees the same few samples again and again, and they are stored only once.
class StoredSpan {
 public:
  // A periodic axis is stored whole if it is no longer than `whole_limit`.
  StoredSpan(const Boundary& boundary, Span wanted, Coord whole_limit);

  [[nodiscard]] Span stored() const { return stored_; }
  [[nodiscard]] bool is_whole_period() const { return whole_period_; }

  // The stored position that stands for `at`. Unless the whole period is stored, it never falls as
  // `at` rises.
  [[nodiscard]] Coord position_of(Coord at) const;

 private:
  Boundary boundary_;
  bool whole_period_;
  Span stored_;
};

}  // namespace incgauss
