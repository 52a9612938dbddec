// A parameter gives one member of a struct of settings a name, a range and a label. Hosts read and
// write that member through it, as a number.
#pragma once

#include <span>
#include <string_view>

#include "core/base/settings.h"

namespace incgauss {

// Its number is its position in the list.
struct Choice {
  const char* name;
  const char* label;
};

// The type of its member declares a parameter's kind. Any other type does not compile.
enum class Kind : std::uint8_t { kNumber, kWhole, kChoice, kSwitch, kDrawable };
constexpr Kind kind_of(double) { return Kind::kNumber; }
constexpr Kind kind_of(int) { return Kind::kWhole; }
constexpr Kind kind_of(bool) { return Kind::kSwitch; }
constexpr Kind kind_of(std::optional<int>) { return Kind::kDrawable; }
template <typename Value>
constexpr Kind kind_of(Value) {
  static_assert(std::is_enum_v<Value>);
  return Kind::kChoice;
}

// As a number, a missing drawable is -1.
constexpr double as_number(auto value) { return static_cast<double>(value); }
constexpr double as_number(std::optional<int> id) { return id.value_or(-1); }
template <typename Value>
void assign(Value& value, double number) {
  value = static_cast<Value>(number);
}
inline void assign(std::optional<int>& id, double number) {
  id = number > 0 ? std::optional(static_cast<int>(number)) : std::nullopt;
}

// The way to one member of the settings. `member<&Struct::name>` makes it.
struct Member {
  Kind kind;
  double (*initial)();  // its default in its struct
  double (*get)(const Settings&);
  void (*set)(Settings&, double);
};

template <typename Value, typename Owner>
auto& find_in(auto& settings, Value Owner::* pointer) {
  if constexpr (std::is_same_v<Owner, Settings>) {
    return settings.*pointer;
  } else if constexpr (std::is_same_v<Owner, HostSettings>) {
    return settings.host.*pointer;
  } else if constexpr (std::is_same_v<Owner, LensSettings>) {
    return settings.lens.*pointer;
  } else {
    return settings.own.template as<Owner>().*pointer;
  }
}

template <auto kPointer, typename Value, typename Owner>
constexpr Member member_at(Value Owner::* /*pointer*/) {
  return {kind_of(Value()), [] { return as_number(Owner().*kPointer); },
          [](const Settings& settings) { return as_number(find_in(settings, kPointer)); },
          [](Settings& settings, double number) { assign(find_in(settings, kPointer), number); }};
}

template <auto kPointer>
inline constexpr Member member = member_at<kPointer>(kPointer);

// Names, kinds, defaults and their order are in users' files and scripts: only ever append.
struct Parameter {
  enum class Unit : std::uint8_t { kNone, kPixels, kDegrees, kShareOfImage, kTone };

  // A procedure can change neither its drawable's size nor its format, and an operation sees no
  // selection. So some parameters belong to only one of them. Presets leave out those of a call.
  enum class Scope : std::uint8_t { kBoth, kOperation, kProcedure, kCall };

  // What a host needs to know of a filter's own parameter.
  enum class Role : std::uint8_t {
    kNone,
    kSigma,
    kListsMaps,      // a choice whose list goes on with the image's maps
    kReplacedByMap,  // it has no effect while a map is chosen
    kInvertsMap,     // it is switched off if the map that it was meant for is gone
    kStretchesMap,   // it is switched on for a map of another size
    kKindOfMap,      // it says what the greys of a map mean, also of one that is read from a file
    kMargin,         // the dialog suits it to the photo, and to the map
    kFollowsEdges,   // the dialog starts with it on
    kGrows,          // the layer grows to hold the result
  };

  [[nodiscard]] Kind kind() const { return member.kind; }
  [[nodiscard]] double initial() const { return member.initial(); }
  [[nodiscard]] double get(const Settings& settings) const { return member.get(settings); }
  void set(Settings& settings, double allowed) const { member.set(settings, allowed); }

  [[nodiscard]] double highest() const {
    if (kind() == Kind::kChoice) return static_cast<double>(choices.size() - 1);
    return kind() == Kind::kSwitch ? 1 : maximum;
  }
  [[nodiscard]] bool allows(double value) const { return value >= minimum && value <= highest(); }
  [[nodiscard]] int digits() const { return kind() == Kind::kWhole ? 0 : maximum <= 4 ? 3 : 2; }
  bool operator==(const Parameter& other) const { return std::string_view(name) == other.name; }

  const char* name;
  Member member;
  const char* mnemonic;  // the label in the dialog
  const char* label;
  const char* help;
  double minimum = 0;
  double maximum = 0;
  std::span<const Choice> choices;
  Unit unit = Unit::kNone;
  const char* axis = nullptr;  // "x" or "y", for one of a pair
  double slider_end = maximum;
  double slider_gamma = 1;
  Scope scope = Scope::kBoth;
  Role role = Role::kNone;
  const Parameter* needs = nullptr;  // this has an effect only while that choice or switch
  double needed = 1;                 // has this value
};

}  // namespace incgauss
