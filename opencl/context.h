// An OpenCL context of our own. GEGL's is off by default in GIMP, builds without optimisation, and
// would turn GEGL's threads off.
#pragma once

#include <span>

#include "opencl/device.h"

namespace incgauss::opencl {

struct Context {
  Context(const Api& library, const Device& chosen);

  [[nodiscard]] Handle<cl_mem> buffer(cl_mem_flags flags, std::size_t bytes) const;

  // A read-only copy of `values`, which outlive a block.
  template <typename Value>
  [[nodiscard]] Handle<cl_mem> table(const std::vector<Value>& values) const {
    return copy_of(std::as_bytes(std::span(values)));
  }

  [[nodiscard]] Handle<cl_mem> copy_of(std::span<const std::byte> bytes) const;

  const Api& api;
  Device device;
  Handle<cl_context> handle{nullptr, nullptr};
};

}  // namespace incgauss::opencl
