// The states of a dialog, for undo and redo.
#pragma once

#include <chrono>
#include <set>
#include <vector>

#include "core/filters/filter.h"

namespace incgauss::ui {

class History {
 public:
  using Time = std::chrono::steady_clock::time_point;

  History(const Filter& filter, const Settings& first) : filter_(filter), states_{first} {}

  // Changes to the same settings that follow each other closely are one step, as in a drag.
  void record(const Settings& state, Time time);

  // Goes back with -1 and forth with 1, as far as there are states.
  const Settings& step(int direction);

 private:
  const Filter& filter_;
  std::vector<Settings> states_;
  std::ptrdiff_t current_ = 0;
  std::set<std::string_view> last_changed_;
  Time last_time_;
};

}  // namespace incgauss::ui
