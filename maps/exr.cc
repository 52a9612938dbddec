#include "maps/exr.h"

#include <algorithm>

#include "glue/owned.h"
#include "glue/text.h"

namespace incgauss::maps {
namespace {

constexpr std::uint64_t kDeepOrInParts = 0x1800;  // flags beside the version
constexpr std::uint64_t kTiled = 0x200;
constexpr std::uint64_t kFirstDwaCompression = 8;
constexpr std::uint64_t kLastDwaCompression = 9;

std::uint64_t little_at(Bytes all, std::uint64_t offset, std::size_t size = 4) {
  return number_at(all, offset, size, Order::kLittleEndian);
}

void append_little(std::string& to, std::uint64_t number, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) to += static_cast<char>(number >> (8 * i));
}

// Moves `at` past the name and its closing zero.
Bytes next_name(Bytes all, std::uint64_t& at) {
  const Bytes name = bytes_at(all, at, all.find('\0', at) - at);
  at += name.size() + 1;
  return name;
}

// How sure it is that a channel holds distances. Normals and positions have a Z too.
int depth_likelihood(Bytes name) {
  const Allocated<char> lower(g_ascii_strdown(name.data(), std::ssize(name)));
  const std::string_view own = lower.get();
  if (own == "z") return 2;
  return own.find("depth") != Bytes::npos && own.find("denois") == Bytes::npos &&
                 !own.ends_with(".a")
             ? 1
             : 0;
}

}  // namespace

Exr::Exr(Bytes file) : file_(file) {
  if ((little_at(file, 4) & kDeepOrInParts) != 0) {
    throw MapError(translate(
        "This EXR file has several parts, or deep pixels. Save the Z pass to a file of its own."));
  }
  std::uint64_t at = 8;
  Bytes data_window;
  Bytes display_window;
  for (std::uint64_t count = 1; little_at(file, at, 1) != 0; ++count) {
    check_count(count, kMostParts, "EXR");
    const Bytes name = next_name(file, at);
    next_name(file, at);  // its type
    const Bytes value = bytes_at(file, at + 4, little_at(file, at));
    if (name == "channels" && list_size_at_ == 0) {
      list_size_at_ = at;
      read_channels(value);
    }
    if (name == "compression") compression_ = little_at(value, 0, 1);
    if (name == "displayWindow") display_window = value;
    if (name == "dataWindow") {
      data_window = value;
      const auto side = [&](std::uint64_t first) -> std::uint64_t {
        return static_cast<std::uint32_t>(little_at(value, first + 8) - little_at(value, first) +
                                          1);
      };
      check_size(side(0), side(4), kMostMapPixels);
    }
    at += 4 + value.size();
  }
  header_end_ = at + 1;
  if (data_window != display_window)
    throw MapError(translate(
        "This EXR file's pixels do not match its frame. Save it without a crop or an overscan."));
  read_offsets();
}

// Their table follows the header, and ends where the first of them leads.
void Exr::read_offsets() {
  const std::uint64_t length_at = (little_at(file_, 4) & kTiled) != 0 ? 16 : 4;  // within a chunk
  for (std::uint64_t at = header_end_, first = file_.size(); at < first; at += 8) {
    const std::uint64_t offset = offsets_.emplace_back(little_at(file_, at, 8));
    check_count(offsets_.size(), kMostMapPixels / 16, "EXR");
    if (offset < at + 8) fail_as_cut_short();  // a writer fills in the table last
    const Bytes chunk = bytes_from(file_, offset);
    bytes_at(chunk, length_at + 4, little_at(chunk, length_at));
    first = std::min(first, offset);
  }
}

void Exr::read_channels(Bytes list) {
  constexpr std::uint64_t kDescriptionBytes = 16;
  int best = 0;
  for (std::uint64_t at = 0; little_at(list, at, 1) != 0; at += kDescriptionBytes) {
    const Bytes name = next_name(list, at);
    if (depth_likelihood(name) > best) {
      best = depth_likelihood(name);
      depth_ = channels_.size();
    }
    channels_.push_back({name, bytes_at(list, at, kDescriptionBytes)});
    check_count(channels_.size(), kMostChannels, "EXR");
  }
}

// The pixels are stored in the order of their channels' names, so the new names keep that order.
std::string Exr::with_depth_as_grey() const {
  if (compression_ >= kFirstDwaCompression && compression_ <= kLastDwaCompression) {
    // That compression treats channels by their names.
    throw MapError(
        translate("The Z channel of this EXR file cannot be read under DWA compression. Save it "
                  "with ZIP compression."));
  }
  std::string list;
  for (std::size_t i = 0; i < channels_.size(); ++i) {
    list += i == depth_ ? "Y" : format("%c%04zu", i < depth_ ? 'C' : 'Z', i);
    list += '\0';
    list += channels_[i].description;
  }
  list += '\0';
  const std::uint64_t list_end = list_size_at_ + 4 + little_at(file_, list_size_at_);
  std::string changed(file_.substr(0, list_size_at_));
  append_little(changed, list.size(), 4);
  changed += list;
  changed += bytes_at(file_, list_end, header_end_ - list_end);

  const std::uint64_t new_header_end = changed.size();
  for (const std::uint64_t offset : offsets_)
    append_little(changed, offset - header_end_ + new_header_end, 8);
  return changed.append(bytes_from(file_, header_end_ + (8 * offsets_.size())));
}

void Exr::check_has_colors() const {
  std::string names;
  for (const auto& [name, description] : channels_) {
    if (name == "R" || name == "G" || name == "B" || name == "Y") return;
    if (names.size() < 200) {
      names.append(names.empty() ? "" : ", ").append(name.substr(0, 60));
    } else if (!names.ends_with("...")) {
      names += ", ...";
    }
  }
  const Allocated<char> shown(g_utf8_make_valid(names.c_str(), -1));
  throw MapError(
      format(translate("None of this EXR file's channels is called Z or Depth: %s"), shown.get()));
}

}  // namespace incgauss::maps
