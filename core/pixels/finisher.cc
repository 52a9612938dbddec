#include "core/pixels/finisher.h"

#include <cmath>
#include <optional>

#include "core/pixels/field.h"
#include "core/pixels/plane.h"

namespace incgauss {
namespace {

// A finish loop reads up to one group of pixels past the end of its per-sample arrays.
constexpr Coord kGroupSamples = kWidestVector * Coord{kMaxChannels};

Coord part_width(Layout layout) {
  return layout.channels() <= 2 ? Finisher::kWidestPart : kTileWidth;
}

std::vector<float> for_each_sample(const std::vector<float>& scale, int channels) {
  std::vector<float> repeated((scale.size() * channels) + kGroupSamples);
  for (std::size_t i = 0; i < scale.size(); ++i)
    std::fill_n(&repeated[i * channels], channels, scale[i]);
  return repeated;
}

// `part` counts from the band's corner.
bool rescales(const BandExtras& extras, const Rect& part) {
  const auto has_any = [](const std::vector<float>& scale, Span span) {
    return std::count(scale.begin() + span.begin, scale.begin() + span.end, 1.0F) != span.size();
  };
  return !extras.x_scale.empty() &&
         (has_any(extras.x_scale, part.x) || has_any(extras.y_scale, part.y));
}

void restore_sharp(const float* sigmas, const float* original, float* row, Coord pixels,
                   int channels) {
  for (Coord x = 0; x < pixels; ++x) {
    if (sigmas[x] >= kSharpSigma) continue;
    for (Coord i = x * channels; i < (x + 1) * channels; ++i) {
      row[i] = std::isfinite(original[i]) ? original[i] : 0;
    }
  }
}

// A tile's rows are too short for the CPU to see where the copy is going.
void copy_tile_rows(Rows<const std::byte> from, Rows<std::byte> to, Coord bytes, Coord height) {
  constexpr Coord kRowsAhead = 12;
  constexpr int kToSecondLevel = 2;
  for (Coord row = -kRowsAhead; row < height; ++row) {
    for (Coord byte = 0; row + kRowsAhead < height && byte < bytes; byte += 64) {
      __builtin_prefetch(from[row + kRowsAhead] + byte, 0, kToSecondLevel);
      __builtin_prefetch(to[row + kRowsAhead] + byte, 0, kToSecondLevel);
    }
    if (row >= 0) std::copy_n(from[row], bytes, to[row]);
  }
}

}  // namespace

void Finisher::for_each_part(const Rect& band,
                             const std::function<void(const Rect&, Rows<std::byte>)>& fill) const {
  const int bytes = sink_.format().pixel_bytes();
  const Coord width = part_width(sink_.format().layout);
  sink_.write(band, [&](std::span<const Sink::Piece> pieces) {
    for (const Span rows : split(band.y, kRows)) {
      for (const auto& [whole, out] : pieces) {
        const Span y = intersect(whole.y, rows);
        for (Coord x = whole.x.begin; x < whole.x.end && !y.empty(); x += width) {
          const Rect rect{{x, std::min(x + width, whole.x.end)}, y};
          fill(rect, out.part(whole, rect, bytes));
        }
      }
    }
  });
}

void Finisher::write(const Rect& band, const Blurred& blurred, const BandExtras& extras) const {
  const Format& format = sink_.format();
  const int channels = format.layout.channels();
  std::vector<float> x_scale;
  std::optional<Plane> original;
  if (treatment_.keep_alpha || extras.sigmas.data != nullptr) {
    original.emplace((band.x.size() * channels) + kGroupSamples, band.y.size());
    read_floats(source_, band, original->rows(), simd_);
  }
  const bool only_rounds = !treatment_.dither && !original && format.curves && !format.layout.alpha;
  const Plane scratch(part_width(format.layout) * channels, kRows);

  for_each_part(band, [&](const Rect& rect, Rows<std::byte> out) {
    const Rect place = rect.shifted(-band.x.begin, -band.y.begin);
    const bool is_scaled = rescales(extras, place);
    const Rows<const float> in = blurred(rect, scratch.rows());
    if (only_rounds && !is_scaled)
      return simd_.encode(format, in, out, rect.x.size(), rect.y.size());

    const Rows<float> floats = format.curves ? scratch.rows() : out.as<float>();
    FinishOptions options{.dither = treatment_.dither,
                          .light = treatment_.light,
                          .x = rect.x.begin,
                          .y = rect.y.begin};
    if (is_scaled) {
      if (x_scale.empty()) x_scale = for_each_sample(extras.x_scale, channels);
      options.column_scale = &x_scale[place.x.begin * channels];
      options.row_scale = &extras.y_scale[place.y.begin];
    }
    if (treatment_.keep_alpha && original)
      options.original = original->rows().part(band, rect, channels);
    simd_.finish(format.layout, in, floats, rect.x.size(), rect.y.size(), options);
    for (Coord row = 0; original && extras.sigmas.data != nullptr && row < rect.y.size(); ++row) {
      restore_sharp(extras.sigmas.part(band, rect, 1)[row],
                    original->rows().part(band, rect, channels)[row], floats[row], rect.x.size(),
                    channels);
    }
    if (format.curves) simd_.encode(format, floats, out, rect.x.size(), rect.y.size());
  });
}

void Finisher::copy(const Rect& band) const {
  const Format& format = sink_.format();
  const int channels = format.layout.channels();
  sink_.write(band, [&](std::span<const Sink::Piece> pieces) {
    for (const auto& [rect, out] : pieces) {
      if (format.curves) {  // then it is the source's format
        read_stored(source_, rect, out);
        continue;
      }
      const Rows<float> floats = out.as<float>();
      read_floats(source_, rect, floats, simd_);
      simd_.zero_bad_samples(floats, rect.x.size() * channels, rect.y.size());
    }
  });
}

void read_stored(const Source& source, const Rect& rect, Rows<std::byte> to) {
  const int bytes = source.format().pixel_bytes();
  source.read(rect, [&](const Rect& piece, Rows<const std::byte> from) {
    copy_tile_rows(from, to.part(rect, piece, bytes), piece.x.size() * bytes, piece.y.size());
  });
}

void write_stored(const Sink& sink, const Rect& rect, Rows<const std::byte> from) {
  const int bytes = sink.format().pixel_bytes();
  sink.write(rect, [&](std::span<const Sink::Piece> pieces) {
    for (const auto& [piece, to] : pieces) {
      copy_tile_rows(from.part(rect, piece, bytes), to, piece.x.size() * bytes, piece.y.size());
    }
  });
}

}  // namespace incgauss
