// Does a chore on a thread of its own, once no blur has run for a while.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace incgauss::opencl {

class IdleWorker {
 public:
  // A chore calls this between its steps. It throws if a blur has begun since the chore did, which
  // is then tried again later.
  using Checkpoint = std::function<void()>;
  using Chore = std::function<void(const Checkpoint&)>;

  // Marks a blur, for as long as it lives.
  class Busy {
   public:
    explicit Busy(IdleWorker& worker) : worker_(worker) { worker_.count_blurs(1); }
    Busy(const Busy&) = delete;
    Busy& operator=(const Busy&) = delete;
    ~Busy() { worker_.count_blurs(-1); }

   private:
    IdleWorker& worker_;
  };

  explicit IdleWorker(std::chrono::milliseconds quiet) : quiet_(quiet) {}
  IdleWorker(const IdleWorker&) = delete;
  IdleWorker& operator=(const IdleWorker&) = delete;
  ~IdleWorker() { stop(); }

  // Does nothing while another chore is still to be done.
  void offer(Chore chore);

  void wait_until_done();

  // Ends the chore at its next checkpoint, and takes no more.
  void stop();

 private:
  void count_blurs(int change);
  void work();

  std::chrono::milliseconds quiet_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Chore chore_;
  int blurs_ = 0;
  std::uint64_t disturbances_ = 0;
  bool stopped_ = false;
  std::thread thread_;
};

}  // namespace incgauss::opencl
