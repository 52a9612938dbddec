// An in-order command queue.
#pragma once

#include <array>
#include <cstring>

#include "core/base/geometry.h"
#include "core/base/non_copyable.h"
#include "opencl/context.h"

namespace incgauss::opencl {

// A kernel's argument that asks for so much local memory.
struct LocalMemory {
  std::size_t bytes;
};

// One argument of a kernel, as clSetKernelArg takes it.
struct KernelArgument {
  template <typename Value>
  KernelArgument(const Value& value) : size(sizeof value) {  // NOLINT(bugprone-sizeof-expression)
    static_assert(std::is_trivially_copyable_v<Value> &&
                  sizeof(std::array<Value, 1>) <= sizeof bytes);
    std::memcpy(bytes.data(), &value,
                size);  // NOLINT(bugprone-multi-level-implicit-pointer-conversion)
  }
  KernelArgument(LocalMemory local) : size(local.bytes), is_local(true) {}

  bool operator==(const KernelArgument&) const = default;

  std::size_t size;
  bool is_local = false;
  std::array<std::byte, 32> bytes{};
};

struct Launch {
  bool operator==(const Launch&) const = default;

  cl_kernel kernel;
  std::size_t items;  // in a group, which is one row of them
  Coord groups_x;
  Coord groups_y;
  Coord work_of_group;  // samples times taps
  Coord members = 1;    // see common.cl
};

struct KernelCall {
  Launch launch;
  std::vector<KernelArgument> arguments;
};

class Queue : NonCopyable {
 public:
  // No more than `launch_work` is sent to the device at once, unless a single group is more.
  Queue(const Context& context, Coord launch_work);
  ~Queue() { drain(); }

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] cl_command_queue handle() const { return handle_.get(); }

  // These do not block: the host memory must stay as it is until wait().
  void write(cl_mem to, const void* from, std::size_t bytes) const;
  void read(cl_mem from, void* to, std::size_t bytes) const;
  void map(cl_mem memory, cl_map_flags flags, std::size_t bytes, std::byte*& mapped) const;
  void unmap(cl_mem memory, std::byte* mapped) const;

  // Drivers hold commands back until this, or a wait.
  void flush() const;

  // Waits for all commands so far. Throws Error if any has failed, which only its event tells.
  void wait() const;

  // Before memory goes that commands may still use. After a failure, nothing more can be done.
  void drain() const noexcept { context_.api.clFinish(handle()); }

  void launch(const KernelCall& call) const;
  void launch(const Launch& what, const auto&... arguments) const {
    launch({what, {arguments...}});
  }

 private:
  // Calls one of OpenCL's functions whose arguments end in a list of events to wait for, and an
  // event.
  void submit(const char* call, auto function, auto... arguments) const;

  const Context& context_;
  Coord launch_work_;
  Handle<cl_command_queue> handle_;
  mutable std::vector<Handle<cl_event>> pending_;
  mutable Coord work_held_back_ = 0;
};

inline cl_int narrow(Coord value) { return static_cast<cl_int>(value); }
inline cl_int2 narrow(Coord first, Coord second) { return {{narrow(first), narrow(second)}}; }

}  // namespace incgauss::opencl
