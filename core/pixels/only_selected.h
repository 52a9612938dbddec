// Lets each pixel count in proportion to how far it is selected.
//
// Weighting by alpha already does that. So either blur is shown a picture whose colours are all of
// the host's channels, alpha-weighted, and whose alpha is the selection.
#pragma once

#include "core/pixels/extended_image.h"
#include "core/pixels/finisher.h"

namespace incgauss {

// Less than this of blurred selection or alpha means that none is within reach.
inline constexpr float kLeastWeight = 1e-12F;

// What the blur is planned with, in place of the host's settings and input.
Settings settings_within_selection(Settings settings);
InputInfo input_within_selection(const Settings& settings, InputInfo info);

// `rules` is the host's, in both.
class SelectedSource final : public Source {
 public:
  SelectedSource(const Rect& extent, const PixelRules& rules, const Source& pixels,
                 const Source& selection, const Simd& simd)
      : format_{{rules.layout.channels(), true}, nullptr},
        pixels_(weighted_input(extent, rules, pixels, simd)),
        selection_(selection),
        simd_(simd) {}

  const Format& format() const override { return format_; }
  void read(const Rect& rect, const Visitor& visit) const override;

 private:
  Format format_;
  ExtendedImage pixels_;
  const Source& selection_;
  const Simd& simd_;
};

class SelectedSink final : public Sink {
 public:
  // Fills in each pixel's sigma and returns true, if some are sharp.
  using Sigmas = std::function<bool(const Rect&, Rows<float>)>;

  // With a margin, a selected pixel may have no pixel within reach that counts. It then stays as it
  // is. `kept` may be null: see FittedSelection.
  SelectedSink(const PixelRules& rules, const Source& pixels, const Sink& sink, Sigmas sigmas,
               bool with_margin, const Source* kept, const Simd& simd)
      : format_{{rules.layout.channels(), true}, nullptr},
        rules_(rules),
        pixels_(pixels),
        finisher_(rules, pixels, sink, simd),
        sigmas_(std::move(sigmas)),
        with_margin_(with_margin),
        kept_(kept),
        simd_(simd) {}

  const Format& format() const override { return format_; }
  void write(const Rect& rect, const Visitor& fill) const override;

 private:
  void keep_subject(const Rect& rect, Rows<float> blurred) const;

  Format format_;
  const PixelRules& rules_;
  const Source& pixels_;
  Finisher finisher_;
  Sigmas sigmas_;
  bool with_margin_;
  const Source* kept_;
  const Simd& simd_;
};

}  // namespace incgauss
