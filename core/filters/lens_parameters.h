// The parameters of the lens look, which all blurs have.
#pragma once

#include "core/filters/filter.h"

namespace incgauss {

inline constexpr Parameter kLights{
    .name = "lights",
    .member = member<&LensSettings::lights>,
    .mnemonic = translatable("Lights"),
    .label = translatable("Lights"),
    .help = translatable("How brightly small lights come out as discs, as they do through a lens."),
    .maximum = 1};
inline constexpr Parameter kLightsFrom{
    .name = "lights-from",
    .member = member<&LensSettings::lights_from>,
    .mnemonic = translatable("Lights from"),
    .label = translatable("Lights from"),
    .help = translatable("How bright a spot must be to count as a light, where 1 is white. Lower "
                         "it for more discs."),
    .maximum = 1};
inline constexpr std::array kApertureChoices{
    Choice{"round", translatable("Round")},
    Choice{"pentagon", translatable("Pentagon")},
    Choice{"hexagon", translatable("Hexagon")},
    Choice{"octagon", translatable("Octagon")},
};
inline constexpr Parameter kAperture{.name = "aperture",
                                     .member = member<&LensSettings::aperture>,
                                     .mnemonic = translatable("Aperture"),
                                     .label = translatable("Aperture"),
                                     .help = translatable("The shape of the discs."),
                                     .choices = kApertureChoices};
inline constexpr Parameter kGrain{
    .name = "grain",
    .member = member<&LensSettings::grain>,
    .mnemonic = translatable("Grain"),
    .label = translatable("Grain"),
    .help = translatable("How strong the photo's grain is. It is put back as far as the blur has "
                         "taken it."),
    .maximum = 0.25,
    .slider_end = 0.1};
inline constexpr Parameter kGrainSize{
    .name = "grain-size",
    .member = member<&LensSettings::grain_size>,
    .mnemonic = translatable("Grain size"),
    .label = translatable("Grain size"),
    .help = translatable("How coarse the grain is. At 0, each pixel has its own."),
    .maximum = 3,
    .unit = Parameter::Unit::kPixels};

inline constexpr std::array kLensLook{kLights, kLightsFrom, kAperture, kGrain, kGrainSize};

inline std::vector<Parameter> with_lens_look(std::vector<Parameter> parameters) {
  parameters.insert(parameters.end(), kLensLook.begin(), kLensLook.end());
  return parameters;
}

// A preset for the lights and for the parameters `sets` of `own`, whose sigma is in percent.
inline Preset look(const char* name, const OwnSettings& own, std::vector<Parameter> sets,
                   const LensSettings& lens) {
  sets.insert(sets.end(), {kLights, kLightsFrom, kAperture});
  return {name, {.own = own, .lens = lens}, std::move(sets), true};
}

inline constexpr const char* kPortrait = translatable("Portrait");
inline constexpr const char* kNightLights = translatable("Night lights");
inline constexpr const char* kMiniature = translatable("Miniature");
inline constexpr LensSettings kDayLens{.lights = 0.3};
inline constexpr LensSettings kNightLens{.lights = 0.7, .lights_from = 0.8};

}  // namespace incgauss
