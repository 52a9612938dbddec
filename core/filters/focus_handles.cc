#include "core/filters/focus_handles.h"

#include <numbers>

#include "core/filters/filter.h"
#include "core/varying/focus_shape.h"

namespace incgauss::focus_filter {
namespace {

// In units of the shorter side. They keep the handles apart, also at a feather of 0.
constexpr double kAngleArm = 0.3;
constexpr double kFeatherAside = 0.15;

// How far a place of the shape lies from its centre, as `size` and `feather` measure it.
double distance_at(const FocusSettings& own, Point place) {
  if (own.shape == Shape::kEllipse) return std::hypot(place.x / own.aspect, place.y);
  return own.shape == Shape::kBand ? std::abs(place.y) : place.y;
}

std::vector<Grip> handles_of(const FocusSettings& own, const FocusShape& shape) {
  const double outer = own.size + own.feather;
  const bool is_ellipse = own.shape == Shape::kEllipse;
  std::vector<Grip> grips{
      {kCentreHandle, {0, 0}, true},
      {kAngleHandle, {-kAngleArm, 0}, true},
      {kSizeHandle, {is_ellipse ? 0 : -kFeatherAside, own.size}},
      {kFeatherHandle, is_ellipse ? Point{0, -outer} : Point{kFeatherAside, outer}}};
  if (is_ellipse) grips.push_back({kAspectHandle, {own.aspect * outer, 0}});
  for (Grip& grip : grips) grip.at = shape.to_image(grip.at);
  return grips;
}

// On each line, the place that lies across from `point`.
std::vector<Grip> grips_on_lines(const FocusSettings& own, const FocusShape& shape, Point point) {
  const Point place = shape.to_shape(point);
  const double distance = distance_at(own, place);
  const auto on_line = [&](double wanted) {
    if (own.shape == Shape::kGradient) return Point{place.x, wanted};
    if (own.shape == Shape::kBand) return Point{place.x, std::copysign(wanted, place.y)};
    return distance == 0 ? Point{0, wanted}
                         : Point{place.x * wanted / distance, place.y * wanted / distance};
  };
  std::vector<Grip> grips{{kSizeHandle, on_line(shape.size)},
                          {kFeatherHandle, on_line(shape.size + shape.feather)},
                          {kAngleHandle, {std::clamp(place.x, -kAngleArm, 0.0), 0}}};
  if (distance > shape.size) std::swap(grips[0], grips[1]);  // for when they coincide
  for (Grip& grip : grips) grip.at = shape.to_image(grip.at);
  return grips;
}

std::vector<std::vector<Point>> lines_at(double distance, const FocusSettings& own,
                                         const Rect& frame) {
  const FocusShape shape(own, frame);
  std::vector<std::vector<Point>> lines(1);
  if (own.shape == Shape::kEllipse) {
    constexpr int kSegments = 180;
    for (int i = 0; i <= kSegments; ++i) {
      const double turn = 2 * std::numbers::pi * i / kSegments;
      lines[0].push_back(
          shape.to_image({own.aspect * distance * std::cos(turn), distance * std::sin(turn)}));
    }
    return lines;
  }
  // Long enough to cross the frame from any centre.
  const double length = 3 * static_cast<double>(frame.area()) / std::pow(frame.shorter_side(), 2);
  lines[0] = {shape.to_image({-length, distance}), shape.to_image({length, distance})};
  if (own.shape == Shape::kBand)
    lines.push_back({shape.to_image({-length, -distance}), shape.to_image({length, -distance})});
  return lines;
}

// The blur begins at the solid line, and is full at the dashed one.
Overlay overlay(const OwnSettings& settings, const Rect& frame) {
  const auto& own = settings.as<FocusSettings>();
  Overlay all{lines_at(own.size, own, frame), lines_at(own.size + own.feather, own, frame),
              handles_of(own, {own, frame})};
  all.solid_lines.push_back({all.grips[kCentreHandle].at, all.grips[kAngleHandle].at});
  return all;
}

// The nearest handle within `reach` of `point`, or else the nearest place on a line.
std::optional<Grip> grip_near(const OwnSettings& settings, const Rect& frame, Point point,
                              double reach) {
  const auto& own = settings.as<FocusSettings>();
  const FocusShape shape(own, frame);
  const auto distance = [&](const Grip& grip) {
    return std::hypot(grip.at.x - point.x, grip.at.y - point.y);
  };
  for (const auto& grips : {handles_of(own, shape), grips_on_lines(own, shape, point)}) {
    if (const Grip nearest = std::ranges::min(grips, {}, distance); distance(nearest) < reach)
      return nearest;
  }
  return std::nullopt;
}

// Rounds what has changed to the digits that the dialog shows, so that its numbers are what is
// applied. The handles change the shape, which is just what a map would replace.
OwnSettings rounded(const Settings& before, Settings after) {
  for (const Parameter* each : kFocus.in_role(Parameter::Role::kReplacedByMap)) {
    const double precision = std::pow(10, each->digits());
    const double value = std::round(each->get(after) * precision) / precision;
    if (each->get(after) != each->get(before))
      each->set(after, std::clamp(value, each->minimum, each->maximum));
  }
  return after.own;
}

OwnSettings dragged(const OwnSettings& settings, const Rect& frame, int handle, Point to,
                    bool snaps) {
  constexpr double kSnapDegrees = 15;
  FocusSettings own = settings.as<FocusSettings>();
  const Point place = FocusShape(own, frame).to_shape(to);
  if (handle == kCentreHandle) {
    own.x = (to.x - static_cast<double>(frame.x.begin)) / static_cast<double>(frame.x.size());
    own.y = (to.y - static_cast<double>(frame.y.begin)) / static_cast<double>(frame.y.size());
  } else if (handle == kAngleHandle) {
    own.angle =
        std::remainder(own.angle + (std::atan2(-place.y, -place.x) * 180 / std::numbers::pi), 360);
    if (snaps) own.angle = kSnapDegrees * std::round(own.angle / kSnapDegrees);
  }
  if (handle == kSizeHandle) own.size = distance_at(own, place);
  if (handle == kFeatherHandle) own.feather = distance_at(own, place) - own.size;
  if (handle == kAspectHandle)
    own.aspect = std::abs(place.x) / std::max(1e-3, own.size + own.feather);
  return rounded({settings}, {own});
}

}  // namespace

const Handles kShapeHandles{overlay, grip_near, dragged};

}  // namespace incgauss::focus_filter
