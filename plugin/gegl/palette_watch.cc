#include "plugin/gegl/palette_watch.h"

#include <gegl-plugin.h>

#include <set>
#include <utility>

namespace incgauss {

void PaletteWatch::look_upstream_of(GeglOperation* operation) {
  std::set<const Babl*> palettes;
  std::set<GeglOperation*> seen;
  for (std::vector left{operation}; !left.empty();) {
    GeglOperation* const consumer = left.back();
    left.pop_back();
    for (const char* pad : {"input", "aux", "aux2"}) {
      if (gegl_node_has_pad(consumer->node, pad) == FALSE) continue;
      GeglNode* node = gegl_operation_get_source_node(consumer, pad);
      GeglOperation* producer = node != nullptr ? gegl_node_get_gegl_operation(node) : nullptr;
      if (producer == nullptr || !seen.insert(producer).second) continue;
      left.push_back(producer);
      const Babl* format = gegl_operation_get_source_format(consumer, pad);
      if (format != nullptr && babl_format_is_palette(format) != 0) palettes.insert(format);
    }
  }
  palettes_.assign(palettes.begin(), palettes.end());
}

bool PaletteWatch::has_changed() {
  constexpr std::size_t kEntries = 256;
  std::vector<float> colours(palettes_.size() * kEntries * 4);
  for (std::size_t i = 0; i < palettes_.size(); ++i) {
    const std::size_t bytes = babl_format_get_bytes_per_pixel(palettes_[i]);
    std::vector<guint8> opaque_entries(kEntries * bytes, G_MAXUINT8);
    for (std::size_t entry = 0; entry < kEntries; ++entry) opaque_entries[entry * bytes] = entry;
    babl_process(babl_fish(palettes_[i], babl_format_with_space(
                                             "RGBA float", babl_format_get_space(palettes_[i]))),
                 opaque_entries.data(), &colours[i * kEntries * 4], kEntries);
  }
  return std::exchange(colours_, colours) != colours;
}

}  // namespace incgauss
