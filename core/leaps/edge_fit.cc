#include "core/leaps/edge_fit.h"

namespace incgauss {
namespace {

// From the near end of the doubt, a window reaches the ground beyond the margin. In squares.
constexpr Coord kWidestWindow = 12;
static_assert(kWidestWindow <= kGroupSide);

// The part of the ramp that is partly far and partly near. Grain stays below it. A strand of hair
// is lighter than the whole head, and should still be kept whole.
constexpr float kRampBegins = 0.08F;
constexpr float kRampEnds = 0.7F;

// Between these contrasts, colours come to be trusted.
constexpr float kLeastContrast = 1.1F;
constexpr float kSureContrast = 2.3F;

// Away from the leap, a pixel changes sides only if it stands out from its own side by so many
// standard deviations. That keeps specks out of a rough ground, and holes out of the subject.
constexpr float kPullOfTheMap = 2.5F;

// Where edges are followed, the outer half of the margin stands in for a ground that has nothing
// beyond it, as in a narrow gap.
constexpr float kGroundWithinMargin = 1e-3F;
constexpr float kLeastGround = 1e-11F;

SquareValues<float> gaussian_window(float margin) {
  const float sigma = std::max(margin, 2.0F) / 2;
  SquareValues<float> window(square_at(0, 0).grown(kWidestWindow));
  for_each_square(window.rect(), [&](Coord x, Coord y) {
    window.at(x, y) = std::exp(static_cast<float>(-(x * x) - (y * y)) / (2 * sigma * sigma));
  });
  return window;
}

}  // namespace

// How much a square's colours say about each side, by its distance from the nearest leap.
struct EdgeFit::Say {
  // Close to the leap, either side may hold some of the other. Hair reaches far out over the
  // ground, so the far side has next to no say within the whole margin.
  static Say at(float distance, float margin, bool follows_edges) {
    const float within = follows_edges && distance >= (margin / 2) + 1 ? kGroundWithinMargin : 0;
    return {std::pow(rise(distance, 0, margin), 3.0F),
            std::pow(rise(distance, 0, margin + 1), 10.0F), distance >= margin + 1 ? 1 : within};
  }

