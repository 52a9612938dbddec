#include "core/depth/depth_plan.h"

#include "core/pixels/finisher.h"

namespace incgauss {
namespace {

// Two neighbouring slices mix to nearly a Gaussian, and these spacings keep that within the bounds
// of docs/method.md. Behind the focus, a narrow gap between sharp things needs four slices to an
// octave. In front, the outline of a small thing needs three, down to the finest sigma.
struct SliceSpacing {
  std::vector<double> finest;
  double slices_of_octave;  // after those
};

constexpr double kFinestSigma = 0.5;
SliceSpacing far_spacing() { return {{0, kFinestSigma, 0.85, 1.2, 1.59, 2}, 4}; }
SliceSpacing near_spacing() { return {{0, kFinestSigma}, 3}; }

// On a coarser grid than a third of its sigma, a slice would be off beside a sharp thing.
constexpr double kLeastStepsOfSlice = 3.1;
constexpr double kSliceSupport = 3.5;

// The splines reach four samples on the way to a level, and as far on the way back.
constexpr int kReachOfSplines = 8;

// Where nearer things leave less than this of a slice in view, it is too little to go by.
constexpr float kLeastSeen = 0.05F;

// 0, the sigmas up to the first that is not below `largest`, and one more as its neighbour.
std::vector<double> slice_sigmas(const SliceSpacing& spacing, double largest) {
  std::vector<double> sigmas{0, kFinestSigma};
  while (sigmas[sigmas.size() - 2] < largest) {
    const auto steps = static_cast<double>(std::ssize(sigmas) + 1 - std::ssize(spacing.finest));
    sigmas.push_back(steps > 0 ? spacing.finest.back() * std::exp2(steps / spacing.slices_of_octave)
                               : spacing.finest[sigmas.size()]);
  }
  return sigmas;
}

int level_of(double sigma) {
  return static_cast<int>(std::floor(std::log2(std::max(1.0, sigma / kLeastStepsOfSlice))));
}

// Makes `samples` of a level from the pixels, in one step.
Resampling from_pixels_to(const PatchScheme& scheme, const Rect& samples, int level) {
  Resampling way = Resampling::onto(scheme, samples, level);
  while (--level > 0) way = Resampling::onto(scheme, way.from, level).then(way);
  return way;
}

// A slice's sheets, one for each channel and then its weight.
struct Parts {
  Sheets own;
  Sheets behind;  // the shallow part, unless the slice is far; and then the deep weight
};

}  // namespace

// The alpha-weighted pixels of one rectangle, and their sigmas.
class DepthPlan::Scene {
 public:
  Scene(const Tile& tile, const DepthMap& map)
      : pixels(tile.pixels), all(pixels.channels), bench_(tile.bench) {
    const Rect rect = all.front().rect;
    const MapSheet exact = bench_.load_map(
        rect, [&](const Rect& part, Rows<float> to) { return map.read(tile.map, part, to); });
    range = exact.range;
    least_sigma = exact.least_magnitude;
    sigmas = bench_.make(formulas::sigma_on_pixels, rect, exact.sheet, kFinestSigma);
    for (int c = 0; pixels.weights && c < pixels.layout.colors; ++c)
      all[c] = bench_.make(formulas::weighted, rect, all[c], *pixels.weights);
    all.push_back(bench_.filled(rect, 1));
  }

  [[nodiscard]] bool is_all_behind(const Slice& slice) const { return range.high <= slice.farther; }
  [[nodiscard]] bool is_all_in_front(const Slice& slice) const { return range.low >= slice.nearer; }

  // The range of sigmas alone would not tell, since an edge may leap over slices.
  [[nodiscard]] bool may_have_own(const Slice& slice) const {
    return !is_all_behind(slice) && !is_all_in_front(slice) &&
           (slice.sigma == 0 || least_sigma < std::max(-slice.farther, slice.nearer));
  }

  // The share of each pixel that is the slice's own, shallow behind it, and deep behind it.
  [[nodiscard]] std::array<Sheet, 3> shares_of(const Slice& slice, const Rect& rect) const {
    const std::array shares{bench_.blank(rect), bench_.blank(rect), bench_.blank(rect)};
    bench_.apply(formulas::slice_shares, rect, shares[0], shares[1], shares[2], sigmas,
                 static_cast<float>(slice.farther), static_cast<float>(slice.sigma),
                 static_cast<float>(slice.nearer));
    return shares;
  }

