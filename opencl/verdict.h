// What incgauss-probe has found out about the drivers, and what follows for a given picture.
#pragma once

#include <optional>

#include "core/base/platform.h"
#include "core/engine/plan.h"
#include "core/filters/filter.h"
#include "opencl/disk_cache.h"

namespace incgauss::opencl {

// One picture: all of a layer, or what a brush has spoiled.
struct Workload {
  const Filter* filter;
  Cost cost;
  Layout layout;
  bool is_float;
  double pixels;
};

struct Timing {
  Workload workload;
  double cpu_seconds;
  double device_seconds;
};

// Of the best GPU, for one layout and one number of threads.
struct Verdict {
  [[nodiscard]] std::string to_text() const;
  static std::optional<Verdict> from_text(const std::string& text);

  // From the most similar timing. None if its route was not timed.
  [[nodiscard]] std::optional<Timing> estimate(const Workload& workload) const;

  // A first timing is soon repeated, since the probe starts just when GIMP is busy. Later ones hold
  // for a day: a card can come or go while the drivers stay as they are.
  [[nodiscard]] bool is_current(std::int64_t now) const;

  // Keeps the lesser of each two times, since a busy machine can only add to them.
  void add_timings(const std::vector<Timing>& later);

  std::string device;  // empty if there is no GPU
  std::string driver;
  std::string failure;
  std::int64_t checked_at = 0;  // in seconds since 1970
  double start_up = 0;          // all that a new process pays before its first picture
  double latency = 0;           // of the smallest picture
  std::vector<Timing> timings;
  int times_measured = 0;
};

std::int64_t seconds_since_1970();

// The verdicts in the cache folder. They hold until a driver or our kernels change.
class Verdicts {
 public:
  explicit Verdicts(DiskCache kept_in);

  // A failure of the driver holds for every layout.
  [[nodiscard]] std::optional<Verdict> find(Layout layout, int threads) const;
  void keep(Layout layout, int threads, const std::optional<Verdict>& verdict) const;
  void keep_failure(const std::string& failure) const;

  // Each device has to prove itself again, and may do so after a failure.
  void forget_all() const;

  // Finds the mark of a process that has died inside a driver, keeps that as a failure, and
  // returns it.
  [[nodiscard]] std::optional<std::string> find_death() const;

  DiskCache cache;

 private:
  [[nodiscard]] std::string key_of_verdicts() const;

  std::string key_;
};

// Leaves a mark in the cache folder, which stays if the process dies meanwhile.
class InsideDriver : NonCopyable {
 public:
  explicit InsideDriver(const DiskCache& cache);
  ~InsideDriver();

 private:
  std::filesystem::path path_;
  FileLock lock_;
};

}  // namespace incgauss::opencl
