// Child processes, and a folder for them to work in.
#pragma once

#include <gio/gio.h>

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "glue/owned.h"

namespace incgauss::test {

using Environment = std::map<std::string, std::string>;

class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] std::string operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

// Killed with all its own children when this goes, or when the test dies.
class Process {
 public:
  // `environment` adds to our own. Both outputs go to the file `log`.
  Process(const std::vector<std::string>& command, const Environment& environment,
          const std::string& log);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  [[nodiscard]] bool is_running() const;
  [[nodiscard]] bool succeeds() const;  // waits for it
  [[nodiscard]] int id() const { return id_; }

 private:
  Ref<GSubprocess> process_;
  int id_;
};

// Returns what the command printed. Throws, with that, if it fails.
std::string run(const std::vector<std::string>& command, const Environment& environment = {});

// Throws once it has waited far longer than anything should take.
void wait_until(const std::string& what, const std::function<bool()>& condition);

// Empty if there is no such file.
std::string read_file(const std::string& path);

}  // namespace incgauss::test
