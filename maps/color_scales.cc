#include "maps/color_scales.h"

#include <array>
#include <cmath>
#include <limits>

namespace incgauss::maps {
namespace {

// Evenly spaced colours of Matplotlib's scales. They run from far to near as depth estimators use
// them: near is red or bright.
using Scale = std::array<std::uint32_t, 21>;
constexpr auto kScales = std::to_array<Scale>({
    // Spectral
    {0x5e4fa2, 0x496aaf, 0x3387bc, 0x4ba4b1, 0x66c2a5, 0x89d0a4, 0xaadca4,
     0xc8e99e, 0xe6f598, 0xf3faac, 0xfffebe, 0xfff0a6, 0xfee08b, 0xfdc776,
     0xfdad60, 0xf88c51, 0xf46d43, 0xe45549, 0xd43d4f, 0xb81e48, 0x9e0142},
    // turbo
    {0x30123b, 0x3d358b, 0x4559cb, 0x477bf2, 0x3e9bfe, 0x28bceb, 0x19d5cd,
     0x20eaac, 0x46f884, 0x79fe59, 0xa4fc3c, 0xc3f134, 0xe1dd37, 0xf6c33a,
     0xfea431, 0xfb7e21, 0xf05b12, 0xdd3d08, 0xc32503, 0xa11201, 0x7a0403},
    // inferno
    {0x000004, 0x07051b, 0x160b39, 0x2b0b57, 0x420a68, 0x57106e, 0x6a176e,
     0x7f1e6c, 0x932667, 0xa82e5f, 0xbc3754, 0xcc4248, 0xdd513a, 0xea632a,
     0xf37819, 0xf98e09, 0xfca50a, 0xfbbe23, 0xf6d746, 0xf1ef75, 0xfcffa4},
    // magma
    {0x000004, 0x06051a, 0x140e36, 0x251255, 0x3b0f70, 0x51127c, 0x641a80,
     0x782281, 0x8c2981, 0xa1307e, 0xb73779, 0xca3e72, 0xde4968, 0xed5a5f,
     0xf7705c, 0xfc8961, 0xfe9f6d, 0xfeb77e, 0xfecf92, 0xfde7a9, 0xfcfdbf},
    // viridis
    {0x440154, 0x471365, 0x482475, 0x463480, 0x414487, 0x3b528b, 0x355f8d,
     0x2f6c8e, 0x2a788e, 0x25848e, 0x21918c, 0x1e9c89, 0x22a884, 0x2fb47c,
     0x44bf70, 0x5ec962, 0x7ad151, 0x9bd93c, 0xbddf26, 0xdfe318, 0xfde725},
    // plasma
    {0x0d0887, 0x2a0593, 0x41049d, 0x5601a4, 0x6a00a8, 0x7e03a8, 0x8f0da4,
     0xa11b9b, 0xb12a90, 0xbf3984, 0xcc4778, 0xd6556d, 0xe16462, 0xea7457,
     0xf2844b, 0xf89540, 0xfca636, 0xfeba2c, 0xfcce25, 0xf7e425, 0xf0f921},
    // jet
    {0x000080, 0x0000b6, 0x0000f1, 0x0018ff, 0x004cff, 0x0080ff, 0x00b0ff,
     0x00e4f8, 0x29ffce, 0x53ffa4, 0x7dff7a, 0xa4ff53, 0xceff29, 0xf8f500,
     0xffc400, 0xff9400, 0xff6800, 0xff3800, 0xf10800, 0xb60000, 0x800000},
});

// How far a map's colours may lie from their scale on average, as after JPEG compression.
constexpr float kFarthestFromScale = 0.035F;
constexpr std::size_t kPixelsToJudgeBy = 4096;

struct PlaceOnScale {
  float place = 0;
  float distance = std::numeric_limits<float>::infinity();
};

PlaceOnScale nearest_on(const Scale& scale, const float* color) {
  const auto channel = [&](std::size_t knot, int c) {
    return static_cast<float>((scale[knot] >> (16 - (8 * c))) & 0xff) / 255;
  };
  PlaceOnScale best;
  for (std::size_t knot = 0; knot + 1 < scale.size(); ++knot) {
    float along = 0;
    float length = 0;
    float away = 0;
    for (int c = 0; c < 3; ++c) {
      const float step = channel(knot + 1, c) - channel(knot, c);
      const float offset = color[c] - channel(knot, c);
      along += step * offset;
      length += step * step;
      away += offset * offset;
    }
    const float share = std::clamp(along / length, 0.0F, 1.0F);
    const float squared = away - (share * ((2 * along) - (share * length)));
    if (squared < best.distance)
      best = {(static_cast<float>(knot) + share) / static_cast<float>(scale.size() - 1), squared};
  }
  best.distance = std::sqrt(std::max(best.distance, 0.0F));
  return best;
}

// The mean of `measure` over some pixels that are spread over the picture.
float mean_of_some(const Raster& raster, const auto& measure) {
  constexpr double kGoldenRatio = 0.6180339887498949;  // its multiples never fall into a pattern
  const auto pixels = static_cast<double>(raster.width * raster.height);
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < kPixelsToJudgeBy; ++i) {
    const auto pixel =
        static_cast<std::size_t>(std::fmod(static_cast<double>(i) * kGoldenRatio, 1) * pixels);
    const float* color = &raster.samples[3 * pixel];
    if (!std::isfinite(color[0] + color[1] + color[2])) continue;
    sum += measure(color);
    ++count;
  }
  return static_cast<float>(sum / std::max(count, 1.0));
}

}  // namespace

bool is_colorful(const Raster& raster) {
  const auto chroma = [](const float* color) {
    return std::max({color[0], color[1], color[2]}) - std::min({color[0], color[1], color[2]});
  };
  return raster.colors == 3 && mean_of_some(raster, chroma) > 0.01F;
}

std::optional<Raster> places_on_color_scale(const Raster& raster) {
  const auto misfit = [&](const Scale& scale) {
    return mean_of_some(raster,
                        [&](const float* color) { return nearest_on(scale, color).distance; });
  };
  const Scale& best = *std::ranges::min_element(kScales, {}, misfit);
  if (misfit(best) > kFarthestFromScale) return std::nullopt;

  // A map has few colours, so each is looked up once. They are told apart by 7 bits of a channel.
  std::vector<float> known(std::size_t{1} << 21, -1);
  Raster places(raster.width, raster.height);
  for (std::size_t i = 0; i < places.samples.size(); ++i) {
    const float* color = &raster.samples[3 * i];
    places.samples[i] = NAN;
    if (!std::isfinite(color[0] + color[1] + color[2])) continue;
    std::size_t key = 0;
    for (int c = 0; c < 3; ++c)
      key = (key << 7) | static_cast<std::size_t>(std::clamp(color[c] * 128, 0.0F, 127.0F));
    if (known[key] < 0) known[key] = nearest_on(best, color).place;
    places.samples[i] = known[key];
  }
  return places;
}

}  // namespace incgauss::maps
