#include "ui/controls.h"

#include "ui/signals.h"

namespace incgauss::ui {
namespace {

// The list of shapes goes on with the maps, which are numbered from here by their IDs.
constexpr int kFirstMap = 1000;

bool must_be_live(const DialogHost& host) { return host.live && host.live->forced == true; }

// A hand misses the outline by a few pixels of the screen, on which the whole picture is shown.
double margin_for_a_lasso(const Rect& extent) {
  return static_cast<double>(
      std::clamp<Coord>(std::min(extent.x.size(), extent.y.size()) / 250, 8, 60));
}

}  // namespace

Controls::Controls(const Filter& filter, const Choices& initial, const DialogHost& host,
                   std::function<void()> on_change)
    : filter_(filter),
      host_(host),
      settings_(initial.settings),
      map_(initial.map),
      uses_selection_(host.has_selection),
      on_change_(std::move(on_change)),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)),
      box_(vbox(kApart)),
      sigmas_(filter, host.measures, settings_, labels_.get(), [this] {
        follow_settings();
        on_change_();
      }) {
  pack(box_, sigmas_.widget());
  for (const auto& names : std::span(filter.dialog).first(filter.dialog.size() - 1))
    add_group(pack(box_, vbox(2)), names);
  add_advanced_group(filter.dialog.back());
  show_all();
}

void Controls::add_advanced_group(const std::vector<const char*>& names) {
  GtkWidget* expander = pack(box_, gtk_expander_new_with_mnemonic(translate("_Advanced")));
  gimp_help_set_help_data(expander, translate("How and where the picture is computed"), nullptr);
  GtkWidget* advanced = vbox(kNear / 2);
  gtk_container_add(GTK_CONTAINER(expander), advanced);
  add_group(advanced, names);
  pack(advanced, placement_);
  if (filter_.find("support") != nullptr) pack(advanced, plot_.emplace().widget());
  const bool unusual = std::ranges::any_of(names, [&](const char* name) {
    return settings_.get(name) != filter_.parameter(name).initial;
  });
  gtk_expander_set_expanded(GTK_EXPANDER(expander), unusual ? TRUE : FALSE);
}

void Controls::add_group(GtkWidget* box, const std::vector<const char*>& names) {
  for (const char* name : names) {
    const Parameter& edited = filter_.parameter(name);
    const auto make = std::array{&Controls::make_number, &Controls::make_choice,
                                 &Controls::make_switch, &Controls::make_map}
                          .at(static_cast<std::size_t>(edited.kind()));
    rows_[edited.name] = pack(box, (this->*make)(edited));
  }
}

GtkWidget* Controls::make_number(const Parameter& edited) {
  const NumberEntry entry = number_entry(edited, 1, labels_.get());
  setters_[edited.name] = [entry](double value) {
    gtk_adjustment_set_value(entry.adjustment, value);
  };
  connect(entry.adjustment, "value-changed", [this, &edited, entry] {
    const double shown = gtk_adjustment_get_value(entry.adjustment);
    if (!is_merely_rounded(shown, settings_.get(edited.name), edited.digits())) edit(edited, shown);
  });
  if (edited.unit != Parameter::Unit::kTone) return entry.widget;
  GtkWidget* box = vbox(0);
  pack(box, entry.widget);
  const auto show_levels = [entry, levels = pack(box, caption())] {
    gtk_label_set_text(GTK_LABEL(levels), format(translate("%.1f levels of 255"),
                                                 255 * gtk_adjustment_get_value(entry.adjustment))
                                              .c_str());
  };
  connect(entry.adjustment, "value-changed", show_levels);
  show_levels();
  return box;
}

