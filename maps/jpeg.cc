#include "maps/jpeg.h"

#include <algorithm>

#include "maps/tiff.h"

namespace incgauss::maps {
namespace {

using namespace std::string_view_literals;

constexpr std::uint64_t kEndOfImage = 0xd9;
constexpr std::uint64_t kFirstApplication = 0xe1;
constexpr std::uint64_t kSecondApplication = 0xe2;

// Within the coded pixels, 0xff is followed by 0 or by a restart marker. It may also be padding.
bool begins_segment(std::uint64_t marker) {
  return marker > 1 && marker != 0xff && (marker < 0xd0 || marker > 0xd8);
}

bool begins_frame(std::uint64_t marker) {
  return (marker & 0xf0) == 0xc0 && marker != 0xc4 && marker != 0xc8 && marker != 0xcc;
}

std::optional<std::uint64_t> exif_number(Bytes exif, const auto& find) {
  try {
    return find(TiffTags(exif));
  } catch (const MapError&) {
    return std::nullopt;
  }
}

}  // namespace

Jpeg::Jpeg(Bytes file) {
  if (kind_of_file(file) != FileKind::kJpeg) fail_as_damaged("JPEG");
  std::uint64_t segments = 0;
  for (std::uint64_t at = 2; bytes.empty();) {
    at = std::min(file.find('\xff', at), file.size()) + 1;
    const std::uint64_t marker = number_at(file, at, 1);
    if (marker == kEndOfImage) bytes = file.substr(0, at + 1);
    if (marker == kEndOfImage || !begins_segment(marker)) continue;
    check_count(++segments, kMostParts, "JPEG");
    const std::uint64_t length = number_at(file, at + 1, 2);
    if (length < 2) fail_as_damaged("JPEG");
    const Bytes segment = bytes_at(file, at + 3, length - 2);
    take_segment(marker, segment, bytes_from(file, at + 3));
    at += 1 + length;
  }
}

void Jpeg::take_segment(std::uint64_t marker, Bytes segment, Bytes rest_of_file) {
  const auto is = [&](std::uint64_t wanted, Bytes title) {
    if (marker != wanted || !segment.starts_with(title)) return false;
    segment.remove_prefix(title.size());
    rest_of_file.remove_prefix(title.size());
    return true;
  };
  if (begins_frame(marker)) {
    if (width != 0) return;  // decoders go by the first
    height = number_at(segment, 1, 2);
    width = number_at(segment, 3, 2);
  } else if (exif_.empty() && is(kFirstApplication, "Exif\0\0"sv)) {
    exif_ = segment;
  } else if (standard_xmp_.empty() && is(kFirstApplication, "http://ns.adobe.com/xap/1.0/\0"sv)) {
    standard_xmp_ = segment;
  } else if (is(kFirstApplication, "http://ns.adobe.com/xmp/extension/\0"sv)) {
    extended_xmp_.push_back(segment);
  } else if (from_picture_list_.empty() && is(kSecondApplication, "MPF\0"sv)) {
    from_picture_list_ = rest_of_file;
  }
}

// Each piece of extended XMP has the packet's name, its whole length, and the piece's place in it.
Xmp Jpeg::xmp() const {
  constexpr std::size_t kNameBytes = 32;
  Xmp all;
  all.add_packet(standard_xmp_);
  const std::string name(all.text("xmpNote:HasExtendedXMP"));
  std::vector<std::pair<std::uint64_t, Bytes>> pieces;
  std::uint64_t length = 0;
  for (const Bytes piece : extended_xmp_) {
    if (bytes_at(piece, 0, kNameBytes) != name) continue;
    length = number_at(piece, kNameBytes, 4);
    check_count(length, kMostXmpBytes, "XMP");
    pieces.emplace_back(number_at(piece, kNameBytes + 4, 4), bytes_from(piece, kNameBytes + 8));
  }
  std::ranges::sort(pieces);
  std::string packet;
  for (const auto& [place, piece] : pieces) {
    if (place != packet.size() || place + piece.size() > length) fail_as_damaged("XMP");
    packet += piece;
  }
  if (packet.size() != length) fail_as_damaged("XMP");
  all.add_packet(packet);
  return all;
}

std::vector<Bytes> Jpeg::further_pictures() const {
  constexpr std::uint16_t kCountTag = 0xb001;
  constexpr std::uint16_t kEntriesTag = 0xb002;
  constexpr std::uint64_t kEntryBytes = 16;
  if (from_picture_list_.empty()) return {};
  const TiffTags tags(from_picture_list_);
  const std::uint64_t count = tags.number(kCountTag).value_or(0);
  const std::uint64_t entries = tags.number(kEntriesTag).value_or(0);
  check_count(count, kMostPictures, "MPF");
  std::vector<Bytes> pictures;
  for (std::uint64_t i = 0; i < count; ++i) {
    const Bytes entry = bytes_at(from_picture_list_, entries + (i * kEntryBytes), kEntryBytes);
    const std::uint64_t offset = number_at(entry, 8, 4, tags.order());
    if (offset != 0)
      pictures.push_back(
          bytes_at(from_picture_list_, offset, number_at(entry, 4, 4, tags.order())));
  }
  return pictures;
}

int Jpeg::orientation() const {
  constexpr std::uint16_t kOrientationTag = 0x112;
  const std::uint64_t own = exif_number(exif_, [](const TiffTags& tags) {
                              return tags.number(kOrientationTag);
                            }).value_or(1);
  return own >= 1 && own <= 8 ? static_cast<int>(own) : 1;
}

// Apple's value for the tag CustomRendered.
bool Jpeg::is_rendered_as_portrait() const {
  constexpr std::uint16_t kExifTag = 0x8769;
  constexpr std::uint16_t kCustomRenderedTag = 0xa401;
  constexpr std::uint64_t kPortrait = 8;
  return exif_number(exif_, [](const TiffTags& tags) {
           const std::optional<TiffTags> inner = tags.under(kExifTag);
           return inner ? inner->number(kCustomRenderedTag) : std::nullopt;
         }) == kPortrait;
}

}  // namespace incgauss::maps
