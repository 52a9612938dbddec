// Runs the steps in other processes, and outlives whatever a driver does to them.
#pragma once

#include "probe/steps.h"

namespace incgauss::probe {

// The step has not got to the driver's merits, for lack of memory, threads or room in the cache.
class NoVerdict : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Supervisor {
 public:
  // `program` is this one.
  Supervisor(std::string program, const opencl::DiskCache& cache)
      : verdicts(cache), program_(std::move(program)) {}

  // Does nothing after a failure. A crash or a hang becomes the verdict's failure. Throws
  // NoVerdict.
  void run(const Step& step, const Question& question, opencl::Verdict& verdict) const;

  // Finds the best GPU that passes, times it, and keeps the verdict for the hosts.
  void judge(Question question) const;

  opencl::Verdicts verdicts;

 private:
  std::string program_;
};

// The other process's side of Supervisor::run(). Returns its exit status.
int run_step_here(const Step& step, const Question& question, const opencl::DiskCache& cache);

}  // namespace incgauss::probe
