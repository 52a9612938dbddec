#include "core/depth/depth_plan.h"

#include "core/depth/scene.h"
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

SliceSpacing far_spacing() { return {{0, kFinestSigma, 0.85, 1.2, 1.59, 2}, 4}; }
SliceSpacing near_spacing() { return {{0, kFinestSigma}, 3}; }

// On a coarser grid than a third of its sigma, a slice would be off beside a sharp thing.
constexpr double kLeastStepsOfSlice = 3.1;
constexpr double kSliceSupport = 3.5;

// The splines reach four samples on the way to a level, and as far on the way back.
constexpr int kReachOfSplines = 8;

// Where nearer things leave less than this of a slice in view, it is too little to go by.
constexpr float kLeastSeen = 0.05F;

// How many more sheets a scene takes beside a leap.
constexpr Coord kSheetsOfTwoPlies = 8;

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

}  // namespace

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

  void add_from_pixels(const Slice& slice, const DepthScene& scene) {
    const bool fills_in =
        slice.is_near() && !scene.is_all_behind(slice) && !scene.is_all_in_front(slice);
    if (!fills_in && !scene.may_have_own(slice)) return skip(slice);
    add(slice, [&] {
      return scene.parts_of(slice, rect_.grown(slice.kernel.radius()), rect_,
                            [&](const Sheet& sheet) { return blurred(sheet, slice); });
    });
  }

  // What add_from_stack() does, for a tile whose margin holds all that the slice reaches.
  void add_from_margin(const Slice& slice, const DepthScene& scene, const Resampling& shrinking) {
    const bool fills_in = slice.is_near() && !near_.empty() && scene.range().low < slice.sigma;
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
      return SliceParts{part(slice.own, slice.shallow),
                        part(slice.is_near() ? slice.shallow : slice.deep, slice.deep + 1)};
    });
  }

  // Adds the sharp slice, with the far ones behind it, and writes the result over the scene's
  // pixels.
  void finish(const DepthScene& scene, const Slice& sharp, bool keeps_alpha) {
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
    const Layout layout = scene.pixels().layout;
    for (int c = 0; c < (keeps_alpha ? layout.colors : layout.channels()); ++c) {
      const Sheet& whole =
          layout.alpha && c < layout.colors ? near_[layout.colors] : near_[count_ - 1];
      bench_.apply(formulas::depth_result, rect_, scene.pixels().channels[c], near_[c], whole,
                   in_front, scene.sigmas());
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
  void add(const Slice& slice, const std::function<SliceParts()>& make_parts) {
    begin_side(slice.is_near());
    bench_.scoped([&] {
      const SliceParts parts = make_parts();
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

  void add_near(const SliceParts& parts, float least_seen) {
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
    : SheetPlan(settings, input), map_(own, settings, input) {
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
  if (own.margin > 0) sheet_counts.with_margin += kSheetsOfTwoPlies;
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
  return output.grown(reach() + scheme.cell_width + map_.map_reach());
}

void DepthPlan::filter(const Tile& tile) const {
  const DepthScene scene(tile, map_);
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
  const DepthScene scene(cells, map_);
  Sheets shrunk = scene.whole();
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
