// Takes one block at a time through the device: upload, both passes, download.
#pragma once

#include <optional>

#include "opencl/blocks.h"
#include "opencl/program.h"
#include "opencl/queue.h"

namespace incgauss::opencl {

// What all blocks of one job share.
struct DeviceJob {
  const Job& job;
  const Program& program;
  Limits limits;
  KernelArguments x;
  KernelArguments y;
};

class Lane {
 public:
  explicit Lane(const Context& context) : queue_(context), upload_(queue_), download_(queue_) {}

  // Returns while the device is still at work.
  void start(const DeviceJob& work, const Rect& output);

  // Waits for the block that was started, if any, and hands it to the finisher.
  void finish(const Job& job);

 private:
  struct Pending {
    Rect output;
    Rows<const float> pixels;
    Handle<cl_event> downloaded;
  };

  cl_mem convolve_rows(const DeviceJob& work, const Block& block);
  cl_mem convolve_columns(const DeviceJob& work, const Block& block, cl_mem in);
  cl_mem enlarge(const DeviceJob& work, const Block& block, cl_mem in);

  Queue queue_;
  StagingBuffer upload_;
  StagingBuffer download_;
  DeviceBuffer input_;
  DeviceBuffer after_rows_;
  DeviceBuffer after_columns_;
  DeviceBuffer widened_;
  DeviceBuffer enlarged_;
  std::optional<Pending> pending_;
};

}  // namespace incgauss::opencl
