#include "core/depth/depth_map.h"

#include <cfloat>

#include "core/base/plane.h"

namespace incgauss {
namespace {

// No surface that a lens can show changes its sigma faster from one pixel to the next.
constexpr float kSteepestSlope = 0.25F;

// Calls take(x, y, grey, alpha), counting from the corner. NaN has no alpha.
template <typename Take>
void for_each_grey(const Source& map, const Rect& rect, Luma luma, const Simd& simd,
                   const Take& take) {
  const Layout layout = map.format().layout;
  const int channels = layout.channels();
  const Plane stored(rect.x.size() * channels, rect.y.size());
  read_floats(map, rect, stored.rows(), simd);
  for (Coord y = 0; y < rect.y.size(); ++y) {
    const float* pixel = stored[y];
    if (channels == 1) {
      for (Coord x = 0; x < rect.x.size(); ++x)
        take(x, y, pixel[x], std::isnan(pixel[x]) ? 0.0F : 1.0F);
      continue;
    }
    for (Coord x = 0; x < rect.x.size(); ++x, pixel += channels) {
      const float grey = luma.of(pixel, layout.colors);
      const float alpha = layout.alpha ? pixel[layout.colors] : 1;
      take(x, y, grey, !std::isnan(grey) && alpha > 0 ? std::min(alpha, 1.0F) : 0.0F);
    }
  }
}

// For each of `pixels`, where its middle lies on the map.
std::vector<double> stretched_places(Span pixels, Span all, Span map) {
  std::vector<double> places;
  const double scale = static_cast<double>(map.size()) / static_cast<double>(all.size());
  for (Coord at = pixels.begin; at < pixels.end; ++at) {
    const double place = ((static_cast<double>(at - all.begin) + 0.5) * scale) - 0.5;
    places.push_back(static_cast<double>(map.begin) +
                     std::clamp(place, 0.0, static_cast<double>(map.size() - 1)));
  }
  return places;
}

}  // namespace

DepthMap::DepthMap(const DepthSettings& own, const Settings& settings, const InputInfo& info)
    : rule_{static_cast<float>(own.sigma) / static_cast<float>(info.factor),
            static_cast<float>(own.focus), static_cast<float>(own.range) / 2},
      depths_(own.depths),
      pixels_(info.pixels()),
      extent_(info.map.empty() ? Rect{} : reduced(info.map, info.factor)),
      luma_(info.map_luma),
      is_stretched_(own.fit_map && extent_ != pixels_ && !settings.host.selection_is_map),
      is_selection_(settings.host.selection_is_map),
      recede_(is_selection_ ? static_cast<float>(own.recede) : 0) {
  const double margin = own.margin / static_cast<double>(info.factor);
  if (margin > 0) fit_.emplace(pixels_, margin, own.follow_edges, settings.light);
  if (own.follow_edges) fine_sigma_ = std::max(fine_sigma_, static_cast<float>(margin));
}

float DepthMap::least_distance(const Source& map) const {
  std::call_once(has_least_, [&] {
    // An endless map has no least value, so its middle stands for it.
    constexpr Span kLookedAt{-(1 << 12), 1 << 12};
    const bool is_endless = std::min(extent_.x.size(), extent_.y.size()) >= Coord{1} << 24;
    float least = FLT_MAX;
    for (const Rect& part :
         split(is_endless ? Rect{kLookedAt, kLookedAt} : extent_, 4 * kTileWidth, kTileHeight)) {
      for_each_grey(map, part, luma_, simd_, [&](Coord, Coord, float grey, float alpha) {
        if (alpha > 0 && grey > 0) least = std::min(least, grey);
      });
    }
    least_ = least;
  });
  return least_;
}

void DepthMap::read_nearness(const Source& map, const Rect& rect, Rows<float> to) const {
  const Rect mapped = intersect(rect, extent_);
  for (Coord y = 0; mapped != rect && y < rect.y.size(); ++y)
    std::fill_n(to[y], rect.x.size(), rule_.focus);
  if (mapped.empty()) return;
  const auto read_as = [&, own = to.part(rect, mapped, 1),
                        focus = rule_.focus](const auto& nearness) {
    for_each_grey(map, mapped, luma_, simd_, [&](Coord x, Coord y, float grey, float alpha) {
      const float held = std::min(1.0F, std::max(0.0F, nearness(grey)));
      own[y][x] = (alpha * held) + ((1 - alpha) * focus);
    });
  };
  if (depths_ == Depths::kNearWhite) read_as([](float grey) { return grey; });
  if (depths_ == Depths::kNearBlack) read_as([](float grey) { return 1 - grey; });
  // Renderers and sensors write 0 where they have met nothing, so that is the farthest.
  if (depths_ == Depths::kDistance)
    read_as([least = least_distance(map)](float grey) { return grey > 0 ? least / grey : 0; });
}

void DepthMap::read_stretched(const Source& map, const Rect& rect, Rows<float> to) const {
  const std::vector<double> columns = stretched_places(rect.x, pixels_.x, extent_.x);
  const std::vector<double> rows = stretched_places(rect.y, pixels_.y, extent_.y);
  const auto whole = [](double place) { return static_cast<Coord>(std::floor(place)); };
  const Rect under{{whole(columns.front()), whole(columns.back()) + 2},
                   {whole(rows.front()), whole(rows.back()) + 2}};
  const Plane small(under.x.size(), under.y.size());
  read_nearness(map, under, small.rows());
  const Plane wide(rect.x.size(), under.y.size());
  for (Coord x = 0; x < rect.x.size(); ++x) {
    const auto share = static_cast<float>(columns[x] - std::floor(columns[x]));
    const Rows<float> left = small.rows().from(0, whole(columns[x]) - under.x.begin);
    for (Coord y = 0; y < under.y.size(); ++y)
      wide[y][x] = left[y][0] + (share * (left[y][1] - left[y][0]));
  }
  for (Coord y = 0; y < rect.y.size(); ++y) {
    const auto share = static_cast<float>(rows[y] - std::floor(rows[y]));
    const Rows<float> above = wide.rows().from(whole(rows[y]) - under.y.begin);
    for (Coord x = 0; x < rect.x.size(); ++x)
      to[y][x] = above[0][x] + (share * (above[1][x] - above[0][x]));
  }
}

// A subject is what is nearer than halfway.
Span DepthMap::rows_of_subject(const Source& map) const {
  std::call_once(has_subject_rows_, [&] {
    const Plane nearness(4 * kTileWidth, kTileHeight);
    for (const Rect& part : split(intersect(pixels_, extent_), 4 * kTileWidth, kTileHeight)) {
      read_nearness(map, part, nearness.rows());
      for (Coord y = part.y.begin; y < part.y.end; ++y) {
        if (simd_.range(nearness.rows().from(y - part.y.begin), part.x.size(), 1).high > 0.5)
          subject_rows_ = hull(subject_rows_, {y, y + 1});
      }
    }
  });
  return subject_rows_;
}

// In perspective, a level floor's nearness falls in a straight line from the subject's feet to the
// horizon. What lies below the feet stays as near as they are.
void DepthMap::read_inside(const Source& map, const Rect& rect, Rows<float> to) const {
  is_stretched_ ? read_stretched(map, rect, to) : read_nearness(map, rect, to);
  const Span subject = recede_ > 0 ? rows_of_subject(map) : Span{};
  for (Coord y = 0; !subject.empty() && y < rect.y.size(); ++y) {
    const auto above_feet = static_cast<float>(subject.end - 1 - rect.y.begin - y);
    const float floor = rise(above_feet, recede_ * static_cast<float>(subject.size()), 0);
    for (Coord x = 0; x < rect.x.size(); ++x) to[y][x] += floor * (1 - to[y][x]);
  }
}

// A map's soft edge between a near and a far thing passes through depths at which there is nothing.
// Where it passes the focus, a sharp line would be drawn around the thing. So each pixel of such an
// edge gets the depth of the side that it is nearer to.
void DepthMap::harden_edges(const ExtendedImage& nearness, const Rect& rect, Rows<float> to) const {
  const Rect around = rect.grown(kReach);
  const Plane plane(around.x.size(), around.y.size());
  nearness.read(around, plane.rows());
  const Rows<const float> soft = plane.rows().part(around, rect, 1);
  copy_rows(soft, to, rect.x.size(), rect.y.size());
  const auto spans_focus = [&](Range range) {
    return range.low < rule_.focus - rule_.half_range &&
           range.high > rule_.focus + rule_.half_range;
  };
  if (!spans_focus(simd_.range(plane.rows(), around.x.size(), around.y.size()))) return;

  const Plane steep(rect.x.size(), rect.y.size());
  formulas::steep_slope.on_rows(simd_, rect.x.size(), rect.y.size(), steep.rows(),
                                plane.rows().part(around, rect, 1), kSteepestSlope / rule_.sigma);
  for (Coord y = 0; y < rect.y.size(); ++y) {
    if (simd_.range(steep.rows().from(y), rect.x.size(), 1).high == 0) continue;
    for (Coord x = 0; x < rect.x.size(); ++x) {
      if (steep[y][x] == 0) continue;
      const float own = soft[y][x];
      // What is well blurred already is left alone, which spares most of the searches.
      if (std::abs(rule_.sigma_of(own)) > kReach) continue;
      const Range sides =
          simd_.range(soft.from(y - kReach, x - kReach), (2 * kReach) + 1, (2 * kReach) + 1);
      if (spans_focus(sides))
        to[y][x] = static_cast<float>(own - sides.low < sides.high - own ? sides.low : sides.high);
    }
  }
}

std::optional<EdgeFit::Part> DepthMap::leaps_around(const Source* map, const Source* photo,
                                                    const Rect& rect) const {
  if (!fit_ || map == nullptr || photo == nullptr || is_missing()) return std::nullopt;
  return fit_->around(rect,
                      {*photo, std::bind_front(&DepthMap::read_inside, this, std::cref(*map))});
}

Range DepthMap::read(const Source* map, const Source* photo, const Rect& rect,
                     Rows<float> to) const {
  const auto [width, height] = std::pair{rect.x.size(), rect.y.size()};
  if (map == nullptr || is_missing()) {
    for (Coord y = 0; y < height; ++y) std::fill_n(to[y], width, 0.0F);
    return {};
  }
  const std::optional<EdgeFit::Part> leaps = leaps_around(map, photo, rect);
  const Plane unfitted(leaps ? width : 0, leaps ? height : 0);
  const Rows<float> nearness = leaps ? unfitted.rows() : to;
  harden_edges(
      {{pixels_.x}, {pixels_.y}, 1, std::bind_front(&DepthMap::read_inside, this, std::cref(*map))},
      rect, nearness);
  for (Coord y = 0; y < height; ++y) {
    std::transform(nearness[y], nearness[y] + width, to[y],
                   [own = rule_](float z) { return own.sigma_of(z); });
  }
  if (leaps && fit_) {
    const auto sigmas_of = [&](float FittedSquare::* side) {
      return leaps->at_pixels([&](const FittedSquare& square) { return sigma_of(square.*side); });
    };
    const EdgeFit::Shares shares = fit_->shares_in(*leaps, *photo);
    // Through a plane, since a formula overruns its rows.
    const Plane fitted(width, height);
    copy_rows(to, fitted.rows(), width, height);
    formulas::fitted_sigma.on_rows(
        simd_, width, height, fitted.rows(), nearness,
        leaps->at_pixels(&FittedSquare::doubt).rows(), leaps->at_pixels(&FittedSquare::far).rows(),
        leaps->at_pixels(&FittedSquare::near).rows(), sigmas_of(&FittedSquare::far).rows(),
        sigmas_of(&FittedSquare::near).rows(), shares.near_part.rows(), shares.trust.rows(),
        is_selection_ ? 1 : 0);
    copy_rows(fitted.rows(), to, width, height);
  }
  return simd_.range(to, width, height);
}

}  // namespace incgauss
