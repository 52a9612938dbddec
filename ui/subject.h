// What the dialog previews. The procedure fills it in; the dialog knows nothing of GIMP's images.
#pragma once

#include <functional>

#include "glue/gegl_types.h"
#include "glue/owned.h"

namespace incgauss::ui {

// Whoever makes a subject calls this between the steps of slow work, so that the dialog keeps
// answering the user. It throws if the subject is no longer wanted.
using HandleEvents = std::function<void()>;

struct Subject {
  Ref<GeglBuffer> pixels;
  Ref<GeglBuffer> selection;  // in the same coordinates; null if there is none
  Rect selected;              // the part of `pixels` that may change

  Ref<GeglBuffer> map;     // in the same coordinates, if the blur follows one
  bool is_rounded = true;  // whether the result is stored in the format of `pixels`

  // GIMP 2.10 keeps the colour profile apart from the format. Then pixels that are fetched in the
  // first format really are in the second.
  const Babl* fetched_as = babl_format("R'G'B'A u8");
  const Babl* means = fetched_as;

  // For the layer of a live only-selected blur: what shows through it. `selection` is then its
  // mask.
  Ref<GeglBuffer> below;

  // The layer without its live filters, if `pixels` has them. GIMP then renders `pixels` as they
  // are read, so only what the preview needs is read.
  Ref<GeglBuffer> unfiltered;

  std::vector<std::shared_ptr<void>> keeps_alive;  // whatever the buffers read from
};

}  // namespace incgauss::ui
