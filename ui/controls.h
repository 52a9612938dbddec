// The widgets that edit the settings.
#pragma once

#include <map>

#include "ui/kernel_plot.h"
#include "ui/map_picker.h"
#include "ui/sigma_fields.h"

namespace incgauss::ui {

class Controls : NonCopyable {
 public:
  struct Listener {
    std::function<void()> on_change;
    std::function<void()> on_measure_grain;
  };

  Controls(const Filter& filter, const Settings& initial, const DialogHost& host,
           Listener listener);

  [[nodiscard]] GtkWidget* widget() const { return box_; }
  // A group that goes under the preview, since the column has no room. Null if the filter has none.
  [[nodiscard]] GtkWidget* lens_look() const { return lens_look_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }

  void show(const Settings& settings);
  [[nodiscard]] int unit() const { return sigmas_.unit(); }
  void show_unit(int unit) { sigmas_.show_unit(unit); }
  void use_selection(bool uses);
  void show_placement(const std::string& text) const { show_text(placement_, text); }
  void take_keyboard() const { sigmas_.take_keyboard(); }

 private:
  void add_advanced_group(const std::vector<Parameter>& group);
  void add_lens_look(const std::function<void()>& on_measure);
  void add_group(GtkWidget* box, std::span<const Parameter> group);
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
  bool uses_selection_;
  std::function<void()> on_change_;
  std::map<const Parameter*, std::function<void(double)>> setters_;
  std::map<const Parameter*, GtkWidget*> rows_;
  bool showing_ = false;
  Ref<GtkSizeGroup> labels_;
  GtkWidget* box_;
  GtkWidget* lens_look_ = nullptr;
  GtkWidget* placement_ = caption();
  SigmaFields sigmas_;
  std::optional<KernelPlot> plot_;
  std::optional<MapPicker> map_picker_;
};

}  // namespace incgauss::ui