  float near = 0;
  float far = 0;
  float ground = 0;
};

struct EdgeFit::Neighbours {
  SquareValues<Leap> leaps;
  SquareValues<PhotoSquare> photo;
  SquareValues<Say> says;
};

EdgeFit::EdgeFit(const Rect& image, double margin, bool follows_edges, Light light_of_photo)
    : squares_(image, margin),
      follows_edges_(follows_edges),
      light_(light_of_photo),
      window_(gaussian_window(squares_.margin())),
      leaps_(squares_),
      photo_(squares_.all()),
      fitted_(squares_.all()) {}

// A pixel's group of squares reads the groups around it.
Coord EdgeFit::photo_reach() const {
  return (SampleTaps::kTaps + (2 * kGroupSide)) * squares_.side();
}

Coord EdgeFit::map_reach() const { return photo_reach() + (LeapFinder::kReach * squares_.side()); }

Coord EdgeFit::window_reach(double margin) {
  return (kWidestWindow + 2) * Squares({}, margin).side();
}

SquareValues<EdgeFit::PhotoSquare> EdgeFit::summarize(const Rect& rect, const Source& photo) const {
  const Simd& simd = default_simd();
  const Layout layout = photo.format().layout;
  const int channels = layout.channels();
  const ExtendedImage image =
      straight_input({squares_.image().x}, {squares_.image().y}, photo, simd);
  SquareValues<PhotoSquare> means(rect);
  const Plane pixels(squares_.pixels_of(rect).x.size() * channels, squares_.side());
  for (Coord y = rect.y.begin; y < rect.y.end; ++y) {
    const Rect line = squares_.pixels_of({rect.x, {y, y + 1}});
    image.read(line, pixels.rows());
    const ColorPlanes planes(pixels.rows(), line, layout, light_, simd);
    const Plane columns = planes.column_sums(simd);
    std::vector<float> weighted(line.x.size() * channels);
    if (layout.alpha)
      simd.weigh(layout, pixels.rows(), pixels.rows(), line.x.size(), line.y.size());
    for (Coord row = 0; row < line.y.size(); ++row)
      simd.add(pixels.rows().from(row), {weighted.data(), 0}, std::ssize(weighted), 1);
    for (Coord x = rect.x.begin; x < rect.x.end; ++x) {
      const Rect own = squares_.pixels_of(square_at(x, y));
      const auto mean_of = [&](const float* of_columns, Coord step) {
        double sum = 0;
        for (Coord at = own.x.begin; at < own.x.end; ++at)
          sum += of_columns[(at - line.x.begin) * step];
        return static_cast<float>(sum / static_cast<double>(own.area()));
      };
      PhotoSquare& mean = means.at(x, y);
      for (Coord i = 0; i < ColorSums::kCount; ++i) mean.colors.sums[i] = mean_of(columns[i], 1);
      for (int c = 0; c < channels; ++c) mean.weighted[c] = mean_of(&weighted[c], channels);
    }
  }
  return means;
}

FittedSquare EdgeFit::fit_one(Coord x, Coord y, const Neighbours& neighbours) const {
  const Leap& leap = neighbours.leaps.at(x, y);
  FittedSquare fitted{leap.doubt, leap.far, leap.near};
  ColorSums far;
  ColorSums near;
  float ground_weight = 0;
  // The window need only take in the first rows of ground beyond the margin.
  const float inwards = leap.side_of(leap.nearness) > 0.5F ? leap.distance : 0;
  const Coord radius =
      std::min<Coord>(std::llround(squares_.margin() + inwards) + 4, kWidestWindow);
  for_each_square(square_at(0, 0).grown(radius), [&](Coord right, Coord down) {
    if ((right * right) + (down * down) > radius * radius) return;
    const Say& say = neighbours.says.at(x + right, y + down);
    if (say.near == 0) return;
    const float weight = window_.at(right, down);
    const PhotoSquare& photo = neighbours.photo.at(x + right, y + down);
    const float side = leap.side_of(neighbours.leaps.at(x + right, y + down).nearness);
    if (side > 0.5F) return near.add(photo.colors, weight * say.near * rise(side, 0.5F, 0.8F));
    const float as_far = weight * rise(side, 0.5F, 0.2F);
    far.add(photo.colors, as_far * say.far);
    ground_weight += as_far * say.ground;
    for (std::size_t c = 0; c < fitted.ground.size(); ++c)
      fitted.ground[c] += as_far * say.ground * photo.weighted[c];
  });
  fitted.ground_share = rise(ground_weight, kLeastGround, 10 * kLeastGround);
  for (float& channel : fitted.ground)
    channel = channel / std::max(ground_weight, kLeastGround) * fitted.ground_share;

  const Separation ramp = follows_edges_ ? separate(far, near) : Separation{};
  if (ramp.contrast <= kLeastContrast) return fitted;
  const float margin = squares_.margin();
  fitted.trust = rise(ramp.contrast, kLeastContrast, kSureContrast) * std::min(leap.doubt, 1.0F) *
                 rise(leap.distance, margin + 1, margin);
  const float deviation =
      leap.side_of(leap.nearness) > 0.5F ? ramp.near_deviation : -ramp.far_deviation;
  const float pull =
      kPullOfTheMap * deviation * rise(leap.distance / std::max(margin, 2.0F), 0.15F, 0.75F);
  const float scale = fitted.trust / (kRampEnds - kRampBegins);
  fitted.offset = scale * (ramp.offset + pull - kRampBegins);
  for (std::size_t c = 0; c < fitted.slopes.size(); ++c) fitted.slopes[c] = scale * ramp.slopes[c];
  return fitted;
}

LazyGrid<FittedSquare>::Group EdgeFit::fit(const Rect& rect, const Input& input) const {
  const SquareValues<Leap> own = leaps_.at(rect, input.nearness);
  Rect with_sides;
  for_each_square(rect, [&](Coord x, Coord y) {
    if (own.at(x, y).has_sides()) with_sides = hull(with_sides, square_at(x, y));
  });
  if (with_sides.empty()) return std::nullopt;

  const Rect reached = with_sides.grown(kWidestWindow);
  Neighbours neighbours{
      leaps_.at(reached, input.nearness),
      photo_.values(reached, [&](const Rect& group) { return summarize(group, input.photo); }),
      SquareValues<Say>(reached)};
  // The squares that repeat beyond the image have no say.
  for_each_square(intersect(reached, squares_.all()), [&](Coord x, Coord y) {
    neighbours.says.at(x, y) =
        Say::at(neighbours.leaps.at(x, y).distance, squares_.margin(), follows_edges_);
  });
  SquareValues<FittedSquare> fitted(rect);
  for_each_square(with_sides, [&](Coord x, Coord y) {
    if (own.at(x, y).has_sides()) fitted.at(x, y) = fit_one(x, y, neighbours);
  });
  return fitted;
}

std::optional<EdgeFit::Part> EdgeFit::around(const Rect& rect, const Input& input) const {
  auto squares =
      fitted_.get(squares_.under(rect), [&](const Rect& group) { return fit(group, input); });
  const auto is_in_doubt = [](const FittedSquare& square) { return square.doubt > 0; };
  if (!squares || std::ranges::none_of(squares->values(), is_in_doubt)) return std::nullopt;
  return Part(std::move(*squares), squares_.interpolation_to(rect));
}

EdgeFit::Shares EdgeFit::shares_in(const Part& part, const Source& photo) const {
  Shares shares{part.at_pixels(&FittedSquare::offset), part.at_pixels(&FittedSquare::trust)};
  const auto is_trusted = [](const FittedSquare& square) { return square.trust > 0; };
  if (std::ranges::none_of(part.squares(), is_trusted)) return shares;
  const Simd& simd = default_simd();
  const Rect& rect = part.interpolation().to;
  const Layout layout = photo.format().layout;
  const Plane pixels(rect.x.size() * layout.channels(), rect.y.size());
  straight_input({squares_.image().x}, {squares_.image().y}, photo, simd).read(rect, pixels.rows());
  const ColorPlanes planes(pixels.rows(), rect, layout, light_, simd);
  const auto slope = [&](int c) {
    return part.at_pixels([c](const FittedSquare& square) { return square.slopes[c]; });
  };
  formulas::near_part.on_rows(simd, rect.x.size(), rect.y.size(), shares.near_part.rows(),
                              shares.trust.rows(), slope(0).rows(), slope(1).rows(),
                              slope(2).rows(), planes.colors[0], planes.colors[1], planes.colors[2],
                              planes.alpha);
  return shares;
}

void EdgeFit::Part::write(const Value& value, Rows<float> to) const {
  const Rect& rect = squares_.rect();
  for_each_square(rect, [&](Coord x, Coord y) {
    to[y - rect.y.begin][x - rect.x.begin] = value(squares_.at(x, y));
  });
}

Plane EdgeFit::Part::at_pixels(const Value& value) const {
  const Simd& simd = default_simd();
  const Resampling& how = interpolation_;
  const Plane small(how.from.x.size(), how.from.y.size());
  const Plane wide(how.to.x.size(), how.from.y.size());
  Plane large(how.to.x.size(), how.to.y.size());
  write(value, small.rows());
  how.enlarge(small.rows(), wide.rows(), large.rows(), simd);
  return large;
}

}  // namespace incgauss
