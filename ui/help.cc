#include "ui/help.h"

#include "glue/text.h"

namespace incgauss::ui {
namespace {

std::vector<HelpTopic> topics_of(const Filter& filter) {
  std::vector<HelpTopic> topics{
      {translate("The preview"),
       translate(
           "Drag the picture to move it, and scroll to zoom. A dashed line marks the selection.")},
      {translate("Keys"),
       translate(
           "Ctrl+Z takes back a change, and Ctrl+Y brings it again. Enter applies the filter.")}};
  for (const auto& [heading, text] : filter.tools.help)
    topics.emplace_back(translate(heading), translate(text));
  for (const Parameter* each : filter.saved())
    topics.emplace_back(translate(each->label), translate(each->help));
  return topics;
}

}  // namespace

void show_help(const Filter& filter, GtkWidget* parent) {
  const OwnedWindow window(gimp_dialog_new(
      format(translate("Help on %s"), translate(filter.title)).c_str(), "incgauss-help", parent,
      GTK_DIALOG_MODAL, nullptr, nullptr, translate("_Close"), GTK_RESPONSE_CLOSE, nullptr));
  GtkWidget* view = gtk_text_view_new();
  g_object_set(view, "editable", FALSE, "cursor-visible", FALSE, "wrap-mode", GTK_WRAP_WORD,
               "left-margin", kApart, "right-margin", kApart, nullptr);
  GtkTextBuffer* text = gtk_text_view_get_buffer(GTK_TEXT_VIEW(view));
  GtkTextTag* heading = gtk_text_buffer_create_tag(text, nullptr, "weight", PANGO_WEIGHT_BOLD,
                                                   "pixels-above-lines", kApart, nullptr);
  GtkTextIter end;
  gtk_text_buffer_get_end_iter(text, &end);
  for (const auto& [title, body] : topics_of(filter)) {
    gtk_text_buffer_insert_with_tags(text, &end, format("%s\n", title).c_str(), -1, heading,
                                     nullptr);
    gtk_text_buffer_insert(text, &end, format("%s\n", body).c_str(), -1);
  }
  GtkWidget* scrolled = pack(gtk_dialog_get_content_area(GTK_DIALOG(window.get())),
                             gtk_scrolled_window_new(nullptr, nullptr), true);
  gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scrolled), GTK_POLICY_NEVER,
                                 GTK_POLICY_AUTOMATIC);
  gtk_container_add(GTK_CONTAINER(scrolled), view);
  gtk_window_set_default_size(GTK_WINDOW(window.get()), 520, 560);
  gtk_widget_show_all(scrolled);
  gimp_dialog_run(GIMP_DIALOG(window.get()));
}

}  // namespace incgauss::ui
