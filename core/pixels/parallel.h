// Shares work among the host's threads, in the float mode that core works in.
#pragma once

#include <atomic>

#include "core/base/platform.h"
#include "core/pixels/pixels.h"

namespace incgauss {

// Runs task(item) for all items.
template <typename Items, typename Task>
void for_each_in_parallel(const Executor& executor, Items&& items, const Task& task) {
  executor.run(items.size(), [&](std::size_t index) {
    const FlushDenormals flush;
    task(items[index]);
  });
}

// Runs task(workspace, item), with one workspace for each thread: fresh memory is slow to get.
template <typename Items, typename MakeWorkspace, typename Task>
void for_each_in_parallel(const Executor& executor, Items&& items, const MakeWorkspace& make,
                          const Task& task) {
  std::atomic<std::size_t> next = 0;
  executor.run(std::min<std::size_t>(items.size(), executor.threads()), [&](std::size_t) {
    const FlushDenormals flush;
    auto workspace = make();
    for (std::size_t index = next++; index < items.size(); index = next++) {
      task(workspace, items[index]);
    }
  });
}

}  // namespace incgauss
