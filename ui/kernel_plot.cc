#include "ui/kernel_plot.h"

#include <cmath>
#include <numbers>

#include "core/uniform/kernel.h"
#include "glue/text.h"

namespace incgauss::ui {
namespace {

// One number where both axes agree.
std::string per_axis(double x, double y, int digits) {
  const std::string first = format("%.*f", digits, x);
  const std::string second = format("%.*f", digits, y);
  return first == second ? first : first + " × " + second;
}

std::string percent(double share) {
  constexpr double kSmallestShown = 0.001;
  if (share * 100 < kSmallestShown) return format("< %.3f%%", kSmallestShown);
  return format("%.*f%%", share < 0.001 ? 3 : 1, share * 100);
}

}  // namespace

KernelPlot::KernelPlot()
    : box_(vbox(2)),
      area_(pack(box_, gtk_drawing_area_new())),
      cut_(pack(box_,
                caption(translate("How far the blur reaches, and how much of a perfect Gaussian "
                                  "would lie beyond that")))),
      sizes_(pack(
          box_, caption(translate("FWHM is the width of a blurred point at half its brightness. "
                                  "The radius is what plug-in-gauss needs for the same blur.")))) {
  gtk_widget_set_size_request(area_, -1, 64);
  gimp_help_set_help_data(
      area_, translate("The profile of a blurred point. The support cuts off the red part."),
      nullptr);
  on_draw(area_, [this](const Canvas& canvas) { draw(canvas); });
}

void KernelPlot::show(const Settings& settings) {
  const Kernel x(settings.sigma_x, kernel_radius(settings.sigma_x, settings.support));
  const Kernel y(settings.sigma_y, kernel_radius(settings.sigma_y, settings.support));
  const double lost = 1 - ((1 - x.lost_share()) * (1 - y.lost_share()));
  gtk_label_set_text(GTK_LABEL(cut_),
                     format(translate("Radius %s px, %s of the weight cut off"),
                            per_axis(x.radius(), y.radius(), 0).c_str(), percent(lost).c_str())
                         .c_str());
  const double fwhm = 2 * std::sqrt(2 * std::numbers::ln2);
  gtk_label_set_text(
      GTK_LABEL(sizes_),
      format(
          translate("FWHM %s px, plug-in-gauss radius %s"),
          per_axis(fwhm * x.sigma(), fwhm * y.sigma(), 1).c_str(),
          per_axis(x.sigma() / kLegacySigmaPerRadius, y.sigma() / kLegacySigmaPerRadius, 1).c_str())
          .c_str());
  const Kernel& wider = x.sigma() >= y.sigma() ? x : y;
  cut_in_sigmas_ = wider.sigma() > 0 ? (wider.radius() + 0.5) / wider.sigma() : settings.support;
  gtk_widget_queue_draw(area_);
}

void KernelPlot::draw(const Canvas& canvas) const {
  cairo_t* cairo = canvas.cairo;
  const double sigma = canvas.width / 2 / std::fmax(5, cut_in_sigmas_ + 0.5);
  const double middle = canvas.width / 2;
  const double base = canvas.height - 1.5;
  const double cut = std::round(cut_in_sigmas_ * sigma) + 0.5;
  const auto bell = [&](double from, double to) {
    constexpr int kSegments = 96;
    cairo_move_to(cairo, middle + from, base);
    for (int i = 0; i <= kSegments; ++i) {
      const double x = std::lerp(from, to, static_cast<double>(i) / kSegments);
      cairo_line_to(cairo, middle + x,
                    base - ((base - 2) * std::exp(-0.5 * std::pow(x / sigma, 2))));
    }
    cairo_line_to(cairo, middle + to, base);
    cairo_close_path(cairo);
  };
  const auto paint = [&](double red, double green, double blue, double fill) {
    cairo_set_source_rgba(cairo, red, green, blue, fill);
    cairo_fill_preserve(cairo);
    cairo_set_source_rgb(cairo, red, green, blue);
    cairo_stroke(cairo);
  };
  cairo_set_line_width(cairo, 1);
  bell(-cut, cut);
  paint(canvas.red, canvas.green, canvas.blue, 0.25);
  for (const double side : {-1, 1}) {
    bell(side * cut, side * middle);
    cairo_move_to(cairo, middle + (side * cut), base);
    cairo_line_to(cairo, middle + (side * cut), canvas.height / 4);
    paint(0.9, 0.3, 0.25, 0.6);  // stands out on light and dark themes alike
  }
}

}  // namespace incgauss::ui
