// The header of an OpenEXR file. Its pixels are left to GIMP's loader.
#pragma once

#include <optional>
#include <vector>

#include "maps/bytes.h"

namespace incgauss::maps {

class Exr {
 public:
  // Throws a MapError, also for a picture that is too large or cut short.
  explicit Exr(Bytes file);

  // Whether a channel's name says that it holds distances, as "Z" and "ViewLayer.Depth.Z" do.
  [[nodiscard]] bool has_depth_channel() const { return depth_.has_value(); }

  // GIMP reads only the channels R, G, B, Y and A. So this gives the same file with the depth as Y,
  // and names for the other channels that GIMP passes over. Throws a MapError if that cannot be
  // done.
  [[nodiscard]] std::string with_depth_as_grey() const;

  // Throws a MapError that lists its channels, if GIMP would read none of them.
  void check_has_colors() const;

 private:
  struct Channel {
    Bytes name;
    Bytes description;
  };

  void read_channels(Bytes list);
  void read_offsets();

  Bytes file_;
  std::uint64_t list_size_at_ = 0;  // the channels follow that number
  std::uint64_t header_end_ = 0;
  std::uint64_t compression_ = 0;
  std::vector<Channel> channels_;
  std::vector<std::uint64_t> offsets_;  // of the chunks of pixels
  std::optional<std::size_t> depth_;
};

}  // namespace incgauss::maps
