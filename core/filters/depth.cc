#include "core/depth/depth_plan.h"
#include "core/filters/parameters.h"

namespace incgauss {
namespace {

constexpr std::array kDepthsChoices{
    Choice{"near-white", translatable("Near is white")},
    Choice{"near-black", translatable("Near is black")},
    Choice{"distance", translatable("Distance (Z pass)")},
};

}  // namespace

const Filter kDepth{
    .name = "incgauss:depth",
    .title = translatable("Incremental Depth Blur"),
    .description = translatable("Depth of field from a depth map"),
    .menu = "Blur",
    .menu_label = translatable("Incremental _Depth Blur..."),
    .parameters =
        {sigma_parameter(20, 1500,
                         translatable("How far the blur spreads for the farthest thing, when the "
                                      "nearest is sharp.")),
         {.name = "focus",
          .mnemonic = translatable("Focus _level"),
          .label = translatable("Focus"),
          .help = translatable("What is sharp, from 0 for the farthest to 1 for the nearest."),
          .initial = 1,
          .maximum = 1},
         {.name = "range",
          .mnemonic = translatable("S_harp range"),
          .label = translatable("Sharp range"),
          .help = translatable("How much depth around the focus is sharp too."),
          .initial = 0.1,
          .maximum = 1},
         {.name = "depths",
          .mnemonic = translatable("K_ind of map"),
          .label = translatable("Kind of map"),
          .help = translatable("How the map shows depth. Phones mostly make near things white; "
                               "renderers store the distance."),
          .choices = kDepthsChoices},
         kLight,
         kDither,
         kBackend,
         kPrecision,
         map_parameter(translatable("The layer, mask or channel that shows how near things are")),
         {.name = "fit-map",
          .mnemonic = translatable("Str_etch the map over the layer"),
          .label = translatable("Stretch the map"),
          .help = translatable("For a map that shows the whole photo at another size, as a "
                               "phone's does."),
          .scope = Parameter::Scope::kProcedure}},
    .dialog = {{"map", "depths", "fit-map"}, {"focus", "range"}, {"light", "dither"}, {"backend"}},
    .plan = make_plan_of<DepthPlan>,
    .reads_map = true,
    .checks = {{{{"sigma", 20}, {"focus", 0.6}}, 1e-4F}},
    .timed = {{{"sigma", 2}}},
};

}  // namespace incgauss
