// What a dialog keeps between runs. GIMP stores it, in a parasite that it saves when it quits.
#pragma once

#include <glib.h>

#include <memory>

#include "ui/dialog.h"

namespace incgauss::ui {

// Reads when it is made, and writes each change at once. So keep it only for a moment: another
// dialog may be open.
class Preferences {
 public:
  explicit Preferences(const Filter& filter);

  // For the window's size, the unit, and what the last values were used on.
  [[nodiscard]] int number(const char* key) const;
  [[nodiscard]] std::string string(const char* key) const;
  void keep_string(const char* key, const std::string& value);
  void keep_number(const char* key, int value);

  // For GIMP 2.10. GIMP 3 keeps a procedure's last values itself.
  [[nodiscard]] std::optional<Settings> last_values() const;
  [[nodiscard]] std::string last_map_name() const;
  void keep_last_values(const Choices& choices);

  [[nodiscard]] std::vector<std::string> preset_names() const;
  // A preset that was saved in another unit than pixels keeps its lengths in that unit.
  [[nodiscard]] Choices preset(const std::string& name, const Measures& measures) const;
  void keep_preset(const std::string& name, const Choices& choices, const Measures& measures);
  void delete_preset(const std::string& name);

 private:
  void save() const;
  [[nodiscard]] std::string text(const char* group, const char* key) const;
  [[nodiscard]] Settings settings_in(const char* group) const;

  const Filter& filter_;
  std::string parasite_;
  Owned<GKeyFile, g_key_file_unref> file_;
};

}  // namespace incgauss::ui
