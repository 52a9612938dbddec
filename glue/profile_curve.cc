#include "glue/profile_curve.h"

#include <glib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "core/tables/parametric.h"

namespace incgauss {
namespace {

using Terms = ProfileCurve::Terms;

// Throws std::out_of_range beyond the end.
std::uint32_t big_endian(std::string_view bytes, std::size_t at, std::size_t size) {
  std::uint32_t number = 0;
  for (std::size_t i = 0; i < size; ++i)
    number = (number << 8) | static_cast<unsigned char>(bytes.at(at + i));
  return number;
}

std::optional<ProfileCurve> parametric_curve(std::string_view tag) {
  const auto term = [&](std::size_t i) {
    return static_cast<std::int32_t>(big_endian(tag, 12 + (4 * i), 4)) / 65536.0;
  };
  switch (const std::uint32_t type = big_endian(tag, 8, 2)) {
    case 1:
    case 2: {
      const double floor = type == 2 ? term(3) : 0;
      return ProfileCurve(Terms{term(0), term(1), term(2), 0, -term(2) / term(1), floor, floor});
    }
    case 3:
      return ProfileCurve(Terms{term(0), term(1), term(2), term(3), term(4), 0, 0});
    case 4:
      return ProfileCurve(Terms{term(0), term(1), term(2), term(3), term(4), term(5), term(6)});
    default:
      return std::nullopt;
  }
}

std::optional<ProfileCurve> curve_in(std::string_view profile, std::string_view name) {
  constexpr std::size_t kTagTable = 128;
  for (std::size_t i = 0; i < big_endian(profile, kTagTable, 4); ++i) {
    const std::string_view entry = profile.substr(kTagTable + 4 + (12 * i));
    if (!entry.starts_with(name)) continue;
    const std::string_view tag = profile.substr(big_endian(entry, 4, 4));
    if (tag.starts_with("para")) return parametric_curve(tag);
    std::vector<double> table;
    for (std::size_t at = 0; at < big_endian(tag, 8, 4); ++at)
      table.push_back(big_endian(tag, 12 + (2 * at), 2) / 65535.0);
    if (table.size() >= 2) return ProfileCurve(std::move(table));
  }
  return std::nullopt;
}

// babl tells a curve's name, and no more. That of a pure gamma is its number.
std::optional<ProfileCurve> curve_of(const Babl* space, const Babl* trc, const char* tag) {
  const auto [gamma, offset, toe_end, toe_slope] = kSrgbFormula;
  if (trc == babl_trc("sRGB"))
    return ProfileCurve(
        Terms{gamma, 1 / (1 + offset), offset / (1 + offset), toe_slope, toe_end, 0, 0});
  if (trc == babl_trc("linear")) return ProfileCurve(Terms{.c = 1});
  char* end = nullptr;
  const double named = g_ascii_strtod(babl_get_name(trc), &end);
  if (const double common = babl_space_get_gamma(space); common > 0 || (named > 0 && *end == '\0'))
    return ProfileCurve(Terms{.gamma = common > 0 ? common : named});

  static std::mutex mutex;  // babl may make the profile now
  const std::lock_guard lock(mutex);
  int size = 0;
  const char* profile = babl_space_get_icc(space, &size);
  try {
    return curve_in({profile, static_cast<std::size_t>(size)},
                    babl_space_is_gray(space) != 0 ? "kTRC" : tag);
  } catch (const std::out_of_range&) {
    return std::nullopt;
  }
}

}  // namespace

std::vector<ProfileCurve> ProfileCurve::of(const Babl* space, int colors) {
  if (colors > 3 || babl_space_is_cmyk(space) != 0) return {};
  std::array<const Babl*, 3> trcs{};
  babl_space_get(space, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr,
                 trcs.data(), &trcs[1], &trcs[2]);
  for (const char* exact : {"sRGB", "linear"}) {
    if (std::count(trcs.begin(), trcs.begin() + colors, babl_trc(exact)) == colors) return {};
  }
  std::vector<ProfileCurve> curves;
  for (int i = 0; i < colors; ++i) {
    const char* tag = std::array{"rTRC", "gTRC", "bTRC"}.at(i);
    const auto curve = trcs.at(i) != nullptr ? curve_of(space, trcs.at(i), tag) : std::nullopt;
    if (!curve) return {};
    curves.push_back(*curve);
  }
  return curves;
}

double ProfileCurve::to_linear(double stored) const {
  if (table_.empty()) {
    const auto [gamma, a, b, c, d, e, f] = terms_;
    return stored < d ? (c * stored) + f : std::pow(std::max((a * stored) + b, 0.0), gamma) + e;
  }
  const double place = std::clamp(stored, 0.0, 1.0) * static_cast<double>(table_.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), table_.size() - 2);
  return std::lerp(table_[below], table_[below + 1], place - static_cast<double>(below));
}

double ProfileCurve::to_stored(double linear) const {
  if (table_.empty()) {
    const auto [gamma, a, b, c, d, e, f] = terms_;
    const double above_toe = (std::pow(std::max(linear - e, 0.0), 1 / gamma) - b) / a;
    if (above_toe > d) return above_toe;
    return c > 0 ? std::min((linear - f) / c, d) : d;
  }
  if (linear <= table_.front()) return 0;
  if (linear >= table_.back()) return 1;
  const auto above = std::upper_bound(table_.begin() + 1, table_.end() - 1, linear);
  const double rest = *above > above[-1] ? (*above - linear) / (*above - above[-1]) : 0;
  return (static_cast<double>(above - table_.begin()) - rest) /
         static_cast<double>(table_.size() - 1);
}

double Conversion::decode(int colour, double stored) const {
  if (!std::isfinite(stored)) return 0;
  const double linear = curves[colour].to_linear(stored);
  return light == Light::kLinear ? linear : kSrgbFormula.code_of(linear);
}

double Conversion::encode(int colour, double value) const {
  return curves[colour].to_stored(light == Light::kLinear ? value : kSrgbFormula.value_of(value));
}

}  // namespace incgauss
