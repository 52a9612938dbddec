// Runs core's plan on one OpenCL device.
#pragma once

#include <map>

#include "opencl/lane.h"

namespace incgauss::opencl {

// For one thread at a time. After any exception it must be destroyed.
class DeviceBackend final : public Backend {
 public:
  DeviceBackend(const Api& api, const Device& device, const Limits& limits,
                WeightSource weights = WeightSource::kIncremental);

  void run(const Job& job, const Rect& output) override;

 private:
  const Program& program_for(int channels);

  Context context_;
  Limits limits_;
  WeightSource weights_;
  std::map<int, Program> programs_;
  // While the device works on one lane's block, the host empties and fills the other.
  std::array<Lane, 2> lanes_;
};

}  // namespace incgauss::opencl
