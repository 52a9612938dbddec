#include "plugin/gimp/drawable.h"

#include <functional>
#include <stdexcept>

#include "glue/text.h"

namespace incgauss::gimp {
namespace {

// Calls one of libgimp's functions that list items.
template <typename List, typename Owner>
std::vector<Drawable> listed(List list, Owner owner) {
  std::vector<Drawable> items;
#if GIMP_MAJOR_VERSION == 2
  gint count = 0;
  const Allocated<gint> ids(checked(list(owner, &count)));
  for (const gint id : std::span(ids.get(), count)) items.emplace_back(id);
#else
  const Allocated<std::remove_pointer_t<decltype(list(owner))> > objects(checked(list(owner)));
  for (auto* item = objects.get(); item != nullptr && *item != nullptr; ++item)
    items.emplace_back(*item);
#endif
  return items;
}

// libgimp gives no buffer for a drawable that is gone, and no error either.
Ref<GeglBuffer> buffer_or_error(GeglBuffer* buffer) {
  if (buffer == nullptr)
    throw std::runtime_error(translate("The drawable to blur does not exist."));
  return Ref<GeglBuffer>(buffer);
}

}  // namespace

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
  return checked(gimp_selection_is_empty(gimp_item_get_image(*this))) == FALSE;
}

Drawable Drawable::selection_channel() const {
  return Drawable(checked(gimp_image_get_selection(gimp_item_get_image(*this))));
}

Rect Drawable::whole() const {
  const Rect place = on_canvas();
  return place.shifted(-place.x.begin, -place.y.begin);
}

Rect Drawable::selected() const {
  GeglRectangle rect{};
  const gboolean any =
      gimp_drawable_mask_intersect(*this, &rect.x, &rect.y, &rect.width, &rect.height);
  check_last_call();
  return any != FALSE ? from_gegl(rect) : Rect{};
}

Rect Drawable::selection_bounds() const {
  gboolean any = FALSE;
  std::array<gint, 4> sides{};
  auto& [left, top, right, bottom] = sides;
  checked(gimp_selection_bounds(gimp_item_get_image(*this), &any, &left, &top, &right, &bottom));
  const Rect place = on_canvas();
  return Rect{{left, right}, {top, bottom}}.shifted(-place.x.begin, -place.y.begin);
}

Ref<GeglBuffer> Drawable::pixels() const {
  return buffer_or_error(gimp_drawable_get_buffer(*this));
}

Ref<GeglBuffer> Drawable::shadow() const {
  return buffer_or_error(gimp_drawable_get_shadow_buffer(*this));
}

Ref<GeglBuffer> Drawable::selection() const {
  if (!image_has_selection()) return nullptr;
  return pixels_of(selection_channel());
}

Ref<GeglBuffer> Drawable::pixels_of(Drawable other) const {
  return moved_here(other.pixels().get(), other);
}

Ref<GeglBuffer> Drawable::moved_here(GeglBuffer* buffer, Drawable from) const {
  const auto [own, its] = std::pair{on_canvas(), from.on_canvas()};
  return shifted(buffer, its.x.begin - own.x.begin, its.y.begin - own.y.begin);
}

Rect Drawable::on_canvas() const {
#if GIMP_MAJOR_VERSION == 2
  GeglRectangle area{0, 0, gimp_drawable_width(*this), gimp_drawable_height(*this)};
  checked(gimp_drawable_offsets(*this, &area.x, &area.y));
#else
  GeglRectangle area{0, 0, gimp_drawable_get_width(*this), gimp_drawable_get_height(*this)};
  checked(gimp_drawable_get_offsets(*this, &area.x, &area.y));
#endif
  return from_gegl(area);
}

std::vector<Drawable> Drawable::children() const { return listed(gimp_item_get_children, *this); }

std::vector<Drawable> Drawable::with_owners() const {
  std::vector chain{*this};
  const bool is_mask = gimp_item_is_layer_mask(*this) != FALSE;
  for (Drawable item = is_mask ? Drawable(gimp_layer_from_mask(*this)) : parent(); item.exists();
       item = item.parent()) {
    chain.push_back(item);
  }
  return chain;
}

bool Drawable::is_linear() const {
  return (babl_get_model_flags(gimp_drawable_get_format(*this)) & BABL_MODEL_FLAG_LINEAR) != 0;
}

// A deleted drawable lives on in the undo history, but GIMP answers this only for the others.
bool Drawable::is_in_an_image() const {
  try {
    std::ignore = selected();
    return true;
  } catch (const std::runtime_error&) {
    return false;
  }
}

std::vector<Drawable> Drawable::all_of_its_image() const {
  std::vector<Drawable> all;
  const std::function<void(Drawable)> add = [&](Drawable item) {
    all.push_back(item);
    if (!item.is_layer()) return;
    if (const Drawable mask(gimp_layer_get_mask(item)); mask.exists()) all.push_back(mask);
    if (item.is_group()) std::ranges::for_each(item.children(), add);
  };
  std::ranges::for_each(listed(gimp_image_get_layers, gimp_item_get_image(*this)), add);
  std::ranges::for_each(listed(gimp_image_get_channels, gimp_item_get_image(*this)), add);
  return all;
}

}  // namespace incgauss::gimp
