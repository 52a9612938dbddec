// The work that loads a driver. Each step runs in a process of its own, since it may never return.
#pragma once

#include <array>
#include <atomic>

#include "opencl/verdict.h"

namespace incgauss::probe {

struct Question {
  Layout layout;
  int threads;
  std::size_t device = 0;  // counts from the best
};

// A step counts up whenever the driver has finished something. Only one that stands still has hung.
inline std::atomic<int> progress = 0;

// Each adds to the verdict so far. A driver's error is thrown as opencl::Error.
struct Step {
  const char* name;
  const char* doing;  // the last phrase of a cause
  void (*run)(const Question&, const opencl::DiskCache&, opencl::Verdict&);
};

// Each lists the devices. The first takes GPUs alone, and the second any; both leave the verdict
// without a device if there are not that many.
extern const Step kFindGpu;
extern const Step kFindDevice;

extern const Step kCheck;
extern const Step kStart;
extern const Step kMeasure;

inline constexpr std::array kSteps{&kFindGpu, &kFindDevice, &kCheck, &kStart, &kMeasure};

}  // namespace incgauss::probe
