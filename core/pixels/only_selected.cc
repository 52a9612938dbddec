#include "core/pixels/only_selected.h"

#include <cstring>
#include <stdexcept>

#include "core/base/plane.h"
#include "core/tables/parametric.h"

namespace incgauss {
namespace {

// Copies four floats for each pixel, which is one instruction. Those beyond its channels land where
// the next pixel or the plane's overrun is.
void respace(Rows<const float> from, int from_channels, Rows<float> to, int to_channels,
             const Rect& rect) {
  for (Coord y = 0; y < rect.y.size(); ++y) {
    const float* in = from[y];
    float* out = to[y];
    for (Coord x = 0; x < rect.x.size(); ++x, in += from_channels, out += to_channels) {
      std::memcpy(out, in, 4 * sizeof(float));
    }
  }
}

// As GIMP lays one layer over another: by alpha, and in linear light. Both have weighted colours.
void mix_in(float* blurred, const float* original, float share, const PixelRules& rules) {
  const Layout layout = rules.layout;
  const bool has_curve = rules.light == Light::kPerceptual && layout.colors < 4;
  const auto alpha_of = [&](const float* pixel) { return layout.alpha ? pixel[layout.colors] : 1; };
  const float alpha = std::lerp(alpha_of(blurred), alpha_of(original), share);
  for (int c = 0; alpha > 0 && c < layout.colors; ++c) {
    const auto light_of = [&](const float* pixel) -> double {
      const double own = alpha_of(pixel);
      return has_curve && own > 0 ? own * kSrgbFormula.value_of(pixel[c] / own) : pixel[c];
    };
    const double light = std::lerp(light_of(blurred), light_of(original), share);
    blurred[c] =
        static_cast<float>(has_curve ? alpha * kSrgbFormula.code_of(light / alpha) : light);
  }
  if (layout.alpha) blurred[layout.colors] = alpha;
}

}  // namespace

Settings settings_within_selection(Settings settings) {
  settings.host.keep_alpha = settings.dither = false;  // the sink does these
  if (settings.edges == Edges::kTransparent || settings.edges == Edges::kWhite)
    settings.edges = Edges::kBlack;
  return settings;
}

// What the edges fill in counts as selected.
InputInfo input_within_selection(const Settings& settings, InputInfo info) {
  const int channels = info.layout.channels();
  if (channels == kMaxChannels)
    throw std::invalid_argument("CMYK with alpha has no room for a selection");
  info.black = PixelRules(settings, info).fill;
  info.black.at(channels) = 1;
  info.layout = {channels, true};
  return info;
}

void SelectedSource::read(const Rect& rect, const Visitor& visit) const {
  const int channels = pixels_.channels();
  const Coord width = std::min(rect.x.size(), kTileWidth);
  constexpr Coord kRows = 32;
  const Plane pixels(width * channels, kRows);
  const Plane selection(width, kRows);
  const Plane both(width * (channels + 1), kRows);
  for (const Rect& piece : split(rect, kTileWidth, kRows)) {
    pixels_.read(piece, pixels.rows());
    read_floats(selection_, piece, selection.rows(), simd_);
    respace(pixels.rows(), channels, both.rows(), channels + 1, piece);
    for (Coord y = 0; y < piece.y.size(); ++y) {
      for (Coord x = 0; x < piece.x.size(); ++x)
        both[y][(x * (channels + 1)) + channels] = selection[y][x];
    }
    visit(piece, both.rows().as<const std::byte>());
  }
}

// A pixel that is kept whole loses its weight, so that it stays as it is.
void SelectedSink::keep_subject(const Rect& rect, Rows<float> blurred) const {
  const auto [width, height] = std::pair{rect.x.size(), rect.y.size()};
  const Plane kept(width, height);
  read_floats(*kept_, rect, kept.rows(), simd_);
  if (simd_.range(kept.rows(), width, height).high == 0) return;
  const int channels = rules_.layout.channels();
  const Plane original(width * channels, height);
  weighted_input(rect, rules_, pixels_, simd_).read(rect, original.rows());
  for (Coord y = 0; y < height; ++y) {
    for (Coord x = 0; x < width; ++x) {
      float* pixel = blurred[y] + (x * (channels + 1));
      if (kept[y][x] == 1) {
        pixel[channels] = 0;
      } else if (kept[y][x] > 0) {
        mix_in(pixel, original[y] + (x * channels), kept[y][x], rules_);
      }
    }
  }
}

void SelectedSink::write(const Rect& rect, const Visitor& fill) const {
  const int channels = format_.layout.colors;
  const Plane both(rect.x.size() * (channels + 1), rect.y.size());
  fill(std::array{Piece{rect, both.rows().as<std::byte>()}});

  if (kept_ != nullptr) keep_subject(rect, both.rows());

  BandExtras extras;
  const Plane sigmas(rect.x.size(), rect.y.size());
  const bool has_sharp = sigmas_(rect, sigmas.rows());
  if (has_sharp) extras.sigmas = sigmas.rows();
  for (Coord y = 0; with_margin_ && y < rect.y.size(); ++y) {
    for (Coord x = 0; x < rect.x.size(); ++x) {
      const bool stays = both[y][(x * (channels + 1)) + channels] < kLeastWeight;
      if (stays || !has_sharp) sigmas[y][x] = stays ? 0 : kSharpSigma;
      if (stays) extras.sigmas = sigmas.rows();
    }
  }
  const auto without_selection = [&](const Rect& part, Rows<float> room) {
    respace(both.rows().part(rect, part, channels + 1), channels + 1, room, channels, part);
    return room;
  };
  finisher_.write(rect, without_selection, extras);
}

}  // namespace incgauss
