#include "opencl/measurement.h"

#include <chrono>
#include <cmath>
#include <iomanip>
#include <sstream>

#include "core/task_queue.h"
#include "opencl/trial.h"

namespace incgauss::opencl {
namespace {

constexpr double kFewTaps = 8;
constexpr double kManyTaps = 64;

// The least of a few runs: the first fills buffers, and any may be disturbed.
double time_of(const Timings::Runner& run, Trial& trial, const Settings& settings, bool with_shape,
               int threads, const Clock& clock) {
  constexpr double kLongEnough = 0.3;
  double least = INFINITY;
  for (int round = 0; round < 3 && (round < 2 || least < kLongEnough); ++round) {
    run([&](Backend& backend) {
      const double start = clock();
      trial.run(backend, settings, with_shape, Threads(threads));
      least = std::min(least, clock() - start);
    });
  }
  return least;
}

template <typename AnyMeasurement, typename Visit>
void for_each_time(AnyMeasurement& measurement, const Visit& visit) {
  visit(measurement.start_up);
  for (auto* timings : {&measurement.on_cpu, &measurement.on_device}) {
    visit(timings->latency);
    for (auto& rates : timings->rates) std::ranges::for_each(rates, visit);
  }
}

}  // namespace

double steady_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

Workload Workload::of(const Plan& plan, const Format& stored, Coord pixels) {
  return {plan.shrinks_far() ? Kind::kShrunk : Kind::kDirect,
          plan.layout,
          !stored.curves,
          static_cast<double>(pixels),
          plan.cost_in_taps(true),
          plan.cost_in_taps(false)};
}

Workload Workload::of(const FocusPlan& plan, const Format& stored, Coord pixels) {
  return {Kind::kVarying, plan.layout, !stored.curves, static_cast<double>(pixels)};
}

Timings Timings::measure(const Runner& run, int threads, const Clock& clock) {
  constexpr Layout kRgb{3, false};
  constexpr Coord kWidth = 2048;
  constexpr Coord kHeight = 1024;
  const std::array jobs{
      Settings{kFewTaps / 8, kFewTaps / 8},
      Settings{.sigma_x = kManyTaps / 8, .sigma_y = kManyTaps / 8, .method = Method::kExact},
      Settings{50, 50}, Settings{.sigma = 25, .shape = Shape::kEllipse}};
  Timings timings;
  Trial smallest(kWidestVector, kWidestVector, kRgb, 8);
  timings.latency = time_of(run, smallest, jobs.front(), false, threads, clock);
  for (const bool is_float : {false, true}) {
    Trial trial(kWidth, kHeight, kRgb, is_float ? 32 : 8);
    for (std::size_t job = 0; job < jobs.size(); ++job) {
      timings.rates[is_float ? 1 : 0][job] =
          time_of(run, trial, jobs[job], job == jobs.size() - 1, threads, clock) /
          (kWidth * kHeight);
    }
  }
  return timings;
}

double Timings::seconds_for(const Workload& workload, double taps) const {
  const auto& [few, many, shrunk, varying] = rates[workload.is_float ? 1 : 0];
  double rate =
      std::lerp(few, std::max(few, many), std::max(0.0, taps - kFewTaps) / (kManyTaps - kFewTaps));
  if (workload.kind == Workload::Kind::kShrunk) rate = shrunk;
  if (workload.kind == Workload::Kind::kVarying) rate = varying;
  return latency + (rate * workload.pixels * workload.layout.channels() / 3);
}

double Measurement::speed_up(const Workload& workload, bool is_ready) const {
  return on_cpu.seconds_for(workload, workload.cpu_taps) /
         (on_device.seconds_for(workload, workload.device_taps) + (is_ready ? 0 : start_up));
}

std::string Measurement::to_text() const {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::quoted(device) << '\n' << std::quoted(driver) << '\n' << checked_at << '\n';
  for_each_time(*this, [&](double seconds) { text << seconds << '\n'; });
  return text.str();
}

std::optional<Measurement> Measurement::from_text(const std::string& text) {
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  Measurement measurement;
  in >> std::quoted(measurement.device) >> std::quoted(measurement.driver) >>
      measurement.checked_at;
  for_each_time(measurement, [&](double& seconds) { in >> seconds; });
  return in ? std::optional(measurement) : std::nullopt;
}

}  // namespace incgauss::opencl
