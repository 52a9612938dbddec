#include "opencl/disk_cache.h"

#include <algorithm>
#include <fstream>
#include <random>
#include <sstream>

namespace incgauss::opencl {
namespace {

// FNV-1a. Unlike std::hash, it is the same in the module and the plug-in, whoever built them.
std::string digest(const std::string& text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char letter : text) hash = (hash ^ static_cast<std::uint8_t>(letter)) * 0x100000001B3;
  return std::to_string(hash);
}

// Drivers crash on damaged programs, so the header vouches for the content too.
std::string header_of(const std::string& key, const std::string& content) {
  return "incgauss " + digest(key) + " " + digest(content);
}

}  // namespace

std::filesystem::path DiskCache::path_of(const std::string& name) const {
  return folder_ / digest(name);
}

const std::filesystem::path& DiskCache::folder() const {
  std::error_code ignored;
  std::filesystem::create_directories(folder_, ignored);
  return folder_;
}

std::optional<std::string> DiskCache::load(const std::string& name, const std::string& key) const {
  std::error_code ignored;
  if (!is_kept() || !std::filesystem::is_regular_file(path_of(name), ignored)) return std::nullopt;
  std::ifstream file(path_of(name), std::ios::binary);
  std::string header;
  std::getline(file, header);
  std::ostringstream content;
  content << file.rdbuf();
  if (header != header_of(key, content.str())) return std::nullopt;
  return content.str();
}

// By way of a file of its own, so that no reader and no second writer sees half of it.
void DiskCache::store(const std::string& name, const std::string& key,
                      const std::string& content) const {
  if (!is_kept()) return;
  std::error_code ignored;
  std::filesystem::path draft = folder() / digest(name);
  draft += ".draft-" + std::to_string(std::random_device()());
  std::ofstream file(draft, std::ios::binary);
  file << header_of(key, content) << '\n' << content;
  file.close();
  if (file) std::filesystem::rename(draft, path_of(name), ignored);
  std::filesystem::remove(draft, ignored);
}

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  std::error_code error;
  for (std::filesystem::directory_iterator file(folder, error);
       !error && file != std::filesystem::directory_iterator(); file.increment(error))
    files.push_back(file->path());
  std::ranges::sort(files);
  return files;
}

}  // namespace incgauss::opencl
