// The list of maps, the button that adds one from a file, and what there is to say about them.
#pragma once

#include "ui/dialog.h"
#include "ui/toolkit.h"

namespace incgauss::ui {

class MapPicker : NonCopyable {
 public:
  // `on_pick` gets null for no map. `advice` shows while there is none.
  MapPicker(const Parameter& parameter, const char* advice, const DialogHost& host,
            GtkSizeGroup* labels, std::function<int()> kind_of_map,
            std::function<void(const MapChoice*)> on_pick);

  [[nodiscard]] GtkWidget* widget() const { return box_; }
  void show(std::optional<int> id);

 private:
  void ask_for_file();

  const DialogHost& host_;
  std::function<int()> kind_of_map_;
  std::string advice_;
  GtkWidget* box_ = vbox(kNear);
  GtkWidget* combo_;
  GtkWidget* note_ = paragraph("");
};

}  // namespace incgauss::ui
