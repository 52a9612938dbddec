#include "plugin/gimp/pictures.h"

#include <cmath>

#include "maps/decoding.h"

namespace incgauss::gimp {
namespace {

Ref<GFile> file_at(const std::string& path) {
  return Ref<GFile>(g_file_new_for_path(path.c_str()));
}

// A file, as an image without a window.
class HiddenImage : NonCopyable {
 public:
  explicit HiddenImage(const std::string& path) {
    try {
#if GIMP_MAJOR_VERSION == 2
      const Allocated<char> whole(g_file_get_path(file_at(path).get()));
      image_ = checked(gimp_file_load(GIMP_RUN_NONINTERACTIVE, whole.get(), whole.get()));
#else
      image_ = checked(gimp_file_load(GIMP_RUN_NONINTERACTIVE, file_at(path).get()));
#endif
    } catch (const std::runtime_error& error) {
      throw maps::MapError(error.what());
    }
  }
  ~HiddenImage() { gimp_image_delete(image_); }

  [[nodiscard]] Drawable top_layer() const {
    const std::vector<Drawable> all =
        Drawable(checked(gimp_image_get_selection(image_))).all_of_its_image();
    if (all.empty()) maps::check_size(0, 0, maps::kMostMapPixels);
    return all.front();
  }

 private:
  decltype(gimp_item_get_image({})) image_{};
};

int bits_of(const Babl* format) {
  const std::string_view type = babl_get_name(babl_format_get_type(format, 0));
  if (!type.starts_with('u')) return maps::Raster::kFloatBits;
  return type == "u8" ? 8 : 16;
}

}  // namespace

std::string file_of_image(Drawable member) {
  const auto image = gimp_item_get_image(member);
#if GIMP_MAJOR_VERSION == 2
  Allocated<char> uri(gimp_image_get_imported_uri(image));
  if (!uri) uri.reset(gimp_image_get_uri(image));
  const Ref<GFile> file(uri ? g_file_new_for_uri(uri.get()) : nullptr);
#else
  Ref<GFile> file(gimp_image_get_imported_file(image));
  if (!file) file.reset(gimp_image_get_file(image));
#endif
  const char* path = file ? g_file_peek_path(file.get()) : nullptr;
  return path != nullptr ? path : "";
}

// From GIMP's own text of the metadata, since gexiv2 has another name under each GIMP.
bool has_exif_orientation(Drawable member) {
  const Ref<GimpMetadata> metadata(gimp_image_get_metadata(gimp_item_get_image(member)));
  const Allocated<char> text(metadata ? gimp_metadata_serialize(metadata.get()) : nullptr);
  return text &&
         g_regex_match_simple("\"Exif\\.Image\\.Orientation\">[2-8]<", text.get(), {}, {}) != FALSE;
}

bool is_same_file(const std::string& path, const std::string& other) {
  return g_file_equal(file_at(path).get(), file_at(other).get()) != FALSE;
}

maps::Raster thumbnail_of(Drawable drawable, int side) {
  const Rect size = drawable.whole();
  const int longest =
      static_cast<int>(std::min<Coord>(side, std::max(size.x.size(), size.y.size())));
  const Ref<GdkPixbuf> small(
      gimp_drawable_get_thumbnail(drawable, longest, longest, GIMP_PIXBUF_KEEP_ALPHA));
  return small ? maps::raster_of(small.get()) : maps::Raster(1, 1, 3);
}

maps::Raster load_picture(const std::string& path) {
  const HiddenImage image(path);
  const Drawable layer = image.top_layer();
  const Rect size = layer.whole();
  maps::check_size(size.x.size(), size.y.size(), maps::kMostMapPixels);
  const Ref<GeglBuffer> pixels = layer.pixels();
  const bool is_indexed = gimp_drawable_is_indexed(layer) != FALSE;
  const Babl* stored =
      is_indexed ? babl_format("R'G'B'A u8") : gegl_buffer_get_format(pixels.get());
  const Layout layout = layout_of(stored);
  maps::Raster raster(size.x.size(), size.y.size(), layout.colors);
  raster.bits = bits_of(stored);
  float* to = raster.samples.data();
  for (const Span rows : split(size.y, kTileHeight)) {
    const std::vector<float> band =
        floats_of(pixels.get(), {size.x, rows}, stored_floats(stored, layout).babl);
    for (std::size_t at = 0; at < band.size(); at += layout.channels()) {
      const bool is_there = !layout.alpha || band[at + layout.colors] > 0;
      for (int c = 0; c < layout.colors; ++c) *to++ = is_there ? band[at + c] : NAN;
    }
  }
  return raster;
}

}  // namespace incgauss::gimp
