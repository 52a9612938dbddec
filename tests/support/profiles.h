// Colour profiles with unusual curves, and what those curves really are.
#pragma once

#include <babl/babl.h>

#include <array>
#include <cmath>
#include <cstring>
#include <functional>
#include <string>
#include <vector>

namespace incgauss::test {

struct TestCurve {
  std::string tag;  // as a profile holds it
  std::function<double(double)> to_linear;
};

inline std::string icc_number(std::int64_t number, int bytes = 4) {
  std::string text;
  while (bytes-- > 0) text += static_cast<char>(number >> (8 * bytes));
  return text;
}

// (a x + b)^gamma from d on, and c x below.
inline TestCurve formula_curve(std::array<double, 5> terms) {
  std::string tag = "para" + icc_number(0) + icc_number(3 << 16);
  for (double& term : terms) {
    tag += icc_number(std::llround(term * 65536));
    term = std::round(term * 65536) / 65536;
  }
  return {tag, [terms](double x) {
            return x < terms[4] ? terms[3] * x : std::pow((terms[1] * x) + terms[2], terms[0]);
          }};
}

inline TestCurve gamma_curve(int in_256ths) {
  return {"curv" + icc_number(0) + icc_number(1) + icc_number(in_256ths, 2) + icc_number(0, 2),
          [in_256ths](double x) { return std::pow(x, in_256ths / 256.0); }};
}

inline TestCurve table_curve(const std::function<double(double)>& sampled) {
  constexpr int kLast = 1023;
  std::string tag = "curv" + icc_number(0) + icc_number(kLast + 1);
  std::vector<double> table;
  for (int i = 0; i <= kLast; ++i) {
    const std::int64_t entry = std::llround(sampled(1.0 * i / kLast) * 65535);
    tag += icc_number(entry, 2);
    table.push_back(static_cast<double>(entry) / 65535);
  }
  return {tag, [table](double x) {
            const int below = std::min(static_cast<int>(x * kLast), kLast - 1);
            return std::lerp(table[below], table[below + 1], (x * kLast) - below);
          }};
}

struct TestProfile {
  // Its primaries depend on its name: babl takes two tables with the same primaries for one.
  [[nodiscard]] std::string icc() const {
    const auto xyz = [](double x, double y, double z) {
      std::string tag = "XYZ " + icc_number(0);
      for (const double value : {x, y, z}) tag += icc_number(std::llround(value * 65536));
      return tag;
    };
    const std::string white = xyz(0.9642, 1, 0.8249);
    const std::vector<std::pair<std::string, std::string>> tags{
        {"wtpt", white},
        {"rXYZ", xyz(0.6 + (0.001 * static_cast<double>(std::strlen(name))), 0.3111, 0.0195)},
        {"gXYZ", xyz(0.2053, 0.6257, 0.0609)},
        {"bXYZ", xyz(0.1492, 0.0632, 0.7445)},
        {"rTRC", curves[0].tag},
        {"gTRC", curves[1].tag},
        {"bTRC", curves[2].tag}};
    std::string table = icc_number(std::ssize(tags));
    std::string data;
    for (const auto& [signature, tag] : tags) {
      table += signature + icc_number(132 + (12 * std::ssize(tags)) + std::ssize(data)) +
               icc_number(std::ssize(tag));
      data += tag;
    }
    std::string header(128, 0);
    header.replace(0, 4, icc_number(128 + std::ssize(table) + std::ssize(data)));
    header.replace(8, 16, icc_number(0x04300000) + "mntrRGB XYZ ");
    header.replace(36, 4, "acsp");
    header.replace(68, 12, white.substr(8));
    return header + table + data;
  }

  [[nodiscard]] const Babl* space() const {
    const std::string bytes = icc();
    const char* error = nullptr;
    return babl_space_from_icc(bytes.data(), static_cast<int>(bytes.size()),
                               BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &error);
  }

  const char* name;
  std::array<TestCurve, 3> curves;
};

inline std::vector<TestProfile> unusual_profiles() {
  const auto alike = [](const char* name, const TestCurve& curve) {
    return TestProfile{name, {curve, curve, curve}};
  };
  return {alike("L*", formula_curve({3, 1 / 1.16, 0.16 / 1.16, 0.1107, 0.08})),
          alike("Rec. 709", formula_curve({1 / 0.45, 1 / 1.099, 0.099 / 1.099, 1 / 4.5, 0.081})),
          alike("pure gamma", gamma_curve(461)),
          {"a gamma for each", {gamma_curve(400), gamma_curve(563), gamma_curve(700)}},
          alike("table", table_curve([](double x) { return std::pow(x, 2.4); })),
          alike("flat top", table_curve([](double x) { return std::min(1.0, 1.3 * x * x); }))};
}

}  // namespace incgauss::test
