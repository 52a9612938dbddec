#include "ui/dialog.h"

#include "ui/controls.h"
#include "ui/kernel_plot.h"
#include "ui/preview.h"

namespace incgauss::ui {
namespace {

constexpr gint kResponseReset = 1;
constexpr int kColumnWidth = 340;

struct Destroy {
  void operator()(GtkWidget* widget) const { gtk_widget_destroy(widget); }
};

// The tooltip has what does not fit.
void show_text(GtkWidget* label, const std::string& text) {
  if (text == gtk_label_get_text(GTK_LABEL(label))) return;
  gtk_label_set_text(GTK_LABEL(label), text.c_str());
  gtk_widget_set_tooltip_text(label, text.c_str());
}

class Dialog {
 public:
  Dialog(const Choices& initial, const DialogHost& host)
      : host_(host),
        non_destructive_(initial.non_destructive),
        controls_(initial.settings, [this] { on_settings(); }),
        preview_([this](const std::string& status) { show_text(status_, status); }),
        window_(gimp_dialog_new(translate("Incremental Gaussian Blur"), "incgauss", nullptr,
                                GtkDialogFlags{}, nullptr, nullptr, translate("_Reset"),
                                kResponseReset, translate("_Cancel"), GTK_RESPONSE_CANCEL,
                                translate("_OK"), GTK_RESPONSE_OK, nullptr)) {
    gimp_window_set_transient(GTK_WINDOW(window_.get()));
    GtkWidget* page =
        pack(gtk_dialog_get_content_area(GTK_DIALOG(window_.get())), vbox(kNear), true);
    gtk_container_set_border_width(GTK_CONTAINER(page), kApart);
    GtkWidget* columns = pack(page, hbox(kApart), true);
    pack(columns, preview_.widget(), true);
    GtkWidget* column = pack(columns, vbox(kApart));
    gtk_widget_set_size_request(column, kColumnWidth, -1);
    for (GtkWidget* group : {controls_.size_group(), plot_.widget(), controls_.look_group(),
                             controls_.advanced_group()}) {
      pack(column, group);
    }
    if (host.filter) add_filter_option(page, *host.filter);
    status_ = pack(page, caption());

    on_settings();
    on_filter_option();
    gtk_widget_show_all(page);
    gtk_widget_child_focus(controls_.size_group(), GTK_DIR_TAB_FORWARD);
  }

  std::optional<Choices> run() {
    gint response = kResponseReset;
    while ((response = gimp_dialog_run(GIMP_DIALOG(window_.get()))) == kResponseReset) {
      controls_.show({});
      on_settings();
    }
    // A number that was typed counts only once its field loses the focus.
    GtkWidget* focus = gtk_window_get_focus(GTK_WINDOW(window_.get()));
    if (GTK_IS_SPIN_BUTTON(focus)) gtk_spin_button_update(GTK_SPIN_BUTTON(focus));
    gtk_widget_hide(window_.get());
    if (response != GTK_RESPONSE_OK) return std::nullopt;
    return Choices{controls_.settings(), non_destructive_};
  }

 private:
  [[nodiscard]] bool adds_filter() const {
    return host_.filter && host_.filter->forced.value_or(non_destructive_);
  }

  void add_filter_option(GtkWidget* page, const FilterOption& option) {
    GtkWidget* row = pack(page, hbox(kApart));
    GtkWidget* check =
        pack(row, gtk_check_button_new_with_mnemonic(translate("Add as a li_ve filter")));
    gimp_help_set_help_data(check,
                            translate("Leave the pixels as they are, and add a non-destructive "
                                      "filter that you can edit or remove later"),
                            nullptr);
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(check), adds_filter() ? TRUE : FALSE);
    gtk_widget_set_sensitive(check, option.forced ? FALSE : TRUE);
    filter_note_ = pack(row, caption(), true);
    connect(check, "toggled", [this, check] {
      non_destructive_ = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(check)) != FALSE;
      on_filter_option();
    });
  }

  void on_settings() {
    plot_.show(controls_.settings());
    preview_.set_settings(host_.effective(controls_.settings()));
  }

  void on_filter_option() {
    if (host_.filter) {
      const std::string& note = adds_filter() ? std::string() : host_.filter->destructive_note;
      show_text(filter_note_, host_.filter->forced ? host_.filter->reason : note);
    }
    preview_.set_subject(host_.subject(adds_filter()));
  }

  const DialogHost& host_;
  bool non_destructive_;
  Controls controls_;
  KernelPlot plot_;
  Preview preview_;
  GtkWidget* status_ = nullptr;
  GtkWidget* filter_note_ = nullptr;
  std::unique_ptr<GtkWidget, Destroy> window_;  // goes first, while its handlers' owners still live
};

}  // namespace

std::optional<Choices> run_dialog(const Choices& initial, const DialogHost& host) {
  return Dialog(initial, host).run();
}

}  // namespace incgauss::ui
