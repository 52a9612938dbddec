#include "opencl/device_backend.h"

namespace incgauss::opencl {

DeviceBackend::DeviceBackend(const Api& api, const Device& device, const Limits& limits,
                             WeightSource weights)
    : context_(api, device),
      limits_(limits),
      weights_(weights),
      lanes_{Lane(context_), Lane(context_)} {}

const Program& DeviceBackend::program_for(int channels) {
  auto known = programs_.find(channels);
  if (known == programs_.end()) {
    known = programs_.emplace(channels, Program::build(context_, channels, weights_)).first;
  }
  return known->second;
}

void DeviceBackend::run(const Job& job, const Rect& output) {
  const DeviceJob work{job, program_for(job.field.channels()), limits_,
                       KernelArguments(context_, job.plan.x.kernel, weights_),
                       KernelArguments(context_, job.plan.y.kernel, weights_)};
  std::size_t turn = 0;
  for (const Rect& block : cut_into_blocks(job, output, limits_)) {
    Lane& lane = lanes_[turn++ % lanes_.size()];
    lane.finish(job);
    lane.start(work, block);
  }
  for (std::size_t i = 0; i < lanes_.size(); ++i) lanes_[turn++ % lanes_.size()].finish(job);
}

}  // namespace incgauss::opencl
