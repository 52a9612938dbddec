#include "core/pixels/finisher.h"

#include <optional>

#include "core/pixels/plane.h"

namespace incgauss {
namespace {

// A finish loop reads up to one group of pixels past the end of its per-sample arrays.
constexpr Coord kGroupSamples = 16 * Coord{kMaxChannels};

std::vector<float> inverse_coverage(const AxisPlan& axis, Span pixels, int repeats) {
  std::vector<float> scale;
  for (const double coverage : axis.coverage(pixels)) {
    scale.insert(scale.end(), repeats, static_cast<float>(coverage > 0 ? 1 / coverage : 0));
  }
  scale.resize(scale.size() + kGroupSamples);
  return scale;
}

Plane copy_of(const Source& source, const Rect& rect, int channels) {
  Plane copy((rect.x.size() * channels) + kGroupSamples, rect.y.size());
  source.read(rect, [&](const Rect& piece, Rows<const float> from) {
    const Rows<float> to = copy.rows().part(rect, piece, channels);
    for (Coord row = 0; row < piece.y.size(); ++row) {
      std::copy_n(from[row], piece.x.size() * channels, to[row]);
    }
  });
  return copy;
}

}  // namespace

void Finisher::write(const Rect& band, const Blurred& blurred) const {
  const int channels = plan_.layout.channels();
  std::vector<float> x_scale;
  std::vector<float> y_scale;
  if (plan_.edges == Edges::kIgnore) {
    x_scale = inverse_coverage(plan_.x, band.x, channels);
    y_scale = inverse_coverage(plan_.y, band.y, 1);
  }
  std::optional<Plane> original;
  if (plan_.keep_alpha) original = copy_of(source_, band, channels);

  const auto finish = [&](const Rect& rect, Rows<float> out) {
    const Coord offset = (rect.x.begin - band.x.begin) * channels;
    FinishOptions options{.dither = plan_.dither, .light = plan_.light, .x = rect.x.begin};
    if (!x_scale.empty()) options.column_scale = &x_scale[offset];
    const Rows<const float> in = blurred(rect);
    for (Coord row = 0; row < rect.y.size(); ++row) {
      options.y = rect.y.begin + row;
      if (!y_scale.empty()) options.row_scale = y_scale[options.y - band.y.begin];
      if (original) options.original = (*original)[options.y - band.y.begin] + offset;
      simd_.finish(plan_.layout, in[row], out[row], rect.x.size(), options);
    }
  };
  sink_.write(band, [&](std::span<const Sink::Piece> pieces) {
    for (const Span rows : split(band.y, kRows)) {
      for (const auto& [whole, out] : pieces) {
        const Rect rect{whole.x, intersect(whole.y, rows)};
        if (!rect.empty()) finish(rect, out.part(whole, rect, channels));
      }
    }
  });
}

}  // namespace incgauss
