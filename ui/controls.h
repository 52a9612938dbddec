// The widgets that edit the settings.
#pragma once

#include <map>
#include <string_view>

#include "glue/owned.h"
#include "ui/toolkit.h"

namespace incgauss::ui {

class Controls {
 public:
  Controls(const Settings& initial, std::function<void()> on_change);
  Controls(const Controls&) = delete;
  Controls& operator=(const Controls&) = delete;
  ~Controls() = default;

  // For the dialog to pack.
  [[nodiscard]] GtkWidget* size_group() const { return size_; }
  [[nodiscard]] GtkWidget* look_group() const { return look_; }
  [[nodiscard]] GtkWidget* advanced_group() const { return advanced_; }

  [[nodiscard]] const Settings& settings() const { return settings_; }
  void show(const Settings& settings);

 private:
  GtkWidget* make(const char* name);
  GtkWidget* make_number(const Parameter& edited);
  GtkWidget* make_choice(const Parameter& edited);
  GtkWidget* make_switch(const Parameter& edited);
  void edit(const Parameter& edited, double value);

  Settings settings_;
  std::function<void()> on_change_;
  std::map<std::string_view, std::function<void(double)>> setters_;
  bool showing_ = false;
  Ref<GtkSizeGroup> labels_;
  GtkWidget* chain_;
  GtkWidget* size_;
  GtkWidget* look_;
  GtkWidget* advanced_;
};

}  // namespace incgauss::ui
