// An in-order command queue.
#pragma once

#include <array>

#include "core/base/geometry.h"
#include "core/base/non_copyable.h"
#include "opencl/context.h"

namespace incgauss::opencl {

// A kernel's argument that asks for so much local memory.
struct LocalMemory {
  std::size_t bytes;
};

struct Launch {
  cl_kernel kernel;
  std::size_t items;  // in a group, which is one row of them
  Coord groups_x;
  Coord groups_y;
  Coord work_of_group;  // samples times taps
};

class Queue : NonCopyable {
 public:
  // No launch does more than `launch_work`, unless a single group does.
  Queue(const Context& context, Coord launch_work);
  ~Queue() { drain(); }

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] cl_command_queue handle() const { return handle_.get(); }

  // These do not block: the host memory must stay as it is until wait().
  void write(cl_mem to, const void* from, std::size_t bytes) const;
  void read(cl_mem from, void* to, std::size_t bytes) const;
  void map(cl_mem memory, cl_map_flags flags, std::size_t bytes, std::byte*& mapped) const;
  void unmap(cl_mem memory, std::byte* mapped) const;

  // Waits for all commands so far. Throws Error if any has failed, which only its event tells.
  void wait() const;

  // Before memory goes that commands may still use. After a failure, nothing more can be done.
  void drain() const noexcept { context_.api.clFinish(handle()); }

  template <typename... Arguments>
  void launch(const Launch& what, const Arguments&... arguments) const {
    cl_uint index = 0;
    (set(what.kernel, index++, arguments), ...);
    start(what);
  }

 private:
  template <typename Argument>
  void set(cl_kernel kernel, cl_uint index, const Argument& argument) const {
    if constexpr (std::is_same_v<Argument, LocalMemory>) {
      check(context_.api.clSetKernelArg(kernel, index, argument.bytes, nullptr), "clSetKernelArg");
    } else {
      // NOLINTNEXTLINE(bugprone-sizeof-expression): a cl_mem is passed as the pointer that it is
      check(context_.api.clSetKernelArg(kernel, index, sizeof(Argument), &argument),
            "clSetKernelArg");
    }
  }

  void start(const Launch& what) const;

  // Calls one of OpenCL's functions whose arguments end in a list of events to wait for, and an
  // event.
  void submit(const char* call, auto function, auto... arguments) const;

  const Context& context_;
  Coord launch_work_;
  Handle<cl_command_queue> handle_;
  mutable std::vector<Handle<cl_event>> pending_;
};

inline cl_int narrow(Coord value) { return static_cast<cl_int>(value); }
inline cl_int2 narrow(Coord first, Coord second) { return {{narrow(first), narrow(second)}}; }

}  // namespace incgauss::opencl
