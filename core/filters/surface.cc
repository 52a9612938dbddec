#include "core/filters/parameters.h"
#include "core/sheets/tone_plan.h"

namespace incgauss {

namespace {

class SurfacePlan final : public TonePlan {
 public:
  SurfacePlan(const Settings& settings, const InputInfo& of_input)
      : TonePlan(settings, of_input, Tones::kEachColor) {}

 private:
  void change(Workbench& bench, const Rect& tile, std::span<const Sheet> colors,
              const Sums& sums) const override {
    bench.apply(formulas::surface, tile, colors.front(), sums.weight, sums.difference);
  }
};

}  // namespace

const Filter kSurface{
    .name = "incgauss:surface",
    .title = translatable("Incremental Surface Blur"),
    .description = translatable("Smooth skin, skies and noise, and keep the edges sharp"),
    .menu = "Blur",
    .menu_label = translatable("Incr_emental Surface Blur..."),
    .on_canvas_label = translatable("Incremental Surface Blur (On InputInfo)..."),
    .parameters = {sigma_parameter(4, 500, translatable("How far the smoothing reaches.")),
                   tolerance_parameter(0.05, translatable("Differences smaller than this are "
                                                          "smoothed; larger ones count as edges.")),
                   kEdgesWithoutFill, kDither, kBackend, kPrecision, kNonDestructive},
    .fixed = {{"light", Light::kPerceptual}},
    .dialog = {{"tolerance", "dither"}, {"edges", "backend"}},
    .presets = {{translatable("Soft skin"), {{"sigma", 8}, {"tolerance", 0.04}}},
                {translatable("Less noise"), {{"sigma", 2}, {"tolerance", 0.03}}},
                {translatable("Smooth sky"),
                 {{"sigma", 30}, {"tolerance", 0.02}, {"dither", true}}},
                {translatable("Painted"), {{"sigma", 12}, {"tolerance", 0.15}}}},
    .plan = make_plan_of<SurfacePlan>,
    .checks = {{{{"sigma", 5}, {"tolerance", 0.3}, {"edges", Edges::kIgnore}}, 1e-5F}},
    .timed = {{{"tolerance", 0.3}}, {{"sigma", 20}, {"tolerance", 0.3}}},
};

}  // namespace incgauss
