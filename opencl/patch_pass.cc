#include "core/patches/patch_maker.h"
#include "core/tables/taps_by_span.h"
#include "opencl/passes.h"

namespace incgauss::opencl {
namespace {

// Neighbouring cells of one row go through together, with their patches side by side.
void start_run(Track& track, std::span<PatchOrder> run, std::vector<TapsBySpan>& x_taps_by_level) {
  const PatchScheme& scheme = track.job().scheme;
  const int channels = track.job().channels();
  const Rect cells = hull(run.front().cell, run.back().cell);
  const int first_level = std::ranges::min(run, {}, &PatchOrder::first_level).first_level;

  struct Result {
    int level;
    DeviceImage image;
    Transfer* transfer;
  };
  std::vector<Result> results;
  DeviceImage image = track.decode(track.stored_pixels(cells), cells);
  for (int level = 1; level <= scheme.top(); ++level) {
    const Taps& x_taps = x_taps_by_level[level].of(
        cells.x, [&] { return side_by_side(scheme.x, cells.x, scheme.cell_width, level); });
    image = track.resample(image, false, scheme.y.patch_taps(cells.y, level));
    if (level < first_level) {
      image = track.resample(image, true, x_taps);
      continue;
    }
    Transfer& transfer = track.download();
    image = track.resample(
        image, true, x_taps,
        transfer.download_target(x_taps.size() * image.height * channels * sizeof(float)));
    results.push_back({level, image, &transfer});
  }
  for (const Result& result : results) result.transfer->begin_download();

  track.when_downloaded([&scheme, channels, run, results] {
    for (const auto& [level, size, transfer] : results) {
      Rows<const float> rows{reinterpret_cast<const float*>(transfer->wait()),
                             size.width * channels};
      for (PatchOrder& order : run) {
        const Coord samples = scheme.x.fed_by(order.cell.x, level).size() * channels;
        order.patches[level] = std::make_shared<const Patch>(rows, samples, size.height);
        rows.data += samples;
      }
    }
  });
}

}  // namespace

PatchSupply::Maker patch_maker(const DeviceJob& job, Tracks& tracks) {
  return [&job, &tracks](std::span<PatchOrder> orders) {
    std::vector<TapsBySpan> x_taps(job.scheme.top() + 1);
    const auto fits = [&](const Rect& cells) {
      return cells.area() * job.channels() <= job.limits.buffer_samples;
    };
    for (const std::span<PatchOrder> run : runs_of(orders, fits))
      start_run(tracks.next(job), run, x_taps);
    tracks.finish_all();
  };
}

}  // namespace incgauss::opencl
