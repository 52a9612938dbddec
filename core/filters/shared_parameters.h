// The parameters that several filters have.
#pragma once

#include "core/filters/filter.h"

namespace incgauss {

inline constexpr std::array kEdgeChoices{
    Choice{"clamp", translatable("Repeat the edge")},
    Choice{"mirror", translatable("Mirror")},
    Choice{"wrap", translatable("Wrap around")},
    Choice{"ignore", translatable("Ignore the outside")},
    Choice{"transparent", translatable("Transparent")},
    Choice{"black", translatable("Black")},
    Choice{"white", translatable("White")},
};
inline constexpr std::array kLightChoices{
    Choice{"linear", translatable("Linear light")},
    Choice{"perceptual", translatable("Perceptual values")},
};
inline constexpr std::array kBackendChoices{
    Choice{"auto", translatable("Automatic")},
    Choice{"opencl", translatable("OpenCL")},
    Choice{"cpu", translatable("CPU")},
};
inline constexpr std::array kPrecisionChoices{
    Choice{"float", translatable("Floating point")},
    Choice{"input", translatable("As the input")},
};

// Its slider stops short and bends, so that the first third covers the small sizes.
constexpr Parameter sigma_parameter(Member own, double maximum, const char* help) {
  return {.name = "sigma",
          .member = own,
          .mnemonic = translatable("_Sigma"),
          .label = translatable("Sigma"),
          .help = help,
          .maximum = maximum,
          .unit = Parameter::Unit::kPixels,
          .slider_end = std::min(maximum, 300.0),
          .slider_gamma = 3,
          .role = Parameter::Role::kSigma};
}

constexpr Parameter amount_parameter(Member own, Range range, const char* help) {
  return {.name = "amount",
          .member = own,
          .mnemonic = translatable("A_mount"),
          .label = translatable("Amount"),
          .help = help,
          .minimum = range.low,
          .maximum = range.high,
          .slider_end = std::min(range.high, 4.0)};
}

constexpr Parameter tolerance_parameter(Member own, const char* help) {
  return {.name = "tolerance",
          .member = own,
          .mnemonic = translatable("To_lerance"),
          .label = translatable("Tolerance"),
          .help = help,
          .minimum = 0.01,
          .maximum = 1,
          .unit = Parameter::Unit::kTone,
          .slider_gamma = 2.5};
}

constexpr Parameter texture_parameter(Member own, const char* help) {
  return {.name = "texture",
          .member = own,
          .mnemonic = translatable("Keep te_xture"),
          .label = translatable("Keep texture"),
          .help = help,
          .maximum = 10,
          .unit = Parameter::Unit::kPixels};
}

constexpr Parameter protect_parameter(Member own, const char* help) {
  return {.name = "protect",
          .member = own,
          .mnemonic = translatable("Protect sha_dows and highlights"),
          .label = translatable("Protect shadows and highlights"),
          .help = help};
}

inline constexpr Parameter kEdgesWithoutFill{
    .name = "edges",
    .member = member<&Settings::edges>,
    .mnemonic = translatable("_Edges"),
    .label = translatable("Edges"),
    .help = translatable("What the blur finds beyond the border."),
    .choices = std::span(kEdgeChoices).first(4)};
inline constexpr Parameter kLight{
    .name = "light",
    .member = member<&Settings::light>,
    .mnemonic = translatable("_Blur in"),
    .label = translatable("Blur in"),
    .help = translatable("Linear light mixes as a lens does, so highlights glow. Perceptual values "
                         "give the darker look of most other editors."),
    .choices = kLightChoices};
inline constexpr Parameter kKeepAlpha{
    .name = "keep-alpha",
    .member = member<&HostSettings::keep_alpha>,
    .mnemonic = translatable("_Keep transparency"),
    .label = translatable("Keep transparency"),
    .help = translatable("Blur the colours only, and leave the outline of a cut-out sharp.")};
inline constexpr Parameter kDither{
    .name = "dither",
    .member = member<&Settings::dither>,
    .mnemonic = translatable("_Dither"),
    .label = translatable("Dither"),
    .help = translatable("Add a trace of grain, so that smooth skies and backgrounds show no bands "
                         "in 8-bit images.")};
inline constexpr Parameter kBackend{
    .name = "backend",
    .member = member<&HostSettings::backend>,
    .mnemonic = translatable("Ru_n on"),
    .label = translatable("Run on"),
    .help = translatable("Whether the graphics card (OpenCL) or the processor does the work. The "
                         "picture is the same."),
    .choices = kBackendChoices};
inline constexpr Parameter kPrecision{
    .name = "precision",
    .member = member<&HostSettings::precision>,
    .mnemonic = translatable("Output precision"),
    .label = translatable("Output precision"),
    .help = translatable("As the input is faster on 8 and 16-bit images. Floating point keeps more "
                         "detail for the filters that follow."),
    .choices = kPrecisionChoices,
    .scope = Parameter::Scope::kOperation};
inline constexpr Parameter kOnlySelected{
    .name = "only-selected",
    .member = member<&HostSettings::only_selected>,
    .mnemonic = translatable("Only selected pixels, _without a halo"),
    .label = translatable("Only selected pixels"),
    .help = translatable("Keep the colours of what is not selected out of the blur, so that a "
                         "sharp subject gets no halo."),
    .scope = Parameter::Scope::kProcedure};

constexpr Parameter margin_parameter(Member own, const char* help) {
  return {.name = "margin",
          .member = own,
          .mnemonic = translatable("Margi_n"),
          .label = translatable("Margin"),
          .help = help,
          .maximum = 200,
          .unit = Parameter::Unit::kPixels,
          .slider_end = 100,
          .role = Parameter::Role::kMargin};
}

constexpr Parameter follow_edges_parameter(Member own) {
  return {.name = "follow-edges",
          .member = own,
          .mnemonic = translatable("Follow the sub_ject's edges"),
          .label = translatable("Follow edges"),
          .help = translatable("Move the outline to where the photo has it, within the margin, so "
                               "that hair stays sharp."),
          .role = Parameter::Role::kFollowsEdges};
}

constexpr Parameter with_only_selected(Parameter parameter) {
  parameter.scope = Parameter::Scope::kProcedure;
  parameter.needs = &kOnlySelected;
  return parameter;
}

inline constexpr Parameter kMargin = with_only_selected(margin_parameter(
    member<&HostSettings::margin>,
    translatable("How many pixels along the selection's edge may belong to the subject. They lend "
                 "no colour to the blur. Raise it if the subject glows, or its hair is cut off.")));
inline constexpr Parameter kFollowEdges =
    with_only_selected(follow_edges_parameter(member<&HostSettings::follow_edges>));
inline constexpr Parameter kSelectionIsMap{
    .name = "selection-is-map",
    .member = member<&HostSettings::selection_is_map>,
    .label = translatable("The selection is the map"),
    .help = translatable("Take what is selected as the subject, and filter the whole layer"),
    .scope = Parameter::Scope::kCall};
inline constexpr Parameter kSeparate{
    .name = "separate",
    .member = member<&HostSettings::separates>,
    .mnemonic = translatable("Separate _into two layers"),
    .label = translatable("Separate into two layers"),
    .help = translatable("Frequency separation: put the tones on one new layer and the texture on "
                         "another, to retouch them apart."),
    .scope = Parameter::Scope::kProcedure};
inline constexpr Parameter kFillAlpha{
    .name = "fill-alpha",
    .member = member<&HostSettings::fill_alpha>,
    .mnemonic = translatable("Fill transparency"),
    .label = translatable("Fill transparency"),
    .help = translatable("Make the result opaque as far as the blur reaches, so that the colours "
                         "around a hole fill it."),
    .scope = Parameter::Scope::kOperation};
inline constexpr Parameter kNonDestructive{
    .name = "non-destructive",
    .member = member<&HostSettings::non_destructive>,
    .label = translatable("Non-destructive"),
    .help = translatable("Add a live filter, and leave the pixels as they are"),
    .scope = Parameter::Scope::kCall};

constexpr Parameter map_parameter(const char* help) {
  return {.name = "map",
          .member = member<&HostSettings::map>,
          .mnemonic = translatable("_Map"),
          .label = translatable("Map"),
          .help = help,
          .minimum = INT32_MIN,
          .maximum = INT32_MAX,
          .scope = Parameter::Scope::kCall};
}

}  // namespace incgauss
