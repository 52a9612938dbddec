#include "core/filters/shared_parameters.h"
#include "core/sheets/tone_plan.h"

namespace incgauss::clarity_filter {

struct Own {
  double sigma = 20;
  double amount = 1;
  double tolerance = 0.15;
  double texture = 0;
  bool protect = false;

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

constexpr Parameter kTexture = texture_parameter(
    member<&Own::texture>,
    translatable("Detail finer than this, such as noise, gains nothing. In pixels."));
constexpr Parameter kProtect =
    protect_parameter(member<&Own::protect>, translatable("Drive no tone to black or white."));

class ClarityPlan final : public TonePlan {
 public:
  ClarityPlan(const Own& own, const Settings& settings, const InputInfo& input)
      : TonePlan(own.sigma, own.tolerance, own.texture, Tones::kLuma, settings, input),
        amount_(static_cast<float>(own.amount)),
        protects_(own.protect) {}

  bool passes_through() const override { return amount_ == 0 || TonePlan::passes_through(); }

 private:
  Sheet change_of(Workbench& bench, const Rect& rect, const Sums& sums) const override {
    bench.apply(formulas::scale, rect, sums.difference, -amount_);
    return sums.difference;
  }

  void limit(Workbench& bench, const Sheet& change, const PixelSheets& pixels) const override {
    if (protects_) bench.apply(formulas::protect, change.rect, change, luma_of(bench, pixels));
  }

  float amount_;
  bool protects_;
};

const Filter kClarity{
    .name = "incgauss:clarity",
    .title = translatable("Incremental Clarity"),
    .description = translatable("Raise the local contrast, without halos along edges"),
    .menu = "Enhance",
    .menu_label = translatable("Incremental C_larity..."),
    .on_canvas_label = translatable("_Clarity..."),
    .defaults = defaults_of<Own>(Light::kPerceptual),
    .parameters = {kSigma, kAmount, kTolerance, kEdgesWithoutFill, kBackend, kPrecision,
                   kNonDestructive, kTexture, kProtect},
    .dialog = {{kAmount, kTolerance, kTexture, kProtect}, {kEdgesWithoutFill, kBackend}},
    .first_sigma = 0.5,
    .first_values = {{&kTexture, 1.5}, {&kProtect, 1}},
    .presets =
        {{translatable("Landscape"),
          {Own{.sigma = 60, .amount = 1.2, .texture = 1.5, .protect = true}}},
         {translatable("Texture"),
          {Own{.sigma = 6, .amount = 1.5, .tolerance = 0.08, .texture = 0.7, .protect = true}}},
         {translatable("Soft glow"), {Own{.sigma = 25, .amount = -0.7, .texture = 1.5}}}},
    .plan = plan_of<Own, ClarityPlan>,
    .checks = {{{Own{.texture = 1, .protect = true}}, 1e-5F}},
    .timed = {{Own{.sigma = 1.5}}, {Own{.sigma = 3}}, {Own{}}, {Own{.sigma = 100}}},
};

}  // namespace incgauss::clarity_filter
