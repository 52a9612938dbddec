// Where a picture is made, and why. It includes none of OpenCL's headers, which clash with GEGL's.
#pragma once

#include <cstdint>
#include <string>

#include "core/base/geometry.h"

namespace incgauss::opencl {

// A device needs many tiles in one render, so that the host's work and its own can overlap.
inline constexpr Rect kChunkOfADevice{{0, 8192}, {0, 2048}};

struct Placement {
  enum class Reason : std::uint8_t {
    kAsChosen,
    kNotMeasured,
    kNoProbe,
    kNoGpu,
    kMeasured,
    kSlowToStart,
    kRuledOut,
    kFailed,
  };

  bool on_device = false;
  Reason reason = Reason::kAsChosen;
  std::string device;   // that runs it, or has lost to the CPU
  double speed_up = 0;  // of that device, as measured
  std::string cause;    // of the failure
};

}  // namespace incgauss::opencl
