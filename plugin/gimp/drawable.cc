#include "plugin/gimp/drawable.h"

#include <stdexcept>

namespace incgauss::gimp {

void check_last_call() {
#if GIMP_MAJOR_VERSION == 2
  if (gimp_get_pdb_status() != GIMP_PDB_SUCCESS) throw std::runtime_error(gimp_get_pdb_error());
#else
  GimpPDB* pdb = gimp_get_pdb();
  if (gimp_pdb_get_last_status(pdb) != GIMP_PDB_SUCCESS)
    throw std::runtime_error(gimp_pdb_get_last_error(pdb));
#endif
}

std::string Drawable::name() const {
  const Allocated<char> name(gimp_item_get_name(*this));
  return name ? name.get() : "";
}

bool Drawable::image_has_selection() const {
  return gimp_selection_is_empty(gimp_item_get_image(*this)) == FALSE;
}

Rect Drawable::selected() const {
  GeglRectangle rect{};
  const gboolean any =
      gimp_drawable_mask_intersect(*this, &rect.x, &rect.y, &rect.width, &rect.height);
  check_last_call();
  return any != FALSE ? from_gegl(rect) : Rect{};
}

Ref<GeglBuffer> Drawable::pixels() const {
  return Ref<GeglBuffer>(gimp_drawable_get_buffer(*this));
}

Ref<GeglBuffer> Drawable::selection() const {
  if (!image_has_selection()) return nullptr;
  gint x = 0;
  gint y = 0;
#if GIMP_MAJOR_VERSION == 2
  gimp_drawable_offsets(*this, &x, &y);
#else
  gimp_drawable_get_offsets(*this, &x, &y);
#endif
  const Ref<GeglBuffer> mask =
      Drawable(gimp_image_get_selection(gimp_item_get_image(*this))).pixels();
  const GeglRectangle* canvas = gegl_buffer_get_extent(mask.get());
  return Ref<GeglBuffer>(GEGL_BUFFER(
      g_object_new(GEGL_TYPE_BUFFER, "source", mask.get(), "shift-x", x, "shift-y", y, "x", -x, "y",
                   -y, "width", canvas->width, "height", canvas->height, nullptr)));
}

}  // namespace incgauss::gimp
