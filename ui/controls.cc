#include "ui/controls.h"

#include "core/filters/lens_parameters.h"
#include "core/filters/shared_parameters.h"
#include "ui/suited_settings.h"

namespace incgauss::ui {
namespace {

// The list of shapes goes on with the maps, which are numbered from here by their IDs.
constexpr int kFirstMap = 1000;

bool must_be_live(const DialogHost& host) { return host.live && host.live->forced == true; }

}  // namespace

Controls::Controls(const Filter& filter, const Settings& initial, const DialogHost& host,
                   Listener listener)
    : filter_(filter),
      host_(host),
      settings_(initial),
      uses_selection_(host.has_selection),
      on_change_(std::move(listener.on_change)),
      labels_(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL)),
      box_(vbox(kApart)),
      sigmas_(filter, host.measures, settings_, labels_.get(), [this] {
        follow_settings();
        on_change_();
      }) {
  pack(box_, sigmas_.widget());
  for (const auto& group : std::span(filter.dialog).first(filter.dialog.size() - 1))
    add_group(pack(box_, vbox(2)), group);
  add_advanced_group(filter.dialog.back());
  if (filter.has(kLights)) add_lens_look(listener.on_measure_grain);
  show_all();
}

void Controls::add_advanced_group(const std::vector<Parameter>& group) {
  GtkWidget* expander = pack(box_, gtk_expander_new_with_mnemonic(translate("_Advanced")));
  gimp_help_set_help_data(expander, translate("How and where the picture is computed"), nullptr);
  GtkWidget* advanced = vbox(kNear / 2);
  gtk_container_add(GTK_CONTAINER(expander), advanced);
  add_group(advanced, group);
  pack(advanced, placement_);
  if (filter_.tools.plotted_kernels != nullptr) pack(advanced, plot_.emplace().widget());
  const bool unusual = std::ranges::any_of(
      group, [&](const Parameter& each) { return each.get(settings_) != each.initial(); });
  gtk_expander_set_expanded(GTK_EXPANDER(expander), unusual ? TRUE : FALSE);
}

void Controls::add_lens_look(const std::function<void()>& on_measure) {
  lens_look_ = gtk_expander_new(translate("Lens look: discs of light, and grain"));
  GtkWidget* columns = hbox(kApart);
  gtk_box_set_homogeneous(GTK_BOX(columns), TRUE);
  gtk_container_add(GTK_CONTAINER(lens_look_), columns);
  const auto grain = std::ranges::find(kLensLook, kGrain);
  add_group(pack(columns, vbox(2), true), {kLensLook.begin(), grain});
  GtkWidget* right = pack(columns, vbox(2), true);
  add_group(right, {grain, kLensLook.end()});
  GtkWidget* measure =
      pack(right, leaving_focus(gtk_button_new_with_label(translate("Measure the photo's grain"))));
  gimp_help_set_help_data(measure, translate("Set both grain values from the photo's flat parts"),
                          nullptr);
  connect(measure, "clicked", on_measure);
}

void Controls::add_group(GtkWidget* box, std::span<const Parameter> group) {
  for (const Parameter& edited : group) {
    const auto make =
        std::array{&Controls::make_number, &Controls::make_number, &Controls::make_choice,
                   &Controls::make_switch, &Controls::make_map}
            .at(static_cast<std::size_t>(edited.kind()));
    rows_[&edited] = pack(box, (this->*make)(edited));
  }
}

