// The blur's parameters, declared once for the operation, the procedure, the dialog and Script-Fu.
// Names, types, defaults and numbers are stored in users' files: only ever append.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

namespace incgauss {

enum class Edges : std::uint8_t { kClamp, kMirror, kWrap, kIgnore, kTransparent, kBlack, kWhite };
enum class Light : std::uint8_t { kLinear, kPerceptual };
enum class Method : std::uint8_t { kAuto, kExact };
enum class BackendChoice : std::uint8_t { kAuto, kOpenCl, kCpu };

inline constexpr const char* kOperationName = "incgauss:blur";

// The "radius" of GIMP's old plug-in-gauss, as a sigma.
inline constexpr double kLegacySigmaPerRadius = 0.32;

struct Settings {
  double sigma_x = 1.5;
  double sigma_y = 1.5;
  double support = 4;
  Edges edges = Edges::kClamp;
  Light light = Light::kLinear;
  bool keep_alpha = false;
  bool clip_extent = true;
  bool dither = false;
  Method method = Method::kAuto;
  BackendChoice backend = BackendChoice::kAuto;

  bool operator==(const Settings&) const = default;
};

// One value of an enum. Its number is its position in the list.
struct Choice {
  const char* name;
  const char* label;
};

struct Parameter {
  enum class Kind : std::uint8_t { kNumber, kChoice, kSwitch };

  Kind kind;
  const char* name;
  const char* label;     // untranslated, as are the next two
  const char* mnemonic;  // the label in the dialog
  const char* help;
  double minimum;
  double maximum;
  std::span<const Choice> choices;
  // Choices and switches travel as their numbers.
  double (*get)(const Settings&);
  void (*set)(Settings&, double);

  [[nodiscard]] double default_value() const { return get(Settings{}); }
  [[nodiscard]] bool is_sigma() const { return std::string_view(name).starts_with("sigma-"); }

  // A sigma's slider stops short and bends, so that its first third covers blurs up to about 10 px.
  [[nodiscard]] double slider_end() const { return is_sigma() ? 300 : maximum; }
  [[nodiscard]] double slider_gamma() const { return is_sigma() ? 3 : 1; }

  [[nodiscard]] bool allows(double value) const { return value >= minimum && value <= maximum; }
};

// In the order of the operation's properties.
std::span<const Parameter> parameters();

// Throws std::out_of_range for an unknown name.
const Parameter& parameter(std::string_view name);

// A procedure cannot resize its drawable, so it takes every parameter but clip-extent.
inline bool is_procedure_argument(const Parameter& candidate) {
  return std::string_view(candidate.name) != "clip-extent";
}

}  // namespace incgauss
