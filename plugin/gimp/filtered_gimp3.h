// What a drawable's live filters make of it: for a map, and for the preview of one more filter.
#pragma once

#include "plugin/gimp/drawable.h"
#include "ui/subject.h"

namespace incgauss::gimp {

struct FilterReading {
  ui::Pause pause;
  std::size_t left_out = 0;  // how many of the uppermost filters

  // That saves a few tenths of a second, and misses only what a filter has put more than a tile
  // away from all the rest, such as a far shadow.
  bool is_for_preview = false;
};

// In the layer's own coordinates, with what its filters add around it. The buffer reads from
// `copy`, where GIMP renders only the parts that are read.
Ref<GeglBuffer> with_its_filters(Drawable layer, std::shared_ptr<void>& copy,
                                 const FilterReading& how);

}  // namespace incgauss::gimp
