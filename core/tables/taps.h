// A resampling of one axis, as a table: each output is a weighted sum of consecutive inputs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/geometry.h"

namespace incgauss {

struct Taps {
  // The OpenCL kernel reads this layout.
  struct Output {
    std::int32_t first;  // input
    std::int32_t count;
    std::int32_t first_weight;
  };

  void add(Coord first, std::span<const double> of_inputs) {
    outputs.push_back({static_cast<std::int32_t>(first),
                       static_cast<std::int32_t>(of_inputs.size()),
                       static_cast<std::int32_t>(weights.size())});
    weights.insert(weights.end(), of_inputs.begin(), of_inputs.end());
    inputs = std::max(inputs, first + std::ssize(of_inputs));
  }

  // Lays another table beside this one: its inputs start at `first_input`.
  void append(const Taps& other, Coord first_input) {
    for (Output output : other.outputs) {
      output.first += static_cast<std::int32_t>(first_input);
      output.first_weight += static_cast<std::int32_t>(weights.size());
      outputs.push_back(output);
    }
    weights.insert(weights.end(), other.weights.begin(), other.weights.end());
    inputs = std::max(inputs, first_input + other.inputs);
  }

  [[nodiscard]] Coord size() const { return std::ssize(outputs); }

  std::vector<Output> outputs;
  std::vector<float> weights;
  Coord inputs = 0;  // that are read
};

}  // namespace incgauss
