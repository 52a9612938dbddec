// The tags of a TIFF file. Exif, and a JPEG's list of further pictures, have the same form.
#pragma once

#include <optional>
#include <vector>

#include "maps/bytes.h"

namespace incgauss::maps {

class TiffTags {
 public:
  // Those of the first directory. `all` begins with the mark of the byte order.
  explicit TiffTags(Bytes all)
      : all_(all),
        order_(all.starts_with("II") ? Order::kLittleEndian : Order::kBigEndian),
        directory_(number_at(all, 4, 4, order_)) {}

  [[nodiscard]] Order order() const { return order_; }

  // A tag's one number, or the offset of its data.
  [[nodiscard]] std::optional<std::uint64_t> number(std::uint16_t tag) const {
    const Bytes entry = entry_of(tag);
    if (entry.empty()) return std::nullopt;
    return number_at(entry, 8, size_of_number(entry), order_);
  }

  // All of a tag's numbers. Those that do not fit into its entry lie elsewhere.
  [[nodiscard]] std::vector<std::uint64_t> numbers(std::uint16_t tag) const {
    const Bytes entry = entry_of(tag);
    if (entry.empty()) return {};
    const std::size_t size = size_of_number(entry);
    const std::uint64_t bytes = number_at(entry, 4, 4, order_) * size;
    const Bytes list =
        bytes <= 4 ? entry.substr(8, bytes) : bytes_at(all_, number_at(entry, 8, 4, order_), bytes);
    check_count(bytes / size, kMostMapPixels / 16, "TIFF");
    std::vector<std::uint64_t> all;
    for (std::uint64_t at = 0; at < bytes; at += size)
      all.push_back(number_at(list, at, size, order_));
    return all;
  }

  // Those of the directory that a tag leads to.
  [[nodiscard]] std::optional<TiffTags> under(std::uint16_t tag) const {
    const std::optional<std::uint64_t> offset = number(tag);
    if (!offset) return std::nullopt;
    TiffTags inner = *this;
    inner.directory_ = *offset;
    return inner;
  }

 private:
  // Empty if there is none.
  [[nodiscard]] Bytes entry_of(std::uint16_t tag) const {
    constexpr std::uint64_t kEntryBytes = 12;
    const std::uint64_t count = number_at(all_, directory_, 2, order_);
    for (std::uint64_t i = 0; i < count; ++i) {
      const Bytes entry = bytes_at(all_, directory_ + 2 + (i * kEntryBytes), kEntryBytes);
      if (number_at(entry, 0, 2, order_) == tag) return entry;
    }
    return {};
  }

  [[nodiscard]] std::size_t size_of_number(Bytes entry) const {
    constexpr std::uint64_t kShort = 3;
    return number_at(entry, 2, 2, order_) == kShort ? 2 : 4;
  }

  Bytes all_;
  Order order_;
  std::uint64_t directory_;
};

}  // namespace incgauss::maps
