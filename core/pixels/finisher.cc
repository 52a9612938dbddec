#include "core/pixels/finisher.h"

#include <cmath>
#include <optional>

#include "core/base/plane.h"
#include "core/pixels/extended_image.h"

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
    if (sigmas[x] < kSharpSigma)
      std::copy_n(original + (x * channels), channels, row + (x * channels));
  }
}

// A pixel without any alpha stays as it is.
void restore_alpha(const float* original, float* row, Coord pixels, int channels) {
  for (Coord at = channels - 1; at < pixels * channels; at += channels) {
    row[at] = original[at];
    if (row[at] == 0) std::copy_n(original + at + 1 - channels, channels, row + at + 1 - channels);
  }
}

// A tile's rows are too short for the CPU's own prefetching.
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
  const bool needs_original =
      rules_.keep_alpha || rules_.combine != nullptr || extras.sigmas.data != nullptr;
  const int stored_bytes = source_.format().pixel_bytes();
  const Plane stored(ceil_div(band.x.size() * stored_bytes, sizeof(float)),
                     needs_original ? band.y.size() : 0);
  if (needs_original) read_stored(source_, band, stored.rows().as<std::byte>());
  const Plane original((part_width(format.layout) * channels) + kGroupSamples, kRows);
  const Plane scratch(part_width(format.layout) * channels, kRows);
  std::vector<float> x_scale;

  for_each_part(band, [&](const Rect& rect, Rows<std::byte> out) {
    const Rect place = rect.shifted(-band.x.begin, -band.y.begin);
    const auto [width, height] = std::pair{rect.x.size(), rect.y.size()};
    FinishOptions options{
        .dither = rules_.dither, .light = rules_.light, .x = rect.x.begin, .y = rect.y.begin};
    if (rescales(extras, place)) {
      if (x_scale.empty()) x_scale = for_each_sample(extras.x_scale, channels);
      options.column_scale = &x_scale[place.x.begin * channels];
      options.row_scale = &extras.y_scale[place.y.begin];
    }
    if (needs_original) {
      good_floats(source_.format(), stored.rows().as<std::byte>().part(band, rect, stored_bytes),
                  original.rows(), rect, simd_);
      if (rules_.keep_alpha) options.original = original.rows();
    }

    // The steps below work in the sink's own memory, if that takes floats. `values` is always the
    // latest result, so that a step with nothing to do need not copy.
    Rows<const float> values = blurred(rect, scratch.rows());
    const Rows<float> floats =
        format.curves || rules_.combine != nullptr ? scratch.rows() : out.as<float>();
    if (floats.data != scratch[0] || format.layout.alpha || options.dither ||
        options.row_scale != nullptr || extras.sigmas.data != nullptr) {
      simd_.finish(format.layout, values, floats, width, height, options);
      values = floats;
    }
    if (rules_.combine != nullptr) {
      rules_.combine->on_rows(simd_, width * channels, height, floats,
                              {const_cast<float*>(values.data), values.stride}, original.rows(),
                              rules_.combine_constant);
      values = floats;
      for (Coord y = 0; format.layout.alpha && y < height; ++y)
        restore_alpha(original[y], floats[y], width, channels);
    }
    for (Coord y = 0; extras.sigmas.data != nullptr && y < height; ++y)
      restore_sharp(extras.sigmas.part(band, rect, 1)[y], original[y], floats[y], width, channels);
    if (format.curves) return simd_.encode(format, values, out, width, height);
    if (values.data == scratch[0]) copy_rows(values, out.as<float>(), width * channels, height);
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
