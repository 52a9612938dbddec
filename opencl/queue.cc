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
}

void Queue::flush() const {
  check(context_.api.clFlush(handle()), "clFlush");
  work_held_back_ = 0;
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
  work_held_back_ = 0;
}

void Queue::launch(const KernelCall& call) const {
  const Launch& what = call.launch;
  cl_uint index = 0;
  for (const auto& [size, is_local, bytes] : call.arguments) {
    check(
        context_.api.clSetKernelArg(what.kernel, index++, size, is_local ? nullptr : bytes.data()),
        "clSetKernelArg");
  }
  const Coord work_of_place = what.work_of_group * what.members;
  const Coord most = std::max<Coord>(1, launch_work_ / work_of_place);
  const Coord columns = std::min(most, what.groups_x);
  const auto items = [&](Coord x, Coord y, Coord z) {
    return std::array{static_cast<std::size_t>(x) * what.items, static_cast<std::size_t>(y),
                      static_cast<std::size_t>(z)};
  };
  for (const Rect& part :
       split({{0, what.groups_x}, {0, what.groups_y}}, columns, most / columns)) {
    // A watchdog times all that a driver has held back as one.
    const Coord work = part.area() * work_of_place;
    if (work_held_back_ > 0 && work_held_back_ + work > launch_work_) flush();
    work_held_back_ += work;
    submit("clEnqueueNDRangeKernel", context_.api.clEnqueueNDRangeKernel, what.kernel, 3,
           items(part.x.begin, part.y.begin, 0).data(),
           items(part.x.size(), part.y.size(), what.members).data(), items(1, 1, 1).data());
  }
}

}  // namespace incgauss::opencl
