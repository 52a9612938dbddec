#include "core/filters/parameters.h"
#include "core/sheets/tone_plan.h"

namespace incgauss {
namespace {

class ClarityPlan final : public TonePlan {
 public:
  ClarityPlan(const Settings& settings, const InputInfo& of_input)
      : TonePlan(settings, of_input, Tones::kLuma), amount_(settings.get<float>("amount")) {}

  [[nodiscard]] bool passes_through() const override {
    return amount_ == 0 || TonePlan::passes_through();
  }

 private:
  void change(Workbench& bench, const Rect& tile, std::span<const Sheet> colors,
              const Sums& sums) const override {
    for (const Sheet& color : colors)
      bench.apply(formulas::add_scaled, tile, color, sums.difference, -amount_);
  }

  float amount_;
};

}  // namespace

const Filter kClarity{
    .name = "incgauss:clarity",
    .title = translatable("Incremental Clarity"),
    .description = translatable("Raise the local contrast, without halos along edges"),
    .menu = "Enhance",
    .menu_label = translatable("Incremental C_larity..."),
    .on_canvas_label = translatable("Incremental Clarity (On InputInfo)..."),
    .parameters = {sigma_parameter(20, 500, translatable("How large the shapes are that gain.")),
                   {.name = "amount",
                    .mnemonic = translatable("A_mount"),
                    .label = translatable("Amount"),
                    .help = translatable("How much contrast is added. Below 0, it softens."),
                    .initial = 1,
                    .minimum = -1,
                    .maximum = 4},
                   tolerance_parameter(0.15, translatable("Differences larger than this count as "
                                                          "edges, and get no halo.")),
                   kEdgesWithoutFill,
                   kBackend,
                   kPrecision,
                   kNonDestructive},
    .fixed = {{"light", Light::kPerceptual}},
    .dialog = {{"amount", "tolerance"}, {"edges", "backend"}},
    .presets = {{translatable("Landscape"), {{"sigma", 60}, {"amount", 1.2}}},
                {translatable("Texture"), {{"sigma", 6}, {"amount", 1.5}, {"tolerance", 0.08}}},
                {translatable("Soft glow"), {{"sigma", 25}, {"amount", -0.7}}}},
    .plan = make_plan_of<ClarityPlan>,
    .checks = {{{}, 1e-5F}},
    .timed = {{{"sigma", 5}}, {}},
};

}  // namespace incgauss
