// All that depends on the operating system or the processor.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "core/base/non_copyable.h"

namespace incgauss {

// All false on other processors.
struct X86Features {
  bool sse4 = false;
  bool avx2 = false;
  bool avx512 = false;
};

X86Features x86_features();

// While it lives, this thread treats denormals as zero: on many CPUs they are a hundred times
// slower. The host's mode comes back afterwards.
class FlushDenormals : NonCopyable {
 public:
  FlushDenormals();
  ~FlushDenormals();

 private:
  std::uint64_t saved_;
};

// Says that all of this memory is about to be written. Fresh memory otherwise faults page by page,
// which takes longer than blurring it.
void prefault(void* memory, std::size_t bytes);

// Whether the page that holds this byte is yet to be faulted in. False where that is not known.
bool is_fresh(void* byte);

// A library loaded at run time. It is never unloaded: drivers leave threads running in it.
class SharedLibrary {
 public:
  // Throws std::runtime_error with the system's reason.
  explicit SharedLibrary(const std::string& name);

  // Null if there is no such symbol.
  [[nodiscard]] void* find(const char* symbol) const;

 private:
  void* handle_;
};

const char* opencl_library_name();

// Held until it is destroyed, or its process ends in any way.
class FileLock : NonCopyable {
 public:
  // Makes the file if need be. Does not wait.
  explicit FileLock(const std::filesystem::path& path);
  ~FileLock();

  [[nodiscard]] bool is_held() const { return file_ != -1; }

  // Writes one byte to the file.
  void mark() const;

 private:
  std::intptr_t file_;
};

}  // namespace incgauss
