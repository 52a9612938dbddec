// The widgets that edit the settings.
#pragma once

#include <map>
#include <string_view>

#include "ui/kernel_plot.h"
#include "ui/sigma_fields.h"

namespace incgauss::ui {

class Controls {
 public:
  Controls(const Filter& filter, const Choices& initial, const DialogHost& host,
           std::function<void()> on_change);
  Controls(const Controls&) = delete;
  Controls& operator=(const Controls&) = delete;
  ~Controls() = default;

  [[nodiscard]] GtkWidget* widget() const { return box_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] std::optional<int> map() const { return map_; }

  void show(const Settings& settings, std::optional<int> map = std::nullopt);
  void use_selection(bool uses);
  void show_placement(const std::string& text) const { show_text(placement_, text); }
  void take_keyboard() const { sigmas_.take_keyboard(); }

 private:
  void add_advanced_group(const std::vector<const char*>& names);
  void add_group(GtkWidget* box, const std::vector<const char*>& names);
  GtkWidget* make_number(const Parameter& edited);
  GtkWidget* make_choice(const Parameter& edited);
  GtkWidget* make_switch(const Parameter& edited);
  GtkWidget* make_map(const Parameter& edited);
  void edit(const Parameter& edited, double value);
  void show_all();
  [[nodiscard]] bool has_effect(const Parameter& parameter) const;
  void follow_settings();

  const Filter& filter_;
  const DialogHost& host_;
  Settings settings_;
  std::optional<int> map_;
  bool uses_selection_;
  std::function<void()> on_change_;
  std::map<std::string_view, std::function<void(double)>> setters_;
  std::map<std::string_view, GtkWidget*> rows_;
  bool showing_ = false;
  Ref<GtkSizeGroup> labels_;
  GtkWidget* box_;
  GtkWidget* placement_ = caption();
  SigmaFields sigmas_;
  std::optional<KernelPlot> plot_;
};

}  // namespace incgauss::ui
