#include "maps/bytes.h"

#include "glue/text.h"

namespace incgauss::maps {

void fail_as_cut_short() {
  throw MapError(translate("The file is cut short. It may not have been copied whole."));
}

void fail_as_damaged(const char* part) {
  // TRANSLATORS: %s is a part of a file, such as "XMP"
  throw MapError(format(translate("The file is damaged (%s)."), part));
}

void check_count(std::uint64_t count, std::uint64_t most, const char* part) {
  if (count <= most) return;
  // TRANSLATORS: %s is a part of a file, such as "XMP"
  throw MapError(format(translate("The file is too large (%s): the limit is %.0f."), part,
                        static_cast<double>(most)));
}

void check_size(std::uint64_t width, std::uint64_t height, std::uint64_t most_pixels) {
  if (width > 0 && height > 0 && width <= most_pixels / height) return;
  throw MapError(format(translate("The file holds a picture of %.0f x %.0f pixels. It must have "
                                  "from 1 pixel to %.0f megapixels."),
                        static_cast<double>(width), static_cast<double>(height),
                        static_cast<double>(most_pixels) / 1e6));
}

FileKind kind_of_file(Bytes start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xff\xd8\xff")) return FileKind::kJpeg;
  if (start.starts_with("\x89PNG\r\n\x1a\n")) return FileKind::kPng;
  if (start.starts_with("II*\0"sv) || start.starts_with("MM\0*"sv)) return FileKind::kTiff;
  if (start.starts_with("v/1\x01")) return FileKind::kExr;
  return start.size() >= 8 && start.substr(4, 4) == "ftyp" ? FileKind::kHeif : FileKind::kOther;
}

}  // namespace incgauss::maps
