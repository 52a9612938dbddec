#include "ui/history.h"

namespace incgauss::ui {

void History::record(const Settings& state, Time time) {
  constexpr std::chrono::milliseconds kPause(600);
  const Settings& current = states_[current_];
  std::set<std::string_view> changed;
  for (const Parameter* each : filter_.saved()) {
    // Dragging a point changes either of its numbers or both, so they count as one.
    const bool is_of_point = each->unit == Parameter::Unit::kShareOfImage;
    if (each->get(state) != each->get(current))
      changed.insert(is_of_point ? "the point" : each->name);
  }
  if (changed.empty() && state.host.map == current.host.map) return;
  const bool goes_on = time - last_time_ < kPause && !changed.empty() && changed == last_changed_;
  if (!goes_on) ++current_;
  states_.resize(current_);
  states_.push_back(state);
  last_changed_ = changed;
  last_time_ = time;
}

const Settings& History::step(int direction) {
  last_changed_.clear();
  current_ = std::clamp<std::ptrdiff_t>(current_ + direction, 0, std::ssize(states_) - 1);
  return states_[current_];
}

}  // namespace incgauss::ui
