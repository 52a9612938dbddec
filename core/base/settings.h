// The values of a filter's parameters, by name. Choices and switches are held as their numbers.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace incgauss {

// These numbers are stored in users' files: only ever append.
enum class Edges : std::uint8_t { kClamp, kMirror, kWrap, kIgnore, kTransparent, kBlack, kWhite };
enum class Light : std::uint8_t { kLinear, kPerceptual };
enum class Method : std::uint8_t { kAuto, kExact };
enum class BackendChoice : std::uint8_t { kAuto, kOpenCl, kCpu };
enum class Precision : std::uint8_t { kFloat, kInput };
enum class Shape : std::uint8_t { kGradient, kBand, kEllipse };

class Settings {
 public:
  struct Entry {
    template <typename Value>
    Entry(const char* called, Value own) : name(called), value(static_cast<double>(own)) {}

    const char* name;
    double value;
  };

  Settings() = default;
  Settings(std::initializer_list<Entry> entries) {
    for (const auto& [name, value] : entries) set(name, value);
  }

  // What is missing is 0: the first choice, or off.
  template <typename Value = double>
  [[nodiscard]] Value get(std::string_view name) const {
    const auto found = values_.find(name);
    return static_cast<Value>(found != values_.end() ? found->second : 0);
  }

  template <typename Value>
  void set(std::string_view name, Value value) {
    values_[std::string(name)] = static_cast<double>(value);
  }

  [[nodiscard]] Settings with(Settings changes) const {
    changes.values_.insert(values_.begin(), values_.end());
    return changes;
  }

  bool operator==(const Settings&) const = default;

 private:
  std::map<std::string, double, std::less<>> values_;
};

}  // namespace incgauss
