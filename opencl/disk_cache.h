// What is slow to find out and worth keeping between processes: programs and verdicts.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace incgauss::opencl {

// Sorted. A folder that cannot be read has none.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

// It never fails: a file that is missing, damaged, unwritable or for another key is as good as
// none.
class DiskCache {
 public:
  // Keeps nothing.
  DiskCache() = default;
  explicit DiskCache(std::filesystem::path folder) : folder_(std::move(folder)) {}

  [[nodiscard]] bool is_kept() const { return !folder_.empty(); }

  // The folder, which is made if need be.
  [[nodiscard]] const std::filesystem::path& folder() const;

  // `name` picks the file, and `key` is all else that its content depends on.
  [[nodiscard]] std::optional<std::string> load(const std::string& name,
                                                const std::string& key) const;
  void store(const std::string& name, const std::string& key, const std::string& content) const;

 private:
  [[nodiscard]] std::filesystem::path path_of(const std::string& name) const;

  std::filesystem::path folder_;
};

}  // namespace incgauss::opencl
