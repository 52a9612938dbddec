#include "opencl/queue.h"

namespace incgauss::opencl {

Queue::Queue(const Context& context, Coord launch_work)
    : context_(context),
      launch_work_(launch_work),
      handle_(create("clCreateCommandQueue", context.api.clCreateCommandQueue,
                     context.api.clReleaseCommandQueue, context.handle.get(), context.device.id,
                     0)) {}

Handle<cl_event> Queue::submitted(cl_int status, cl_event event, const char* call) const {
  check(status, call);
  Handle<cl_event> owned(event, context_.api.clReleaseEvent);
  check(context_.api.clFlush(handle()), "clFlush");
  return owned;
}

Handle<cl_event> Queue::write(cl_mem to, const void* from, std::size_t bytes) const {
  cl_event event = nullptr;
  const cl_int status =
      context_.api.clEnqueueWriteBuffer(handle(), to, CL_FALSE, 0, bytes, from, 0, nullptr, &event);
  return submitted(status, event, "clEnqueueWriteBuffer");
}

Handle<cl_event> Queue::read(cl_mem from, void* to, std::size_t bytes) const {
  cl_event event = nullptr;
  const cl_int status =
      context_.api.clEnqueueReadBuffer(handle(), from, CL_FALSE, 0, bytes, to, 0, nullptr, &event);
  return submitted(status, event, "clEnqueueReadBuffer");
}

Handle<cl_event> Queue::map(cl_mem memory, cl_map_flags flags, std::size_t bytes,
                            std::byte*& mapped) const {
  cl_event event = nullptr;
  cl_int status = CL_SUCCESS;
  mapped = static_cast<std::byte*>(context_.api.clEnqueueMapBuffer(
      handle(), memory, CL_FALSE, flags, 0, bytes, 0, nullptr, &event, &status));
  return submitted(status, event, "clEnqueueMapBuffer");
}

Handle<cl_event> Queue::unmap(cl_mem memory, std::byte* mapped) const {
  cl_event event = nullptr;
  const cl_int status =
      context_.api.clEnqueueUnmapMemObject(handle(), memory, mapped, 0, nullptr, &event);
  return submitted(status, event, "clEnqueueUnmapMemObject");
}

void Queue::wait_for(const Handle<cl_event>& event) const {
  cl_event awaited = event.get();
  check(context_.api.clWaitForEvents(1, &awaited), "clWaitForEvents");
}

void Queue::start(const Launch& what) const {
  const Coord most = std::max<Coord>(1, launch_work_ / what.work_of_group);
  const Coord columns = std::min(most, what.groups_x);
  for (const Rect& part :
       split({{0, what.groups_x}, {0, what.groups_y}}, columns, most / columns)) {
    const auto items = [&](Coord x, Coord y) {
      return std::array{static_cast<std::size_t>(x) * what.items, static_cast<std::size_t>(y)};
    };
    check(context_.api.clEnqueueNDRangeKernel(
              handle(), what.kernel, 2, items(part.x.begin, part.y.begin).data(),
              items(part.x.size(), part.y.size()).data(), items(1, 1).data(), 0, nullptr, nullptr),
          "clEnqueueNDRangeKernel");
    // Drivers batch launches until a flush, and a watchdog times the whole batch.
    check(context_.api.clFlush(handle()), "clFlush");
  }
}

}  // namespace incgauss::opencl
