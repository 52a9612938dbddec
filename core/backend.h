// What a backend does: it convolves a field, and enlarges the result if the plan shrinks.
#pragma once

#include "core/pixels/field.h"
#include "core/pixels/finisher.h"
#include "core/platform.h"

namespace incgauss {

struct Job {
  const Plan& plan;
  const Field& field;  // the input, or the small image if the plan shrinks
  const Finisher& finisher;
  const Executor& executor;
  const Simd& simd;
};

class Backend : public Interface {
 public:
  // Hands all of `output` to the finisher.
  virtual void run(const Job& job, const Rect& output) = 0;
};

// Runs task(item) for all items on the executor's threads, in the float mode that core works in.
template <typename Item, typename Task>
void for_each_in_parallel(const Executor& executor, const std::vector<Item>& items,
                          const Task& task) {
  executor.run(items.size(), [&](std::size_t index) {
    const FlushDenormals flush;
    task(items[index]);
  });
}

}  // namespace incgauss
