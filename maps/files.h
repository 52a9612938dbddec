// Files on the disk. All of these throw a MapError.
#pragma once

#include "core/base/non_copyable.h"
#include "maps/bytes.h"

namespace incgauss::maps {

// Up to so many bytes from its start.
std::string contents_of(const std::string& path, std::uint64_t most_bytes = kMostFileBytes + 1);

// GIMP's loaders read only files.
class TemporaryFile : NonCopyable {
 public:
  TemporaryFile(Bytes contents, const char* extension);
  ~TemporaryFile();

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace incgauss::maps
