#include "glue/mixing.h"

#include "core/pixels/parallel.h"
#include "glue/buffers.h"

namespace incgauss {
namespace {

enum class Selected : std::uint8_t { kNone, kPart, kAll };

// In whole numbers, full is all bits set.
Selected selected_of(GeglBuffer* selection, const Rect& tile) {
  const Babl* stored = gegl_buffer_get_format(selection);
  const GeglRectangle area = to_gegl(tile);
  std::vector<std::uint8_t> bytes(tile.area() * babl_format_get_bytes_per_pixel(stored));
  gegl_buffer_get(selection, &area, 1, stored, bytes.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  if (!std::equal(bytes.begin() + 1, bytes.end(), bytes.begin())) return Selected::kPart;
  if (bytes.front() == 0) return Selected::kNone;
  return bytes.front() == UINT8_MAX ? Selected::kAll : Selected::kPart;
}

// In linear light, weighted by alpha. Another order of these steps would round differently.
void mix_tile(GeglBuffer* selection, GeglBuffer* original, GeglBuffer* result, const Rect& tile) {
  constexpr std::size_t kAlpha = 3;
  const Babl* linear = babl_format_with_space("RGBA float", gegl_buffer_get_format(original));
  const std::vector<float> shares = floats_of(selection, tile, babl_format("Y float"));
  const std::vector<float> changed = floats_of(result, tile, linear);
  std::vector<float> mixed = floats_of(original, tile, linear);
  for (std::size_t i = 0; i < shares.size(); ++i) {
    float* pixel = &mixed[(kAlpha + 1) * i];
    const float* goal = &changed[(kAlpha + 1) * i];
    pixel[kAlpha] += (goal[kAlpha] - pixel[kAlpha]) * shares[i];
    const float share = pixel[kAlpha] != 0 ? shares[i] * (goal[kAlpha] / pixel[kAlpha]) : shares[i];
    for (std::size_t c = 0; c < kAlpha; ++c) pixel[c] += (goal[c] - pixel[c]) * share;
  }
  const GeglRectangle area = to_gegl(tile);
  gegl_buffer_set(result, &area, 0, linear, mixed.data(), GEGL_AUTO_ROWSTRIDE);
}

}  // namespace

void mix_through(GeglBuffer* selection, GeglBuffer* original, GeglBuffer* result,
                 const Rect& rect) {
  for_each_in_parallel(GeglExecutor(), split(rect, kTileWidth, kTileHeight), [&](const Rect& tile) {
    const GeglRectangle area = to_gegl(tile);
    const Selected selected = selected_of(selection, tile);
    if (selected == Selected::kNone)
      gegl_buffer_copy(original, &area, GEGL_ABYSS_NONE, result, &area);
    if (selected == Selected::kPart) mix_tile(selection, original, result, tile);
  });
}

}  // namespace incgauss
