#include "core/filters/parameters.h"
#include "core/uniform/blur_plan.h"

namespace incgauss {

const Filter kHighPass{
    .name = "incgauss:high-pass",
    .title = translatable("Incremental High Pass"),
    .description = translatable("Keep the fine detail alone, on a neutral grey"),
    .menu = "Enhance",
    .menu_label = translatable("Incremental Hi_gh Pass..."),
    .on_canvas_label = translatable("Incremental High Pass (On InputInfo)..."),
    .parameters = {sigma_parameter(4, 1500,
                                   translatable("Detail smaller than about twice this is kept.")),
                   {.name = "contrast",
                    .mnemonic = translatable("Detai_l contrast"),
                    .label = translatable("Contrast"),
                    .help = translatable("How strongly the detail stands out from the grey. Keep "
                                         "it at 1 for frequency separation."),
                    .initial = 1,
                    .maximum = 10},
                   kEdgesWithoutFill,
                   kBackend,
                   kPrecision,
                   kNonDestructive},
    .fixed = {{"light", Light::kPerceptual}, {"keep-alpha", true}},
    .dialog = {{"contrast", "edges"}, {"backend"}},
    .plan =
        [](const Settings& settings, const InputInfo& info) {
          PixelRules rules(settings, info);
          rules.combine = &formulas::high_pass;
          rules.combine_constant = settings.get<float>("contrast");
          const double sigma = settings.get("sigma");
          return as_plan(make_blur_plan(
              {{"sigma-x", sigma}, {"sigma-y", sigma}, {"support", 4}, {"clip-extent", true}}, info,
              rules));
        },
    .checks = {{{{"sigma", 3}, {"edges", Edges::kIgnore}}, 8e-6F}},
    .timed = {{{"sigma", 2}}, {{"sigma", 50}}},
};

}  // namespace incgauss
