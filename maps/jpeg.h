// What a JPEG says of itself. Its pixels are left to GdkPixbuf.
#pragma once

#include "maps/xmp.h"

namespace incgauss::maps {

struct Jpeg {
  // `file` begins with it, and may go on behind it. Throws a MapError.
  explicit Jpeg(Bytes file);

  // These throw a MapError. The second gives the pictures that its MPF segment lists, without
  // itself.
  [[nodiscard]] Xmp xmp() const;
  [[nodiscard]] std::vector<Bytes> further_pictures() const;

  // From its Exif, whose faults are no reason to give up.
  [[nodiscard]] int orientation() const;
  [[nodiscard]] bool is_rendered_as_portrait() const;

  Bytes bytes;  // up to its own end
  std::uint64_t width = 0;
  std::uint64_t height = 0;

 private:
  void take_segment(std::uint64_t marker, Bytes segment, Bytes rest_of_file);

  Bytes exif_;
  Bytes standard_xmp_;
  std::vector<Bytes> extended_xmp_;
  Bytes from_picture_list_;  // to the end of the file, since the pictures' offsets count from there
};

}  // namespace incgauss::maps
