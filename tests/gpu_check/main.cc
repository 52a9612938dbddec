// The parts of the GPU check. packaging/gpu-check runs each in a process of its own, so that a
// driver that crashes in one spoils no other.
#include <gtest/gtest.h>

#include <thread>

#include "tests/gpu_check/timings.h"
#include "tests/opencl/device_under_test.h"

namespace incgauss::test {
namespace {

bool describe_machine() {
  std::printf("incgauss %s\nCPU: %s, %u threads\n", INCGAUSS_VERSION, default_simd().name,
              std::thread::hardware_concurrency());
  for (const opencl::Device& device : opencl::list_devices(real_api())) {
    std::printf("Found: %s; %s; %d MB\n", device.name.c_str(), device.driver.c_str(),
                static_cast<int>(device.global_bytes >> 20));
  }
  std::printf("Checking: %s\n", first_device().name.c_str());
  if (!first_device().is_accelerator)
    std::puts("This device is NOT A GPU. Its times say nothing about one.");
  return true;
}

}  // namespace
}  // namespace incgauss::test

int main(int count, char** words) try {
  using namespace incgauss::test;
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  testing::InitGoogleTest(&count, words);
  const std::map<std::string, bool (*)()> parts{{"devices", describe_machine},
                                                {"accuracy", [] { return RUN_ALL_TESTS() == 0; }},
                                                {"filters", time_filters},
                                                {"weights", time_weights}};
  if (count == 2 && parts.contains(words[1]))
    return parts.at(words[1])() ? EXIT_SUCCESS : EXIT_FAILURE;
  std::fputs("usage: incgauss-gpu-check devices | accuracy | filters | weights\n", stderr);
  return 2;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}
