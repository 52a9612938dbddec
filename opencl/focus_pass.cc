#include "core/patches/small_image.h"
#include "core/pixels/finisher.h"
#include "core/pixels/parallel.h"
#include "core/varying/focus_regions.h"
#include "opencl/passes.h"

namespace incgauss::opencl {
namespace {

// As in focus.cl.
struct DeviceAxis {
  GatherRule rule;
  cl_int pixels;
  cl_int coverage;
};

struct DeviceLevel {
  float least_sigma;
  cl_int image;
  cl_int origin;
  cl_int stride;
  DeviceAxis x;
  DeviceAxis y;
};

// The fine levels are made from the block's own pixels. The others share one uploaded image.
constexpr int kCoarseImage = kLastFineLevel + 1;

class FocusBlock {
 public:
  // `coarse` has an entry for each level that the block needs of the small images.
  FocusBlock(const FocusPlan& plan, Track& track, const Rect& output, Range sigmas,
             const std::vector<const ExtendedImage*>& coarse)
      : plan_(plan),
        job_(track.job()),
        track_(track),
        output_(output),
        sigmas_(sigmas),
        coarse_(coarse),
        first_level_(plan.level_for(sigmas.low)) {}

  void start() {
    for (int level = first_level_; level <= plan_.level_for(sigmas_.high); ++level)
      add_level(level);
    FinishInputs inputs;
    make_fine_levels(inputs.original);
    upload_coarse_levels();
    cl_mem sigmas = make_sigmas();
    const DeviceImage blurred = track_.image(output_.x.size(), output_.y.size());
    for (cl_mem& image : images_) image = image != nullptr ? image : sigmas;  // which is never read
    cl_mem levels = track_.table(levels_);
    cl_mem samples = track_.table(samples_);
    constexpr Coord kMostTaps = 600;
    // Wider by a float's rounding, or a pixel's sigma would depend on the block that it is in.
    const cl_float2 range{{static_cast<float>(sigmas_.low * (1 - 1e-6)),
                           static_cast<float>(sigmas_.high * (1 + 1e-6))}};
    track_.queue.launch(
        track_.for_each_pixel(KernelName::kGather, blurred.width, blurred.height, kMostTaps),
        images_[0], images_[1], images_[2], images_[kCoarseImage], levels,
        narrow(std::ssize(levels_)), samples, track_.table(floats_), sigmas, range, blurred.memory,
        narrow(blurred.width, blurred.height));

    if (sigmas_.low < kSharpSigma) inputs.sigmas = sigmas;
    if (plan_.rules.keep_alpha || inputs.sigmas != nullptr)
      inputs.original = track_.originals_of(output_, inputs.original);
    track_.finish(blurred, output_, inputs);
  }

 private:
  DeviceAxis add_axis(const LevelWindow& window) {
    DeviceAxis axis{window.rule, narrow(std::ssize(floats_)), -1};
    samples_.resize(floats_.size());
    samples_.insert(samples_.end(), window.sample.begin(), window.sample.end());
    floats_.insert(floats_.end(), window.phase.begin(), window.phase.end());
    if (!window.coverage.empty()) axis.coverage = narrow(std::ssize(floats_));
    floats_.insert(floats_.end(), window.coverage.begin(), window.coverage.end());
    return axis;
  }

  void add_level(int level) {
    const LevelWindow x(plan_, level, true, output_.x, sigmas_.high);
    const LevelWindow y(plan_, level, false, output_.y, sigmas_.high);
    windows_.push_back({x.samples, y.samples});
    levels_.push_back({plan_.levels[level].least_sigma, std::min(level, kCoarseImage), 0, 0,
                       add_axis(x), add_axis(y)});
  }

  void make_fine_levels(std::optional<StoredPixels>& stored) {
    const int top = std::min(kLastFineLevel, plan_.level_for(sigmas_.high));
    if (first_level_ > top) return;
    std::array<Rect, kCoarseImage> held{};
    for (int level = top; level >= 0; --level) {
      if (level >= first_level_) held[level] = hull(held[level], windows_[level - first_level_]);
      if (level > 0)
        held[level - 1] = {plan_.x.under(held[level].x, level),
                           plan_.y.under(held[level].y, level)};
    }
    DeviceImage image = track_.decode(stored.emplace(track_.stored_pixels(held[0])), held[0]);
    for (int level = 0; level <= top; ++level) {
      if (level > 0) image = track_.climb(image, held[level - 1], held[level], level);
      images_[level] = image.memory;
      if (level < first_level_) continue;
      const Rect window =
          windows_[level - first_level_].shifted(-held[level].x.begin, -held[level].y.begin);
      levels_[level - first_level_].origin =
          narrow((window.y.begin * image.width) + window.x.begin);
      levels_[level - first_level_].stride = narrow(image.width);
    }
  }

