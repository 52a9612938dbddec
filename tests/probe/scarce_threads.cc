// Preloaded, it lets no thread start in a process whose arguments hold SCARCE_THREADS_IN.
#include <dlfcn.h>
#include <pthread.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <string>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" __attribute__((visibility("default"))) int pthread_create(
    pthread_t* thread, const pthread_attr_t* attributes, void* (*start)(void*),
    void* argument) noexcept {
  std::string command;
  std::getline(std::ifstream("/proc/self/cmdline"), command);
  const char* word = std::getenv("SCARCE_THREADS_IN");
  if (word != nullptr && command.find(word) != std::string::npos) return EAGAIN;
  return reinterpret_cast<decltype(&pthread_create)>(dlsym(RTLD_NEXT, "pthread_create"))(
      thread, attributes, start, argument);
}
