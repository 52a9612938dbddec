#include "core/filters/shared_parameters.h"
#include "core/sheets/tone_plan.h"

namespace incgauss::surface_filter {

struct Own {
  double sigma = 4;
  double tolerance = 0.05;

  bool operator==(const Own&) const = default;
};

constexpr Parameter kSigma =
    sigma_parameter(member<&Own::sigma>, 500, translatable("How far the smoothing reaches."));
constexpr Parameter kTolerance = tolerance_parameter(
    member<&Own::tolerance>,
    translatable("Differences smaller than this are smoothed; larger ones count as edges."));

class SurfacePlan final : public TonePlan {
 public:
  SurfacePlan(const Own& own, const Settings& settings, const InputInfo& input)
      : TonePlan(own.sigma, own.tolerance, Tones::kEachColor, settings, input) {}

 private:
  void change(Workbench& bench, const Rect& tile, std::span<const Sheet> colors,
              const Sums& sums) const override {
    bench.apply(formulas::surface, tile, colors.front(), sums.weight, sums.difference);
  }
};

const Filter kSurface{
    .name = "incgauss:surface",
    .title = translatable("Incremental Surface Blur"),
    .description = translatable("Smooth skin, skies and noise, and keep the edges sharp"),
    .menu = "Blur",
    .menu_label = translatable("Incr_emental Surface Blur..."),
    .on_canvas_label = translatable("Incremental Surface Blur (On Canvas)..."),
    .defaults = defaults_of<Own>(Light::kPerceptual),
    .parameters = {kSigma, kTolerance, kEdgesWithoutFill, kDither, kBackend, kPrecision,
                   kNonDestructive},
    .dialog = {{kTolerance, kDither}, {kEdgesWithoutFill, kBackend}},
    .presets = {{translatable("Soft skin"), {Own{8, 0.04}}},
                {translatable("Less noise"), {Own{2, 0.03}}},
                {translatable("Smooth sky"), {.own = Own{30, 0.02}, .dither = true}},
                {translatable("Painted"), {Own{12, 0.15}}}},
    .plan = plan_of<Own, SurfacePlan>,
    .checks = {{{Own{5, 0.3}, Edges::kIgnore}, 1e-5F}},
    .timed = {{Own{4}}, {Own{20}}, {Own{100}}, {Own{4, 0.3}}, {Own{20, 0.3}}, {Own{100, 0.3}}},
};

}  // namespace incgauss::surface_filter
