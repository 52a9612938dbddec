#include "ui/shape_handles.h"

#include <cmath>
#include <numbers>
#include "core/filters/filter.h"

namespace incgauss::ui {
namespace {

// In units of the shorter side. Handles keep apart, also at a feather of 0.
constexpr double kAngleArm = 0.3;
constexpr double kFeatherAside = 0.15;

// To the digits that the dialog shows, so that its numbers are what is applied.
void set_rounded(Settings& settings, const char* name, double value) {
  const Parameter& parameter = kFocus.parameter(name);
  const double precision = std::pow(10, parameter.digits());
  settings.set(name, std::clamp(std::round(value * precision) / precision, parameter.minimum,
                                parameter.maximum));
}

// What `size` and `feather` are measured against.
double distance_at(const Settings& settings, Point place) {
  const auto shape = settings.get<Shape>("shape");
  if (shape == Shape::kEllipse) return std::hypot(place.x / settings.get("aspect"), place.y);
  return shape == Shape::kBand ? std::abs(place.y) : place.y;
}

// On each line, the place that lies across from `point`.
std::vector<Grip> grips_on_lines(const Settings& settings, const Rect& frame, Point point) {
  const FocusShape shape(settings, frame);
  const Point place = shape.to_shape(point);
  const double distance = distance_at(settings, place);
  const auto on_line = [&](double wanted) {
    if (shape.kind == Shape::kGradient) return Point{place.x, wanted};
    if (shape.kind == Shape::kBand) return Point{place.x, std::copysign(wanted, place.y)};
    return distance == 0 ? Point{0, wanted}
                         : Point{place.x * wanted / distance, place.y * wanted / distance};
  };
  std::vector<Grip> grips{{Handle::kSize, on_line(shape.size)},
                          {Handle::kFeather, on_line(shape.size + shape.feather)},
                          {Handle::kAngle, {std::clamp(place.x, -kAngleArm, 0.0), 0}}};
  if (distance > shape.size) std::swap(grips[0], grips[1]);  // for when they coincide
  for (auto& [handle, at] : grips) at = shape.to_image(at);
  return grips;
}

}  // namespace

std::vector<Grip> handles_of(const Settings& settings, const Rect& frame) {
  const FocusShape shape(settings, frame);
  const double outer = settings.get("size") + settings.get("feather");
  const bool is_ellipse = settings.get<Shape>("shape") == Shape::kEllipse;
  std::vector<Grip> handles{
      {Handle::kCentre, {0, 0}},
      {Handle::kAngle, {-kAngleArm, 0}},
      {Handle::kSize, {is_ellipse ? 0 : -kFeatherAside, settings.get("size")}},
      {Handle::kFeather, is_ellipse ? Point{0, -outer} : Point{kFeatherAside, outer}}};
  if (is_ellipse) handles.push_back({Handle::kAspect, {settings.get("aspect") * outer, 0}});
  for (auto& [handle, place] : handles) place = shape.to_image(place);
  return handles;
}

std::optional<Grip> grip_near(const Settings& settings, const Rect& frame, Point point,
                              double reach) {
  const auto distance = [&](const Grip& grip) {
    return std::hypot(grip.second.x - point.x, grip.second.y - point.y);
  };
  for (const auto& grips : {handles_of(settings, frame), grips_on_lines(settings, frame, point)}) {
    if (const Grip nearest = std::ranges::min(grips, {}, distance); distance(nearest) < reach)
      return nearest;
  }
  return std::nullopt;
}

Settings dragged(const Settings& settings, const Rect& frame, Handle handle, Point to, bool snaps) {
  constexpr double kSnap = 15;
  const Point place = FocusShape(settings, frame).to_shape(to);
  const double across = distance_at(settings, place);
  const double angle = std::remainder(
      settings.get("angle") + (std::atan2(-place.y, -place.x) * 180 / std::numbers::pi), 360);
  const auto share = [](double at, Span span) {
    return (at - static_cast<double>(span.begin)) / static_cast<double>(span.size());
  };
  Settings changes;
  switch (handle) {
    case Handle::kCentre:
      set_rounded(changes, "x", share(to.x, frame.x));
      set_rounded(changes, "y", share(to.y, frame.y));
      break;
    case Handle::kAngle:
      set_rounded(changes, "angle", snaps ? kSnap * std::round(angle / kSnap) : angle);
      break;
    case Handle::kSize:
      set_rounded(changes, "size", across);
      break;
    case Handle::kFeather:
      set_rounded(changes, "feather", across - settings.get("size"));
      break;
    case Handle::kAspect:
      set_rounded(
          changes, "aspect",
          std::abs(place.x) / std::max(1e-3, settings.get("size") + settings.get("feather")));
      break;
  }
  return changes;
}

std::vector<std::vector<Point>> outlines_of(const Settings& settings, const Rect& frame,
                                            bool outer) {
  const FocusShape shape(settings, frame);
  const double distance = settings.get("size") + (outer ? settings.get("feather") : 0);
  std::vector<std::vector<Point>> lines;
  if (settings.get<Shape>("shape") == Shape::kEllipse) {
    constexpr int kSegments = 180;
    std::vector<Point>& line = lines.emplace_back();
    for (int i = 0; i <= kSegments; ++i) {
      const double turn = 2 * std::numbers::pi * i / kSegments;
      line.push_back(shape.to_image(
          {settings.get("aspect") * distance * std::cos(turn), distance * std::sin(turn)}));
    }
    return lines;
  }
  // Long enough to cross the frame from any centre.
  const auto [shorter, longer] = std::minmax({frame.x.size(), frame.y.size()});
  const double length = 3 * static_cast<double>(longer) / static_cast<double>(shorter);
  for (const double across : {distance, -distance}) {
    lines.push_back({shape.to_image({-length, across}), shape.to_image({length, across})});
    if (settings.get<Shape>("shape") == Shape::kGradient) break;
  }
  return lines;
}

}  // namespace incgauss::ui
