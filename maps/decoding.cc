#include "maps/decoding.h"

#include <cmath>

#include "core/base/rows.h"
#include "glue/owned.h"
#include "glue/text.h"

namespace incgauss::maps {
namespace {

void shrink_to(GdkPixbufLoader* loader, int width, int height, gpointer least_side) {
  int factor = 8;
  while (factor > 1 && std::min(width, height) / factor < *static_cast<Coord*>(least_side))
    factor /= 2;
  gdk_pixbuf_loader_set_size(loader, (width + factor - 1) / factor, (height + factor - 1) / factor);
}

}  // namespace

Raster raster_of(GdkPixbuf* pixbuf) {
  Raster raster(gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf), 3);
  const Rows<const guint8> rows{gdk_pixbuf_read_pixels(pixbuf), gdk_pixbuf_get_rowstride(pixbuf)};
  const int channels = gdk_pixbuf_get_n_channels(pixbuf);
  float* to = raster.samples.data();
  for (Coord y = 0; y < raster.height; ++y) {
    for (Coord x = 0; x < raster.width; ++x) {
      const guint8* pixel = rows[y] + (x * channels);
      const bool is_there = channels == 3 || pixel[3] > 0;
      for (int c = 0; c < 3; ++c) *to++ = is_there ? static_cast<float>(pixel[c]) / 255 : NAN;
    }
  }
  return raster;
}

Raster decoded(Bytes picture, Coord least_side) {
  const char* kind = kind_of_file(picture) == FileKind::kPng ? "PNG" : "JPEG";
  const Allocated<char> type(g_ascii_strdown(kind, -1));
  const Ref<GdkPixbufLoader> loader(gdk_pixbuf_loader_new_with_type(type.get(), nullptr));
  if (!loader)
    throw MapError(format(translate("This GIMP's GdkPixbuf cannot read %s pictures."), kind));
  if (least_side > 0)
    g_signal_connect(loader.get(), "size-prepared", G_CALLBACK(shrink_to), &least_side);
  const bool is_written =
      gdk_pixbuf_loader_write(loader.get(), reinterpret_cast<const guchar*>(picture.data()),
                              picture.size(), nullptr) != FALSE;
  const bool is_whole = gdk_pixbuf_loader_close(loader.get(), nullptr) != FALSE;
  GdkPixbuf* pixbuf = gdk_pixbuf_loader_get_pixbuf(loader.get());
  if (!is_written || !is_whole || pixbuf == nullptr) fail_as_damaged(kind);
  return raster_of(pixbuf);
}

}  // namespace incgauss::maps
