// incgauss-probe tries the OpenCL drivers, so that GIMP need not.
#include <glib.h>

#include <cstdio>

#include "glue/probe_start.h"
#include "probe/report.h"

namespace incgauss::probe {
namespace {

constexpr int kMisused = 2;

int usage() {
  std::fputs("usage: incgauss-probe\nChecks each OpenCL device, and times it against the CPU.\n",
             stderr);
  return kMisused;
}

// Throws std::invalid_argument.
int number_from(const std::string& word, int least, int most) {
  gint64 number = 0;
  if (g_ascii_string_to_signed(word.c_str(), 10, least, most, &number, nullptr) == FALSE)
    throw std::invalid_argument(word);
  return static_cast<int>(number);
}

// The hosts call "--judge COLORS ALPHA THREADS", and the supervisor "--step", the same, and then
// "NAME DEVICE".
int run(const std::vector<std::string>& words) {
  constexpr int kMost = 4096;
  const bool judges = words.size() == 5 && words[1] == "--judge";
  const bool is_step = words.size() == 7 && words[1] == "--step";
  if (words.size() != 1 && !judges && !is_step) return usage();
  Question question{{}, static_cast<int>(g_get_num_processors())};
  if (judges || is_step)
    question = {{number_from(words[2], 1, kMaxChannels - 1), number_from(words[3], 0, 1) == 1},
                number_from(words[4], 1, kMost)};
  if (question.layout == Layout{2, false}) return usage();  // two colours come only with alpha
  const opencl::DiskCache cache = user_cache();
  if (is_step) {
    question.device = number_from(words[6], 0, kMost);
    const auto* step = std::ranges::find(kSteps, words[5], &Step::name);
    return step != kSteps.end() ? run_step_here(**step, question, cache) : usage();
  }

  const FileLock alone(cache.folder() / "probe.lock");
  if (!alone.is_held())
    throw NoVerdict("another one is running, or it cannot write to " + cache.folder().string());
  const Supervisor supervisor(words[0], cache);
  if (!judges) return report(supervisor, question.threads) ? EXIT_SUCCESS : EXIT_FAILURE;
  supervisor.judge(question);
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace incgauss::probe

int main(int count, char** words) {
  try {
#ifdef _WIN32  // where `words` are not UTF-8
    words = g_win32_get_command_line();
    count = static_cast<int>(g_strv_length(words));
#endif
    return incgauss::probe::run({words, words + count});
  } catch (const std::invalid_argument&) {
    return incgauss::probe::usage();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "incgauss-probe: %s\n", error.what());
    return EXIT_FAILURE;
  }
}
