// How long the CPU and a device take on this machine, and what follows for a given job.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "core/backend.h"

namespace incgauss::opencl {

// One picture: all of a layer, or what a brush has spoiled.
struct Workload {
  enum class Kind : std::uint8_t { kDirect, kShrunk, kVarying };

  static Workload of(const Plan& plan, const Format& stored, Coord pixels);
  static Workload of(const FocusPlan& plan, const Format& stored, Coord pixels);

  Kind kind;
  Layout layout;
  bool is_float;
  double pixels;
  double cpu_taps = 0;  // for each pixel
  double device_taps = 0;
};

// In seconds, from any start.
using Clock = std::function<double()>;
double steady_seconds();

struct Timings {
  // Seconds for a pixel of 8-bit RGB, and of float RGB: with few taps, with many, on a shrunk
  // image, and for the varying blur.
  using Rates = std::array<std::array<double, 4>, 2>;

  // Runs work(backend). A device's runner has to wait for its turn first.
  using Runner = std::function<void(const std::function<void(Backend&)>&)>;

  static Timings measure(const Runner& run, int threads, const Clock& clock);

  [[nodiscard]] double seconds_for(const Workload& workload, double taps) const;

  double latency = 0;  // of the smallest job
  Rates rates{};
};

struct Measurement {
  [[nodiscard]] std::string to_text() const;
  static std::optional<Measurement> from_text(const std::string& text);

  // The CPU's time over the device's.
  [[nodiscard]] double speed_up(const Workload& workload, bool is_ready) const;

  std::string device;  // empty if there is no GPU
  std::string driver;
  std::int64_t checked_at = 0;  // in seconds since 1970
  double start_up = 0;          // to load the driver and a program, and run the self-check
  Timings on_cpu;
  Timings on_device;
};

}  // namespace incgauss::opencl
