// Where a picture is made, and why. It includes none of OpenCL's headers, which clash with GEGL's.
#pragma once

#include <cstdint>
#include <string>

namespace incgauss::opencl {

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
