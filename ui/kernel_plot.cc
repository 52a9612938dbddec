#include "ui/kernel_plot.h"

#include <cmath>
#include <numbers>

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

// 1, 2 or 5 times a power of ten, so that the curve grows with sigma before the scale jumps.
double round_number_above(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  for (const double digit : {1, 2, 5}) {
    if (digit * power >= value) return digit * power;
  }
  return 10 * power;
}

void draw_scale(const Drawing& canvas, double middle, double base, double end, double per_pixel) {
  cairo_t* cairo = canvas.cairo;
  cairo_set_source_rgb(cairo, canvas.red, canvas.green, canvas.blue);
  cairo_set_font_size(cairo, 10);
  for (const double share : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
    const double x = middle + std::round(share * end * per_pixel);
    cairo_move_to(cairo, x, base);
    cairo_line_to(cairo, x, base + 4);
    cairo_stroke(cairo);
    const std::string label =
        share == 1 ? format(translate("%g px"), end) : format("%g", share * end);
    cairo_text_extents_t size;
    cairo_text_extents(cairo, label.c_str(), &size);
    cairo_move_to(
        cairo,
        std::clamp(x - (size.x_advance / 2), 0.0, std::max(0.0, canvas.width - size.x_advance)),
        base + 13);
    cairo_show_text(cairo, label.c_str());
  }
}

}  // namespace

KernelPlot::KernelPlot()
    : box_(vbox(2)),
      area_(pack(box_, gtk_drawing_area_new())),
      cut_(pack(box_,
                caption(translate("How far the blur reaches, and how much of a perfect Gaussian "
                                  "would lie beyond that")))),
      sizes_(pack(box_,
                  caption(translate("FWHM is the width of a blurred point at half its brightness. "
                                    "The other number gives the same blur in old scripts. "
                                    "Photoshop's radius is about the same as sigma.")))) {
  gtk_widget_set_size_request(area_, -1, 72);
  gimp_help_set_help_data(
      area_,
      translate("The profile of a blurred point, on a scale of pixels. The support cuts off the "
                "red part. Where the axes differ, X is filled and Y is dashed."),
      nullptr);
  on_draw(area_, [this](const Drawing& canvas) { draw(canvas); });
}

void KernelPlot::show(const std::array<Kernel, 2>& kernels) {
  const auto& [x, y] = kernels;
  const double lost = 1 - ((1 - x.lost_share()) * (1 - y.lost_share()));
  gtk_label_set_text(GTK_LABEL(cut_),
                     format(translate("Reaches %s px; %s of the weight is cut off"),
                            per_axis(x.radius(), y.radius(), 0).c_str(), percent(lost).c_str())
                         .c_str());
  const double fwhm = 2 * std::sqrt(2 * std::numbers::ln2);
  gtk_label_set_text(
      GTK_LABEL(sizes_),
      format(
          translate("FWHM %s px; %s in the old plug-in-gauss"),
          per_axis(fwhm * x.sigma(), fwhm * y.sigma(), 1).c_str(),
          per_axis(x.sigma() / kLegacySigmaPerRadius, y.sigma() / kLegacySigmaPerRadius, 1).c_str())
          .c_str());
  sigmas_ = {x.sigma(), y.sigma()};
  cuts_ = {x.radius() + 0.5, y.radius() + 0.5};
  gtk_widget_queue_draw(area_);
}

void KernelPlot::draw(const Drawing& canvas) const {
  cairo_t* cairo = canvas.cairo;
  const double end =
      round_number_above(std::max({2.0, 4 * sigmas_[0], 4 * sigmas_[1], cuts_[0], cuts_[1]}));
  const double middle = std::floor(canvas.width / 2) + 0.5;
  const double per_pixel = (middle - 2) / end;
  const double base = canvas.height - 14.5;
  cairo_set_line_width(cairo, 1);
  draw_scale(canvas, middle, base, end, per_pixel);

  for (std::size_t axis = 0; axis < (sigmas_[0] == sigmas_[1] ? 1U : 2U); ++axis) {
    const double sigma = std::max(sigmas_.at(axis) * per_pixel, 0.5);
    const double cut = std::round(cuts_.at(axis) * per_pixel);
    const auto bell = [&](double from, double to) {
      cairo_move_to(cairo, middle + from, base);
      const int segments = static_cast<int>(std::abs(to - from)) + 1;
      for (int i = 0; i <= segments; ++i) {
        const double x = std::lerp(from, to, static_cast<double>(i) / segments);
        cairo_line_to(cairo, middle + x,
                      base - ((base - 2) * std::exp(-0.5 * std::pow(x / sigma, 2))));
      }
      cairo_line_to(cairo, middle + to, base);
    };
    const auto paint = [&](double red, double green, double blue, double fill) {
      cairo_set_source_rgba(cairo, red, green, blue, axis == 0 ? fill : 0);
      cairo_fill_preserve(cairo);
      cairo_set_source_rgb(cairo, red, green, blue);
      cairo_stroke(cairo);
    };
    const double dash = 3;
    cairo_set_dash(cairo, &dash, static_cast<int>(axis), 0);
    bell(-cut, cut);
    paint(canvas.red, canvas.green, canvas.blue, 0.25);
    for (const double side : {-1, 1}) {
      bell(side * cut, side * middle);
      cairo_move_to(cairo, middle + (side * cut), base);
      cairo_line_to(cairo, middle + (side * cut), base / 3);
      paint(0.9, 0.3, 0.25, 0.6);  // stands out on light and dark themes alike
    }
  }
}

}  // namespace incgauss::ui
