// Device memory that is kept from block to block, and grows on demand.
#pragma once

#include <deque>

#include "opencl/queue.h"

namespace incgauss::opencl {

class DeviceBuffer {
 public:
  explicit DeviceBuffer(const Queue& queue, cl_mem_flags flags = CL_MEM_READ_WRITE)
      : queue_(queue), flags_(flags) {}

  // What it held is lost if it has to grow.
  cl_mem reserve(std::size_t bytes);

  [[nodiscard]] cl_mem get() const { return memory_.get(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  const Queue& queue_;
  cl_mem_flags flags_;
  Handle<cl_mem> memory_{nullptr, nullptr};
  std::size_t bytes_ = 0;
};

// A kernel's small table. Most are the same from block to block, and are sent only once.
class Table {
 public:
  explicit Table(const Queue& queue) : queue_(queue), buffer_(queue) {}

  cl_mem write(std::span<const std::byte> bytes);

 private:
  const Queue& queue_;
  DeviceBuffer buffer_;
  std::vector<std::byte> copy_;  // which the write is made from, later
  bool is_on_device_ = false;
};

// Pixels on their way to or from the device. Where it shares the host's memory, the host works
// right in its buffer. Elsewhere they pass through memory that the driver has pinned.
class Transfer : NonCopyable {
 public:
  explicit Transfer(const Queue& queue);
  ~Transfer();

  std::byte* begin_upload(std::size_t bytes);
  cl_mem end_upload();

  // What the kernels read or write. It is known from the beginning of an upload on.
  [[nodiscard]] cl_mem on_device() const { return (shares_ ? mappable_ : on_device_).get(); }

  // Only so much of what was reserved has to cross.
  void shorten(std::size_t bytes) { bytes_ = bytes; }

  // Kernels write to the target. The download then runs while the host does other work.
  cl_mem download_target(std::size_t bytes);
  void begin_download();

  // Waits for either. Downloaded pixels stay valid until the next transfer.
  const std::byte* wait();

 private:
  void reserve(std::size_t bytes);
  void unmap();

  const Queue& queue_;
  bool shares_;
  DeviceBuffer mappable_;
  DeviceBuffer on_device_;  // unless it shares
  std::byte* mapped_ = nullptr;
  std::size_t bytes_ = 0;
};

// Hands out the same items to each block in the same order, so that they soon have the right sizes.
template <typename Item>
class Pool {
 public:
  explicit Pool(const Queue& queue) : queue_(queue) {}

  Item& next() {
    if (used == items_.size()) items_.emplace_back(queue_);
    return items_[used++];
  }

  void clear() { items_.clear(); }

  std::size_t used = 0;

 private:
  const Queue& queue_;
  std::deque<Item> items_;
};

}  // namespace incgauss::opencl
