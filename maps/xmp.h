// The properties of XMP packets, as a flat list. gexiv2 reads neither extended XMP nor that of a
// JPEG's further pictures, so this uses GLib's XML parser.
#pragma once

#include <optional>
#include <vector>

#include "maps/bytes.h"

namespace incgauss::maps {

class Xmp {
 public:
  struct Property {
    std::string name;  // with its namespace's usual prefix, as in "GDepth:Near"
    std::string value;
    std::size_t entry;  // the same for all that are in one entry of a list
  };

  // Attributes and elements count alike. Throws a MapError.
  void add_packet(Bytes packet);

  [[nodiscard]] const std::vector<Property>& properties() const { return properties_; }

  // Of the first property of that name. Empty, or none, if it is missing.
  [[nodiscard]] std::string_view text(std::string_view name) const;
  [[nodiscard]] std::optional<double> number(std::string_view name) const;

 private:
  class Parser;

  std::vector<Property> properties_;
  std::size_t entries_ = 0;
};

}  // namespace incgauss::maps
