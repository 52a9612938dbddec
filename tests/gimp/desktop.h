// A small screen with a window manager, and a keyboard to type on.
#pragma once

#include <optional>

#include "tests/gimp/process.h"
#include "tests/support/picture.h"

namespace incgauss::test {

class Desktop {
 public:
  static constexpr Rect kScreen = sized(1366, 768);

  Desktop();

  [[nodiscard]] Environment environment(Environment extra = {}) const {
    extra.insert(environment_.begin(), environment_.end());
    return extra;
  }

  // `title` is a regular expression. Waits for the window, and gives it the keyboard.
  void focus(const std::string& title);
  [[nodiscard]] const std::string& focused() const { return window_; }
  [[nodiscard]] bool is_open(const std::string& title) const { return find(title).has_value(); }
  void wait_until_open(const std::string& title);
  void wait_until_closed(const std::string& title) const;

  // Keys in xdotool's spelling, such as "alt+x".
  void press(const std::vector<std::string>& keys) const;
  void type(const std::string& text) const;

  // Replaces the number in the field that has this mnemonic, and leaves the field.
  void enter(const std::string& mnemonic, const std::string& number) const;

  // These are about the focused window. Its picture is in 8-bit steps.
  void middle_click(Coord x, Coord y) const;
  void click(Coord x, Coord y) const { drag(x, y, 0, 0); }
  void drag(Coord x, Coord y, Coord by_x, Coord by_y) const;
  void move(Coord x, Coord y) const;
  void resize(Coord width, Coord height) const;
  [[nodiscard]] Picture look() const;
  void save_screenshot(const std::string& path) const;

  // Opens a menu under Filters, and picks an entry. Both go by their mnemonics.
  void pick_filter(const std::string& mnemonic, const std::string& menu = "b") const;

  std::string xdotool(std::vector<std::string> arguments) const;

 private:
  [[nodiscard]] std::optional<std::string> find(const std::string& title) const;

  TemporaryFolder folder_;
  Process server_;
  Environment environment_;
  std::optional<Process> window_manager_;
  std::string window_;
};

}  // namespace incgauss::test
