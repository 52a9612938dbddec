// Executors, and the part of one that does not depend on where its threads come from.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <thread>

#include "core/pixels/pixels.h"

namespace incgauss {

class TaskQueue {
 public:
  TaskQueue(std::size_t count, const std::function<void(std::size_t)>& task)
      : count_(count), task_(task) {}

  // Each thread calls this. It returns when no task is left, or one has thrown.
  void work() noexcept {
    try {
      for (std::size_t index = next_++; index < count_; index = next_++) task_(index);
    } catch (...) {
      next_ = count_;
      if (!failed_.exchange(true)) failure_ = std::current_exception();
    }
  }

  // The same on this thread and on new ones, as far as the system grants them.
  void work_with_helpers(std::size_t count) noexcept {
    std::vector<std::jthread> helpers;
    try {
      while (helpers.size() < count) helpers.emplace_back([this] { work(); });
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads do it all
    }
    work();
  }

  // Call after all threads have returned.
  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::size_t count_;
  const std::function<void(std::size_t)>& task_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> failed_ = false;
  std::exception_ptr failure_;
};

// For callers that have no threads of their own.
class Threads final : public Executor {
 public:
  explicit Threads(int count) : count_(count) {}

  int threads() const override { return count_; }

  void run(std::size_t count, const std::function<void(std::size_t)>& task) const override {
    TaskQueue queue(count, task);
    if (count > 0) queue.work_with_helpers(std::min<std::size_t>(count_, count) - 1);
    queue.rethrow_failure();
  }

 private:
  int count_;
};

}  // namespace incgauss
