#include "core/base/platform.h"

#include <memory>
#include <stdexcept>
#include <utility>

#ifdef _WIN32
#include <windows.h>
#undef near  // the build joins this file with others
#undef far
#else
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace incgauss {
namespace {

#if defined(__x86_64__)
constexpr std::uint64_t kFlushBits = 0x8040;  // FTZ and DAZ
std::uint64_t float_mode() { return _mm_getcsr(); }
void set_float_mode(std::uint64_t mode) { _mm_setcsr(static_cast<unsigned>(mode)); }
#elif defined(__aarch64__)
constexpr std::uint64_t kFlushBits = 1 << 24;  // FZ
std::uint64_t float_mode() {
  std::uint64_t mode = 0;
  asm volatile("mrs %0, fpcr" : "=r"(mode));
  return mode;
}
void set_float_mode(std::uint64_t mode) { asm volatile("msr fpcr, %0" : : "r"(mode)); }
#else
constexpr std::uint64_t kFlushBits = 0;
std::uint64_t float_mode() { return 0; }
void set_float_mode(std::uint64_t /*mode*/) {}
#endif

}  // namespace

X86Features x86_features() {
  X86Features cpu;
#ifdef __x86_64__
  cpu.sse4 = __builtin_cpu_supports("sse4.2");
  cpu.avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
             __builtin_cpu_supports("bmi2");
  cpu.avx512 = cpu.avx2 && __builtin_cpu_supports("avx512f") &&
               __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512bw");
#endif
  return cpu;
}

FlushDenormals::FlushDenormals() : saved_(float_mode()) { set_float_mode(saved_ | kFlushBits); }

FlushDenormals::~FlushDenormals() { set_float_mode(saved_); }

void prefault([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  static const std::size_t kPage = sysconf(_SC_PAGESIZE);
  // Only a hint: kernels before 5.14 refuse it.
  if (std::align(kPage, kPage, memory, bytes) != nullptr) {
    madvise(memory, bytes / kPage * kPage, MADV_POPULATE_WRITE);
  }
#endif
}

bool is_fresh([[maybe_unused]] void* byte) {
#ifdef MADV_POPULATE_WRITE
  static const std::size_t kPage = sysconf(_SC_PAGESIZE);
  unsigned char state = 1;
  mincore(static_cast<char*>(byte) - (reinterpret_cast<std::uintptr_t>(byte) % kPage), 1, &state);
  return (state & 1) == 0;
#else
  return false;
#endif
}

#ifdef _WIN32

// Only from System32: the usual search would take a library that lies beside the user's photo.
SharedLibrary::SharedLibrary(const std::string& name)
    : handle_(LoadLibraryExA(name.c_str(), nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32)) {
  if (handle_ == nullptr) {
    throw std::runtime_error(name + ": Windows error " + std::to_string(GetLastError()));
  }
}

void* SharedLibrary::find(const char* symbol) const {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(handle_), symbol));
}

FileLock::FileLock(const std::filesystem::path& path)
    : file_(reinterpret_cast<std::intptr_t>(CreateFileW(
          path.c_str(), GENERIC_WRITE, FILE_SHARE_DELETE, nullptr, OPEN_ALWAYS, 0, nullptr))) {}

FileLock::~FileLock() {
  if (is_held()) CloseHandle(reinterpret_cast<HANDLE>(file_));
}

void FileLock::mark() const {
  DWORD written = 0;
  WriteFile(reinterpret_cast<HANDLE>(file_), "!", 1, &written, nullptr);
}

#else

void FileLock::mark() const {
  [[maybe_unused]] const auto written = write(static_cast<int>(file_), "!", 1);
}

FileLock::FileLock(const std::filesystem::path& path)
    : file_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)) {
  if (is_held() && flock(static_cast<int>(file_), LOCK_EX | LOCK_NB) != 0)
    close(static_cast<int>(std::exchange(file_, -1)));
}

FileLock::~FileLock() {
  if (is_held()) close(static_cast<int>(file_));
}

SharedLibrary::SharedLibrary(const std::string& name)
    : handle_(dlopen(name.c_str(), RTLD_NOW | RTLD_LOCAL)) {
  if (handle_ == nullptr) throw std::runtime_error(dlerror());
}

void* SharedLibrary::find(const char* symbol) const { return dlsym(handle_, symbol); }

#endif

const char* opencl_library_name() {
#if defined(_WIN32)
  return "OpenCL.dll";
#elif defined(__APPLE__)
  return "/System/Library/Frameworks/OpenCL.framework/OpenCL";
#else
  return "libOpenCL.so.1";
#endif
}

}  // namespace incgauss
