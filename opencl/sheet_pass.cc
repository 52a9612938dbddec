// A device's workbench. A tile's sheets stay there from step to step.
#include "opencl/convolution.h"
#include "opencl/passes.h"

namespace incgauss::opencl {
namespace {

Sheet as_sheet(cl_mem memory, const Rect& rect) { return {memory, 0, 1, rect.x.size(), rect}; }

class DeviceWorkbench final : public Workbench {
 public:
  DeviceWorkbench(Track& track, const Simd& simd) : track_(track), simd_(simd) {}

  const Simd& simd() const override { return simd_; }

  Sheet blank(const Rect& rect) override {
    return as_sheet(track_.buffer(rect.area() * sizeof(float)), rect);
  }

  void scoped(const std::function<void()>& step) override { track_.scoped(step); }

  Sheets load(const Rect& rect) override {
    return channels_of(track_.decode(track_.stored_pixels(rect), rect, false), rect);
  }

  void store(const Sheets& channels, const Rect& tile) override {
    const DeviceImage pixels = track_.image(tile.x.size(), tile.y.size());
    const Sheets places = channels_of(pixels, tile);
    for (std::size_t c = 0; c < places.size(); ++c)
      apply(formulas::copy, tile, places[c], channels[c]);
    track_.finish(pixels, tile, {.is_straight = true});
  }

  Sheet upload(const Rect& rect, const std::function<void(Rows<float>)>& fill) override {
    const auto fill_bytes = [&](std::byte* bytes) {
      fill({reinterpret_cast<float*>(bytes), rect.x.size()});
    };
    return as_sheet(track_.upload(rect.area() * sizeof(float), fill_bytes), rect);
  }

  Rows<const float> download(const Sheet& sheet) override {
    Transfer& transfer = track_.download();
    cl_mem target = transfer.download_target(sheet.rect.area() * sizeof(float));
    apply(formulas::copy, sheet.rect, as_sheet(target, sheet.rect), sheet);
    transfer.begin_download();
    return {reinterpret_cast<const float*>(transfer.wait()), sheet.rect.x.size()};
  }

  void run(const AnyFormula& formula, const Rect& rect, std::span<const Sheet> sheets,
           const Constants& constants) override {
    std::vector<DeviceView> views;
    for (const Sheet& sheet : sheets) {
      views.push_back(
          {static_cast<cl_mem>(sheet.memory),
           {{narrow(sheet.part(rect).first), narrow(sheet.across), narrow(sheet.down)}}});
    }
    track_.apply(formula, views, constants, rect.x.size(), rect.y.size());
  }

  Sheet blur(const Sheet& sheet, const Rect& rect, const Kernel& x, const Kernel& y,
             SheetEdges beyond) override {
    DeviceImage image = without_gaps(sheet);
    for (const bool along_x : {true, false}) {
      const KernelArguments kernel(along_x ? x : y, track_.job().weights);
      const Boundary held =
          along_x ? Boundary{sheet.rect.x, beyond.x} : Boundary{sheet.rect.y, beyond.y};
      const Span reached = (along_x ? rect.x : rect.y).grown(kernel.radius);
      std::vector<cl_int> map;
      for (Coord at = reached.begin; at < reached.end; ++at)
        map.push_back(narrow(held.source_of(at).value_or(at) - held.extent.begin));
      const DeviceImage out = without_gaps(blank({rect.x, along_x ? sheet.rect.y : rect.y}));
      convolve(track_, kernel, along_x, image, map, out);
      image = out;
    }
    return as_sheet(image.memory, rect);
  }

  Sheet shrink(const Sheet& sheet, const Resampling& how) override {
    const DeviceImage low = track_.resample(without_gaps(sheet.part(how.from)), false, how.y);
    return as_sheet(track_.resample(low, true, how.x).memory, how.to);
  }

  Sheet enlarge(const Sheet& sheet, const Resampling& how) override {
    const DeviceImage wide = track_.resample(without_gaps(sheet.part(how.from)), true, how.x);
    return as_sheet(track_.resample(wide, false, how.y).memory, how.to);
  }

 private:
  [[nodiscard]] Sheets channels_of(const DeviceImage& pixels, const Rect& rect) const {
    const int channels = track_.job().channels();
    Sheets sheets;
    for (int c = 0; c < channels; ++c)
      sheets.push_back({pixels.memory, c, channels, channels * pixels.width, rect});
    return sheets;
  }

  DeviceImage without_gaps(Sheet sheet) {
    if (sheet.first != 0 || sheet.across != 1 || sheet.down != sheet.rect.x.size())
      sheet = make(formulas::copy, sheet.rect, sheet);
    return {static_cast<cl_mem>(sheet.memory), sheet.rect.x.size(), sheet.rect.y.size(), true};
  }

  Track& track_;
  const Simd& simd_;
};

}  // namespace

void sheets_on_device(const SheetPlan& plan, const DeviceJob& job, Tracks& tracks,
                      const Rect& output) {
  // Large tiles fill a GPU. A tile has dozens of sheets, so each must stay well below the limit.
  Coord scale = 4;
  while (scale > 1 && plan.loaded_pixels(scale) * kMaxChannels > job.limits.buffer_samples)
    scale /= 2;
  const auto in_turn = [&](std::size_t count, const Workshop::Task& task) {
    for (std::size_t i = 0; i < count; ++i) {
      DeviceWorkbench bench(tracks.next(job), job.simd);
      task(bench, i);
    }
  };
  plan.run(job, output, {scale, in_turn});
}

}  // namespace incgauss::opencl
