// What a drawable's live filters make of it: for a map, and for the preview of one more filter.
#pragma once

#include "plugin/gimp/drawable.h"
#include "ui/subject.h"

namespace incgauss::gimp {

struct ReadOptions {
  ui::HandleEvents handle_events;
  std::size_t left_out = 0;  // how many of the uppermost filters

  // The canvas is far quicker to get, but is out of date after some calls that scripts make.
  bool may_use_canvas = false;
};

// In the layer's own coordinates, with what its filters add around it. The buffer reads from
// `copy`, where GIMP renders only the parts that are read.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy,
                                 const ReadOptions& options);

}  // namespace incgauss::gimp
