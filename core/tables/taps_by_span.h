// Blocks of one row or column ask for the same taps, and making them takes a while.
#pragma once

#include <functional>
#include <map>

#include "core/tables/taps.h"

namespace incgauss {

class TapsBySpan {
 public:
  // Calls `make` only for a new span. The result lives as long as this does.
  const Taps& of(Span span, const std::function<Taps()>& make) {
    const std::pair key{span.begin, span.end};
    const auto known = taps_.find(key);
    return known != taps_.end() ? known->second : taps_.emplace(key, make()).first->second;
  }

 private:
  std::map<std::pair<Coord, Coord>, Taps> taps_;
};

}  // namespace incgauss
