// Ownership of what GLib hands out.
#pragma once

#include <glib-object.h>

#include <memory>

namespace incgauss {

struct Unref {
  void operator()(gpointer object) const { g_object_unref(object); }
};

struct Free {
  void operator()(gpointer memory) const { g_free(memory); }
};

template <typename Object>
using Ref = std::unique_ptr<Object, Unref>;

template <typename Element>
using Allocated = std::unique_ptr<Element, Free>;

template <typename Object>
Ref<Object> share(Object* object) {
  if (object != nullptr) g_object_ref(object);
  return Ref<Object>(object);
}

}  // namespace incgauss
