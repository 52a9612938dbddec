#include "core/filters/shared_parameters.h"
#include "core/sheets/tone_plan.h"

namespace incgauss::clarity_filter {

struct Own {
  double sigma = 20;
  double amount = 1;
  double tolerance = 0.15;

  bool operator==(const Own&) const = default;
};

constexpr Parameter kSigma =
    sigma_parameter(member<&Own::sigma>, 500, translatable("How large the shapes are that gain."));
constexpr Parameter kAmount =
    amount_parameter(member<&Own::amount>, {-1, 4},
                     translatable("How much contrast is added. Below 0, it softens."));
constexpr Parameter kTolerance = tolerance_parameter(
    member<&Own::tolerance>,
    translatable("Differences larger than this count as edges, and get no halo."));

class ClarityPlan final : public TonePlan {
 public:
  ClarityPlan(const Own& own, const Settings& settings, const InputInfo& input)
      : TonePlan(own.sigma, own.tolerance, Tones::kLuma, settings, input),
        amount_(static_cast<float>(own.amount)) {}

  bool passes_through() const override { return amount_ == 0 || TonePlan::passes_through(); }

 private:
  void change(Workbench& bench, const Rect& tile, std::span<const Sheet> colors,
              const Sums& sums) const override {
    for (const Sheet& color : colors)
      bench.apply(formulas::add_scaled, tile, color, sums.difference, -amount_);
  }

  float amount_;
};

const Filter kClarity{
    .name = "incgauss:clarity",
    .title = translatable("Incremental Clarity"),
    .description = translatable("Raise the local contrast, without halos along edges"),
    .menu = "Enhance",
    .menu_label = translatable("Incremental C_larity..."),
    .on_canvas_label = translatable("Incremental Clarity (On Canvas)..."),
    .defaults = defaults_of<Own>(Light::kPerceptual),
    .parameters = {kSigma, kAmount, kTolerance, kEdgesWithoutFill, kBackend, kPrecision,
                   kNonDestructive},
    .dialog = {{kAmount, kTolerance}, {kEdgesWithoutFill, kBackend}},
    .presets = {{translatable("Landscape"), {Own{.sigma = 60, .amount = 1.2}}},
                {translatable("Texture"), {Own{.sigma = 6, .amount = 1.5, .tolerance = 0.08}}},
                {translatable("Soft glow"), {Own{.sigma = 25, .amount = -0.7}}}},
    .plan = plan_of<Own, ClarityPlan>,
    .checks = {{{Own{}}, 1e-5F}},
    .timed = {{Own{.sigma = 1.5}}, {Own{.sigma = 3}}, {Own{}}, {Own{.sigma = 100}}},
};

}  // namespace incgauss::clarity_filter
