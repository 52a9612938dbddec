#include "core/parameters.h"

#include <stdexcept>
#include <string>
#include <type_traits>

namespace incgauss {
namespace {

// Marks a text for xgettext. Whoever shows it translates it.
constexpr const char* translatable(const char* text) { return text; }

constexpr std::array kEdges{
    Choice{"clamp", translatable("Repeat the edge")},
    Choice{"mirror", translatable("Mirror")},
    Choice{"wrap", translatable("Wrap around")},
    Choice{"ignore", translatable("Ignore the outside")},
    Choice{"transparent", translatable("Transparent")},
    Choice{"black", translatable("Black")},
    Choice{"white", translatable("White")},
};
constexpr std::array kLights{
    Choice{"linear", translatable("Linear light")},
    Choice{"perceptual", translatable("Perceptual values")},
};
constexpr std::array kMethods{
    Choice{"auto", translatable("Automatic")},
    Choice{"exact", translatable("Exact")},
};
constexpr std::array kBackends{
    Choice{"auto", translatable("Automatic")},
    Choice{"opencl", translatable("OpenCL")},
    Choice{"cpu", translatable("CPU")},
};
constexpr std::array kPrecisions{
    Choice{"float", translatable("Floating point")},
    Choice{"input", translatable("As the input")},
};
constexpr std::array kShapes{
    Choice{"gradient", translatable("Gradient")},
    Choice{"band", translatable("Band")},
    Choice{"ellipse", translatable("Ellipse")},
};

struct Texts {
  const char* label;
  const char* mnemonic;
  const char* help;
};

template <auto kMember>
constexpr Parameter declare(const char* name, Texts texts, double minimum, double maximum,
                            std::span<const Choice> choices = {}) {
  using Value = std::remove_cvref_t<decltype(Settings{}.*kMember)>;
  Parameter::Kind kind = Parameter::Kind::kNumber;
  if (std::is_enum_v<Value>) kind = Parameter::Kind::kChoice;
  if (std::is_same_v<Value, bool>) kind = Parameter::Kind::kSwitch;
  return {kind,
          name,
          texts.label,
          texts.mnemonic,
          texts.help,
          minimum,
          maximum,
          choices,
          [](const Settings& settings) { return static_cast<double>(settings.*kMember); },
          [](Settings& settings, double value) { settings.*kMember = static_cast<Value>(value); }};
}

template <auto kMember>
constexpr Parameter declare_choice(const char* name, Texts texts, std::span<const Choice> choices) {
  return declare<kMember>(name, texts, 0, static_cast<double>(choices.size() - 1), choices);
}

template <auto kMember>
constexpr Parameter declare_switch(const char* name, Texts texts) {
  return declare<kMember>(name, texts, 0, 1);
}

constexpr Parameter kLight = declare_choice<&Settings::light>(
    "light",
    {translatable("Blur in"), translatable("_Blur in"),
     translatable("Linear light mixes as a lens does, so highlights glow. Perceptual values "
                  "give the darker look of most other editors.")},
    kLights);
constexpr Parameter kKeepAlpha = declare_switch<&Settings::keep_alpha>(
    "keep-alpha",
    {translatable("Keep transparency"), translatable("_Keep transparency"),
     translatable("Blur the colours only, and leave the outline of a cut-out sharp.")});
constexpr Parameter kDither = declare_switch<&Settings::dither>(
    "dither", {translatable("Dither"), translatable("_Dither"),
               translatable("Add a trace of grain, so that smooth skies and backgrounds show "
                            "no bands in 8-bit images.")});
constexpr Parameter kBackend = declare_choice<&Settings::backend>(
    "backend",
    {translatable("Run on"), translatable("Ru_n on"),
     translatable("Whether the graphics card (OpenCL) or the processor does the work. The "
                  "picture is the same.")},
    kBackends);
constexpr Parameter kPrecision = declare_choice<&Settings::precision>(
    "precision",
    {translatable("Output precision"), translatable("Output precision"),
     translatable("As the input is faster on 8 and 16-bit images. Floating point keeps more "
                  "detail for the filters that follow.")},
    kPrecisions);

constexpr std::array kBlurParameters{
    declare<&Settings::sigma_x>(
        "sigma-x",
        {translatable("Sigma X"), translatable("Sigma _X"),
         translatable("How far the blur spreads sideways. Detail smaller than about twice this "
                      "melts away.")},
        0, 1500),
    declare<&Settings::sigma_y>(
        "sigma-y",
        {translatable("Sigma Y"), translatable("Sigma _Y"),
         translatable("How far the blur spreads up and down. Detail smaller than about twice this "
                      "melts away.")},
        0, 1500),
    declare<&Settings::support>(
        "support",
        {translatable("Support"), translatable("_Support"),
         translatable("Where the blur is cut off, in sigmas. 4 suits photos. Raise it for very "
                      "bright highlights; below 3, they turn square.")},
        1, 8),
    declare_choice<&Settings::edges>(
        "edges",
        {translatable("Edges"), translatable("_Edges"),
         translatable("What the blur finds beyond the border. Wrap around keeps a texture "
                      "seamless; Transparent lets the border fade out.")},
        kEdges),
    kLight,
    kKeepAlpha,
    declare_switch<&Settings::clip_extent>(
        "clip-extent",
        {translatable("Clip to the input extent"), translatable("Clip to the _input extent"),
         translatable("Keep the layer's size. Otherwise a layer with alpha grows to hold all of "
                      "the blur.")}),
    kDither,
    declare_choice<&Settings::method>(
        "method",
        {translatable("Method"), translatable("_Method"),
         translatable("Automatic is fast at any size. It is right to a 16-bit step from support 4, "
                      "and to a quarter of an 8-bit step below that. Exact is for measurements, "
                      "and slows down as the blur grows.")},
        kMethods),
    kBackend,
    kPrecision,
};

constexpr Parameter kSigma =
    declare<&Settings::sigma>("sigma",
                              {translatable("Sigma"), translatable("_Sigma"),
                               translatable("How far the blur spreads where it is strongest.")},
                              0, 1500);
constexpr Parameter kInvert = declare_switch<&Settings::invert>(
    "invert", {translatable("Invert"), translatable("_Invert"),
               translatable("Swap what is sharp and what is blurred.")});
constexpr Parameter kEdgesWithoutFill =
    declare_choice<&Settings::edges>("edges",
                                     {translatable("Edges"), translatable("_Edges"),
                                      translatable("What the blur finds beyond the border.")},
                                     std::span(kEdges).first(4));

constexpr std::array kFocusParameters{
    kSigma,
    declare_choice<&Settings::shape>(
        "shape",
        {translatable("Shape"), translatable("Sh_ape or map"),
         translatable("What stays sharp: one side of a line, a band as in a tilt-shift photo, or "
                      "an ellipse.")},
        kShapes),
    declare<&Settings::x>("x",
                          {translatable("Centre X"), translatable("Centre _X"),
                           translatable("Where the centre lies, as a share of the width.")},
                          -1, 2),
    declare<&Settings::y>("y",
                          {translatable("Centre Y"), translatable("Centre _Y"),
                           translatable("Where the centre lies, as a share of the height.")},
                          -1, 2),
    declare<&Settings::angle>(
        "angle",
        {translatable("Angle"), translatable("Ang_le"),
         translatable("How far the shape is turned anticlockwise, in degrees.")},
        -180, 180),
    declare<&Settings::size>(
        "size",
        {translatable("Sharp zone"), translatable("Sharp _zone"),
         translatable("How far from the centre the picture stays sharp, as a share of its shorter "
                      "side.")},
        0, 4),
    declare<&Settings::feather>(
        "feather",
        {translatable("Feather"), translatable("Feat_her"),
         translatable("How far the blur then takes to reach its full size, as a share of the "
                      "shorter side.")},
        0, 4),
    declare<&Settings::aspect>("aspect",
                               {translatable("Aspect"), translatable("Aspect"),
                                translatable("The ellipse's length over its breadth.")},
                               0.05, 20),
    kInvert,
    kEdgesWithoutFill,
    kLight,
    kKeepAlpha,
    kDither,
    kBackend,
    kPrecision,
};

constexpr std::array kMapParameters{kSigma,     kInvert, kEdgesWithoutFill, kLight,
                                    kKeepAlpha, kDither, kBackend,          kPrecision};

}  // namespace

constinit const Operation kBlur{"incgauss:blur", translatable("Incremental Gaussian Blur"),
                                translatable("A fast Gaussian blur that is right to 16 bits"),
                                kBlurParameters};
constinit const Operation kFocus{
    "incgauss:focus", translatable("Incremental Focus Blur"),
    translatable("A true Gaussian blur that grows away from a sharp zone"), kFocusParameters};
constinit const Operation kMap{
    "incgauss:map", translatable("Incremental Map Blur"),
    translatable("A true Gaussian blur whose size follows the grey values of a map"),
    kMapParameters};

constinit const Parameter kOnlySelected = declare_switch<&Settings::only_selected>(
    "only-selected",
    {translatable("Only selected pixels"), translatable("Only selected pixels, _without a halo"),
     translatable("Keep the colours of what is not selected out of the blur, so that a sharp "
                  "subject gets no halo.")});

std::vector<Parameter> with_only_selected(const Operation& operation) {
  std::vector<Parameter> all(operation.parameters.begin(), operation.parameters.end());
  all.push_back(kOnlySelected);
  return all;
}

const Parameter& Operation::parameter(std::string_view called) const {
  for (const Parameter& candidate : parameters) {
    if (called == candidate.name) return candidate;
  }
  if (called == kOnlySelected.name) return kOnlySelected;
  throw std::out_of_range("no parameter is called " + std::string(called));
}

}  // namespace incgauss
