// The one or two sigmas of a dialog, their chain, and the unit that they are shown in.
#pragma once

#include "ui/dialog.h"
#include "ui/toolkit.h"

namespace incgauss::ui {

class SigmaFields : NonCopyable {
 public:
  // It edits `settings`, where sigmas are always pixels.
  SigmaFields(const Filter& filter, const Measures& measures, Settings& settings,
              GtkSizeGroup* labels, std::function<void()> on_change);

  [[nodiscard]] GtkWidget* widget() const { return box_; }

  // Follows a change of the settings from elsewhere.
  void show();

  [[nodiscard]] int unit() const { return unit_; }
  void show_unit(int unit);

  // So that typing replaces the first number.
  void take_keyboard() const;

 private:
  struct Field {
    const Parameter& parameter;
    double resolution;
    NumberEntry entry;
  };

  [[nodiscard]] double pixels_per_unit(const Field& field) const;
  [[nodiscard]] bool is_chained() const;
  void make_entries();
  void show_numbers();
  void edit(const Field& edited, double in_units);

  Measures measures_;
  Settings& settings_;
  GtkSizeGroup* labels_;
  std::function<void()> on_change_;
  std::vector<Field> fields_;
  int unit_;
  bool showing_ = false;
  GtkWidget* box_;
  GtkWidget* entries_;
  GtkWidget* units_;
  GtkWidget* chain_ = nullptr;
};

}  // namespace incgauss::ui
