#include "tests/gimp/process.h"

#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>

namespace incgauss::test {

TemporaryFolder::TemporaryFolder()
    : path_(Allocated<char>(g_dir_make_tmp("incgauss-XXXXXX", nullptr)).get()) {}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Process::Process(const std::vector<std::string>& command, const Environment& environment,
                 const std::string& log) {
  const Ref<GSubprocessLauncher> launcher(
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDERR_MERGE));
  g_subprocess_launcher_set_stdout_file_path(launcher.get(), log.c_str());
  for (const auto& [name, value] : environment) {
    g_subprocess_launcher_setenv(launcher.get(), name.c_str(), value.c_str(), TRUE);
  }
  const auto in_child = [](gpointer) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
  };
  g_subprocess_launcher_set_child_setup(launcher.get(), in_child, nullptr, nullptr);
  std::vector<const char*> arguments(command.size() + 1);
  std::ranges::transform(command, arguments.begin(), [](const auto& word) { return word.c_str(); });
  process_.reset(g_subprocess_launcher_spawnv(launcher.get(), arguments.data(), nullptr));
  if (!process_) throw std::runtime_error("cannot start " + command.front());
  const char* identifier = g_subprocess_get_identifier(process_.get());
  id_ = identifier == nullptr ? 0 : std::stoi(identifier);
}

Process::~Process() {
  if (id_ > 0) kill(-id_, SIGKILL);
  g_subprocess_wait(process_.get(), nullptr, nullptr);
}

bool Process::is_running() const { return g_subprocess_get_identifier(process_.get()) != nullptr; }

bool Process::succeeds() const {
  return g_subprocess_wait_check(process_.get(), nullptr, nullptr) != FALSE;
}

std::string run(const std::vector<std::string>& command, const Environment& environment) {
  const TemporaryFolder folder;
  const Process process(command, environment, folder / "log");
  wait_until(command.front() + " ends", [&] { return !process.is_running(); });
  std::string output = read_file(folder / "log");
  if (!process.succeeds()) throw std::runtime_error(command.front() + " failed: " + output);
  return output;
}

void wait_until(const std::string& what, const std::function<bool()>& condition) {
  const char* patience = g_getenv("INCGAUSS_TEST_PATIENCE");  // in seconds
  const auto deadline = std::chrono::steady_clock::now() +
                        std::chrono::seconds(patience != nullptr ? std::stoi(patience) : 180);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline)
      throw std::runtime_error("gave up waiting until " + what);
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

std::string read_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace incgauss::test
