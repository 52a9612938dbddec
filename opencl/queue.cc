#include "opencl/queue.h"

namespace incgauss::opencl {

Queue::Queue(const Context& context)
    : context_(context),
      handle_(create("clCreateCommandQueue", context.api.clCreateCommandQueue,
                     context.api.clReleaseCommandQueue, context.handle.get(), context.device.id,
                     0)) {}

Handle<cl_event> Queue::write(cl_mem to, const float* from, std::size_t bytes) const {
  cl_event event = nullptr;
  check(
      context_.api.clEnqueueWriteBuffer(handle(), to, CL_FALSE, 0, bytes, from, 0, nullptr, &event),
      "clEnqueueWriteBuffer");
  return {event, context_.api.clReleaseEvent};
}

Handle<cl_event> Queue::read(cl_mem from, float* to, std::size_t bytes) const {
  cl_event event = nullptr;
  check(
      context_.api.clEnqueueReadBuffer(handle(), from, CL_FALSE, 0, bytes, to, 0, nullptr, &event),
      "clEnqueueReadBuffer");
  Handle<cl_event> owned(event, context_.api.clReleaseEvent);
  check(context_.api.clFlush(handle()), "clFlush");
  return owned;
}

void Queue::wait_for(const Handle<cl_event>& event) const {
  cl_event awaited = event.get();
  check(context_.api.clWaitForEvents(1, &awaited), "clWaitForEvents");
}

void Queue::start(cl_kernel kernel, std::array<std::size_t, 2> groups, std::size_t items) const {
  const std::array<std::size_t, 2> local{items, 1};
  const std::array<std::size_t, 2> global{groups[0] * items, groups[1]};
  check(context_.api.clEnqueueNDRangeKernel(handle(), kernel, 2, nullptr, global.data(),
                                            local.data(), 0, nullptr, nullptr),
        "clEnqueueNDRangeKernel");
  // Drivers batch launches until a flush, and a watchdog times the whole batch.
  check(context_.api.clFlush(handle()), "clFlush");
}

cl_mem DeviceBuffer::reserve(const Context& context, std::size_t bytes) {
  if (bytes > bytes_) {
    bytes_ = 0;
    memory_.reset();
    memory_ = context.buffer(CL_MEM_READ_WRITE, bytes);
    bytes_ = bytes;
  }
  return memory_.get();
}

float* StagingBuffer::reserve(std::size_t bytes) {
  if (bytes <= bytes_) return mapped_;
  release();
  memory_ = queue_.context().buffer(CL_MEM_READ_WRITE | CL_MEM_ALLOC_HOST_PTR, bytes);
  cl_int status = CL_SUCCESS;
  void* mapped = queue_.context().api.clEnqueueMapBuffer(queue_.handle(), memory_.get(), CL_TRUE,
                                                         CL_MAP_READ | CL_MAP_WRITE, 0, bytes, 0,
                                                         nullptr, nullptr, &status);
  check(status, "clEnqueueMapBuffer");
  mapped_ = static_cast<float*>(mapped);
  bytes_ = bytes;
  return mapped_;
}

void StagingBuffer::release() noexcept {
  if (mapped_ != nullptr) {
    // After a failure, transfers may still be under way. Nothing can be done if these fail too.
    const Api& api = queue_.context().api;
    api.clEnqueueUnmapMemObject(queue_.handle(), memory_.get(), mapped_, 0, nullptr, nullptr);
    api.clFinish(queue_.handle());
  }
  mapped_ = nullptr;
  bytes_ = 0;
  memory_.reset();
}

}  // namespace incgauss::opencl
