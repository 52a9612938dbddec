// Ownership of what GLib hands out.
#pragma once

#include <glib-object.h>

#include <memory>

namespace incgauss {

template <auto kRelease>
struct Releases {
  void operator()(auto* object) const { kRelease(object); }
};

template <typename Object, auto kRelease>
using Owned = std::unique_ptr<Object, Releases<kRelease>>;

template <typename Object>
using Ref = Owned<Object, g_object_unref>;

template <typename Element>
using Allocated = Owned<Element, g_free>;

template <typename Object>
Ref<Object> share(Object* object) {
  if (object != nullptr) g_object_ref(object);
  return Ref<Object>(object);
}

}  // namespace incgauss
