// The parameters, declared once for the operations, the procedures, the dialogs and Script-Fu.
// Names, types, defaults and numbers are stored in users' files: only ever append.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace incgauss {

enum class Edges : std::uint8_t { kClamp, kMirror, kWrap, kIgnore, kTransparent, kBlack, kWhite };
enum class Light : std::uint8_t { kLinear, kPerceptual };
enum class Method : std::uint8_t { kAuto, kExact };
enum class BackendChoice : std::uint8_t { kAuto, kOpenCl, kCpu };
enum class Precision : std::uint8_t { kFloat, kInput };
enum class Shape : std::uint8_t { kGradient, kBand, kEllipse };

// The "radius" of GIMP's old plug-in-gauss, as a sigma.
inline constexpr double kLegacySigmaPerRadius = 0.32;

// Each operation reads the members that its parameters name.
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
  Precision precision = Precision::kFloat;

  double sigma = 10;
  Shape shape = Shape::kBand;
  double x = 0.5;
  double y = 0.5;
  double angle = 0;
  double size = 0.15;
  double feather = 0.25;
  double aspect = 1;
  bool invert = false;

  bool only_selected = false;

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
  [[nodiscard]] bool is_sigma() const { return std::string_view(name).starts_with("sigma"); }

  // A sigma's slider stops short and bends, so that its first third covers blurs up to about 10 px.
  // That of a shape's length stops at the picture's shorter side.
  [[nodiscard]] double slider_end() const {
    return is_sigma() ? 300 : (maximum == 4 ? 1 : maximum);
  }
  [[nodiscard]] double slider_gamma() const {
    return is_sigma() || std::string_view(name) == "aspect" ? 3 : 1;
  }

  [[nodiscard]] int digits() const { return maximum <= 4 ? 3 : 2; }

  [[nodiscard]] bool allows(double value) const { return value >= minimum && value <= maximum; }
};

struct Operation {
  const char* name;
  const char* title;  // untranslated, as is the next
  const char* description;
  std::span<const Parameter> parameters;  // in the order of its properties

  // Throws std::out_of_range for an unknown name.
  [[nodiscard]] const Parameter& parameter(std::string_view called) const;
};

extern const Operation kBlur;
extern const Operation kFocus;
extern const Operation kMap;

// No operation has it, since none sees the selection. The procedures do.
extern const Parameter kOnlySelected;

// The operation's parameters, and then that one.
std::vector<Parameter> with_only_selected(const Operation& operation);

// A procedure can change neither its drawable's size nor its format.
inline bool is_procedure_argument(const Parameter& candidate) {
  const std::string_view name = candidate.name;
  return name != "clip-extent" && name != "precision";
}

}  // namespace incgauss