  // `blurred` takes each sheet from the pixels of `from` to `rect`.
  [[nodiscard]] Parts parts_of(const Slice& slice, const Rect& from, const Rect& rect,
                               const std::function<Sheet(const Sheet&)>& blurred) const {
    const auto part = [&](const Sheet& weight, bool is_there) {
      if (!is_there) return Sheets(all.size(), bench_.filled(rect, 0));
      Sheets sheets;
      for (int c = 0; c < std::ssize(all); ++c) sheets.push_back(blurred(times(weight, c)));
      return sheets;
    };
    const auto [own, shallow, deep] = shares_of(slice, from);
    Parts parts{part(own, may_have_own(slice)),
                slice.sigma >= 0 ? part(shallow, slice.is_near()) : Sheets{}};
    parts.behind.push_back(blurred(deep));
    return parts;
  }

  // Adds the slice's sheets to the patches of this scene, which is some cells. `shrunk` is `all` on
  // the slice's level, and `shrinking` leads there from the pixels.
  void add_to(PatchBuilder& patch, const Slice& slice, const Sheets& shrunk,
              const Resampling& shrinking) const {
    if (is_all_in_front(slice)) return;
    // If the whole scene is deep or shallow, the slice's sheets for that part are just the scene's
    // own. That is so for many slices at once, which then share one copy.
    const int ones = static_cast<int>(all.size()) - 1;
    if (range.high <= std::min(slice.farther, -slice.nearer))
      return patch.add_shared(slice.deep, ones, shrunk[ones]);
    if (is_all_behind(slice) && range.low >= -slice.sigma) {
      for (int c = 0; c <= ones; ++c) patch.add_shared(slice.shallow + c, c, shrunk[c]);
      return;
    }
    const auto add_set = [&](int first, const Sheet& share) {
      bench_.for_each(ones + 1, [&](int c) {
        patch.add(first + c, bench_.shrink(times(share, c), shrinking));
      });
    };
    const auto [own, shallow, deep] = shares_of(slice, sigmas.rect);
    if (may_have_own(slice)) add_set(slice.own, own);
    if (slice.is_near() && range.low < slice.sigma) add_set(slice.shallow, shallow);
    if (range.low < -std::abs(slice.sigma)) patch.add(slice.deep, bench_.shrink(deep, shrinking));
  }

  [[nodiscard]] Sheet times(const Sheet& weight, int channel) const {
    if (channel + 1 == std::ssize(all)) return weight;
    return bench_.make(formulas::product, weight.rect, all[channel], weight);
  }

  Range range{};
  float least_sigma = 0;  // of the pixels that are not sharp
  const PixelSheets& pixels;
  Sheet sigmas;
  Sheets all;  // the channels, and then a picture of ones

 private:
  Workbench& bench_;
};

// One tile's slices so far. They are laid from the coarsest level to the pixels, the far ones from
// the back and the near ones from the front.
class DepthPlan::Layers {
 public:
  Layers(Workbench& bench, int sheet_count) : bench_(bench), count_(sheet_count) {}

  // Before any slice is added on a level.
  void move_to(const Rect& rect, const Resampling* from_coarser) {
    rect_ = rect;
    for (Sheets* sheets : {&far_, &near_, &to_come_, &strength_}) {
      for (Sheet& sheet : *sheets) sheet = bench_.enlarge(sheet, *from_coarser);
    }
  }

  void add_from_pixels(const Slice& slice, const Scene& scene) {
    const bool fills_in =
        slice.is_near() && !scene.is_all_behind(slice) && !scene.is_all_in_front(slice);
    if (!fills_in && !scene.may_have_own(slice)) return skip(slice);
    add(slice, [&] {
      return scene.parts_of(slice, rect_.grown(slice.kernel.radius()), rect_,
                            [&](const Sheet& sheet) { return blurred(sheet, slice); });
    });
  }

  // What add_from_stack() does, for a tile whose margin holds all that the slice reaches.
  void add_from_margin(const Slice& slice, const Scene& scene, const Resampling& shrinking) {
    const bool fills_in = slice.is_near() && !near_.empty() && scene.range.low < slice.sigma;
    if (!fills_in && !scene.may_have_own(slice)) return;
    add(slice, [&] {
      return scene.parts_of(slice, shrinking.from, rect_, [&](const Sheet& sheet) {
        return blurred(bench_.shrink(sheet, shrinking), slice);
      });
    });
  }

  void add_from_stack(const Slice& slice, const Stack& stack) {
    const Rect samples = rect_.grown(slice.kernel.radius());
    // A near slice that is empty still fills in what nearer ones uncover.
    const bool fills_in = slice.is_near() && !near_.empty() &&
                          (stack.has(slice.shallow, samples) || stack.has(slice.deep, samples));
    if (!fills_in && !stack.has(slice.own, samples)) return;
    const auto part = [&](int first, int beyond) {
      Sheets sheets;
      for (int number = first; number < beyond; ++number) {
        sheets.push_back(stack.has(number, samples)
                             ? blurred(stack.sheet(bench_, number, samples), slice)
                             : bench_.filled(rect_, 0));
      }
      return sheets;
    };
    add(slice, [&] {
      return Parts{part(slice.own, slice.shallow),
                   part(slice.is_near() ? slice.shallow : slice.deep, slice.deep + 1)};
    });
  }