GtkWidget* Controls::make_map(const Parameter& edited) {
  constexpr gint kNone = -1;
  std::vector<ComboItem> items{{kNone, translate("None")}};
  for (const MapChoice& map : host_.maps) items.push_back({map.id, map.name});
  GtkWidget* combo = combo_box(items, translate(edited.help), [this](int id) {
    if (showing_) return;
    const auto map = std::ranges::find(host_.maps, id, &MapChoice::id);
    const bool is_one = map != host_.maps.end();
    show(settings_.with({{"fit-map", is_one && map->has_other_size}}),
         is_one ? std::optional(id) : std::nullopt);
  });

  GtkWidget* box = vbox(kNear);
  pack(box, labelled(translate(edited.mnemonic), combo, labels_.get()));
  GtkWidget* advice = pack(box, paragraph(where_to_get_a_depth_map()));
  gtk_widget_set_no_show_all(advice, TRUE);
  setters_[edited.name] = [this, combo, advice](double /*value*/) {
    gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(combo), map_.value_or(gint{kNone}));
    gtk_widget_set_visible(advice, map_ ? FALSE : TRUE);
  };
  return box;
}

GtkWidget* Controls::make_choice(const Parameter& edited) {
  std::vector<ComboItem> items;
  for (const Choice& choice : edited.choices)
    items.push_back({static_cast<int>(items.size()), translate(choice.label)});
  const bool lists_maps = std::string_view(edited.name) == "shape" && !must_be_live(host_);
  for (const MapChoice& map : lists_maps ? host_.maps : std::vector<MapChoice>())
    items.push_back({kFirstMap + map.id, format(translate("Map: %s"), map.name.c_str())});
  GtkWidget* combo =
      combo_box(items, translate(edited.help), [this, &edited, lists_maps](int active) {
        if (showing_) return;
        if (lists_maps)
          map_ = active >= kFirstMap ? std::optional(active - kFirstMap) : std::nullopt;
        edit(edited, active >= kFirstMap ? settings_.get(edited.name) : active);
      });
  setters_[edited.name] = [this, combo, lists_maps](double value) {
    gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(combo), lists_maps && map_
                                                                 ? kFirstMap + *map_
                                                                 : static_cast<gint>(value));
  };
  return labelled(translate(edited.mnemonic), combo, labels_.get());
}

GtkWidget* Controls::make_switch(const Parameter& edited) {
  GtkWidget* check = check_box(translate(edited.mnemonic), translate(edited.help));
  setters_[edited.name] = [check](double value) {
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(check), value != 0 ? TRUE : FALSE);
  };
  connect(check, "toggled", [this, &edited, check] { edit(edited, is_checked(check) ? 1 : 0); });
  return check;
}

void Controls::show(const Settings& settings, std::optional<int> map) {
  settings_ = settings;
  if (!uses_selection_) settings_.set("only-selected", false);
  map_ = map;
  show_all();
  on_change_();
}

void Controls::use_selection(bool uses) {
  uses_selection_ = uses && host_.has_selection;
  follow_settings();
}

void Controls::show_all() {
  showing_ = true;
  for (const auto& [name, set] : setters_) set(settings_.get(name));
  showing_ = false;
  sigmas_.show();
  follow_settings();
}

bool Controls::has_effect(const Parameter& parameter) const {
  if (std::string_view(parameter.name) == "only-selected") return uses_selection_;
  if (parameter.needs == nullptr) return true;
  if (map_ && std::string_view(parameter.needs) == "shape") return false;
  return parameter.needed < 0 || settings_.get<int>(parameter.needs) == parameter.needed;
}

void Controls::follow_settings() {
  if (plot_) plot_->show(settings_);
  for (const auto& [name, row] : rows_) {
    const bool applies = has_effect(filter_.parameter(name));
    gtk_widget_set_no_show_all(row, applies ? FALSE : TRUE);
    applies ? gtk_widget_show_all(row) : gtk_widget_hide(row);
  }
}

void Controls::edit(const Parameter& edited, double value) {
  if (showing_) return;
  settings_.set(edited.name, value);
  if (std::string_view(edited.name) == "only-selected" && value != 0 &&
      settings_.get("margin") == 0)
    return show(settings_.with({{"margin", margin_for_a_lasso(host_.measures.extent)}}), map_);
  follow_settings();
  on_change_();
}

}  // namespace incgauss::ui
