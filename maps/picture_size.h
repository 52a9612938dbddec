// Refuses a picture that is too large or cut short, without decoding it.
#pragma once

#include "maps/jpeg.h"
#include "maps/tiff.h"

namespace incgauss::maps {

// Of a JPEG, a PNG or a TIFF. Any other kind passes. Throws a MapError, also if it is cut short.
inline void check_picture(Bytes picture, std::uint64_t most_pixels) {
  constexpr std::uint16_t kWidthTag = 0x100;
  constexpr std::uint16_t kHeightTag = 0x101;
  const FileKind kind = kind_of_file(picture);
  if (kind == FileKind::kJpeg) {
    const Jpeg jpeg(picture);
    check_size(jpeg.width, jpeg.height, most_pixels);
  } else if (kind == FileKind::kPng) {
    check_size(number_at(picture, 16, 4), number_at(picture, 20, 4), most_pixels);
    // GIMP would load what there is, and leave the rest black.
    if (picture.rfind("IEND") == Bytes::npos) fail_as_cut_short();
  } else if (kind == FileKind::kTiff) {
    const TiffTags tags(picture);
    check_size(tags.number(kWidthTag).value_or(0), tags.number(kHeightTag).value_or(0),
               most_pixels);
    // The tags with the offsets and lengths of its strips, and of its tiles.
    for (const auto& [offsets_tag, lengths_tag] : {std::pair{0x111, 0x117}, {0x144, 0x145}}) {
      const std::vector<std::uint64_t> offsets = tags.numbers(offsets_tag);
      const std::vector<std::uint64_t> lengths = tags.numbers(lengths_tag);
      for (std::size_t i = 0; i < std::min(offsets.size(), lengths.size()); ++i)
        bytes_at(picture, offsets[i], lengths[i]);
    }
  }
}

inline bool is_png_of_16_bits(Bytes picture) {
  return kind_of_file(picture) == FileKind::kPng && number_at(picture, 24, 1) == 16;
}

}  // namespace incgauss::maps