  void upload_coarse_levels() {
    std::vector<std::size_t> coarse;
    Coord pixels = 0;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (levels_[i].image != kCoarseImage) continue;
      levels_[i].origin = narrow(pixels);
      levels_[i].stride = narrow(windows_[i].x.size());
      pixels += windows_[i].area();
      coarse.push_back(i);
    }
    if (coarse.empty()) return;
    const Coord channels = job_.channels();
    images_[kCoarseImage] = track_.upload(pixels * channels * sizeof(float), [&](std::byte* bytes) {
      for_each_in_parallel(job_.executor, coarse, [&](std::size_t i) {
        coarse_[first_level_ + i]->read(
            windows_[i], {reinterpret_cast<float*>(bytes) + (levels_[i].origin * channels),
                          levels_[i].stride * channels});
      });
    });
  }

  cl_mem make_sigmas() {
    // Across a narrower feather, floats would not place a pixel well enough.
    constexpr double kNarrowestFeather = 0.02;
    const bool is_flat = sigmas_.low == sigmas_.high;
    const std::size_t bytes = output_.area() * sizeof(float);
    if (!is_flat && !(plan_.shape && plan_.shape->feather >= kNarrowestFeather)) {
      return track_.upload(bytes, [&](std::byte* to) {
        const Rows<float> rows{reinterpret_cast<float*>(to), output_.x.size()};
        for_each_in_parallel(
            job_.executor, split(output_, kTileWidth, kTileHeight), [&](const Rect& tile) {
              read_sigmas(plan_, job_.map, tile, rows.part(output_, tile, 1), job_.simd);
            });
      });
    }
    // A block with one sigma throughout uses the same kernel, with a made-up shape that puts every
    // pixel at full blur.
    std::vector<cl_float2> shares(output_.x.size() + output_.y.size(), {{0, 1}});
    cl_float2 ramp{{0, 1}};
    cl_float2 ends{{0, static_cast<float>(sigmas_.high)}};
    if (!is_flat && plan_.shape) {
      for (Coord i = 0; i < std::ssize(shares); ++i) {
        const Coord row = i - output_.x.size();
        const Point share = row < 0 ? plan_.shape->share_of_column(output_.x.begin + i)
                                    : plan_.shape->share_of_row(output_.y.begin + row);
        shares[i] = {{static_cast<float>(share.x), static_cast<float>(share.y)}};
      }
      ramp = {{static_cast<float>(plan_.shape->size), static_cast<float>(plan_.shape->feather)}};
      ends = {{plan_.sigma_for(0), plan_.sigma_for(1)}};
    }
    cl_mem sigmas = track_.buffer(bytes);
    track_.queue.launch(
        track_.for_each_pixel(KernelName::kShapeSigmas, output_.x.size(), output_.y.size(), 1),
        track_.table(shares), static_cast<cl_int>(plan_.shape ? plan_.shape->kind : Shape::kBand),
        ramp, ends, sigmas, narrow(output_.x.size(), output_.y.size()));
    return sigmas;
  }

  const FocusPlan& plan_;
  const DeviceJob& job_;
  Track& track_;
  Rect output_;
  Range sigmas_;
  const std::vector<const ExtendedImage*>& coarse_;
  int first_level_;
  std::vector<DeviceLevel> levels_;
  std::vector<Rect> windows_;  // for each of them
  std::vector<cl_int> samples_;
  std::vector<float> floats_;
  std::array<cl_mem, kCoarseImage + 1> images_{};
};

std::vector<Rect> focus_blocks(const DeviceJob& job, const Rect& region) {
  constexpr Coord kFineMargins = 180;
  Coord size = 8 * kTileWidth;
  while (size > kWidestVector && (size + kFineMargins) * (size + kFineMargins) * job.channels() >
                                     job.limits.buffer_samples) {
    size /= 2;
  }
  return split(region, size, size);
}

}  // namespace

void focus_on_device(const FocusPlan& plan, const DeviceJob& job, Tracks& tracks,
                     const Rect& output) {
  const Finisher on_host(plan.rules, job.source, job.sink, job.simd);
  for (const Rect& region : regions_of(plan, output)) {
    const Range sigmas = sigmas_in(plan, job.map, region, job.executor, job.simd);
    const std::vector<Cells> cells =
        cells_of_levels(plan, job.scheme, region, sigmas, kCoarseImage);
    const SmallImages coarse(job.scheme, plan.rules, cells,
                             job.patches.get(cells, patch_maker(job, tracks)), job.simd);
    for (const Rect& block : focus_blocks(job, region)) {
      const Range own = plan.shape ? plan.sigmas_in(block) : sigmas;
      if (own.high >= kSharpSigma) {
        FocusBlock(plan, tracks.next(job), block, own, coarse.by_level).start();
      } else {
        for_each_in_parallel(job.executor, host_pieces(block),
                             [&](const Rect& band) { on_host.copy(band); });
      }
    }
  }
}

}  // namespace incgauss::opencl
