// Reading a stranger's file. Every length and offset in it is checked here, and nowhere else.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace incgauss::maps {

using Bytes = std::string_view;

// Why a file gives no map, in a user's words.
class MapError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// All are far above what cameras write. docs/guide.md lists them.
inline constexpr std::uint64_t kMostFileBytes = std::uint64_t{1} << 30;
inline constexpr std::uint64_t kMostMapPixels = 256'000'000;
inline constexpr std::uint64_t kMostPixelsWithinPhoto = 64'000'000;
inline constexpr std::uint64_t kMostPhotoPixels = 500'000'000;
inline constexpr std::uint64_t kMostXmpBytes = 128 << 20;
inline constexpr std::uint64_t kMostParts = 100'000;  // segments, XMP properties and the like
inline constexpr std::uint64_t kMostPictures = 64;
inline constexpr std::uint64_t kMostChannels = 1024;

[[noreturn]] void fail_as_cut_short();
[[noreturn]] void fail_as_damaged(const char* part);

// These throw a MapError.
void check_count(std::uint64_t count, std::uint64_t most, const char* part);
void check_size(std::uint64_t width, std::uint64_t height, std::uint64_t most_pixels);

inline Bytes bytes_at(Bytes all, std::uint64_t offset, std::uint64_t size) {
  if (offset > all.size() || size > all.size() - offset) fail_as_cut_short();
  return all.substr(offset, size);
}

inline Bytes bytes_from(Bytes all, std::uint64_t offset) {
  if (offset > all.size()) fail_as_cut_short();
  return all.substr(offset);
}

enum class Order : std::uint8_t { kBigEndian, kLittleEndian };

inline std::uint64_t number_at(Bytes all, std::uint64_t offset, std::size_t size,
                               Order order = Order::kBigEndian) {
  const Bytes own = bytes_at(all, offset, size);
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < size; ++i)
    number = (number << 8) |
             static_cast<std::uint8_t>(own[order == Order::kBigEndian ? i : size - 1 - i]);
  return number;
}

enum class FileKind : std::uint8_t { kOther, kJpeg, kPng, kTiff, kExr, kHeif };

// By the first twelve bytes.
FileKind kind_of_file(Bytes start);

}  // namespace incgauss::maps
