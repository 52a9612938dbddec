// What a dialog offers as maps.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/base/plane.h"

namespace incgauss::ui {

struct MapChoice {
  // From the least to the most likely to be a depth map, if names say nothing.
  enum class Kind : std::uint8_t {
    kItself,
    kColorLayer,
    kOthersMask,
    kOwnMask,
    kChannel,
    kSelection,
    kGrey,
    kPhotosOwn
  };

  int id;
  std::string name;
  Kind kind = Kind::kColorLayer;
  bool has_other_size = false;   // than the drawable that is blurred
  double coarseness = 1;         // how many pixels one of its own covers, if it is stretched
  std::optional<Range> subject;  // its nearness, where that is known
  std::string note;              // what the user should know of it
};

// Null if there is none of that ID.
const MapChoice* map_with_id(const std::vector<MapChoice>& maps, std::optional<int> id);

std::optional<int> find_map(const std::vector<MapChoice>& maps, const std::string& name);
std::string no_such_map(const std::string& name);

// Null if nothing in the image could be one.
const MapChoice* likeliest_depth_map(const std::vector<MapChoice>& maps);

}  // namespace incgauss::ui
