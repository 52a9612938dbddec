#include "opencl/verdict.h"

#include <chrono>
#include <cmath>
#include <iomanip>
#include <random>
#include <sstream>
#include <utility>

#include "core/base/text.h"
#include "opencl/drivers.h"
#include "opencl/program.h"

namespace incgauss::opencl {
namespace {

constexpr std::string_view kMarkPrefix = "inside-driver-";

std::string verdict_name(Layout layout, int threads) {
  return "verdict " + std::to_string(layout.colors) + (layout.alpha ? "A " : " ") +
         std::to_string(threads) + " " + default_simd().name + " " + wanted_device();
}

}  // namespace

std::optional<Timing> Verdict::estimate(const Workload& workload) const {
  constexpr double kMovingAPixel = 16;  // in taps
  const auto scale = [](double taps, double timed) {
    return (kMovingAPixel + taps) / (kMovingAPixel + timed);
  };
  std::optional<Timing> best;
  double nearest = INFINITY;
  for (const auto& [timed, on_cpu, on_device] : timings) {
    const double distance =
        std::abs(std::log(scale(workload.cost.device_taps, timed.cost.device_taps)));
    if (timed.filter != workload.filter || timed.cost.route != workload.cost.route ||
        timed.is_float != workload.is_float || distance >= nearest)
      continue;
    nearest = distance;
    const double size = workload.pixels / timed.pixels;
    best = {
        workload, on_cpu * size * scale(workload.cost.cpu_taps, timed.cost.cpu_taps),
        latency + (on_device * size * scale(workload.cost.device_taps, timed.cost.device_taps))};
  }
  return best;
}

bool Verdict::is_current(std::int64_t now) const {
  using std::chrono::minutes, std::chrono::hours;
  const std::chrono::seconds life = times_measured == 1 ? minutes(10) : hours(24);
  return !failure.empty() || std::abs(now - checked_at) < life.count();
}

void Verdict::add_timings(const std::vector<Timing>& later) {
  const std::vector<Timing> earlier = std::exchange(timings, later);
  for (std::size_t i = 0; earlier.size() == timings.size() && i < timings.size(); ++i) {
    // Only a device that has seemed hopeless is timed on a smaller picture.
    if (earlier[i].workload.pixels > timings[i].workload.pixels) timings[i] = earlier[i];
    if (earlier[i].workload.pixels != timings[i].workload.pixels) continue;
    timings[i].cpu_seconds = std::min(timings[i].cpu_seconds, earlier[i].cpu_seconds);
    timings[i].device_seconds = std::min(timings[i].device_seconds, earlier[i].device_seconds);
  }
  ++times_measured;
}

std::string Verdict::to_text() const {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::quoted(device) << ' ' << std::quoted(driver) << ' ' << std::quoted(failure) << ' '
       << checked_at << ' ' << start_up << ' ' << latency << ' ' << times_measured << '\n';
  for (const auto& [timed, on_cpu, on_device] : timings) {
    text << timed.filter->name << ' ' << std::quoted(timed.cost.route) << ' ' << timed.is_float
         << ' ' << timed.pixels << ' ' << timed.cost.cpu_taps << ' ' << timed.cost.device_taps
         << ' ' << on_cpu << ' ' << on_device << '\n';
  }
  return text.str();
}

std::optional<Verdict> Verdict::from_text(const std::string& text) {
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  Verdict verdict;
  in >> std::quoted(verdict.device) >> std::quoted(verdict.driver) >>
      std::quoted(verdict.failure) >> verdict.checked_at >> verdict.start_up >> verdict.latency >>
      verdict.times_measured;
  if (!in) return std::nullopt;
  std::string name;
  for (Timing row{}; in >> name >> std::quoted(row.workload.cost.route) >> row.workload.is_float >>
                     row.workload.pixels >> row.workload.cost.cpu_taps >>
                     row.workload.cost.device_taps >> row.cpu_seconds >> row.device_seconds;) {
    const auto named = std::ranges::find(all_filters(), name, &Filter::name);
    if (named == all_filters().end()) continue;
    row.workload.filter = *named;
    verdict.timings.push_back(row);
  }
  return verdict;
}

std::int64_t seconds_since_1970() {
  const auto since = std::chrono::system_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::seconds>(since).count();
}

Verdicts::Verdicts(DiskCache kept_in)
    : cache(std::move(kept_in)), key_(drivers_fingerprint() + kernel_source()) {}

std::optional<Verdict> Verdicts::find(Layout layout, int threads) const {
  const std::string failure = cache.load("failure " + wanted_device(), key_).value_or("");
  if (!failure.empty()) return Verdict{.failure = failure};
  return Verdict::from_text(
      cache.load(verdict_name(layout, threads), key_of_verdicts()).value_or(""));
}

void Verdicts::keep(Layout layout, int threads, const std::optional<Verdict>& verdict) const {
  cache.store(verdict_name(layout, threads), key_of_verdicts(), verdict ? verdict->to_text() : "");
}

std::string Verdicts::key_of_verdicts() const {
  return key_ + cache.load("fresh start", key_).value_or("");
}

void Verdicts::forget_all() const {
  cache.store("fresh start", key_, std::to_string(std::random_device()()));
  keep_failure("");
}

void Verdicts::keep_failure(const std::string& failure) const {
  cache.store("failure " + wanted_device(), key_, failure);
}

std::optional<std::string> Verdicts::find_death() const {
  namespace fs = std::filesystem;
  std::optional<std::string> death;
  for (const fs::path& file : files_in(cache.folder())) {
    if (!file.filename().string().starts_with(kMarkPrefix)) continue;
    std::error_code ignored;
    // A mark that nobody holds is that of a dead process. But an empty file is no mark: its owner
    // is about to lock it, or this lock has just made it.
    const FileLock lock(file);
    if (!lock.is_held()) continue;
    const bool was_inside = fs::file_size(file, ignored) == 1;
    if (fs::remove(file, ignored) && was_inside)
      keep_failure(
          death.emplace(translatable("the program last ended inside the graphics driver; run "
                                     "incgauss-probe to try it again")));
  }
  return death;
}

InsideDriver::InsideDriver(const DiskCache& cache)
    : path_(cache.folder() / (std::string(kMarkPrefix) + std::to_string(std::random_device()()))),
      lock_(path_) {
  lock_.mark();
}

InsideDriver::~InsideDriver() {
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
}

}  // namespace incgauss::opencl
