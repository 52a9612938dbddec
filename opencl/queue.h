// An in-order command queue, and the memory that its commands use.
#pragma once

#include <array>

#include "opencl/context.h"

namespace incgauss::opencl {

class Queue {
 public:
  explicit Queue(const Context& context);

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] cl_command_queue handle() const { return handle_.get(); }

  // Transfers do not block: the host memory must stay as it is until their event is complete.
  Handle<cl_event> write(cl_mem to, const float* from, std::size_t bytes) const;
  Handle<cl_event> read(cl_mem from, float* to, std::size_t bytes) const;

  // Throws Error if the command failed.
  void wait_for(const Handle<cl_event>& event) const;

  // Starts `groups` work-groups of `items` by 1.
  template <typename... Arguments>
  void launch(cl_kernel kernel, std::array<std::size_t, 2> groups, std::size_t items,
              const Arguments&... arguments) const {
    cl_uint index = 0;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): a cl_mem is passed as the pointer that it is
    (check(context_.api.clSetKernelArg(kernel, index++, sizeof(Arguments), &arguments),
           "clSetKernelArg"),
     ...);
    start(kernel, groups, items);
  }

 private:
  void start(cl_kernel kernel, std::array<std::size_t, 2> groups, std::size_t items) const;

  const Context& context_;
  Handle<cl_command_queue> handle_;
};

// Device memory that is kept from block to block, and grows on demand.
class DeviceBuffer {
 public:
  cl_mem reserve(const Context& context, std::size_t bytes);

 private:
  Handle<cl_mem> memory_{nullptr, nullptr};
  std::size_t bytes_ = 0;
};

// The same for host memory that the driver has pinned, so that transfers overlap with work.
class StagingBuffer {
 public:
  explicit StagingBuffer(const Queue& queue) : queue_(queue) {}
  StagingBuffer(const StagingBuffer&) = delete;
  StagingBuffer& operator=(const StagingBuffer&) = delete;
  ~StagingBuffer() { release(); }

  float* reserve(std::size_t bytes);

 private:
  void release() noexcept;

  const Queue& queue_;
  Handle<cl_mem> memory_{nullptr, nullptr};
  float* mapped_ = nullptr;
  std::size_t bytes_ = 0;
};

}  // namespace incgauss::opencl
