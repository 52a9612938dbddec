#include "core/pixels/only_selected.h"

#include <cstring>
#include <stdexcept>

#include "core/base/plane.h"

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

void SelectedSink::write(const Rect& rect, const Visitor& fill) const {
  const int channels = format_.layout.colors;
  const Plane both(rect.x.size() * (channels + 1), rect.y.size());
  fill(std::array{Piece{rect, both.rows().as<std::byte>()}});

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
