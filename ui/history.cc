#include "ui/history.h"

namespace incgauss::ui {

void History::record(const State& state, Time time) {
  constexpr std::chrono::milliseconds kPause(600);
  const State& current = states_[current_];
  if (state == current) return;
  std::set<std::string_view> changed;
  for (const Parameter* each : filter_.saved()) {
    if (state.settings.get(each->name) == current.settings.get(each->name)) continue;
    // Dragging the centre changes either number or both.
    changed.insert(each->unit == Parameter::Unit::kOfHeight ? "x" : each->name);
  }
  const bool goes_on = time - last_time_ < kPause && !changed.empty() && changed == last_changed_;
  if (!goes_on) ++current_;
  states_.resize(current_);
  states_.push_back(state);
  last_changed_ = changed;
  last_time_ = time;
}

const History::State& History::step(int direction) {
  last_changed_.clear();
  current_ = std::clamp<std::ptrdiff_t>(current_ + direction, 0, std::ssize(states_) - 1);
  return states_[current_];
}

}  // namespace incgauss::ui
