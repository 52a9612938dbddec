#include "core/engine/plan.h"
#include "core/filters/parameters.h"
#include "core/uniform/blur_plan.h"

namespace incgauss {
namespace {

constexpr std::array kMethodChoices{
    Choice{"auto", translatable("Automatic")},
    Choice{"exact", translatable("Exact")},
};

Settings blur_of(double x, double y, const Settings& rest = {}) {
  return rest.with({{"sigma-x", x}, {"sigma-y", y}});
}

}  // namespace

const Filter kBlur{
    .name = "incgauss:blur",
    .title = translatable("Incremental Gaussian Blur"),
    .description = translatable("A fast Gaussian blur that is right to 16 bits"),
    .menu = "Blur",
    .menu_label = translatable("_Incremental Gaussian Blur..."),
    .on_canvas_label = translatable("Incremental Gaussian Blur (_On InputInfo)..."),
    .parameters =
        {sigma_parameter(1.5, 1500,
                         translatable("How far the blur spreads sideways. Detail smaller than "
                                      "about twice this melts away."),
                         "sigma-x", translatable("Sigma _X"), translatable("Sigma X")),
         sigma_parameter(1.5, 1500,
                         translatable("How far the blur spreads up and down. Detail smaller than "
                                      "about twice this melts away."),
                         "sigma-y", translatable("Sigma _Y"), translatable("Sigma Y")),
         {.name = "support",
          .mnemonic = translatable("_Support"),
          .label = translatable("Support"),
          .help = translatable("Where the blur is cut off, in sigmas. 4 suits photos. Raise it for "
                               "very bright highlights; below 3, they turn square."),
          .initial = 4,
          .minimum = 1,
          .maximum = 8},
         {.name = "edges",
          .mnemonic = translatable("_Edges"),
          .label = translatable("Edges"),
          .help = translatable("What the blur finds beyond the border. Wrap around keeps a texture "
                               "seamless; Transparent lets the border fade out."),
          .choices = kEdgeChoices},
         kLight,
         kKeepAlpha,
         {.name = "clip-extent",
          .mnemonic = translatable("Clip to the _input extent"),
          .label = translatable("Clip to the input extent"),
          .help = translatable(
              "Keep the layer's size. Otherwise a layer with alpha grows to hold all of the blur."),
          .initial = 1,
          .scope = Parameter::Scope::kOperation},
         kDither,
         {.name = "method",
          .mnemonic = translatable("_Method"),
          .label = translatable("Method"),
          .help = translatable("Automatic is fast at any size. It is right to a 16-bit step from "
                               "support 4, and to a quarter of an 8-bit step below that. Exact is "
                               "for measurements, and slows down as the blur grows."),
          .choices = kMethodChoices},
         kBackend,
         kPrecision,
         kNonDestructive,
         kOnlySelected,
         kMargin,
         kFillAlpha},
    .dialog = {{"support"},
               {"edges", "light", "keep-alpha", "dither", "only-selected", "margin"},
               {"method", "backend"}},
    .plan =
        [](const Settings& settings, const InputInfo& info) {
          return as_plan(make_blur_plan(settings, info, {settings, info}));
        },
    .takes_inks = true,
    .checks = {{blur_of(20, 19, {{"edges", Edges::kIgnore}, {"method", Method::kExact}}), 2e-6F},
               {blur_of(3, 2.5, {{"edges", Edges::kWhite}, {"keep-alpha", true}, {"dither", true}}),
                2e-6F},
               {blur_of(40, 30), 1.1F / 65535, 16},
               {blur_of(1, 1), 1.1F / 255, 8}},
    .timed = {blur_of(1, 1), blur_of(8, 8, {{"method", Method::kExact}}), blur_of(50, 50)},
};

}  // namespace incgauss
