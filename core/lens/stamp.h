// The picture of one disc on a grid, as the places where its rows get brighter or darker. Those lie
// only along its rim, so drawing it costs its radius and not its area.
#pragma once

#include <map>
#include <mutex>
#include <span>

#include "core/lens/aperture.h"
#include "core/tables/rises.h"

namespace incgauss {

struct Stamp {
  // Discs share a stamp if their radii and places agree to a quarter of a sample.
  static constexpr int kQuarters = 4;

  // In quarters: the radii, and where the centre lies within the sample at the stamp's origin.
  struct Key {
    int radius_x;
    int radius_y;
    int x;
    int y;
    auto operator<=>(const Key&) const = default;
  };

  Stamp(const ApertureShape& shape, const Key& key);

  [[nodiscard]] std::span<const Rise> of_rows(Span rows) const {
    return {rises.data() + starts[rows.begin - rect.y.begin],
            rises.data() + starts[rows.end - rect.y.begin]};
  }

  Rect rect;
  double area = 0;
  std::vector<Rise> rises;             // whole numbers of 256ths, which add up to 0 in each row
  std::vector<std::size_t> starts{0};  // of each row, and the end of the last
};

// Makes each stamp once. Safe to call from any thread.
class Stamps {
 public:
  explicit Stamps(Aperture aperture) : shape_(aperture) {}

  const Stamp& of(const Stamp::Key& key) const {
    const std::lock_guard lock(mutex_);
    return made_.try_emplace(key, shape_, key).first->second;
  }

 private:
  ApertureShape shape_;
  mutable std::mutex mutex_;
  mutable std::map<Stamp::Key, Stamp> made_;
};

}  // namespace incgauss
