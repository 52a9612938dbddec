#include "core/depth/depth_plan.h"
#include "core/filters/lens_parameters.h"
#include "core/filters/shared_parameters.h"

namespace incgauss::depth_filter {

using Own = DepthSettings;

constexpr Parameter kSigma = sigma_parameter(
    member<&Own::sigma>, kLargestSigma,
    translatable("How far the blur spreads for the farthest thing, when the nearest is sharp."));
constexpr Parameter kFocusLevel{
    .name = "focus",
    .member = member<&Own::focus>,
    .mnemonic = translatable("Focus _level"),
    .label = translatable("Focus"),
    .help = translatable("What is sharp, from 0 for the farthest to 1 for the nearest."),
    .maximum = 1};
constexpr Parameter kRange{.name = "range",
                           .member = member<&Own::range>,
                           .mnemonic = translatable("S_harp range"),
                           .label = translatable("Sharp range"),
                           .help = translatable("How much depth around the focus is sharp too."),
                           .maximum = 1};
constexpr std::array kDepthsChoices{Choice{"near-white", translatable("Near is white")},
                                    Choice{"near-black", translatable("Near is black")},
                                    Choice{"distance", translatable("Distance (Z pass)")}};
constexpr Parameter kDepths{
    .name = "depths",
    .member = member<&Own::depths>,
    .mnemonic = translatable("K_ind of map"),
    .label = translatable("Kind of map"),
    .help = translatable("How the map shows depth. Phones mostly make near things white; "
                         "renderers store the distance."),
    .choices = kDepthsChoices,
    .role = Parameter::Role::kKindOfMap};
constexpr Parameter kDepthMap =
    map_parameter(translatable("The layer, mask or channel that shows how near things are"));
constexpr Parameter kFitMap{
    .name = "fit-map",
    .member = member<&Own::fit_map>,
    .mnemonic = translatable("Str_etch the map over the layer"),
    .label = translatable("Stretch the map"),
    .help = translatable("For a map that shows the whole photo at another size, as a "
                         "phone's does."),
    .scope = Parameter::Scope::kProcedure,
    .role = Parameter::Role::kStretchesMap};

constexpr Parameter kMarginOfMap = margin_parameter(
    member<&Own::margin>,
    translatable("How many pixels the map's edges may be off. Raise it if the subject glows."));
constexpr Parameter kFollowEdgesOfMap = follow_edges_parameter(member<&Own::follow_edges>);
constexpr Parameter kRecede{
    .name = "recede",
    .member = member<&Own::recede>,
    .mnemonic = translatable("Receding _floor"),
    .label = translatable("Receding floor"),
    .help = translatable(
        "Keep the floor sharp at the subject's feet. The blur then grows upwards, over this share "
        "of the subject's height. Leave it at 0 if no feet are in the picture."),
    .maximum = 1,
    .scope = Parameter::Scope::kProcedure,
    .needs = &kSelectionIsMap};

constexpr const char* kWhereToGetAMap = translatable(
    "A depth map is a grey picture of how near things are. Renderers call it a Z pass, and depth "
    "estimators make one from any photo. Press \"From a file...\", or select the subject before "
    "you open this dialog.");

// At a sigma of 1 and without a sharp range, a pixel's sigma is how much nearer it is than the
// focus.
OwnSettings focus_on_pointer(const OwnSettings& settings,
                             const DialogTools::SigmaUnderPointer& sigma_with) {
  Own own = settings.as<Own>();
  Own probe = own;
  std::tie(probe.sigma, probe.range) = std::tuple(1, 0);
  own.focus = std::clamp(own.focus + sigma_with(probe), 0.0, 1.0);
  return own;
}

void focus_on_subject(OwnSettings& settings, Range nearness) {
  Own& own = settings.as<Own>();
  own.depths = Depths::kNearWhite;
  own.focus = (nearness.low + nearness.high) / 2;
  own.range = std::max(Own().range, nearness.high - nearness.low);
}

void blur_ground_by(OwnSettings& settings, double sigma) {
  constexpr double kLeastGap = 0.3;  // or what is in front of a far subject would melt away
  Own& own = settings.as<Own>();
  own.sigma = std::clamp(std::round(sigma / std::max(own.focus - (own.range / 2), kLeastGap)), 1.0,
                         kLargestSigma);
}

constexpr auto kHelp = std::to_array<HelpTopic>(
    {{translatable("Focusing"),
      translatable("Click on what should be sharp, or drag across the picture. "
                   "The middle button moves it.")},
     {translatable("A map"), kWhereToGetAMap}});

const Filter kDepth{
    .name = "incgauss:depth",
    .title = translatable("Incremental Depth Blur"),
    .description = translatable("Depth of field from a depth map"),
    .menu = "Blur",
    .menu_label = translatable("Incremental _Depth Blur..."),
    .defaults = defaults_of<Own>(),
    .parameters = with_lens_look({kSigma, kFocusLevel, kRange, kDepths, kLight, kDither, kBackend,
                                  kPrecision, kDepthMap, kFitMap, kMarginOfMap, kFollowEdgesOfMap,
                                  kSelectionIsMap, kRecede}),
    .dialog = {{kDepthMap, kDepths, kFitMap, kRecede},
               {kFocusLevel, kRange},
               {kMarginOfMap, kFollowEdgesOfMap},
               {kLight, kDither},
               {kBackend}},
    .tools = {.other_view = DialogTools::View::kZones,
              .click = focus_on_pointer,
              .focus_on_subject = focus_on_subject,
              .blur_ground_by = blur_ground_by,
              .hint = translatable("Click on what should be sharp."),
              .map_advice = kWhereToGetAMap,
              .help = kHelp},
    .first_sigma = 1,
    .presets = {look(kPortrait, Own{.sigma = 1.1}, {kSigma}, kDayLens),
                look(kNightLights, Own{.sigma = 1.7}, {kSigma}, kNightLens),
                look(kMiniature, Own{.sigma = 2, .range = 0.03}, {kSigma, kRange}, kDayLens)},
    .plan = plan_of<Own, DepthPlan>,
    .reads_map = true,
    .checks = {{{Own{.sigma = 20, .focus = 0.6}}, 1e-4F},
               {{Own{.sigma = 6, .margin = 6, .follow_edges = true}}, 1e-4F}},
    .timed = {{Own{.sigma = 2}}, {Own{.sigma = 30, .focus = 0.7}}, {Own{.sigma = 100}}},
};

}  // namespace incgauss::depth_filter
