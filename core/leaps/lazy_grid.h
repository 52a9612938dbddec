// Values for all squares of an image, made only where they are asked for.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "core/base/geometry.h"

namespace incgauss {

template <typename Value>
class SquareValues {
 public:
  explicit SquareValues(const Rect& of) : rect_(of), values_(of.area()) {}

  [[nodiscard]] const Rect& rect() const { return rect_; }
  [[nodiscard]] const std::vector<Value>& values() const { return values_; }
  [[nodiscard]] Value& at(Coord x, Coord y) { return values_[index(x, y)]; }
  [[nodiscard]] const Value& at(Coord x, Coord y) const { return values_[index(x, y)]; }

 private:
  [[nodiscard]] Coord index(Coord x, Coord y) const {
    return ((y - rect_.y.begin) * rect_.x.size()) + x - rect_.x.begin;
  }

  Rect rect_;
  std::vector<Value> values_;
};

constexpr Rect square_at(Coord x, Coord y) { return {{x, x + 1}, {y, y + 1}}; }

void for_each_square(const Rect& squares, const auto& visit) {
  for (Coord y = squares.y.begin; y < squares.y.end; ++y) {
    for (Coord x = squares.x.begin; x < squares.x.end; ++x) visit(x, y);
  }
}

// Values are made for so many squares along each side at once.
inline constexpr Coord kGroupSide = 16;

// Safe to call from several threads. When it is full, it forgets the oldest groups.
template <typename Value>
class LazyGrid {
 public:
  using Group = std::optional<SquareValues<Value>>;  // none if all have the default value

  explicit LazyGrid(const Rect& all) : all_(all) {}

  // `rect` may lie anywhere, since the outermost squares repeat. `make` turns a rectangle into a
  // Group, and must always give the same.
  Group get(const Rect& rect, const auto& make) const {
    Group found;
    for (const Rect& piece : split(held(rect), kGroupSide, kGroupSide)) {
      const Rect whole = intersect(
          all_, {cell_at(piece.x.begin, {0, kGroupSide}), cell_at(piece.y.begin, {0, kGroupSide})});
      const std::shared_ptr<Entry> entry = entry_for(whole);
      const std::lock_guard lock(entry->mutex);
      if (!entry->is_made) entry->group = make(whole);
      entry->is_made = true;
      if (!entry->group) continue;
      if (!found) found.emplace(rect);
      for_each_square({shown_at(piece.x, rect.x, all_.x), shown_at(piece.y, rect.y, all_.y)},
                      [&](Coord x, Coord y) {
                        found->at(x, y) = entry->group->at(held(x, all_.x), held(y, all_.y));
                      });
    }
    return found;
  }

  // The same, with default values in place of none.
  SquareValues<Value> values(const Rect& rect, const auto& make) const {
    Group found = get(rect, make);
    return found ? std::move(*found) : SquareValues<Value>(rect);
  }

 private:
  static constexpr std::size_t kMostBytes = 12 << 20;
  static constexpr std::size_t kMostGroups = kMostBytes / (kGroupSide * kGroupSide * sizeof(Value));

  struct Entry {
    std::mutex mutex;
    bool is_made = false;
    Group group;
  };

  static Coord held(Coord at, Span all) { return std::clamp(at, all.begin, all.end - 1); }

  [[nodiscard]] Rect held(const Rect& rect) const {
    return {{held(rect.x.begin, all_.x), held(rect.x.end - 1, all_.x) + 1},
            {held(rect.y.begin, all_.y), held(rect.y.end - 1, all_.y) + 1}};
  }

  // The part of `wanted` that has the values of `piece`.
  static Span shown_at(Span piece, Span wanted, Span all) {
    return intersect(wanted, {piece.begin == all.begin ? wanted.begin : piece.begin,
                              piece.end == all.end ? wanted.end : piece.end});
  }

  std::shared_ptr<Entry> entry_for(const Rect& group) const {
    const std::pair corner{group.x.begin, group.y.begin};
    const std::lock_guard lock(mutex_);
    if (const auto known = entries_.find(corner); known != entries_.end()) return known->second;
    if (by_age_.size() == kMostGroups) {
      entries_.erase(by_age_.front());
      by_age_.pop_front();
    }
    by_age_.push_back(corner);
    return entries_[corner] = std::make_shared<Entry>();
  }

  Rect all_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<Coord, Coord>, std::shared_ptr<Entry>> entries_;
  mutable std::deque<std::pair<Coord, Coord>> by_age_;
};

}  // namespace incgauss
