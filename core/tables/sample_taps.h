// Enlarging along a row, as a table with an entry for each sample rather than each pixel, so that a
// vector can load its lanes' share of it.
#pragma once

#include <array>

#include "core/tables/taps.h"

namespace incgauss {

struct SampleTaps {
  static constexpr int kTaps = 4;  // a pixel apart

  // Every output has kTaps inputs. The table is filled up to a multiple of `lanes`.
  SampleTaps(const Taps& taps, int of_channels, Coord lanes)
      : channels(of_channels), first(round_up(taps.size() * channels, lanes)) {
    for (std::vector<float>& own : weights) own.resize(first.size());
    std::size_t sample = 0;
    for (const Taps::Output& output : taps.outputs) {
      for (int channel = 0; channel < channels; ++channel, ++sample) {
        first[sample] = (output.first * channels) + channel;
        for (int i = 0; i < kTaps; ++i) weights[i][sample] = taps.weights[output.first_weight + i];
      }
    }
    std::fill(first.begin() + (taps.size() * channels), first.end(), first[sample - 1]);
  }

  int channels;
  std::vector<std::int32_t> first;
  std::array<std::vector<float>, kTaps> weights;
};

}  // namespace incgauss
