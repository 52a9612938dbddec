// The focus blur, by a shape and by a map.
#include "core/filters/focus_handles.h"
#include "core/filters/lens_parameters.h"
#include "core/filters/shared_parameters.h"
#include "core/varying/focus_plan.h"

namespace incgauss::focus_filter {

using Own = FocusSettings;

constexpr Parameter kSigma =
    sigma_parameter(member<&Own::sigma>, kLargestSigma,
                    translatable("How far the blur spreads where it is strongest."));
constexpr std::array kShapeChoices{Choice{"gradient", translatable("Gradient")},
                                   Choice{"band", translatable("Band")},
                                   Choice{"ellipse", translatable("Ellipse")}};
constexpr Parameter kShape{
    .name = "shape",
    .member = member<&Own::shape>,
    .mnemonic = translatable("Sh_ape or map"),
    .label = translatable("Shape"),
    .help = translatable("What stays sharp: one side of a line, a band as in a tilt-shift "
                         "photo, or an ellipse."),
    .choices = kShapeChoices,
    .role = Parameter::Role::kListsMaps};
constexpr Parameter kX{.name = "x",
                       .member = member<&Own::x>,
                       .mnemonic = translatable("Centre _X"),
                       .label = translatable("Centre X"),
                       .help = translatable("Where the centre lies, as a share of the width."),
                       .minimum = -1,
                       .maximum = 2,
                       .unit = Parameter::Unit::kShareOfImage,
                       .axis = "x",
                       .role = Parameter::Role::kReplacedByMap};
constexpr Parameter kY{.name = "y",
                       .member = member<&Own::y>,
                       .mnemonic = translatable("Centre _Y"),
                       .label = translatable("Centre Y"),
                       .help = translatable("Where the centre lies, as a share of the height."),
                       .minimum = -1,
                       .maximum = 2,
                       .unit = Parameter::Unit::kShareOfImage,
                       .axis = "y",
                       .role = Parameter::Role::kReplacedByMap};
constexpr Parameter kAngle{
    .name = "angle",
    .member = member<&Own::angle>,
    .mnemonic = translatable("Ang_le"),
    .label = translatable("Angle"),
    .help = translatable("How far the shape is turned anticlockwise, in degrees."),
    .minimum = -180,
    .maximum = 180,
    .unit = Parameter::Unit::kDegrees,
    .role = Parameter::Role::kReplacedByMap};
constexpr Parameter kSize{
    .name = "size",
    .member = member<&Own::size>,
    .mnemonic = translatable("Sharp _zone"),
    .label = translatable("Sharp zone"),
    .help = translatable(
        "How far from the centre the picture stays sharp, as a share of its shorter side."),
    .maximum = 4,
    .slider_end = 1,
    .role = Parameter::Role::kReplacedByMap};
constexpr Parameter kFeather{
    .name = "feather",
    .member = member<&Own::feather>,
    .mnemonic = translatable("Feat_her"),
    .label = translatable("Feather"),
    .help = translatable("How far the blur then takes to reach its full size, as a share of "
                         "the shorter side."),
    .maximum = 4,
    .slider_end = 1,
    .role = Parameter::Role::kReplacedByMap};
constexpr Parameter kAspect{.name = "aspect",
                            .member = member<&Own::aspect>,
                            .mnemonic = translatable("Aspect"),
                            .label = translatable("Aspect"),
                            .help = translatable("The ellipse's length over its breadth."),
                            .minimum = 0.05,
                            .maximum = 20,
                            .slider_gamma = 3,
                            .role = Parameter::Role::kReplacedByMap,
                            .needs = &kShape,
                            .needed = as_number(Shape::kEllipse)};
constexpr Parameter kInvert{.name = "invert",
                            .member = member<&Own::invert>,
                            .mnemonic = translatable("_Invert"),
                            .label = translatable("Invert"),
                            .help = translatable("Swap what is sharp and what is blurred."),
                            .role = Parameter::Role::kInvertsMap};
constexpr Parameter kFocusMap =
    map_parameter(translatable("The map to follow in place of the shape"));

// The shape is measured in shares of its input, whose extent is rounded in a preview. This keeps
// the shape where it lies on the image.
void keep_shape_in_place(OwnSettings& settings, const Rect& image, double scale,
                         const Rect& scaled) {
  if (scale == 1 || scaled.empty()) return;
  const auto share = [&](double of_image, Span from, Span to) {
    const double place =
        (static_cast<double>(from.begin) + (of_image * static_cast<double>(from.size()))) * scale;
    return (place - static_cast<double>(to.begin)) / static_cast<double>(to.size());
  };
  auto& own = settings.as<Own>();
  own.x = share(own.x, image.x, scaled.x);
  own.y = share(own.y, image.y, scaled.y);
  for (double* length : {&own.size, &own.feather})
    *length *= image.shorter_side() * scale / scaled.shorter_side();
}

template <bool kFollowsMap>
std::shared_ptr<const Plan> plan(const Settings& settings, const InputInfo& info) {
  return std::make_shared<FocusPlan>(settings.own.as<Own>(), PixelRules(settings, info), info,
                                     kFollowsMap);
}

// A tap at the very cut-off may be in on one backend and out on the other.
constexpr float kGatherAgreement = 1e-4F;

constexpr auto kHelp = std::to_array<HelpTopic>(
    {{translatable("The handles"),
      translatable("The round ones move and turn the shape; hold Ctrl to turn it in steps. "
                   "Drag the solid line, anywhere, to set the sharp zone, and the dashed line "
                   "to set the feather. An ellipse has one more handle, for its aspect.")},
     {translatable("A map"),
      translatable("Pick a layer, mask or channel in place of a shape. Where it is "
                   "black or transparent the picture stays sharp, and where it is "
                   "white the blur has the whole sigma.")}});

const Filter kFocus{
    .name = "incgauss:focus",
    .title = translatable("Incremental Focus Blur"),
    .description = translatable("A true Gaussian blur that grows away from a sharp zone"),
    .menu = "Blur",
    .menu_label = translatable("Inc_remental Focus Blur..."),
    .on_canvas_label = translatable("_Focus Blur..."),
    .defaults = defaults_of<Own>(),
    .parameters = with_lens_look({kSigma,      kShape,
                                  kX,          kY,
                                  kAngle,      kSize,
                                  kFeather,    kAspect,
                                  kInvert,     kEdgesWithoutFill,
                                  kLight,      kKeepAlpha,
                                  kDither,     kBackend,
                                  kPrecision,  kOnlySelected,
                                  kFocusMap,   kNonDestructive,
                                  kMargin,     kFillAlpha,
                                  kFollowEdges}),
    .dialog = {{kShape, kX, kY, kAngle, kSize, kFeather, kAspect, kInvert},
               {kEdgesWithoutFill, kLight, kKeepAlpha, kDither, kOnlySelected, kMargin,
                kFollowEdges},
               {kBackend}},
    .tools = {.other_view = DialogTools::View::kAmount,
              .handles = &kShapeHandles,
              .adapt_to_preview = keep_shape_in_place,
              .help = kHelp},
    .first_sigma = 0.8,
    .presets = {look(kPortrait,
                     Own{.sigma = 0.9,
                         .shape = Shape::kEllipse,
                         .size = 0.35,
                         .feather = 0.35,
                         .aspect = 0.75},
                     {kSigma, kShape, kAngle, kSize, kFeather, kAspect, kInvert}, kDayLens),
                look(kNightLights, Own{.sigma = 1.4}, {kSigma}, kNightLens),
                look(kMiniature, Own{.sigma = 0.6, .size = 0.07, .feather = 0.3},
                     {kSigma, kShape, kAngle, kSize, kFeather, kInvert}, kDayLens)},
    .plan = plan<false>,
    .with_map = &kMap,
    .takes_inks = true,
    .spans_layer = true,
    .checks = {{{Own{.sigma = 14, .shape = Shape::kEllipse, .size = 0.2, .feather = 0.9},
                 Edges::kIgnore},
                kGatherAgreement}},
    .timed = {{Own{.sigma = 25, .shape = Shape::kEllipse}}},
};

const Filter kMap{
    .name = "incgauss:map",
    .title = translatable("Incremental Map Blur"),
    .description = translatable("A true Gaussian blur whose size follows the grey values of a map"),
    .defaults = defaults_of<Own>(),
    .parameters = with_lens_look(
        {kSigma, kInvert, kEdgesWithoutFill, kLight, kKeepAlpha, kDither, kBackend, kPrecision}),
    .plan = plan<true>,
    .reads_map = true,
    .takes_inks = true,
    .checks = {{{Own{.sigma = 14}}, kGatherAgreement}},
    .timed = {{Own{.sigma = 5}}},
};

}  // namespace incgauss::focus_filter
