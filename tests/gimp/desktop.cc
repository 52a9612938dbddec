#include "tests/gimp/desktop.h"

#include <sstream>

namespace incgauss::test {

Desktop::Desktop()
    : server_({"sh", "-c", "exec Xvfb -displayfd 3 -nolisten tcp -screen 0 1366x768x24 3>\"$0\"",
               folder_ / "display"},
              {}, folder_ / "server.log") {
  std::string number;
  wait_until("Xvfb is up",
             [&] { return (number = read_file(folder_ / "display")).ends_with('\n'); });
  environment_ = {{"DISPLAY", ":" + std::to_string(std::stoi(number))}, {"GDK_BACKEND", "x11"}};
  window_manager_.emplace(std::vector<std::string>{"openbox"},
                          environment({{"HOME", folder_ / ""}}), folder_ / "openbox.log");
}

std::string Desktop::xdotool(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), "xdotool");
  return run(arguments, environment_);
}

std::optional<std::string> Desktop::find(const std::string& title) const {
  while (true) {
    try {
      return std::to_string(std::stol(xdotool({"search", "--onlyvisible", "--name", title})));
    } catch (const std::runtime_error& error) {
      // The search breaks off if any window goes meanwhile, which says nothing of this one.
      if (std::string_view(error.what()).find("BadWindow") == std::string_view::npos)
        return std::nullopt;
    }
  }
}

void Desktop::wait_until_open(const std::string& title) {
  wait_until("a window is called " + title,
             [&] { return !(window_ = find(title).value_or("")).empty(); });
}

void Desktop::focus(const std::string& title) {
  wait_until_open(title);
  xdotool({"mousemove", "0", "0"});  // or a tooltip would cover the window
  // The window manager tells the program a moment later.
  xdotool({"windowactivate", "--sync", window_, "sleep", "0.5"});
}

void Desktop::wait_until_closed(const std::string& title) const {
  wait_until(title + " closes", [&] { return !find(title); });
}

// A menu takes a moment to open and grab the keyboard.
void Desktop::press(const std::vector<std::string>& keys) const {
  for (const std::string& key : keys) xdotool({"key", key, "sleep", "0.3"});
}

void Desktop::type(const std::string& text) const {
  xdotool({"type", "--delay", "30", "--", text});
}

void Desktop::enter(const std::string& mnemonic, const std::string& number) const {
  press({"alt+" + mnemonic, "ctrl+a"});
  type(number);
  press({"Tab"});
}

void Desktop::pick_filter(const std::string& mnemonic, const std::string& menu) const {
  press({"alt+r", menu, mnemonic});
}

void Desktop::middle_click(Coord x, Coord y) const {
  xdotool({"mousemove", "--window", window_, std::to_string(x), std::to_string(y), "sleep", "0.1",
           "click", "2", "mousemove", "0", "0"});
}

void Desktop::drag(Coord x, Coord y, Coord by_x, Coord by_y) const {
  xdotool({"mousemove",
           "--window",
           window_,
           std::to_string(x),
           std::to_string(y),
           "mousedown",
           "1",
           "sleep",
           "0.1",
           "mousemove_relative",
           "--",
           std::to_string(by_x),
           std::to_string(by_y),
           "sleep",
           "0.1",
           "mouseup",
           "1",
           "mousemove",
           "0",
           "0"});
}

void Desktop::move(Coord x, Coord y) const {
  xdotool({"windowmove", "--sync", window_, std::to_string(x), std::to_string(y)});
}

void Desktop::resize(Coord width, Coord height) const {
  xdotool({"windowmove", window_, "0", "0", "windowsize", "--sync", window_, std::to_string(width),
           std::to_string(height), "sleep", "0.3"});
}

void Desktop::save_screenshot(const std::string& path) const {
  run({"import", "-silent", "-window", window_, "-depth", "8", "-strip", path}, environment_);
}

Picture Desktop::look() const {
  save_screenshot(folder_ / "window.ppm");
  std::istringstream file(read_file(folder_ / "window.ppm"));
  std::string magic;
  Coord width = 0;
  Coord height = 0;
  int largest = 0;
  (file >> magic >> width >> height >> largest).ignore();
  return {sized(width, height), kRgb,
          [&](Coord, Coord, int) { return static_cast<float>(file.get()); }};
}

}  // namespace incgauss::test
