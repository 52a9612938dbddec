// A drawable, which libgimp 2 takes as a number and libgimp 3 as an object. It converts to either,
// so most code can call both APIs alike.
#pragma once

#include <libgimp/gimp.h>

#include <string>
#include <vector>

#include "glue/gegl_types.h"
#include "glue/owned.h"

namespace incgauss::gimp {

// Throws std::runtime_error with GIMP's own words if the last call to it has failed.
void check_last_call();

// Wraps a call to GIMP: passes its result on, or throws as above. A failed call reports nothing
// by itself, and would leave a wrong picture.
template <typename Result>
Result checked(Result result) {
  static_assert(!std::is_function_v<std::remove_pointer_t<Result>>, "the function is not called");
  check_last_call();
  return result;
}

class Drawable {
 public:
#if GIMP_MAJOR_VERSION == 2
  explicit Drawable(gint32 id) : id_(id) {}
  operator gint32() const { return id_; }
  static Drawable with_id(gint32 id) { return Drawable(id); }
  [[nodiscard]] gint32 id() const { return id_; }
  [[nodiscard]] bool exists() const { return id_ > 0 && gimp_item_is_valid(id_) != FALSE; }
#else
  explicit Drawable(gpointer item) : item_(item) {}
  operator GimpItem*() const { return GIMP_ITEM(item_); }
  operator GimpDrawable*() const { return GIMP_DRAWABLE(item_); }
  operator GimpLayer*() const { return GIMP_LAYER(item_); }
  operator GimpChannel*() const { return GIMP_CHANNEL(item_); }
  operator GimpLayerMask*() const { return GIMP_LAYER_MASK(item_); }
  static Drawable with_id(gint32 id) { return Drawable(gimp_item_get_by_id(id)); }
  [[nodiscard]] gint32 id() const { return gimp_item_get_id(*this); }
  [[nodiscard]] bool exists() const {
    return item_ != nullptr && gimp_item_is_valid(*this) != FALSE;
  }
#endif

  [[nodiscard]] std::string name() const;
  [[nodiscard]] Drawable parent() const { return Drawable(gimp_item_get_parent(*this)); }
  [[nodiscard]] std::vector<Drawable> children() const;
  // A mask goes with its layer, and a layer with the groups that it is in: these, innermost first.
  [[nodiscard]] std::vector<Drawable> with_owners() const;
  [[nodiscard]] bool is_in_an_image() const;
  [[nodiscard]] bool is_layer() const { return gimp_item_is_layer(*this) != FALSE; }
  [[nodiscard]] bool is_group() const { return gimp_item_is_group(*this) != FALSE; }
  [[nodiscard]] bool has_alpha() const { return gimp_drawable_has_alpha(*this) != FALSE; }
  [[nodiscard]] bool is_linear() const;
  [[nodiscard]] bool image_has_selection() const;
  [[nodiscard]] Drawable selection_channel() const;

  // In the drawable's own coordinates, as are the buffers.
  [[nodiscard]] Rect whole() const;
  [[nodiscard]] Rect selected() const;
  // These may reach beyond the drawable. They are the canvas if nothing is selected.
  [[nodiscard]] Rect selection_bounds() const;
  [[nodiscard]] Ref<GeglBuffer> pixels() const;
  [[nodiscard]] Ref<GeglBuffer> shadow() const;                   // where GIMP takes a result from
  [[nodiscard]] Ref<GeglBuffer> selection() const;                // null if there is none
  [[nodiscard]] Ref<GeglBuffer> pixels_of(Drawable other) const;  // where they lie on the canvas
  [[nodiscard]] Ref<GeglBuffer> moved_here(GeglBuffer* buffer, Drawable from) const;

  [[nodiscard]] Rect on_canvas() const;

  // All layers of its image from the top, each followed by its mask, and then the channels.
  [[nodiscard]] std::vector<Drawable> all_of_its_image() const;

 private:
#if GIMP_MAJOR_VERSION == 2
  gint32 id_;
#else
  gpointer item_;
#endif
};

}  // namespace incgauss::gimp
