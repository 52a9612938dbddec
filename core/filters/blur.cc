#include "core/filters/lens_parameters.h"
#include "core/filters/shared_parameters.h"
#include "core/uniform/blur_plan.h"

namespace incgauss::blur_filter {

constexpr Parameter sigma_along(const char* axis, const char* name, Member own,
                                const char* mnemonic, const char* label, const char* help) {
  Parameter sigma = sigma_parameter(own, kLargestSigma, help);
  std::tie(sigma.axis, sigma.name, sigma.mnemonic, sigma.label) =
      std::tie(axis, name, mnemonic, label);
  return sigma;
}

constexpr Parameter kSigmaX = sigma_along(
    "x", "sigma-x", member<&BlurSettings::sigma_x>, translatable("Sigma _X"),
    translatable("Sigma X"),
    translatable(
        "How far the blur spreads sideways. Detail smaller than about twice this melts away."));
constexpr Parameter kSigmaY = sigma_along(
    "y", "sigma-y", member<&BlurSettings::sigma_y>, translatable("Sigma _Y"),
    translatable("Sigma Y"),
    translatable(
        "How far the blur spreads up and down. Detail smaller than about twice this melts away."));
constexpr Parameter kSupport{
    .name = "support",
    .member = member<&BlurSettings::support>,
    .mnemonic = translatable("_Support"),
    .label = translatable("Support"),
    .help = translatable("Where the blur is cut off, in sigmas. 4 suits photos. Raise it for "
                         "very bright highlights; below 3, they turn square."),
    .minimum = 1,
    .maximum = 8};
constexpr Parameter kEdges{
    .name = "edges",
    .member = member<&Settings::edges>,
    .mnemonic = translatable("_Edges"),
    .label = translatable("Edges"),
    .help = translatable("What the blur finds beyond the border. Wrap around keeps a texture "
                         "seamless; Transparent lets the border fade out."),
    .choices = kEdgeChoices};
constexpr Parameter kClipExtent{
    .name = "clip-extent",
    .member = member<&BlurSettings::clip_extent>,
    .mnemonic = translatable("Clip to the _input extent"),
    .label = translatable("Clip to the input extent"),
    .help = translatable(
        "Keep the layer's size. Otherwise a layer with alpha grows to hold all of the blur."),
    .scope = Parameter::Scope::kOperation};
// To a procedure, this is the opposite of clip-extent.
constexpr Parameter kGrow{
    .name = "grow",
    .member = {Kind::kSwitch, [] { return 0.0; },
               [](const Settings& settings) { return 1 - kClipExtent.get(settings); },
               [](Settings& settings, double grows) { kClipExtent.set(settings, 1 - grows); }},
    .mnemonic = translatable("Grow t_he layer"),
    .label = translatable("Grow the layer"),
    .help = translatable(
        "Make the layer large enough for the whole blur, as a glow or a shadow needs."),
    .scope = Parameter::Scope::kProcedure,
    .role = Parameter::Role::kGrows,
    .needs = &kEdges,
    .needed = as_number(Edges::kTransparent)};
constexpr std::array kMethodChoices{Choice{"auto", translatable("Automatic")},
                                    Choice{"exact", translatable("Exact")}};
constexpr Parameter kMethod{
    .name = "method",
    .member = member<&BlurSettings::method>,
    .mnemonic = translatable("_Method"),
    .label = translatable("Method"),
    .help = translatable("Automatic is fast at any size. It is right to a 16-bit step from "
                         "support 4, and to a quarter of an 8-bit step below that. Exact is "
                         "for measurements, and slows down as the blur grows."),
    .choices = kMethodChoices};

std::array<Kernel, 2> kernels(const OwnSettings& settings) {
  const auto& own = settings.as<BlurSettings>();
  return {Kernel(own.sigma_x, kernel_radius(own.sigma_x, own.support)),
          Kernel(own.sigma_y, kernel_radius(own.sigma_y, own.support))};
}

// No screen shows the difference between the methods.
void take_quick_method(OwnSettings& settings, const Rect& /*image*/, double /*scale*/,
                       const Rect& /*scaled*/) {
  settings.as<BlurSettings>().method = Method::kAuto;
}

std::shared_ptr<const Plan> plan(const Settings& settings, const InputInfo& info) {
  BlurSettings own = settings.own.as<BlurSettings>();
  own.clip_extent =
      own.clip_extent || settings.host.keep_alpha;  // what keeps its alpha cannot grow
  return std::make_shared<BlurPlan>(make_blur_plan(own, {settings, info}, info));
}

const Filter kBlur{
    .name = "incgauss:blur",
    .title = translatable("Incremental Gaussian Blur"),
    .description = translatable("A fast Gaussian blur that is right to 16 bits"),
    .menu = "Blur",
    .menu_label = translatable("_Incremental Gaussian Blur..."),
    .on_canvas_label = translatable("_Gaussian Blur..."),
    .defaults = defaults_of<BlurSettings>(),
    .parameters =
        with_lens_look({kSigmaX, kSigmaY, kSupport, kEdges, kLight, kKeepAlpha, kClipExtent,
                        kDither, kMethod, kBackend, kPrecision, kNonDestructive, kOnlySelected,
                        kMargin, kFillAlpha, kFollowEdges, kGrow}),
    .dialog = {{kOnlySelected, kMargin, kFollowEdges},
               {kEdges, kGrow, kKeepAlpha, kLight, kDither},
               {kSupport},
               {kMethod, kBackend}},
    .tools = {.plotted_kernels = kernels, .adapt_to_preview = take_quick_method},
    .first_sigma = 0.3,
    .presets = {look(kPortrait, BlurSettings{0.9, 0.9}, {kSigmaX, kSigmaY}, kDayLens),
                look(kNightLights, BlurSettings{1.4, 1.4}, {kSigmaX, kSigmaY}, kNightLens),
                look(translatable("Cinema"), BlurSettings{1, 1.7}, {kSigmaX, kSigmaY}, kNightLens)},
    .plan = plan,
    .takes_inks = true,
    .checks = {{{BlurSettings{20, 19, 4, Method::kExact}, Edges::kIgnore}, 2e-6F},
               {{.own = BlurSettings{3, 2.5},
                 .edges = Edges::kWhite,
                 .dither = true,
                 .host = {.keep_alpha = true}},
                2e-6F},
               {{BlurSettings{40, 30}}, 1.1F / 65535, 16},
               {{BlurSettings{1, 1}}, 1.1F / 255, 8}},
    .timed = {{BlurSettings{1, 1}},
              {BlurSettings{8, 8, 4, Method::kExact}},
              {BlurSettings{50, 50}}},
};

Settings of_old_radii(double horizontal, double vertical) {
  return {BlurSettings{horizontal * kLegacySigmaPerRadius, vertical * kLegacySigmaPerRadius}};
}

}  // namespace incgauss::blur_filter
