#include "opencl/queue.h"

namespace incgauss::opencl {

Queue::Queue(const Context& context, Coord launch_work)
    : context_(context),
      launch_work_(launch_work),
      handle_(create("clCreateCommandQueue", context.api.clCreateCommandQueue,
                     context.api.clReleaseCommandQueue, context.handle.get(), context.device.id,
                     0)) {}

void Queue::submit(const char* call, auto function, auto... arguments) const {
  cl_event event = nullptr;
  check(function(handle(), arguments..., 0, nullptr, &event), call);
  Handle<cl_event> owned(event, context_.api.clReleaseEvent);
  pending_.push_back(std::move(owned));
  // Drivers batch launches until a flush, and a watchdog times the whole batch.
  check(context_.api.clFlush(handle()), "clFlush");
}

void Queue::write(cl_mem to, const void* from, std::size_t bytes) const {
  submit("clEnqueueWriteBuffer", context_.api.clEnqueueWriteBuffer, to, CL_FALSE, 0, bytes, from);
}

void Queue::read(cl_mem from, void* to, std::size_t bytes) const {
  submit("clEnqueueReadBuffer", context_.api.clEnqueueReadBuffer, from, CL_FALSE, 0, bytes, to);
}

void Queue::map(cl_mem memory, cl_map_flags flags, std::size_t bytes, std::byte*& mapped) const {
  const auto map_buffer = [&](auto... arguments) {
    cl_int status = CL_SUCCESS;
    mapped = static_cast<std::byte*>(context_.api.clEnqueueMapBuffer(arguments..., &status));
    return status;
  };
  submit("clEnqueueMapBuffer", map_buffer, memory, CL_FALSE, flags, 0, bytes);
}

void Queue::unmap(cl_mem memory, std::byte* mapped) const {
  submit("clEnqueueUnmapMemObject", context_.api.clEnqueueUnmapMemObject, memory, mapped);
}

void Queue::wait() const {
  if (pending_.empty()) return;
  std::vector<cl_event> events(pending_.size());
  std::ranges::transform(pending_, events.begin(), [](const auto& event) { return event.get(); });
  check(context_.api.clWaitForEvents(static_cast<cl_uint>(events.size()), events.data()),
        "clWaitForEvents");
  pending_.clear();
}

void Queue::start(const Launch& what) const {
  const Coord most = std::max<Coord>(1, launch_work_ / what.work_of_group);
  const Coord columns = std::min(most, what.groups_x);
  for (const Rect& part :
       split({{0, what.groups_x}, {0, what.groups_y}}, columns, most / columns)) {
    const auto items = [&](Coord x, Coord y) {
      return std::array{static_cast<std::size_t>(x) * what.items, static_cast<std::size_t>(y)};
    };
    submit("clEnqueueNDRangeKernel", context_.api.clEnqueueNDRangeKernel, what.kernel, 2,
           items(part.x.begin, part.y.begin).data(), items(part.x.size(), part.y.size()).data(),
           items(1, 1).data());
  }
}

}  // namespace incgauss::opencl
