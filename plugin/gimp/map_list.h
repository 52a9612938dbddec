// The maps that a user can pick for one drawable: those in its image, and those from files.
#pragma once

#include <list>
#include <map>

#include "plugin/gimp/load_depth.h"
#include "ui/map_choice.h"

namespace incgauss::gimp {

// A map from a file enters the image only through keep_in_image(), so Cancel leaves nothing behind.
class MapList {
 public:
  MapList(Drawable drawable, const Filter& filter) : drawable_(drawable), filter_(filter) {}

  // The list is empty until then. Looking into the photo's file takes a moment, so a repeat does
  // that only if `last_name` asks for it. The file that was used last on this image is read again,
  // since Undo has taken its channel away.
  void fill(const std::string& last_name, bool is_for_dialog);

  // Whether the dialog was last used on this image. remember() notes that, and the map's file.
  [[nodiscard]] bool is_of_last_image() const;
  void remember(std::optional<int> id) const;

  [[nodiscard]] const std::vector<ui::MapChoice>& choices() const { return choices_; }
  [[nodiscard]] const std::string& why_none_of_its_own() const { return why_none_; }

  // Appends it to the choices, and returns its ID. Throws a Refusal.
  int load(const std::string& path, maps::Greys greys = maps::Greys::kUnknown);

  // Throws a Refusal unless the drawable of that ID can be the map.
  Drawable check(int id) const;

  // Call it within an undo group.
  void keep_in_image(std::optional<int> id);

 private:
  void append(ui::MapChoice choice);
  void append_of_image(Drawable map);
  void load_last_file(const std::string& last_name);
  [[nodiscard]] std::string mark_of_image() const;

  Drawable drawable_;
  const Filter& filter_;
  std::vector<ui::MapChoice> choices_;
  std::list<DepthChannel> loaded_;
  std::map<int, std::pair<std::string, maps::Greys>> files_;  // by their maps' IDs
  std::string why_none_;
};

// Empty if `map` can be stretched over `drawable` without distortion.
std::string note_on_proportions(Drawable map, Drawable drawable);

}  // namespace incgauss::gimp
