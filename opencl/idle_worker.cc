#include "opencl/idle_worker.h"

namespace incgauss::opencl {
namespace {

struct Disturbed {};

}  // namespace

void IdleWorker::count_blurs(int change) {
  const std::lock_guard lock(mutex_);
  blurs_ += change;
  ++disturbances_;
  changed_.notify_all();
}

void IdleWorker::offer(Chore chore) {
  const std::lock_guard lock(mutex_);
  if (chore_ || stopped_) return;
  if (thread_.joinable()) thread_.join();
  try {
    thread_ = std::thread([this] { work(); });
    chore_ = std::move(chore);
  } catch (const std::system_error&) {  // no blur needs the chore
  }
}

void IdleWorker::wait_until_done() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return !chore_; });
}

void IdleWorker::stop() {
  std::unique_lock lock(mutex_);
  stopped_ = true;
  changed_.notify_all();
  std::thread thread = std::move(thread_);
  lock.unlock();
  if (thread.joinable()) thread.join();
}

void IdleWorker::work() {
  std::unique_lock lock(mutex_);
  for (bool done = false; !done && !stopped_;) {
    changed_.wait(lock, [&] { return blurs_ == 0 || stopped_; });
    const auto is_disturbed = [this, seen = disturbances_] {
      return stopped_ || disturbances_ != seen;
    };
    if (changed_.wait_for(lock, quiet_, is_disturbed)) continue;
    lock.unlock();
    done = true;
    try {
      chore_([&] {
        const std::lock_guard again(mutex_);
        if (is_disturbed()) throw Disturbed();
      });
    } catch (const Disturbed&) {
      done = false;
    } catch (const std::exception&) {  // it has only cost time, and may be offered again
    }
    lock.lock();
  }
  chore_ = nullptr;
  changed_.notify_all();
}

}  // namespace incgauss::opencl
