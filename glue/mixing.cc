#include "glue/mixing.h"

#include "core/pixels/parallel.h"
#include "glue/buffers.h"

namespace incgauss {
namespace {

enum class Selected : std::uint8_t { kNone, kPart, kAll };

std::vector<std::uint8_t> bytes_of(GeglBuffer* buffer, const Rect& tile, const Babl* format) {
  const GeglRectangle area = to_gegl(tile);
  std::vector<std::uint8_t> bytes(tile.area() * babl_format_get_bytes_per_pixel(format));
  gegl_buffer_get(buffer, &area, 1, format, bytes.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return bytes;
}

// In whole numbers, full is all bits set.
Selected selected_of(GeglBuffer* selection, const Rect& tile) {
  const std::vector<std::uint8_t> bytes =
      bytes_of(selection, tile, gegl_buffer_get_format(selection));
  if (!std::equal(bytes.begin() + 1, bytes.end(), bytes.begin())) return Selected::kPart;
  if (bytes.front() == 0) return Selected::kNone;
  return bytes.front() == UINT8_MAX ? Selected::kAll : Selected::kPart;
}

// Of RGBA in linear light. Another order of these steps would round differently from GIMP.
void mix_pixel(float* pixel, const float* goal, float share) {
  constexpr int kAlpha = 3;
  pixel[kAlpha] += (goal[kAlpha] - pixel[kAlpha]) * share;
  if (pixel[kAlpha] != 0) share *= goal[kAlpha] / pixel[kAlpha];
  for (int c = 0; c < kAlpha; ++c) pixel[c] += (goal[c] - pixel[c]) * share;
}

void mix_tile(GeglBuffer* selection, GeglBuffer* original, GeglBuffer* result, const Rect& tile) {
  const Babl* stored = gegl_buffer_get_format(original);
  const Babl* linear = babl_format_with_space("RGBA float", stored);
  const std::vector<float> shares = floats_of(selection, tile, babl_format("Y float"));
  const auto count = static_cast<long>(shares.size());
  const auto in_linear = [&](const std::vector<std::uint8_t>& bytes) {
    std::vector<float> floats(4 * count);
    babl_process(babl_fish(stored, linear), bytes.data(), floats.data(), count);
    return floats;
  };
  const std::vector<std::uint8_t> before = bytes_of(original, tile, stored);
  const std::vector<std::uint8_t> after = bytes_of(result, tile, stored);

  const std::vector<float> goals = in_linear(after);
  std::vector<float> floats = in_linear(before);
  for (long i = 0; i < count; ++i) mix_pixel(&floats[4 * i], &goals[4 * i], shares[i]);
  std::vector<std::uint8_t> mixed(before.size());
  babl_process(babl_fish(linear, stored), floats.data(), mixed.data(), count);

  // Under some profiles, 16 bits do not come back from linear light as they went.
  const std::size_t size = babl_format_get_bytes_per_pixel(stored);
  for (std::size_t i = 0; i < shares.size(); ++i) {
    if (shares[i] == 0 || shares[i] == 1)
      std::copy_n(&(shares[i] == 0 ? before : after)[i * size], size, &mixed[i * size]);
  }
  const GeglRectangle area = to_gegl(tile);
  gegl_buffer_set(result, &area, 0, stored, mixed.data(), GEGL_AUTO_ROWSTRIDE);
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
