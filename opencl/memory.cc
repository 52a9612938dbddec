#include "opencl/memory.h"

#include <cstring>
#include <utility>

namespace incgauss::opencl {

cl_mem DeviceBuffer::reserve(std::size_t bytes) {
  if (bytes > bytes_) {
    bytes_ = 0;
    memory_.reset();
    memory_ = queue_.context().buffer(flags_, bytes);
    bytes_ = bytes;
  }
  return memory_.get();
}

cl_mem Table::write(std::span<const std::byte> bytes) {
  constexpr Coord kRoomToGrow = 4096;
  if (is_on_device_ && bytes.size() == copy_.size() &&
      (bytes.empty() || std::memcmp(bytes.data(), copy_.data(), bytes.size()) == 0))
    return buffer_.get();
  is_on_device_ = false;
  cl_mem memory = buffer_.reserve(round_up(std::ssize(bytes) + 1, kRoomToGrow));
  copy_.assign(bytes.begin(), bytes.end());
  if (!copy_.empty()) queue_.write(memory, copy_.data(), copy_.size());
  is_on_device_ = true;
  return memory;
}

Transfer::Transfer(const Queue& queue)
    : queue_(queue),
      shares_(queue.context().device.shares_memory),
      mappable_(queue, CL_MEM_READ_WRITE | CL_MEM_ALLOC_HOST_PTR),
      on_device_(queue) {}

Transfer::~Transfer() {
  if (mapped_ == nullptr) return;
  queue_.context().api.clEnqueueUnmapMemObject(queue_.handle(), mappable_.get(), mapped_, 0,
                                               nullptr, nullptr);
  queue_.drain();
}

void Transfer::unmap() {
  if (mapped_ != nullptr) queue_.unmap(mappable_.get(), std::exchange(mapped_, nullptr));
}

void Transfer::reserve(std::size_t bytes) {
  bytes_ = bytes;
  if (shares_ || bytes > mappable_.bytes()) unmap();
  mappable_.reserve(bytes);
  if (shares_) return;
  on_device_.reserve(bytes);
  if (mapped_ != nullptr) return;
  queue_.map(mappable_.get(), CL_MAP_READ | CL_MAP_WRITE, mappable_.bytes(), mapped_);
  queue_.wait();
}

std::byte* Transfer::begin_upload(std::size_t bytes) {
  reserve(bytes);
  if (!shares_) return mapped_;
  queue_.map(mappable_.get(), CL_MAP_WRITE_INVALIDATE_REGION, bytes, mapped_);
  queue_.wait();
  return mapped_;
}

cl_mem Transfer::end_upload() {
  shares_ ? unmap() : queue_.write(on_device_.get(), mapped_, bytes_);
  queue_.flush();
  return on_device();
}

cl_mem Transfer::download_target(std::size_t bytes) {
  reserve(bytes);
  return on_device();
}

void Transfer::begin_download() {
  shares_ ? queue_.map(mappable_.get(), CL_MAP_READ, bytes_, mapped_)
          : queue_.read(on_device_.get(), mapped_, bytes_);
}

const std::byte* Transfer::wait() {
  queue_.wait();
  return mapped_;
}

}  // namespace incgauss::opencl
