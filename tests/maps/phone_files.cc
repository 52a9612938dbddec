#include "tests/maps/phone_files.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <libheif/heif.h>

#include <cmath>
#include <fstream>
#include <stdexcept>

namespace incgauss::test {
namespace {

// Negative within the box.
double beyond_box(double x, double y) {
  return std::max(std::abs(x - 0.375) - 0.25, (std::abs(y - 0.375) - 0.25) / 2);
}

void require(const heif_error& error) {
  if (error.code != heif_error_Ok) throw std::runtime_error(error.message);
}

std::uint8_t code_of(float value) { return std::lround(255 * std::clamp(value, 0.0F, 1.0F)); }

// libheif writes no depth maps, but it writes alpha, whose name differs in the last character.
std::string heic_file(const maps::Raster& photo, const maps::Raster& map, int orientation) {
  require(heif_init(nullptr));
  const Owned<heif_context, heif_context_free> context(heif_context_alloc());
  heif_encoder* encoder = nullptr;
  require(heif_context_get_encoder_for_format(context.get(), heif_compression_HEVC, &encoder));
  const Owned<heif_encoder, heif_encoder_release> owned_encoder(encoder);
  require(heif_encoder_set_lossy_quality(encoder, 95));
  const auto [width, height] =
      std::pair{static_cast<int>(photo.width), static_cast<int>(photo.height)};
  heif_image* image = nullptr;
  require(
      heif_image_create(width, height, heif_colorspace_RGB, heif_chroma_interleaved_RGBA, &image));
  const Owned<heif_image, heif_image_release> owned_image(image);
  require(heif_image_add_plane(image, heif_channel_interleaved, width, height, 8));
  int stride = 0;
  std::uint8_t* pixels = heif_image_get_plane(image, heif_channel_interleaved, &stride);
  for (Coord y = 0; y < height; ++y) {
    for (Coord i = 0; i < 4 * photo.width; ++i)
      pixels[(y * stride) + i] = code_of((i % 4 == 3 ? map : photo).at(i / 4, y));
  }
  const Owned<heif_encoding_options, heif_encoding_options_free> options(
      heif_encoding_options_alloc());
  options->image_orientation = static_cast<heif_orientation>(orientation);
  require(heif_context_encode_image(context.get(), image, encoder, options.get(), nullptr));
  std::string file;
  heif_writer writer{1, [](heif_context*, const void* data, std::size_t size, void* to) {
                       static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
                       return heif_error{heif_error_Ok, heif_suberror_Unspecified, ""};
                     }};
  require(heif_context_write(context.get(), &writer, &file));
  return file.replace(file.find("auxid:1"), 7, "auxid:2");
}

}  // namespace

float scene_brightness(double x, double y) {
  return static_cast<float>(
      beyond_box(x, y) < 0 ? 0.9 : 0.3 + (0.2 * std::sin(20 * x * x) * std::cos(9 * y * y)));
}

float scene_nearness(double x, double y) {
  return beyond_box(x, y) < 0 ? 1 : static_cast<float>(0.5 * std::max(y - 0.1, 0.0));
}

// From the Exif standard's table of where the first row and column show.
maps::Raster stored(const Scene& scene, int orientation, int factor) {
  const bool is_upright = orientation <= 4;
  maps::Raster raster((is_upright ? 192 : 96) / factor, (is_upright ? 96 : 192) / factor);
  for (Coord y = 0; y < raster.height; ++y) {
    for (Coord x = 0; x < raster.width; ++x) {
      const double u = (static_cast<double>(x) + 0.5) / static_cast<double>(raster.width);
      const double v = (static_cast<double>(y) + 0.5) / static_cast<double>(raster.height);
      const std::array<Point, 8> shown{{{u, v},
                                        {1 - u, v},
                                        {1 - u, 1 - v},
                                        {u, 1 - v},
                                        {v, u},
                                        {1 - v, u},
                                        {1 - v, 1 - u},
                                        {v, 1 - u}}};
      raster.at(x, y) = scene(shown.at(orientation - 1).x, shown.at(orientation - 1).y);
    }
  }
  return raster;
}

std::string encoded(const maps::Raster& raster, const char* type) {
  const Ref<GdkPixbuf> pixbuf(gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8,
                                             static_cast<int>(raster.width),
                                             static_cast<int>(raster.height)));
  for (Coord y = 0; y < raster.height; ++y) {
    guchar* row =
        gdk_pixbuf_get_pixels(pixbuf.get()) + (y * gdk_pixbuf_get_rowstride(pixbuf.get()));
    for (Coord i = 0; i < 3 * raster.width; ++i)
      row[i] = code_of(raster.colors == 1 ? raster.at(i / 3, y)
                                          : raster.samples[(3 * y * raster.width) + i]);
  }
  char* bytes = nullptr;
  gsize size = 0;
  gdk_pixbuf_save_to_buffer(pixbuf.get(), &bytes, &size, type, nullptr,
                            std::string(type) == "jpeg" ? "quality" : nullptr, "97", nullptr);
  return {Allocated<char>(bytes).get(), size};
}

std::string phone_file(Phone phone, int orientation) {
  const auto map = [&](const std::function<float(float)>& of_nearness, const char* type) {
    return encoded(stored([&](double x, double y) { return of_nearness(scene_nearness(x, y)); },
                          orientation, 2),
                   type);
  };
  const auto reversed = [](float nearness) { return 1 - nearness; };
  const auto distance = [](float nearness) {
    return ((1 / std::lerp(0.2F, 1.0F, nearness)) - 1) / 4;
  };
  const maps::Raster pixels = stored(scene_brightness, orientation);
  const std::string photo = with_segments(encoded(pixels, "jpeg"), exif_segment(orientation));
  const std::string other = encoded(stored(scene_brightness, orientation, 2), "jpeg");
  switch (phone) {
    case Phone::kGDepth:
      return gdepth_jpeg(photo, map(reversed, "png"), "RangeInverse", other);
    case Phone::kGDepthLinear:
      return gdepth_jpeg(photo, map(distance, "png"), "RangeLinear");
    case Phone::kDynamicDepth:
      return dynamic_depth_jpeg(photo, map(reversed, "jpeg"), other,
                                orientation % 2 == 0 ? other : "");
    case Phone::kAppleDisparity:
      return apple_jpeg(photo, {{kGainMap, other}, {"disparity", map(std::identity(), "jpeg")}});
    case Phone::kAppleDepth:
      return apple_jpeg(photo, {{"urn:com:apple:photo:2019:aux:semanticskinmatte", other},
                                {"depth", map(distance, "jpeg")}});
    default:
      return heic_file(pixels, stored(scene_nearness, orientation), orientation);
  }
}

double error_in_scene(const std::function<float(Coord x, Coord y)>& nearness_at) {
  double most = 0;
  for (Coord y = 0; y < 96; ++y) {
    for (Coord x = 0; x < 192; ++x) {
      const Point at{(static_cast<double>(x) + 0.5) / 192, (static_cast<double>(y) + 0.5) / 96};
      const double error = std::abs(nearness_at(x, y) - scene_nearness(at.x, at.y));
      if (std::abs(beyond_box(at.x, at.y)) > 0.02 && !(error <= most)) most = error;
    }
  }
  return most;
}

void write_file(const std::string& path, const std::string& contents) {
  std::ofstream(path, std::ios::binary) << contents;
}

}  // namespace incgauss::test
