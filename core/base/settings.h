// All that is asked of one run of a filter: what the filter itself is set to, and what its host
// decides.
#pragma once

#include <any>
#include <cstdint>
#include <optional>

namespace incgauss {

// These numbers are stored in users' files: only ever append.
enum class Edges : std::uint8_t { kClamp, kMirror, kWrap, kIgnore, kTransparent, kBlack, kWhite };
enum class Light : std::uint8_t { kLinear, kPerceptual };
enum class BackendChoice : std::uint8_t { kAuto, kOpenCl, kCpu };
enum class Precision : std::uint8_t { kFloat, kInput };
enum class Aperture : std::uint8_t { kRound, kPentagon, kHexagon, kOctagon };

// The lens look, which works alike for all blurs.
struct LensSettings {
  [[nodiscard]] bool is_on() const { return lights > 0 || grain > 0; }

  double lights = 0;
  double lights_from = 0.9;
  Aperture aperture = Aperture::kRound;
  double grain = 0;
  double grain_size = 0;

  bool operator==(const LensSettings&) const = default;
};

// These work alike for every filter, and no filter has to look at them.
struct HostSettings {
  bool keep_alpha = false;  // the user's choice, or the layer's alpha lock
  bool fill_alpha = false;
  bool only_selected = false;
  double margin = 0;
  bool follow_edges = false;
  std::optional<int> map;         // a drawable's ID
  bool selection_is_map = false;  // the whole drawable is then filtered
  bool separates = false;         // the result is two new layers, of tones and of texture
  bool non_destructive = false;
  Precision precision = Precision::kFloat;
  BackendChoice backend = BackendChoice::kAuto;

  bool operator==(const HostSettings&) const = default;
};

// Holds the struct of any one filter's own settings, so that a host can carry and compare them.
class OwnSettings {
 public:
  template <typename Own>
  OwnSettings(const Own& own)
      : value_(own), equals_([](const OwnSettings& a, const OwnSettings& b) {
          return a.as<Own>() == b.as<Own>();
        }) {}

  // These throw std::bad_any_cast for another filter's struct.
  template <typename Own>
  [[nodiscard]] const Own& as() const {
    return std::any_cast<const Own&>(value_);
  }
  template <typename Own>
  [[nodiscard]] Own& as() {
    return std::any_cast<Own&>(value_);
  }

  bool operator==(const OwnSettings& other) const {
    return value_.type() == other.value_.type() && equals_(*this, other);
  }

 private:
  std::any value_;
  bool (*equals_)(const OwnSettings&, const OwnSettings&);
};

struct Settings {
  OwnSettings own = nullptr;
  // Every filter has these three. One that does not offer them to users keeps its defaults.
  Edges edges = Edges::kClamp;
  Light light = Light::kLinear;
  bool dither = false;
  HostSettings host;
  LensSettings lens;

  bool operator==(const Settings&) const = default;
};

}  // namespace incgauss
