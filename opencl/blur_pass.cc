#include <cmath>

#include "core/base/text.h"
#include "core/patches/small_image.h"
#include "core/pixels/parallel.h"
#include "core/tables/taps_by_span.h"
#include "core/uniform/blur_plan.h"
#include "opencl/convolution.h"
#include "opencl/passes.h"

namespace incgauss::opencl {
namespace {

// One axis of a block.
struct BlockAxis {
  BlockAxis(const BlurPlan& plan, const AxisPlan& axis, Span pixels)
      : blurred(plan.shrinks() ? axis.grid.samples_under(pixels) : pixels),
        loaded(plan.shrinks() ? axis.grid.samples() : axis.grid.pixels(),
               blurred.grown(axis.kernel.radius()),
               // A sample that is shrunk beyond an edge rounds differently from the one that it
               // repeats. All blocks must agree, so none of them stores the whole period.
               axis.grid.step() > 1 && !plan.shrinks_far()
                   ? 0
                   : blurred.grown(axis.kernel.radius()).size()) {}

  // For each position within `radius`, its index among the loaded ones.
  [[nodiscard]] std::vector<cl_int> map(Coord radius) const {
    std::vector<cl_int> indices;
    for (Coord at = blurred.begin - radius; at < blurred.end + radius; ++at) {
      indices.push_back(narrow(loaded.position_of(at) - loaded.stored().begin));
    }
    return indices;
  }

  Span blurred;  // pixels, or samples of the small image, as is the rest
  StoredSpan loaded;
};

class BlurPass {
 public:
  BlurPass(const BlurPlan& plan, const DeviceJob& job)
      : plan_(plan), job_(job), x_(plan.x.kernel, job.weights), y_(plan.y.kernel, job.weights) {}

  // Large enough to fill a GPU and to outweigh the margins, small enough that transfers overlap.
  [[nodiscard]] std::vector<Rect> blocks_of(const Rect& output) const {
    Coord width = 16 * kTileWidth;
    Coord height = 4 * kTileHeight;
    while (height < 4 * Coord{y_.radius} || (plan_.shrinks_far() && height < width)) height *= 2;
    const Coord spline_margin = plan_.shrinks() ? kSplineTaps : 0;
    const auto largest_buffer = [&] {
      const Coord rows = std::min(height, output.y.size()) + spline_margin;
      const Coord rows_reached =
          std::min(rows + (2 * Coord{y_.radius}), plan_.y.grid.samples().extent.size() + 2);
      return (std::min(width, output.x.size()) + spline_margin) * std::max(rows, rows_reached) *
             job_.channels();
    };
    while (largest_buffer() > job_.limits.buffer_samples) {
      if (width == 1 && height == 1)
        throw Error(translatable("the device has too little memory for this radius"));
      if (height > 1 && (width == 1 || height > std::max(width, 4 * Coord{y_.radius}))) {
        height /= 2;
      } else {
        width /= 2;
      }
    }
    return split(output, width, height);
  }

  // Without `small_image`, the block is shrunk from its own pixels, if at all.
  void start(Track& track, const Rect& output, const ExtendedImage* small_image) {
    const BlockAxis x(plan_, plan_.x, output.x);
    const BlockAxis y(plan_, plan_.y, output.y);
    const Rect loaded{x.loaded.stored(), y.loaded.stored()};
    const DeviceImage across = track.image(x.blurred.size(), loaded.y.size());
    FinishInputs inputs;

    // One load, unless the kernel is so long that the input has to come in slabs of rows.
    const double pixels_of_sample =
        small_image != nullptr ? 1 : plan_.x.grid.step() * plan_.y.grid.step();
    const Coord row_samples = std::llround(pixels_of_sample) * loaded.x.size() * job_.channels();
    const std::vector<Span> slabs = split(
        loaded.y, std::max<Coord>(1, job_.limits.buffer_samples / row_samples), loaded.y.begin);
    for (const Span rows : slabs) {
      const auto step = [&] {
        const Rect slab{loaded.x, rows};
        const DeviceImage in = small_image != nullptr ? upload(track, *small_image, slab)
                                                      : from_pixels(track, slab, inputs.original);
        convolve(track, x_, true, in, x.map(x_.radius), across, rows.begin - loaded.y.begin);
      };
      slabs.size() == 1 ? step() : track.scoped(step);
    }
    DeviceImage blurred = track.image(x.blurred.size(), y.blurred.size());
    convolve(track, y_, false, across, y.map(y_.radius), blurred);
    if (plan_.shrinks()) {
      if (plan_.x.grid.step() > 1)
        blurred = track.resample(blurred, true, x_taps_.of(output.x, [&] {
          return plan_.x.grid.enlarge_taps(output.x);
        }));
      blurred =
          track.resample(blurred, false,
                         y_taps_.of(output.y, [&] { return plan_.y.grid.enlarge_taps(output.y); }));
    }

    const bool needs_original = plan_.rules.keep_alpha || plan_.rules.combine != nullptr;
    if (slabs.size() > 1 || !needs_original) inputs.original.reset();
    if (needs_original) inputs.original = track.originals_of(output, inputs.original);
    if (plan_.rules.edges == Edges::kIgnore) {
      inputs.scales = plan_.x.rescaling(output.x);
      for (const float scale : plan_.y.rescaling(output.y)) inputs.scales.push_back(scale);
    }
    track.finish(blurred, output, inputs);
  }

 private:
  DeviceImage upload(Track& track, const ExtendedImage& image, const Rect& rect) const {
    const int channels = job_.channels();
    cl_mem memory = track.upload(rect.area() * channels * sizeof(float), [&](std::byte* bytes) {
      const Rows<float> rows{reinterpret_cast<float*>(bytes), rect.x.size() * channels};
      for_each_in_parallel(job_.executor, split(rect.y, kWidestVector), [&](Span band) {
        image.read({rect.x, band}, rows.from(band.begin - rect.y.begin));
      });
    });
    return {memory, rect.x.size(), rect.y.size()};
  }

  DeviceImage from_pixels(Track& track, const Rect& rect,
                          std::optional<StoredPixels>& stored) const {
    const Rect pixels = plan_.shrinks()
                            ? Rect{job_.scheme.x.under(rect.x, 1), job_.scheme.y.under(rect.y, 1)}
                            : rect;
    const DeviceImage decoded = track.decode(stored.emplace(track.stored_pixels(pixels)), pixels);
    return plan_.shrinks() ? track.climb(decoded, pixels, rect, 1) : decoded;
  }

  const BlurPlan& plan_;
  const DeviceJob& job_;
  DeviceGaussian x_;
  DeviceGaussian y_;
  TapsBySpan x_taps_;
  TapsBySpan y_taps_;
};

}  // namespace

void blur_on_device(const BlurPlan& plan, const DeviceJob& job, Tracks& tracks,
                    const Rect& output) {
  BlurPass pass(plan, job);
  const auto start_all = [&](const Rect& region, const ExtendedImage* small_image) {
    for (const Rect& block : pass.blocks_of(region))
      pass.start(tracks.next(job), block, small_image);
  };
  if (!plan.shrinks_far()) return start_all(output, nullptr);
  for (const Rect& region : plan.regions_of(output)) {
    const std::vector<Cells> cells = plan.cells_for(job.scheme, region);
    const SmallImages images(job.scheme, plan.rules, cells,
                             job.patches.get(cells, patch_maker(job, tracks)), job.simd);
    start_all(region, images.by_level[1]);
  }
}

}  // namespace incgauss::opencl
