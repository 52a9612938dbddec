#include "probe/supervisor.h"

#include <glib.h>

#include <chrono>
#include <thread>

#include "core/base/text.h"
#include "opencl/api.h"

namespace incgauss::probe {
namespace {

// A verdict goes to a step and comes back through the cache, since drivers write to the standard
// streams. Its key says which way, as a driver may also call exit(0).
constexpr const char* kDraft = "draft";
constexpr const char* kAsked = "asked";
constexpr const char* kAnswered = "answered";
constexpr const char* kTimedOut = "timed out";
constexpr const char* kNotItsFault = "not its fault";

std::chrono::seconds time_limit() {
  const char* chosen = g_getenv("INCGAUSS_PROBE_SECONDS");
  const gint64 seconds = chosen != nullptr ? g_ascii_strtoll(chosen, nullptr, 10) : 0;
  return std::chrono::seconds(seconds > 0 ? std::min<gint64>(seconds, G_MAXINT32) : 120);
}

}  // namespace

int run_step_here(const Step& step, const Question& question, const opencl::DiskCache& cache) {
  try {
    opencl::Verdict verdict =
        opencl::Verdict::from_text(cache.load(kDraft, kAsked).value()).value();
    // In here rather than in the supervisor, so that a hung step ends even if that is killed.
    std::thread([cache] {
      for (int seen = -1; seen != progress;) {
        seen = progress;
        std::this_thread::sleep_for(time_limit());
      }
      cache.store(kDraft, kTimedOut, "");
      std::_Exit(EXIT_FAILURE);
    }).detach();
    try {
      step.run(question, cache, verdict);
    } catch (const opencl::Error& error) {
      verdict.failure = error.what();
    }
    cache.store(kDraft, kAnswered, verdict.to_text());
  } catch (const std::exception& error) {
    cache.store(kDraft, kNotItsFault, error.what());
  }
  return EXIT_SUCCESS;
}

void Supervisor::run(const Step& step, const Question& question, opencl::Verdict& verdict) const {
  if (!verdict.failure.empty()) return;
  const opencl::DiskCache& cache = verdicts.cache;
  cache.store(kDraft, kAsked, verdict.to_text());
  if (!cache.load(kDraft, kAsked)) throw NoVerdict("cannot write to " + cache.folder().string());
  std::array<std::string, 7> words{program_,
                                   "--step",
                                   std::to_string(question.layout.colors),
                                   question.layout.alpha ? "1" : "0",
                                   std::to_string(question.threads),
                                   step.name,
                                   std::to_string(question.device)};
  std::array<char*, words.size() + 1> command{};
  for (std::size_t i = 0; i < words.size(); ++i) command.at(i) = words.at(i).data();
  constexpr auto kFlags =
      static_cast<GSpawnFlags>(G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN);
  gint status = 0;
  if (g_spawn_sync(nullptr, command.data(), nullptr, kFlags, nullptr, nullptr, nullptr, nullptr,
                   &status, nullptr) == FALSE)
    throw NoVerdict("cannot start " + program_);
  if (const auto cause = cache.load(kDraft, kNotItsFault)) throw NoVerdict(*cause);
  const auto answer = opencl::Verdict::from_text(cache.load(kDraft, kAnswered).value_or(""));
  if (answer && status == 0) {
    verdict = *answer;
  } else {
    verdict.failure =
        std::string(cache.load(kDraft, kTimedOut) ? translatable("the driver hung")
                                                  : translatable("the driver crashed")) +
        ": " + step.doing;
  }
  if (!verdict.failure.empty() && !verdict.device.empty())
    verdict.failure.insert(0, verdict.device + ": ");
}

void Supervisor::judge(Question question) const {
  const std::optional<opencl::Verdict> before = verdicts.find(question.layout, question.threads);
  if (before && !before->failure.empty()) return;
  std::string first_failure;
  for (;; ++question.device) {
    opencl::Verdict verdict;
    run(kFindGpu, question, verdict);
    if (verdict.device.empty() && !(first_failure + verdict.failure).empty())
      return verdicts.keep_failure(first_failure.empty() ? verdict.failure : first_failure);
    if (before && before->device == verdict.device && before->driver == verdict.driver) {
      verdict = *before;
      if (!verdict.device.empty()) run(kMeasure, question, verdict);
      // GIMP or a game may hold the card's memory just now, which is not held against the card.
      if (!verdict.failure.empty()) verdict = *before;
    } else if (!verdict.device.empty()) {
      for (const Step* step : {&kCheck, &kStart, &kMeasure}) run(*step, question, verdict);
    }
    verdict.checked_at = opencl::seconds_since_1970();
    if (verdict.failure.empty()) return verdicts.keep(question.layout, question.threads, verdict);
    if (first_failure.empty()) first_failure = verdict.failure;
  }
}

}  // namespace incgauss::probe