  // Adds the sharp slice, with the far ones behind it, and writes the result over the scene's
  // pixels.
  void finish(const Scene& scene, const Slice& sharp, bool keeps_alpha) {
    begin_side(true);
    const Sheet in_front = bench_.make(formulas::copy, rect_, near_[count_ - 1]);
    // The sharp slice has no blur that could see round a nearer pixel, so all that is hidden of it
    // is filled in.
    add_near(scene.parts_of(sharp, rect_, rect_, std::identity()), 1);
    begin_side(false);
    bench_.apply(formulas::add_scaled, rect_, near_.back(), to_come_.back(), 1);
    const Sheet deep = bench_.make(formulas::quotient, rect_, near_.back(), far_.back());
    for (int c = 0; c < count_; ++c)
      bench_.apply(formulas::depth_sum, rect_, near_[c], to_come_[c], far_[c], deep);
    const Layout layout = scene.pixels.layout;
    for (int c = 0; c < (keeps_alpha ? layout.colors : layout.channels()); ++c) {
      const Sheet& whole =
          layout.alpha && c < layout.colors ? near_[layout.colors] : near_[count_ - 1];
      bench_.apply(formulas::depth_result, rect_, scene.pixels.channels[c], near_[c], whole,
                   in_front, scene.sigmas);
    }
  }

 private:
  [[nodiscard]] Sheet blurred(const Sheet& sheet, const Slice& slice) const {
    return bench_.blur(sheet, rect_, slice.kernel, slice.kernel, {});
  }

  // A tile skips a slice that has no part in it. Its neighbour may not, and the two must agree. So
  // `strength_` still gets the value that adding the slice would have given it.
  void skip(const Slice& slice) {
    if (!slice.is_near() || near_.empty()) return;
    bench_.apply(formulas::unhidden_strength, rect_, strength_.front(), to_come_[count_ - 1],
                 to_come_.back());
  }

  // What `make_parts` makes is gone afterwards.
  void add(const Slice& slice, const std::function<Parts()>& make_parts) {
    begin_side(slice.is_near());
    bench_.scoped([&] {
      const Parts parts = make_parts();
      if (slice.is_near()) return add_near(parts, kLeastSeen);
      for (int c = 0; c < count_; ++c) {
        bench_.apply(formulas::far_mix, rect_, far_[c], parts.own[c], parts.own.back(),
                     parts.behind.back());
      }
    });
  }

  // The near side has a last sheet for the deep weight, which the far slices fill in at the end.
  void begin_side(bool is_near) {
    while (!is_near && std::ssize(far_) < count_) far_.push_back(bench_.filled(rect_, 0));
    while (is_near && std::ssize(near_) <= count_) {
      to_come_.push_back(bench_.filled(rect_, std::ssize(near_) == count_ ? 1 : 0));
      near_.push_back(bench_.filled(rect_, 0));
    }
    if (is_near && strength_.empty()) strength_.push_back(bench_.filled(rect_, 1));
  }

  void add_near(const Parts& parts, float least_seen) {
    const Sheet own_gain = bench_.blank(rect_);
    const Sheet behind_gain = bench_.blank(rect_);
    const Sheet filled = bench_.blank(rect_);
    const int ones = count_ - 1;
    bench_.apply(formulas::near_shares, rect_, own_gain, behind_gain, filled, strength_.front(),
                 to_come_[ones], to_come_.back(), parts.own[ones], parts.behind[ones],
                 parts.behind.back(), least_seen);
    for (int c = 0; c <= count_; ++c) {
      bench_.apply(formulas::near_mix, rect_, near_[c], to_come_[c], own_gain, behind_gain, filled,
                   parts.behind[c], parts.own[std::min(c, ones)], c <= ones ? 1.0F : 0);
    }
  }