GtkWidget* Controls::make_number(const Parameter& edited) {
  const NumberEntry entry = number_entry(edited, 1, labels_.get());
  setters_[&edited] = [entry](double value) { gtk_adjustment_set_value(entry.adjustment, value); };
  connect(entry.adjustment, "value-changed", [this, &edited, entry] {
    const double shown = gtk_adjustment_get_value(entry.adjustment);
    if (!is_merely_rounded(shown, edited.get(settings_), edited.digits())) edit(edited, shown);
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
  MapPicker& picker = map_picker_.emplace(
      edited, translate(filter_.tools.map_advice), host_, labels_.get(),
      [this] { return static_cast<int>(filter_.value_of(settings_, Parameter::Role::kKindOfMap)); },
      [this](const MapChoice* map) {
        if (!showing_) show(with_map(filter_, settings_, host_.measures.extent, map));
      });
  setters_[&edited] = [this, &picker](double /*id*/) { picker.show(settings_.host.map); };
  return picker.widget();
}

GtkWidget* Controls::make_choice(const Parameter& edited) {
  std::vector<ComboItem> items;
  for (const Choice& choice : edited.choices)
    items.push_back({static_cast<int>(items.size()), translate(choice.label)});
  const bool lists_maps = edited.role == Parameter::Role::kListsMaps && !must_be_live(host_);
  for (const MapChoice& map : lists_maps ? host_.maps : std::vector<MapChoice>())
    items.push_back({kFirstMap + map.id, format(translate("Map: %s"), map.name.c_str())});
  GtkWidget* combo =
      combo_box(items, translate(edited.help), [this, &edited, lists_maps](int active) {
        if (showing_) return;
        if (lists_maps)
          settings_.host.map =
              active >= kFirstMap ? std::optional(active - kFirstMap) : std::nullopt;
        edit(edited, active >= kFirstMap ? edited.get(settings_) : active);
      });
  setters_[&edited] = [this, combo, lists_maps](double value) {
    gimp_int_combo_box_set_active(GIMP_INT_COMBO_BOX(combo), lists_maps && settings_.host.map
                                                                 ? kFirstMap + *settings_.host.map
                                                                 : static_cast<gint>(value));
  };
  return labelled(translate(edited.mnemonic), combo, labels_.get());
}

GtkWidget* Controls::make_switch(const Parameter& edited) {
  GtkWidget* check = check_box(translate(edited.mnemonic), translate(edited.help));
  setters_[&edited] = [check](double value) {
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(check), value != 0 ? TRUE : FALSE);
  };
  connect(check, "toggled", [this, &edited, check] { edit(edited, is_checked(check) ? 1 : 0); });
  return check;
}

void Controls::show(const Settings& settings) {
  settings_ = settings;
  if (!uses_selection_) settings_.host.only_selected = false;
  show_all();
  on_change_();
}

void Controls::use_selection(bool uses) {
  uses_selection_ = uses && host_.has_selection;
  follow_settings();
}

void Controls::show_all() {
  const MapChoice* map = map_with_id(host_.maps, settings_.host.map);
  settings_.host.selection_is_map = map != nullptr && map->kind == MapChoice::Kind::kSelection;
  showing_ = true;
  for (const auto& [parameter, set] : setters_) set(parameter->get(settings_));
  showing_ = false;
  sigmas_.show();
  if (lens_look_ != nullptr && settings_.lens.is_on())
    gtk_expander_set_expanded(GTK_EXPANDER(lens_look_), TRUE);
  follow_settings();
}

bool Controls::has_effect(const Parameter& parameter) const {
  if (parameter == kOnlySelected) return uses_selection_;
  const bool needs_layer = parameter == kSeparate || parameter.role == Parameter::Role::kGrows;
  if (needs_layer && host_.mask_or_channel) return false;
  if (parameter.role == Parameter::Role::kStretchesMap) return !settings_.host.selection_is_map;
  if (parameter.role == Parameter::Role::kReplacedByMap && settings_.host.map) return false;
  return parameter.needs == nullptr || parameter.needs->get(settings_) == parameter.needed;
}

void Controls::follow_settings() {
  if (plot_) plot_->show(filter_.tools.plotted_kernels(settings_.own));
  for (const auto& [parameter, row] : rows_) {
    const bool applies = has_effect(*parameter);
    gtk_widget_set_no_show_all(row, applies ? FALSE : TRUE);
    applies ? gtk_widget_show_all(row) : gtk_widget_hide(row);
  }
}

void Controls::edit(const Parameter& edited, double value) {
  if (showing_) return;
  const Edges edges_before = settings_.edges;
  edited.set(settings_, value);
  // Transparent edges are mostly wanted for a glow or a shadow, which a layer's border would cut.
  if (settings_.edges != edges_before && settings_.edges == Edges::kTransparent) {
    settings_ = filter_.with(settings_, Parameter::Role::kGrows, 1);
    show_all();
  }
  // Either switch is of little use without a margin.
  if ((edited == kOnlySelected || edited.role == Parameter::Role::kFollowsEdges) && value != 0 &&
      filter_.value_of(settings_, Parameter::Role::kMargin) == 0) {
    settings_ =
        following_edges(filter_, settings_, host_.measures.extent,
                        filter_.reads_map ? map_with_id(host_.maps, settings_.host.map) : nullptr);
    show_all();
  }
  follow_settings();
  on_change_();
}

}  // namespace incgauss::ui
