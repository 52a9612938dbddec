#include "probe/report.h"

#include <cstdio>

#include "opencl/drivers.h"

namespace incgauss::probe {
namespace {

void print_timings(const opencl::Verdict& verdict) {
  std::printf("  Start-up in a new process: %.2f s\n\n", verdict.start_up);
  std::printf("  %-52s %-6s %5s %10s %10s %9s\n", "RGB", "pixels", "MP", "CPU, ms", "device, ms",
              "speed-up");
  for (const auto& [workload, on_cpu, on_device] : verdict.timings) {
    const std::string job = workload.filter->nick() + ", " + workload.cost.route + ", " +
                            std::to_string(static_cast<int>(workload.cost.device_taps)) + " taps";
    std::printf("  %-52s %-6s %5.2f %10.1f %10.1f %9.2f\n", job.c_str(),
                workload.is_float ? "float" : "8-bit", workload.pixels / 1e6, 1000 * on_cpu,
                1000 * on_device, on_cpu / on_device);
  }
}

bool report_device(const Supervisor& supervisor, Question question, const opencl::Verdict& found) {
  std::printf("\nDevice: %s\nDriver: %s\n", found.device.c_str(), found.driver.c_str());
  for (const auto& [name, layout] : {std::pair{"grey", Layout{1, false}},
                                     {"grey with alpha", {1, true}},
                                     {"RGB", {3, false}},
                                     {"RGB with alpha", {3, true}}}) {
    opencl::Verdict verdict = found;
    std::fflush(stdout);
    supervisor.run(kCheck, {layout, question.threads}, verdict);
    std::printf("  Self-check, %s: %s\n", name,
                verdict.failure.empty() ? "passed" : verdict.failure.c_str());
    if (!verdict.failure.empty()) return false;
  }
  std::fflush(stdout);
  opencl::Verdict verdict = found;
  for (const Step* step : {&kStart, &kMeasure}) supervisor.run(*step, question, verdict);
  if (!verdict.failure.empty()) std::printf("  Timing: %s\n", verdict.failure.c_str());
  if (verdict.failure.empty()) print_timings(verdict);
  return verdict.failure.empty();
}

}  // namespace

bool report(const Supervisor& supervisor, int threads) {
  std::printf("incgauss %s\nCPU: %s, %d threads\n", INCGAUSS_VERSION, default_simd().name, threads);
  Question question{{3, false}, threads};
  if (const auto kept = supervisor.verdicts.find(question.layout, threads);
      kept && !kept->failure.empty())
    std::printf("Earlier: %s\n", kept->failure.c_str());
  std::size_t passed = 0;
  for (;; ++question.device) {
    opencl::Verdict found;
    supervisor.run(kFindDevice, question, found);
    if (!found.failure.empty())
      std::printf("\nNo OpenCL device can be used: %s\n", found.failure.c_str());
    if (!found.failure.empty()) return false;
    if (found.device.empty()) break;
    passed += report_device(supervisor, question, found) ? 1 : 0;
  }
  if (question.device == 0)
    std::puts("\nNo device's name contains what INCGAUSS_OPENCL_DEVICE says.");
  if (const char* advice = opencl::advice_on_drivers()) std::printf("\n%s.\n", advice);
  if (passed == 0) return false;
  // The hosts' own probe then checks anew, and passes over the devices that fail.
  supervisor.verdicts.forget_all();
  std::puts(
      "\n\"Run on: Automatic\" takes a GPU where its speed-up is 1.2 or more, and never a device "
      "that runs on the CPU.");
  return passed == question.device;
}

}  // namespace incgauss::probe
