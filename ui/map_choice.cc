#include "ui/map_choice.h"

#include <array>

#include "core/base/text.h"
#include "glue/text.h"

namespace incgauss::ui {

const MapChoice* map_with_id(const std::vector<MapChoice>& maps, std::optional<int> id) {
  const auto found = std::ranges::find(maps, id, &MapChoice::id);
  return found != maps.end() ? &*found : nullptr;
}

std::optional<int> find_map(const std::vector<MapChoice>& maps, const std::string& name) {
  const auto found = std::ranges::find(maps, name, &MapChoice::name);
  return found != maps.end() && !name.empty() ? std::optional(found->id) : std::nullopt;
}

std::string no_such_map(const std::string& name) {
  return format(translate("These settings follow the map \"%s\", and this image has no layer, mask "
                          "or channel of that name."),
                name.c_str());
}

const MapChoice* likeliest_depth_map(const std::vector<MapChoice>& maps) {
  const auto likelihood = [](const MapChoice& map) {
    const bool says_so = map.kind == MapChoice::Kind::kPhotosOwn ||
                         std::ranges::any_of(std::array{"depth", "disparity", "z pass", "mist"},
                                             [&](const char* word) {
                                               return contains_ignoring_case(map.name, word);
                                             });
    return std::pair{says_so && map.kind != MapChoice::Kind::kItself, map.kind};
  };
  const auto best = std::ranges::max_element(maps, {}, likelihood);
  const bool is_possible =
      best != maps.end() && likelihood(*best) > std::pair{false, MapChoice::Kind::kColorLayer};
  return is_possible ? &*best : nullptr;
}

}  // namespace incgauss::ui
