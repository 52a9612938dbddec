// Shows the kernel, what the support cuts off, and the blur's size in other programs' terms.
#pragma once

#include "ui/toolkit.h"

namespace incgauss::ui {

class KernelPlot : NonCopyable {
 public:
  KernelPlot();

  [[nodiscard]] GtkWidget* widget() const { return box_; }
  void show(const std::array<Kernel, 2>& kernels);

 private:
  void draw(const Drawing& canvas) const;

  GtkWidget* box_;
  GtkWidget* area_;
  GtkWidget* cut_;
  GtkWidget* sizes_;
  std::array<double, 2> sigmas_{};  // of the two axes
  std::array<double, 2> cuts_{};    // in pixels
};

}  // namespace incgauss::ui
