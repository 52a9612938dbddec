#include "core/tables/knot_taps.h"

namespace incgauss {
namespace {

// Writing this many takes long enough for the first to have reached the cache.
constexpr Coord kKnotsUntilReturn = 96;

std::vector<KnotTaps> by_sample(const Taps& shrinking) {
  std::vector<KnotTaps> all;
  std::vector<Coord> last_entry(shrinking.inputs, -1);
  for (std::int32_t knot = 0; knot < shrinking.size(); ++knot) {
    const Taps::Output& output = shrinking.outputs[knot];
    for (std::int32_t i = 0; i < output.count; ++i) {
      // A repeated edge pixel feeds more than four knots, and so gets a second entry.
      Coord& entry = last_entry[output.first + i];
      if (entry < 0 || knot - all[entry].first_knot >= KnotTaps::kKnots) {
        entry = std::ssize(all);
        all.push_back({output.first + i, knot, {}});
      }
      all[entry].weights[knot - all[entry].first_knot] = shrinking.weights[output.first_weight + i];
    }
  }
  return all;
}

}  // namespace

OntoKnots::OntoKnots(const Taps& shrinking)
    : knots_of_copy(shrinking.size() + KnotTaps::kKnots),
      copies(ceil_div(kKnotsUntilReturn, knots_of_copy)) {
  const std::vector<KnotTaps> all = by_sample(shrinking);
  const Coord count = std::ssize(all);
  const Coord widest = std::ranges::max(shrinking.outputs, {}, &Taps::Output::count).count;
  // Samples that lie so far apart share no knot.
  for (Coord pass = 0; pass < widest; ++pass) {
    for (Coord i = pass; i < count; i += widest) {
      taps.push_back(all[i]);
      taps.back().first_knot += static_cast<std::int32_t>(pass % copies * knots_of_copy);
    }
  }
}

std::vector<KnotTaps> taps_from_knots(const Taps& enlarging) {
  std::vector<KnotTaps> all;
  for (const Taps::Output& output : enlarging.outputs) {
    all.push_back({static_cast<std::int32_t>(all.size()), output.first, {}});
    std::copy_n(&enlarging.weights[output.first_weight], output.count, all.back().weights.begin());
  }
  all.resize(round_up(std::ssize(all), 4), KnotTaps(all.back()));
  return all;
}

}  // namespace incgauss
