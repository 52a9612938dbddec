#include "core/filters/shared_parameters.h"
#include "core/uniform/blur_plan.h"

namespace incgauss::high_pass_filter {

struct Own {
  double sigma = 4;
  double contrast = 1;

  bool operator==(const Own&) const = default;
};

constexpr Parameter kSigma =
    sigma_parameter(member<&Own::sigma>, kLargestSigma,
                    translatable("Detail smaller than about twice this is kept."));
constexpr Parameter kContrast{
    .name = "contrast",
    .member = member<&Own::contrast>,
    .mnemonic = translatable("Detai_l contrast"),
    .label = translatable("Contrast"),
    .help = translatable("How strongly the detail stands out from the grey."),
    .maximum = 10,
    .needs = &kSeparate,
    .needed = 0};

// It is the plain blur, with a formula on the way out.
std::shared_ptr<const Plan> plan(const Settings& settings, const InputInfo& info) {
  const auto& own = settings.own.as<Own>();
  PixelRules rules(settings, info);
  rules.keep_alpha = info.layout.alpha;
  rules.combine = &formulas::high_pass;
  rules.combine_constant = settings.host.separates ? 1 : static_cast<float>(own.contrast);
  return std::make_shared<BlurPlan>(make_blur_plan({own.sigma, own.sigma}, rules, info));
}

const Filter kHighPass{
    .name = "incgauss:high-pass",
    .title = translatable("Incremental High Pass"),
    .description =
        translatable("Keep the fine detail alone, on grey, or do a frequency separation"),
    .menu = "Enhance",
    .menu_label = translatable("Incremental Hi_gh Pass..."),
    .on_canvas_label = translatable("_High Pass..."),
    .defaults = defaults_of<Own>(Light::kPerceptual),
    .parameters = {kSigma, kContrast, kEdgesWithoutFill, kBackend, kPrecision, kNonDestructive,
                   kSeparate},
    .dialog = {{kSeparate, kContrast, kEdgesWithoutFill}, {kBackend}},
    .tools = {.other_view = DialogTools::View::kTones},
    .first_sigma = 0.15,
    .plan = plan,
    .checks = {{{Own{3}, Edges::kIgnore}, 8e-6F}},
    .timed = {{Own{2}}, {Own{50}}},
};

}  // namespace incgauss::high_pass_filter
