// What all steps of the lens look know of the blur that they follow.
#pragma once

#include <cmath>

#include "core/engine/plan.h"

namespace incgauss {

// A disc's radius, in sigmas. It then has the Gaussian's variance.
inline constexpr double kDiscSigmas = 2;

// A light of this sigma or less is too sharp for a disc. From twice as much, it gets a whole one.
inline constexpr float kLeastDiscSigma = 1.5F;

struct PixelSigmas {
  [[nodiscard]] bool are_sharp() const { return range.low == 0 && range.high == 0; }

  Rows<float> rows;
  Range range;
};

struct Optics {
  // `sigmas` are the largest along each axis, as the settings give them.
  Optics(const Plan& of_blur, Point sigmas, const Settings& settings, const InputInfo& info)
      : blur(of_blur),
        lens(settings.lens),
        layout(info.layout),
        light(settings.light),
        wraps(settings.edges == Edges::kWrap && !info.endless),
        keeps_alpha(settings.host.keep_alpha || settings.host.fill_alpha),
        is_within_selection(settings.host.only_selected),
        mipmap_factor(static_cast<double>(info.factor)),
        sigma(std::max(sigmas.x, sigmas.y) / mipmap_factor),
        aspect{sigmas.x / std::max(sigmas.x, sigmas.y), sigmas.y / std::max(sigmas.x, sigmas.y)},
        pixels(info.pixels()),
        photo(info.original.extent.empty() ? pixels : info.original.extent),
        scale(info.original.scale) {}

  // Along the longer axis. Where all have the same sigma, the rows share the first of `room`.
  [[nodiscard]] PixelSigmas read_sigmas(const HostPixels& host, const Rect& rect,
                                        Rows<float> room) const {
    const std::optional<Range> range = blur.sigmas(host.map, &host.source, rect, room);
    if (!range) std::fill_n(room[0], rect.x.size(), static_cast<float>(sigma));
    const Range own = range.value_or(Range{sigma, sigma});
    return {{room[0], own.low == own.high ? 0 : room.stride}, own};
  }

  // A mean of several sigmas may be rounded up.
  [[nodiscard]] double largest_mean_sigma() const { return 1.001 * sigma; }

  const Plan& blur;
  LensSettings lens;
  Layout layout;  // the host's own, also under only-selected
  Light light;
  bool wraps;
  bool keeps_alpha;
  bool is_within_selection;  // the blur's colours are then weighted by alpha: see only_selected.h
  double mipmap_factor;
  double sigma;  // the largest
  Point aspect;  // each axis's share of a pixel's sigma
  Rect pixels;   // that are blurred

  // Lights are looked for in the photo. In a zoomed-out preview, that is larger than `pixels`.
  Rect photo;
  double scale;
};

}  // namespace incgauss
