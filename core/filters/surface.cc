#include "core/filters/shared_parameters.h"
#include "core/sheets/tone_plan.h"

namespace incgauss::surface_filter {

struct Own {
  double sigma = 4;
  double tolerance = 0.05;
  double amount = 1;
  double texture = 0;

  bool operator==(const Own&) const = default;
};

constexpr Parameter kSigma =
    sigma_parameter(member<&Own::sigma>, 500, translatable("How far the smoothing reaches."));
constexpr Parameter kTolerance = tolerance_parameter(
    member<&Own::tolerance>,
    translatable("Differences smaller than this are smoothed; larger ones count as edges."));

constexpr Parameter kAmount = amount_parameter(member<&Own::amount>, {0, 1},
                                               translatable("How much of the smoothing shows."));
constexpr Parameter kTexture = texture_parameter(
    member<&Own::texture>,
    translatable("Detail finer than this, such as pores, stays as it is. In pixels."));

class SurfacePlan final : public TonePlan {
 public:
  SurfacePlan(const Own& own, const Settings& settings, const InputInfo& input)
      : TonePlan(own.sigma, own.tolerance, own.texture, Tones::kEachColor, settings, input),
        amount_(static_cast<float>(own.amount)) {}

  bool passes_through() const override { return amount_ == 0 || TonePlan::passes_through(); }

 private:
  Sheet change_of(Workbench& bench, const Rect& rect, const Sums& sums) const override {
    bench.apply(formulas::surface, rect, sums.difference, sums.weight, amount_);
    return sums.difference;
  }

  float amount_;
};

const Filter kSurface{
    .name = "incgauss:surface",
    .title = translatable("Incremental Surface Blur"),
    .description = translatable("Smooth skin, skies and noise, and keep the edges sharp"),
    .menu = "Blur",
    .menu_label = translatable("Incr_emental Surface Blur..."),
    .on_canvas_label = translatable("_Surface Blur..."),
    .defaults = defaults_of<Own>(Light::kPerceptual),
    .parameters = {kSigma, kTolerance, kEdgesWithoutFill, kDither, kBackend, kPrecision,
                   kNonDestructive, kAmount, kTexture},
    .dialog = {{kTolerance, kTexture, kAmount, kDither}, {kEdgesWithoutFill, kBackend}},
    .first_sigma = 0.15,
    .presets = {{translatable("Soft skin"), {Own{0.5, 0.09, 0.85, 0.09}}, {}, true},
                {translatable("Less noise"), {Own{2, 0.03}}},
                {translatable("Smooth sky"), {.own = Own{30, 0.02}, .dither = true}},
                {translatable("Painted"), {Own{12, 0.15}}}},
    .plan = plan_of<Own, SurfacePlan>,
    .checks = {{{Own{5, 0.3, 0.9, 0.7}, Edges::kIgnore}, 1e-5F}},
    .timed = {{Own{4}}, {Own{20}}, {Own{100}}, {Own{4, 0.3}}, {Own{20, 0.3}}, {Own{100, 0.3}}},
};

}  // namespace incgauss::surface_filter
