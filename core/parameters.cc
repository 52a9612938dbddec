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

constexpr std::array kParameters{
    declare<&Settings::sigma_x>(
        "sigma-x",
        {translatable("Sigma X"), translatable("Sigma _X"),
         translatable("How far the blur spreads sideways, in pixels. Detail smaller than about "
                      "twice this melts away.")},
        0, 1500),
    declare<&Settings::sigma_y>(
        "sigma-y",
        {translatable("Sigma Y"), translatable("Sigma _Y"),
         translatable("How far the blur spreads up and down, in pixels. Detail smaller than about "
                      "twice this melts away.")},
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
    declare_choice<&Settings::light>(
        "light",
        {translatable("Blur in"), translatable("_Blur in"),
         translatable("Linear light mixes as a lens does, so highlights glow. Perceptual values "
                      "give the darker look of most other editors.")},
        kLights),
    declare_switch<&Settings::keep_alpha>(
        "keep-alpha",
        {translatable("Keep transparency"), translatable("_Keep transparency"),
         translatable("Blur the colours only, and leave the outline of a cut-out sharp.")}),
    declare_switch<&Settings::clip_extent>(
        "clip-extent",
        {translatable("Clip to the input extent"), translatable("Clip to the _input extent"),
         translatable("Keep the layer's size. Otherwise it grows to hold all of the blur.")}),
    declare_switch<&Settings::dither>(
        "dither", {translatable("Dither"), translatable("_Dither"),
                   translatable("Add a trace of grain, so that smooth skies and backgrounds show "
                                "no bands in 8-bit images.")}),
    declare_choice<&Settings::method>(
        "method",
        {translatable("Method"), translatable("_Method"),
         translatable("Automatic is fast at any size, and right to a 16-bit step. Exact is for "
                      "measurements, and slows down as the blur grows.")},
        kMethods),
    declare_choice<&Settings::backend>(
        "backend",
        {translatable("Run on"), translatable("R_un on"),
         translatable("Whether the graphics card (OpenCL) or the processor does the work. The "
                      "picture is the same.")},
        kBackends),
};

}  // namespace

std::span<const Parameter> parameters() { return kParameters; }

const Parameter& parameter(std::string_view name) {
  for (const Parameter& candidate : kParameters) {
    if (name == candidate.name) return candidate;
  }
  throw std::out_of_range("no parameter is called " + std::string(name));
}

}  // namespace incgauss
