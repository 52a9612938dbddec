// The focus blur, by a shape and by a map.
#include "core/engine/plan.h"
#include "core/filters/parameters.h"
#include "core/varying/focus_regions.h"

namespace incgauss {
namespace {

constexpr std::array kShapeChoices{
    Choice{"gradient", translatable("Gradient")},
    Choice{"band", translatable("Band")},
    Choice{"ellipse", translatable("Ellipse")},
};

constexpr Parameter kLargestSigma =
    sigma_parameter(10, 1500, translatable("How far the blur spreads where it is strongest."));
constexpr Parameter kInvert{.name = "invert",
                            .mnemonic = translatable("_Invert"),
                            .label = translatable("Invert"),
                            .help = translatable("Swap what is sharp and what is blurred.")};

// A tap at the very cut-off may be in on one backend and out on the other.
constexpr float kGatherAgreement = 1e-4F;

}  // namespace

const Filter kFocus{
    .name = "incgauss:focus",
    .title = translatable("Incremental Focus Blur"),
    .description = translatable("A true Gaussian blur that grows away from a sharp zone"),
    .menu = "Blur",
    .menu_label = translatable("Inc_remental Focus Blur..."),
    .on_canvas_label = translatable("Incremental Focus Blur (On C_anvas)..."),
    .parameters =
        {kLargestSigma,
         {.name = "shape",
          .mnemonic = translatable("Sh_ape or map"),
          .label = translatable("Shape"),
          .help = translatable("What stays sharp: one side of a line, a band as in a tilt-shift "
                               "photo, or an ellipse."),
          .initial = 1,
          .choices = kShapeChoices},
         {.name = "x",
          .mnemonic = translatable("Centre _X"),
          .label = translatable("Centre X"),
          .help = translatable("Where the centre lies, as a share of the width."),
          .initial = 0.5,
          .minimum = -1,
          .maximum = 2,
          .unit = Parameter::Unit::kOfWidth,
          .needs = "shape"},
         {.name = "y",
          .mnemonic = translatable("Centre _Y"),
          .label = translatable("Centre Y"),
          .help = translatable("Where the centre lies, as a share of the height."),
          .initial = 0.5,
          .minimum = -1,
          .maximum = 2,
          .unit = Parameter::Unit::kOfHeight,
          .needs = "shape"},
         {.name = "angle",
          .mnemonic = translatable("Ang_le"),
          .label = translatable("Angle"),
          .help = translatable("How far the shape is turned anticlockwise, in degrees."),
          .minimum = -180,
          .maximum = 180,
          .unit = Parameter::Unit::kDegrees,
          .needs = "shape"},
         {.name = "size",
          .mnemonic = translatable("Sharp _zone"),
          .label = translatable("Sharp zone"),
          .help = translatable(
              "How far from the centre the picture stays sharp, as a share of its shorter side."),
          .initial = 0.15,
          .maximum = 4,
          .slider_end = 1,
          .needs = "shape"},
         {.name = "feather",
          .mnemonic = translatable("Feat_her"),
          .label = translatable("Feather"),
          .help = translatable("How far the blur then takes to reach its full size, as a share of "
                               "the shorter side."),
          .initial = 0.25,
          .maximum = 4,
          .slider_end = 1,
          .needs = "shape"},
         {.name = "aspect",
          .mnemonic = translatable("Aspect"),
          .label = translatable("Aspect"),
          .help = translatable("The ellipse's length over its breadth."),
          .initial = 1,
          .minimum = 0.05,
          .maximum = 20,
          .slider_gamma = 3,
          .needs = "shape",
          .needed = static_cast<int>(Shape::kEllipse)},
         kInvert,
         kEdgesWithoutFill,
         kLight,
         kKeepAlpha,
         kDither,
         kBackend,
         kPrecision,
         kOnlySelected,
         map_parameter(translatable("The map to follow in place of the shape")),
         kNonDestructive,
         kMargin,
         kFillAlpha},
    .dialog = {{"shape", "x", "y", "angle", "size", "feather", "aspect", "invert"},
               {"edges", "light", "keep-alpha", "dither", "only-selected", "margin"},
               {"backend"}},
    .plan = [](const Settings& settings,
               const InputInfo& info) { return as_plan(FocusPlan(settings, info, false)); },
    .with_map = &kMap,
    .takes_inks = true,
    .checks = {{{{"edges", Edges::kIgnore},
                 {"sigma", 14},
                 {"shape", Shape::kEllipse},
                 {"size", 0.2},
                 {"feather", 0.9}},
                kGatherAgreement}},
    .timed = {{{"sigma", 25}, {"shape", Shape::kEllipse}}},
};

const Filter kMap{
    .name = "incgauss:map",
    .title = translatable("Incremental Map Blur"),
    .description = translatable("A true Gaussian blur whose size follows the grey values of a map"),
    .parameters = {kLargestSigma, kInvert, kEdgesWithoutFill, kLight, kKeepAlpha, kDither, kBackend,
                   kPrecision},
    .plan = [](const Settings& settings,
               const InputInfo& info) { return as_plan(FocusPlan(settings, info, true)); },
    .reads_map = true,
    .takes_inks = true,
    .checks = {{{{"sigma", 14}}, kGatherAgreement}},
    .timed = {{{"sigma", 5}}},
};

}  // namespace incgauss
