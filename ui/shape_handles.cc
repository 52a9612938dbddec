#include "ui/shape_handles.h"

#include <cmath>
#include <numbers>

namespace incgauss::ui {
namespace {

// In units of the shorter side. Handles keep apart, also at a feather of 0.
constexpr double kAngleArm = 0.3;
constexpr double kFeatherAside = 0.15;

// To the digits that the dialog shows, so that its numbers are what is applied.
void set_rounded(Settings& settings, const char* name, double value) {
  const Parameter& parameter = kFocus.parameter(name);
  const double precision = std::pow(10, parameter.digits());
  parameter.set(settings, std::clamp(std::round(value * precision) / precision, parameter.minimum,
                                     parameter.maximum));
}

}  // namespace

std::vector<std::pair<Handle, Point>> handles_of(const Settings& settings, const Rect& frame) {
  const FocusShape shape(settings, frame);
  const double outer = settings.size + settings.feather;
  const bool is_ellipse = settings.shape == Shape::kEllipse;
  std::vector<std::pair<Handle, Point>> handles{
      {Handle::kCentre, {0, 0}},
      {Handle::kAngle, {-kAngleArm, 0}},
      {Handle::kSize, {is_ellipse ? 0 : -kFeatherAside, settings.size}},
      {Handle::kFeather, is_ellipse ? Point{0, -outer} : Point{kFeatherAside, outer}}};
  if (is_ellipse) handles.push_back({Handle::kAspect, {settings.aspect * outer, 0}});
  for (auto& [handle, place] : handles) place = shape.to_image(place);
  return handles;
}

Settings dragged(Settings settings, const Rect& frame, Handle handle, Point to) {
  const Point place = FocusShape(settings, frame).to_shape(to);
  const double across = settings.shape == Shape::kGradient ? place.y : std::abs(place.y);
  const auto share = [](double at, Span span) {
    return (at - static_cast<double>(span.begin)) / static_cast<double>(span.size());
  };
  switch (handle) {
    case Handle::kCentre:
      set_rounded(settings, "x", share(to.x, frame.x));
      set_rounded(settings, "y", share(to.y, frame.y));
      break;
    case Handle::kAngle:
      set_rounded(
          settings, "angle",
          std::remainder(settings.angle + (std::atan2(-place.y, -place.x) * 180 / std::numbers::pi),
                         360));
      break;
    case Handle::kSize:
      set_rounded(settings, "size", across);
      break;
    case Handle::kFeather:
      set_rounded(settings, "feather", across - settings.size);
      break;
    case Handle::kAspect:
      set_rounded(settings, "aspect",
                  std::abs(place.x) / std::max(1e-3, settings.size + settings.feather));
      break;
  }
  return settings;
}

std::vector<std::vector<Point>> outlines_of(const Settings& settings, const Rect& frame,
                                            bool outer) {
  const FocusShape shape(settings, frame);
  const double distance = settings.size + (outer ? settings.feather : 0);
  std::vector<std::vector<Point>> lines;
  if (settings.shape == Shape::kEllipse) {
    constexpr int kSegments = 180;
    std::vector<Point>& line = lines.emplace_back();
    for (int i = 0; i <= kSegments; ++i) {
      const double turn = 2 * std::numbers::pi * i / kSegments;
      line.push_back(
          shape.to_image({settings.aspect * distance * std::cos(turn), distance * std::sin(turn)}));
    }
    return lines;
  }
  // Long enough to cross the frame from any centre.
  const auto [shorter, longer] = std::minmax({frame.x.size(), frame.y.size()});
  const double length = 3 * static_cast<double>(longer) / static_cast<double>(shorter);
  for (const double across : {distance, -distance}) {
    lines.push_back({shape.to_image({-length, across}), shape.to_image({length, across})});
    if (settings.shape == Shape::kGradient) break;
  }
  return lines;
}

}  // namespace incgauss::ui
