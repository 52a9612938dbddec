// A real GIMP with a profile of its own, which evaluates Script-Fu on request.
#pragma once

#include <optional>

#include "tests/gimp/process.h"
#include "tests/support/graph.h"

namespace incgauss::test {

inline constexpr bool kGimp3 = GIMP_API == 3;

// A profile with incgauss from the build folder, and the tests' own helpers.
class Profile {
 public:
  explicit Profile(const std::string& gimprc = "");

  [[nodiscard]] std::string operator/(const std::string& name) const { return folder_ / name; }
  [[nodiscard]] Environment environment(Environment extra = {}) const;

 private:
  TemporaryFolder folder_;
};

class ScriptError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class GimpSession {
 public:
  // Headless, unless the environment names a DISPLAY.
  explicit GimpSession(const Environment& environment = {}, const std::string& gimprc = "",
                       const std::function<void(const Profile&)>& prepare = nullptr);

  // Quits as a user does, and starts again with the same profile.
  void restart();

  // Returns the last form's value as text. Throws ScriptError.
  std::string operator()(const std::string& forms);

  // The message of the error that the forms must end in.
  std::string error_of(const std::string& forms);

  // Opens a file as `image`, with `layer` on top.
  void open(const std::string& path);

  Ref<GeglBuffer> pixels(const std::string& drawable = "layer");

  // What the image shows, with its live filters.
  Ref<GeglBuffer> visible();

  [[nodiscard]] std::string log() const { return read_file(profile_ / "log"); }
  [[nodiscard]] std::string file(const std::string& name) const { return profile_ / name; }
  [[nodiscard]] int process_id() const { return gimp_ ? gimp_->id() : 0; }

 private:
  void start();

  Profile profile_;
  Environment environment_;
  std::optional<Process> gimp_;
  std::map<std::string, std::string> photos_;  // the IDs of the images that they were loaded as
};

// One headless GIMP for all tests that need nothing special, since it takes seconds to start.
GimpSession& shared_gimp();

std::string scheme_string(const std::string& text);

int count_in(const std::string& text, const std::string& part);

// Where in its window a dialog last drew its picture, as GIMP's log has it.
Rect last_previewed(const std::string& log);

// A locale with German numbers.
Environment with_decimal_comma();

std::string photo(const std::string& name);
// The motorcycle's disparities, 0 for the farthest and 1 for the nearest.
Picture motorcycle_nearness();

std::string source_file(const std::string& name);

}  // namespace incgauss::test
