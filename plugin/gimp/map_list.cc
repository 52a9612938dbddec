#include "plugin/gimp/map_list.h"

#include "core/filters/shared_parameters.h"
#include "glue/text.h"
#include "maps/color_scales.h"
#include "plugin/gimp/pictures.h"
#include "plugin/gimp/refusal.h"
#include "ui/preferences.h"

namespace incgauss::gimp {
namespace {

using MapKind = ui::MapChoice::Kind;

constexpr const char* kImageKey = "image";
constexpr const char* kFileKey = "map-file";
constexpr const char* kGreysKey = "map-file-depths";

MapKind kind_of(Drawable map, Drawable blurred) {
  constexpr int kSideToJudgeBy = 16;
  if (map.id() == blurred.id()) return MapKind::kItself;
  // A depth map in a colour image is a colour layer too.
  if (map.is_layer())
    return maps::is_colorful(thumbnail_of(map, kSideToJudgeBy)) ? MapKind::kColorLayer
                                                                : MapKind::kGrey;
  if (gimp_item_is_layer_mask(map) == FALSE) return MapKind::kChannel;
  return map.with_owners().at(1).id() == blurred.id() ? MapKind::kOwnMask : MapKind::kOthersMask;
}

}  // namespace

void MapList::fill(const std::string& last_name, bool is_for_dialog) {
  if (!filter_.takes_map()) return;
  std::vector<Drawable> all = drawable_.all_of_its_image();
  if (filter_.reads_map) {
    // An earlier run has left it in the image, where it has followed any crop or turn.
    const auto kept = std::ranges::find(all, DepthChannel::name_for(""), &Drawable::name);
    if (kept != all.end()) {
      append({kept->id(), kept->name(), MapKind::kPhotosOwn});
      all.erase(kept);
    } else if (is_for_dialog || last_name == DepthChannel::name_for("")) {
      try {
        load("");
        choices_.back().kind = MapKind::kPhotosOwn;
      } catch (const std::exception& error) {
        why_none_ = cause_of(error);
      }
    }
  }
  if (filter_.has(kSelectionIsMap) && drawable_.image_has_selection())
    append({.id = drawable_.selection_channel().id(),
            .name = translate("The selection"),
            .kind = MapKind::kSelection,
            .subject = Range{1, 1}});
  for (const Drawable map : all) append_of_image(map);
  if (filter_.reads_map && is_of_last_image() && !ui::find_map(choices_, last_name))
    load_last_file(last_name);
}

// GIMP numbers its images anew each time that it starts, so the file counts too.
std::string MapList::mark_of_image() const {
  return format("%d %u", drawable_.selection_channel().id(),
                g_str_hash(file_of_image(drawable_).c_str()));
}

bool MapList::is_of_last_image() const {
  return ui::Preferences(filter_).string(kImageKey) == mark_of_image();
}

void MapList::remember(std::optional<int> id) const {
  if (!filter_.reads_map) return;
  ui::Preferences kept(filter_);
  kept.keep_string(kImageKey, mark_of_image());
  const auto file = files_.find(id.value_or(-1));
  if (file == files_.end()) return;
  const auto& [path, greys] = file->second;
  kept.keep_string(kFileKey, Allocated<char>(g_uri_escape_string(path.c_str(), "/", FALSE)).get());
  kept.keep_number(kGreysKey, static_cast<int>(greys));
}

void MapList::load_last_file(const std::string& last_name) {
  const ui::Preferences kept(filter_);
  const Allocated<char> path(g_uri_unescape_string(kept.string(kFileKey).c_str(), nullptr));
  if (!path || *path == '\0' || DepthChannel::name_for(path.get()) != last_name) return;
  try {
    load(path.get(), static_cast<maps::Greys>(std::clamp(kept.number(kGreysKey), 0,
                                                         static_cast<int>(maps::Greys::kUnknown))));
  } catch (const std::exception& error) {
    why_none_ = cause_of(error);
  }
}

// A map is remembered by its name, which a layer and a channel may share.
void MapList::append(ui::MapChoice choice) {
  const std::string name = choice.name;
  for (int count = 2; ui::find_map(choices_, choice.name); ++count)
    choice.name = format("%s (%d)", name.c_str(), count);
  choices_.push_back(std::move(choice));
}

void MapList::append_of_image(Drawable map) {
  ui::MapChoice choice{map.id(), map.name()};
  if (filter_.reads_map) {
    const auto [own, its] = std::pair{drawable_.whole(), map.whole()};
    choice.kind = kind_of(map, drawable_);
    // A channel lies on the canvas, so it fits any layer as it is.
    choice.has_other_size = own != its && choice.kind != MapKind::kChannel;
    if (choice.has_other_size) {
      choice.coarseness = own.shorter_side() / its.shorter_side();
      choice.note = note_on_proportions(map, drawable_);
    }
  }
  append(std::move(choice));
}

int MapList::load(const std::string& path, maps::Greys greys) {
  const DepthChannel& loaded = loaded_.emplace_back(drawable_, path, greys);
  files_[loaded.channel().id()] = {path, greys};
  ui::MapChoice choice{.id = loaded.channel().id(),
                       .name = loaded.channel().name(),
                       .kind = MapKind::kChannel,
                       .coarseness = loaded.coarseness(),
                       .subject = loaded.subject()};
  for (const std::string& note : loaded.notes())
    choice.note += (choice.note.empty() ? "" : " ") + note;
  append(std::move(choice));
  checked(gimp_item_set_name(loaded.channel(), choices_.back().name.c_str()));
  return choices_.back().id;
}

Drawable MapList::check(int id) const {
  const Drawable map = Drawable::with_id(id);
  const auto is_it = [&](const DepthChannel& each) { return each.channel().id() == id; };
  if (!map.exists() || std::ranges::none_of(loaded_, is_it)) check_map(map, drawable_);
  return map;
}

void MapList::keep_in_image(std::optional<int> id) {
  for (DepthChannel& each : loaded_) {
    if (each.channel().id() == id) each.add_to_image();
  }
}

std::string note_on_proportions(Drawable map, Drawable drawable) {
  const auto [its, own] = std::pair{to_gegl(map.whole()), to_gegl(drawable.whole())};
  if (maps::have_same_proportions(its.width, its.height, own.width, own.height)) return "";
  return maps::differing_proportions(its.width, its.height, own.width, own.height);
}

}  // namespace incgauss::gimp
