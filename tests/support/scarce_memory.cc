// Stands in for the aligned operator new, which working memory comes from. Once it has been called
// SCARCE_MEMORY_ALLOCATIONS times since that variable changed, it fails.
#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>

void* operator new(std::size_t bytes, std::align_val_t alignment) {
  static std::mutex mutex;
  static long allowed = -1;
  static long granted = 0;
  const char* limit = std::getenv("SCARCE_MEMORY_ALLOCATIONS");
  const long now_allowed = limit == nullptr ? -1 : std::strtol(limit, nullptr, 10);
  const std::lock_guard lock(mutex);
  if (now_allowed != allowed) granted = 0;
  allowed = now_allowed;
  // LLVM, inside the OpenCL driver, asks for less than posix_memalign accepts.
  alignment = std::max(alignment, std::align_val_t{sizeof(void*)});
  void* memory = nullptr;
  if (granted == allowed ||
      posix_memalign(&memory, static_cast<std::size_t>(alignment), bytes) != 0) {
    throw std::bad_alloc();
  }
  ++granted;
  return memory;
}

void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { std::free(memory); }

void operator delete(void* memory, std::size_t /*bytes*/, std::align_val_t /*alignment*/) noexcept {
  std::free(memory);
}
