#include "plugin/gimp/load_depth.h"

#include "glue/text.h"
#include "maps/bytes.h"
#include "plugin/gimp/pictures.h"
#include "plugin/gimp/refusal.h"
#include "plugin/gimp/selection.h"
#include "plugin/gimp/start_gegl.h"
#include "plugin/gimp/undo_group.h"

namespace incgauss::gimp {
namespace {

std::string shown_name(const std::string& path) {
  return Allocated<char>(g_filename_display_basename(path.c_str())).get();
}

maps::LoadedMap loaded_from(Drawable photo, const std::string& given, maps::Greys greys) {
  start_gegl();
  const std::string own = file_of_image(photo);
  const std::string path = given.empty() ? own : given;
  if (path.empty())
    throw Refusal(
        translate("GIMP knows of no file that the image was opened from, so the file with the map "
                  "must be named."));
  const Rect size = photo.whole();
  const bool is_the_photo = !own.empty() && is_same_file(path, own);
  const maps::MapRequest request{
      path,
      {size.x.size(), size.y.size(), [photo] { return thumbnail_of(photo); },
       has_exif_orientation(photo)},
      greys,
      is_the_photo,
      load_picture};
  try {
    if (std::optional<maps::LoadedMap> loaded = maps::load_map(request)) return std::move(*loaded);
  } catch (const maps::MapError& error) {
    // TRANSLATORS: the name of a file, and a sentence that says why
    throw Refusal(format(translate("No map could be read from \"%s\". %s"),
                         shown_name(path).c_str(), error.what()));
  }
  throw Refusal(format(translate("\"%s\" holds no depth map. A phone's original of a portrait "
                                 "does, but not an edited copy."),
                       shown_name(path).c_str()));
}

Drawable new_channel(Drawable photo, const std::string& name) {
  const auto image = gimp_item_get_image(photo);
  const Rect canvas = photo.selection_channel().whole();
  const auto [width, height] =
      std::pair{static_cast<gint>(canvas.x.size()), static_cast<gint>(canvas.y.size())};
  constexpr double kOpacity = 50;
#if GIMP_MAJOR_VERSION == 2
  const GimpRGB black{0, 0, 0, 1};
  return Drawable(checked(gimp_channel_new(image, name.c_str(), width, height, kOpacity, &black)));
#else
  const Ref<GeglColor> black(gegl_color_new("black"));
  return Drawable(
      checked(gimp_channel_new(image, name.c_str(), width, height, kOpacity, black.get())));
#endif
}

// Beyond the photo, a new channel stays black.
void draw_map(const maps::PhotoMap& map, const Rect& photo, Drawable channel) {
  const Ref<GeglBuffer> pixels = channel.pixels();
  const Babl* floats = stored_floats(gegl_buffer_get_format(pixels.get()), {1, false}).babl;
  const Rect shown = intersect(photo, channel.whole());
  const Plane band(photo.x.size(), kTileHeight);
  for (const Span rows : split(shown.empty() ? Span{} : shown.y, kTileHeight)) {
    map.read(photo.x.size(), photo.y.size(), rows.shifted(-photo.y.begin), band.rows());
    const GeglRectangle area = to_gegl({shown.x, rows});
    gegl_buffer_set(pixels.get(), &area, 0, floats, band[0] + (shown.x.begin - photo.x.begin),
                    static_cast<gint>(band.rows().stride * Coord{sizeof(float)}));
  }
  gegl_buffer_flush(pixels.get());
}

std::string path_of(const char* file) {
  if (file == nullptr) return "";
  const Allocated<char> from_uri(g_filename_from_uri(file, nullptr, nullptr));
  return from_uri ? from_uri.get() : file;
}

}  // namespace

DepthChannel::DepthChannel(Drawable photo, const std::string& path, maps::Greys greys)
    : DepthChannel(photo, name_for(path), loaded_from(photo, path, greys)) {}

DepthChannel::DepthChannel(Drawable photo, const std::string& name, const maps::LoadedMap& loaded)
    : photo_(photo),
      channel_(new_channel(photo, name)),
      notes_(loaded.notes),
      subject_(loaded.map.subject()),
      coarseness_(static_cast<double>(photo.whole().x.size()) /
                  static_cast<double>(loaded.map.width())) {
  try {
    checked(gimp_item_set_visible(channel_, FALSE));
    draw_map(loaded.map, photo.on_canvas(), channel_);
  } catch (const std::exception&) {
    gimp_item_delete(channel_);
    throw;
  }
}

DepthChannel::~DepthChannel() {
  if (!is_added_ && channel_.exists()) gimp_item_delete(channel_);
}

std::string DepthChannel::name_for(const std::string& path) {
  // TRANSLATORS: the names of a new channel. %s is that of a file.
  return path.empty() ? translate("The photo's own depth")
                      : format(translate("Depth from %s"), shown_name(path).c_str());
}

void DepthChannel::add_to_image() {
  add_channel_quietly(photo_, channel_);
  is_added_ = true;
}

Drawable run_load_depth(Drawable photo, const char* file, int greys) {
  if (!photo.exists() || gimp_item_is_drawable(photo) == FALSE || !photo.is_in_an_image())
    throw Refusal(translate("The drawable to blur does not exist."));
  if (greys < 0 || greys >= std::ssize(kGreysChoices)) {
    throw Refusal(format(translate("%s must be %s, not %g."), "depths",
                         listed_choices(kGreysChoices).c_str(), static_cast<double>(greys)));
  }
  DepthChannel loaded(photo, path_of(file), static_cast<maps::Greys>(greys));
  for (const std::string& note : loaded.notes()) gimp_message(note.c_str());
  const UndoGroup undo(photo);
  loaded.add_to_image();
  return loaded.channel();
}

const char* load_depth_blurb() {
  return translate(
      "Adds a hidden channel with a depth map that fits the drawable, in which near is white");
}

const char* load_depth_file_help() {
  return translate("A phone's photo, or a map. Empty for the file that the image was opened from.");
}

const char* load_depth_greys_help() {
  return translate("What plain grey values mean, where the file does not say");
}

}  // namespace incgauss::gimp
