#include "opencl/context.h"

#include <array>

namespace incgauss::opencl {

Context::Context(const Api& library, const Device& chosen) : api(library), device(chosen) {
  const std::array<cl_context_properties, 3> properties{
      CL_CONTEXT_PLATFORM, reinterpret_cast<cl_context_properties>(device.platform), 0};
  handle = create("clCreateContext", api.clCreateContext, api.clReleaseContext, properties.data(),
                  1, &device.id, nullptr, nullptr);
}

Handle<cl_mem> Context::buffer(cl_mem_flags flags, std::size_t bytes) const {
  return create("clCreateBuffer", api.clCreateBuffer, api.clReleaseMemObject, handle.get(), flags,
                bytes, nullptr);
}

Handle<cl_mem> Context::copy_of(std::span<const std::byte> bytes) const {
  return create("clCreateBuffer", api.clCreateBuffer, api.clReleaseMemObject, handle.get(),
                CL_MEM_READ_ONLY | CL_MEM_COPY_HOST_PTR, bytes.size(),
                const_cast<std::byte*>(bytes.data()));
}

}  // namespace incgauss::opencl