  Workbench& bench_;
  int count_;
  Rect rect_;
  Sheets far_;       // the far slices so far, mixed
  Sheets near_;      // the sum of the near slices so far
  Sheets to_come_;   // a guess at what the slices behind those will add
  Sheets strength_;  // one sheet: how strongly the last near slice showed
};

DepthPlan::DepthPlan(const DepthSettings& own, const Settings& settings, const InputInfo& input)
    : SheetPlan(settings, input), map_(own, input) {
  const std::vector<double> far = slice_sigmas(far_spacing(), -map_.sigmas().low);
  const std::vector<double> near = slice_sigmas(near_spacing(), map_.sigmas().high);
  const int top = level_of(std::max(far[far.size() - 2], near[near.size() - 2]));
  for (int level = 1; level <= top; ++level) {
    for (Ladder* ladder : {&scheme.x, &scheme.y}) climb_by_spline(*ladder, 1 << level);
    stack_reaches[level] = 0;
  }

  Coord finest_reach = 0;
  std::vector<int> sheets_of_level(top + 1);
  const auto add_slice = [&](double sigma, double farther, double nearer) {
    const int level = level_of(std::abs(sigma));
    const double left = sigma_left(scheme.x, level, std::abs(sigma));
    const Kernel kernel(left, kernel_radius(left, kSliceSupport));
    Coord& reach_here = level > 0 ? stack_reaches[level] : finest_reach;
    reach_here =
        std::max(reach_here, Coord{kernel.radius() + (level > 0 ? kReachOfSplines : 0)} << level);
    const int first = sheets_of_level[level];
    slices_.push_back({sigma, farther, nearer, level, kernel, first, first + sheet_count(),
                       first + (2 * sheet_count())});
    sheets_of_level[level] = slices_.back().deep + 1;
  };
  for (std::size_t i = far.size() - 2; i > 0; --i) add_slice(-far[i], -far[i + 1], -far[i - 1]);
  for (std::size_t i = near.size() - 2; i > 0; --i) add_slice(near[i], near[i - 1], near[i + 1]);
  set_margin(finest_reach);
  tile_width = kTileWidth;  // dozens of sheets must fit the cache
  scheme.cell_height = kTileHeight;
}

bool DepthPlan::passes_through() const {
  return map_.is_missing() || std::max(-map_.sigmas().low, map_.sigmas().high) < kSharpSigma;
}

Cost DepthPlan::cost() const {
  const double taps = 40 + (5 * static_cast<double>(slices_.size()));
  return {with_stacks("depth"), taps, taps};
}

std::string DepthPlan::describe(bool /*on_device*/) const {
  return "depth, " + std::to_string(slices_.size()) + " slices, " +
         std::to_string(scheme.top() + 1) + " levels";
}

Rect DepthPlan::map_required_for(const Rect& output) const {
  if (map_.is_read_whole()) return info.map;
  return output.grown(reach() + scheme.cell_width + DepthMap::kReach);
}

void DepthPlan::filter(const Tile& tile) const {
  const Scene scene(tile, map_);
  std::vector<Resampling> ways_back;  // the first leads from level 1 to the tile
  for (int level = 1; level <= scheme.top(); ++level)
    ways_back.push_back(
        Resampling::back_to(scheme, level > 1 ? ways_back.back().from : tile.rect, level));

  Layers layers(tile.bench, sheet_count());
  for (int level = scheme.top(); level >= 0; --level) {
    const Rect& rect = level > 0 ? ways_back[level - 1].from : tile.rect;
    layers.move_to(rect, level < scheme.top() ? &ways_back[level] : nullptr);
    std::optional<Resampling> from_margin;
    if (level > 0 && !tile.stacks.contains(level)) {
      const Coord widest_radius = (stack_reaches.at(level) >> level) - kReachOfSplines;
      from_margin = from_pixels_to(scheme, rect.grown(widest_radius), level);
    }
    for (const Slice& slice : slices_) {
      if (slice.level != level) continue;
      if (level == 0) {
        layers.add_from_pixels(slice, scene);
      } else if (from_margin) {
        layers.add_from_margin(slice, scene, *from_margin);
      } else {
        layers.add_from_stack(slice, tile.stacks.at(level));
      }
    }
  }
  layers.finish(scene, {0, -kFinestSigma, kFinestSigma}, rules.keep_alpha);
}

void DepthPlan::make_patches(const Tile& cells, PatchBuilders& patches) const {
  Workbench& bench = cells.bench;
  const Scene scene(cells, map_);
  Sheets shrunk = scene.all;
  std::optional<Resampling> from_pixels;
  for (int level = 1; level <= patches.rbegin()->first; ++level) {
    const Resampling halving = Resampling::into_patch(scheme, cells.rect, level);
    for (Sheet& sheet : shrunk) sheet = bench.shrink(sheet, halving);
    from_pixels = from_pixels ? from_pixels->then(halving) : halving;
    if (!patches.contains(level)) continue;
    for (const Slice& slice : slices_) {
      if (slice.level == level)
        bench.scoped([&] { scene.add_to(patches.at(level), slice, shrunk, *from_pixels); });
    }
  }
}

}  // namespace incgauss
