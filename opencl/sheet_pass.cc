// A device's workbench. A tile's sheets stay there from step to step. The steps are launched only
// when the last one is known, and their result is fetched while the next tile is under way.
#include <deque>

#include "opencl/device_map.h"
#include "opencl/launch_list.h"
#include "opencl/passes.h"

namespace incgauss::opencl {
namespace {

// For each formula, a bit for each operand that it writes.
constexpr unsigned all_bits(auto... bits) { return (bits | ...); }
#define OUTPUT(index) (1U << (index))
#define SAMPLE(index) 0U
#define AROUND(index) 0U
#define CONSTANT(index) 0U
#define LISTED_FORMULA(name, operands) all_bits operands,
constexpr std::array kWrittenOperands{
#include "core/formula_list.inc"
};
#undef OUTPUT
#undef SAMPLE
#undef AROUND
#undef CONSTANT
#undef LISTED_FORMULA

// What all tiles of a job share.
struct SheetJob {
  Tracks& tracks;
  SheetMemory& memory;
  Rect read_twice;
  std::optional<DeviceMap> resident_map;
};

// Many small sheets that cross the bus in one command.
struct Parcel {
  Transfer* transfer;
  float* on_host;  // of an upload
  Coord capacity;
  Coord used = 0;
};

// Here a sheet's memory is an Area, and its first sample counts from the start of the buffer.
const Area& area_of(const Sheet& sheet) { return *static_cast<const Area*>(sheet.memory); }

class DeviceWorkbench final : public Workbench {
 public:
  DeviceWorkbench(Track& track, SheetJob& shared)
      : track_(track),
        job_(track.job()),
        shared_(shared),
        arena_(shared.memory.arena),
        tables_(shared.memory.tables) {
    arena_.top = {};
  }

  const Simd& simd() const override { return job_.simd; }

  Sheet blank(const Rect& rect) override { return sheet_in(arena_.take(rect.area()), rect); }

  void scoped(const std::function<void()>& step) override {
    const Arena::Place before = arena_.top;
    step();
    arena_.top = before;
  }

  void for_each(int count, const std::function<void(int)>& step) override {
    scoped([&] {
      for (int i = 0; i < count; ++i) step(i);
    });
  }

  Sheets load(const Rect& rect) override {
    return channels_of(track_.decode(track_.stored_pixels(rect), rect, false), rect);
  }

  MapSheet load_map(const Rect& rect, const ReadMap& read) override {
    const Rect& whole = shared_.read_twice;
    const bool is_resident = intersect(rect, whole) == rect &&
                             whole.area() * Coord{sizeof(float)} <= job_.limits.resident_bytes;
    if (!is_resident) return part_of(DeviceMap(rect, read, job_, track_.next_upload()), rect);
    if (!shared_.resident_map) {
      shared_.resident_map.emplace(whole, read, job_, shared_.memory.resident_map);
      shared_.memory.resident_map.wait();  // other queues read it
    }
    return part_of(*shared_.resident_map, rect);
  }

  void store(const Sheets& channels, const Rect& tile) override {
    const DeviceImage pixels = track_.image(tile.x.size(), tile.y.size());
    const Sheets places = channels_of(pixels, tile);
    for (std::size_t c = 0; c < places.size(); ++c)
      apply(formulas::copy, tile, places[c], channels[c]);
    launch_all();
    track_.finish(pixels, tile, {.is_straight = true});
  }

  Sheet upload(const Rect& rect, const std::function<void(Rows<float>)>& fill) override {
    if (const Coord size = size_of_next_parcel(uploads_, rect); size > 0) {
      Transfer& transfer = track_.next_upload();
      uploads_.push_back(
          {&transfer, reinterpret_cast<float*>(transfer.begin_upload(size * sizeof(float))), size});
    }
    const Sheet sheet = sheet_in(uploads_.back(), rect);
    fill({uploads_.back().on_host + sheet.first, rect.x.size()});
    return sheet;
  }

  void download(const Sheet& sheet, const std::function<void(Rows<const float>)>& take) override {
    if (const Coord size = size_of_next_parcel(downloads_, sheet.rect); size > 0) {
      Transfer& transfer = track_.download();
      transfer.download_target(size * sizeof(float));
      downloads_.push_back({&transfer, nullptr, size});
    }
    const Sheet copy = sheet_in(downloads_.back(), sheet.rect);
    apply(formulas::copy, sheet.rect, copy, sheet);
    after_downloads([take, copy, transfer = downloads_.back().transfer] {
      take({reinterpret_cast<const float*>(transfer->wait()) + copy.first, copy.down});
    });
  }

  void after_downloads(const std::function<void()>& step) override { later_.push_back(step); }

  // Ends a task that has made patches. A tile has ended in store().
  void begin_downloads() {
    if (later_.empty()) return;
    launch_all();
    for (const Parcel& parcel : downloads_) {
      parcel.transfer->shorten(parcel.used * sizeof(float));
      parcel.transfer->begin_download();
    }
    track_.when_downloaded([steps = std::move(later_)] {
      for (const auto& step : steps) step();
    });
  }

  void run(const AnyFormula& formula, const Rect& rect, std::span<const Sheet> sheets,
           const Constants& constants) override {
    LaunchList::Step step;
    std::vector<cl_mem> buffers;
    for (std::size_t i = 0; i < sheets.size(); ++i) {
      const Sheet& sheet = sheets[i];
      const bool is_written = (kWrittenOperands.at(formula.number) >> i & 1) != 0;
      (is_written ? step.written : step.read).push_back(area_of(sheet));
      buffers.push_back(area_of(sheet).memory);
      step.members.insert(step.members.end(), {narrow(sheet.part(rect).first), narrow(sheet.across),
                                               narrow(sheet.down)});
    }
    step.call = formula_call(job_, track_.queue.context().api, formula, buffers, constants,
                             narrow(rect.x.size(), rect.y.size()));
    launches_.add(std::move(step));
  }

  Sheet blur(const Sheet& sheet, const Rect& rect, const Kernel& x, const Kernel& y,
             SheetEdges beyond) override {
    const Sheet in = sheet.across == 1 ? sheet : make(formulas::copy, sheet.rect, sheet);
    return convolved(convolved(in, {rect.x, in.rect.y}, true, x, beyond.x), rect, false, y,
                     beyond.y);
  }

  Sheet shrink(const Sheet& sheet, const Resampling& how) override {
    return resampled(resampled(sheet.part(how.from), {how.from.x, how.to.y}, false, how), how.to,
                     true, how);
  }

  Sheet enlarge(const Sheet& sheet, const Resampling& how) override {
    return resampled(resampled(sheet.part(how.from), {how.to.x, how.from.y}, true, how), how.to,
                     false, how);
  }

 private:
  Sheet sheet_in(const Area& area, const Rect& rect) {
    return {&areas_.emplace_back(area), area.samples.begin, 1, rect.x.size(), rect};
  }

  Sheet sheet_in(Parcel& parcel, const Rect& rect) {
    parcel.used += rect.area();
    return sheet_in({parcel.transfer->on_device(), {parcel.used - rect.area(), parcel.used}}, rect);
  }

  // The capacity of a new parcel for that sheet, or 0 if the last parcel has room for it. The CPU's
  // vector loops may overrun a sheet a little.
  [[nodiscard]] Coord size_of_next_parcel(const std::vector<Parcel>& parcels,
                                          const Rect& rect) const {
    const Coord needed = rect.area() + Plane::kOverrun;
    if (!parcels.empty() && parcels.back().used + needed <= parcels.back().capacity) return 0;
    return std::max(needed, job_.limits.buffer_samples / 4);
  }

  MapSheet part_of(const DeviceMap& map, const Rect& rect) {
    MapSheet part = map.bounds_in(rect);
    part.sheet = sheet_in({map.memory, {0, map.rect.area()}}, map.rect).part(rect);
    return part;
  }

  // The channels never share a sample, so each one's first sample stands for it as its area.
  Sheets channels_of(const DeviceImage& pixels, const Rect& rect) {
    const int channels = job_.channels();
    Sheets sheets;
    for (int c = 0; c < channels; ++c) {
      Area& area = areas_.emplace_back(Area{pixels.memory, {c, c + 1}});
      sheets.push_back({&area, c, channels, channels * pixels.width, rect});
    }
    return sheets;
  }

  static DeviceImage image_of(const Sheet& sheet) {
    return {area_of(sheet).memory, sheet.down, sheet.rect.y.size()};
  }

  void add(KernelCall call, const Sheet& in, const Sheet& out) {
    launches_.add(
        {std::move(call), {narrow(in.first), narrow(out.first)}, {area_of(in)}, {area_of(out)}});
  }

  Sheet convolved(const Sheet& in, const Rect& rect, bool along_x, const Kernel& kernel,
                  Edges beyond) {
    const auto& [numbers, seeds, rim_shares] = tables_.gaussian(kernel);
    cl_mem map = tables_.map({along_x ? in.rect.x : in.rect.y, beyond},
                             (along_x ? rect.x : rect.y).grown(numbers.radius));
    const Sheet out = blank(rect);
    add(convolution_call(job_.grey_program(), 1, numbers, along_x, image_of(in),
                         {map, seeds, rim_shares}, image_of(out)),
        in, out);
    return out;
  }

  Sheet resampled(const Sheet& in, const Rect& rect, bool along_x, const Resampling& how) {
    const SheetTables::AxisTaps taps = tables_.taps(how, along_x);
    const Launch launch = for_each_pixel(job_.grey_program(), 1, KernelName::kResample,
                                         rect.x.size(), rect.y.size(), taps.longest);
    const cl_int2 strides = along_x ? narrow(in.across, in.down) : narrow(in.down, in.across);
    const Sheet out = blank(rect);
    add(resampling_call(launch, area_of(in).memory, strides, along_x, taps.outputs, taps.weights,
                        image_of(out)),
        in, out);
    return out;
  }

  void launch_all() {
    for (const Parcel& parcel : uploads_) {
      parcel.transfer->shorten(parcel.used * sizeof(float));
      parcel.transfer->end_upload();
    }
    shared_.tracks.wait_for_previous();  // which has used the same arena
    launches_.launch_all(track_);
  }

  Track& track_;
  const DeviceJob& job_;
  SheetJob& shared_;
  Arena& arena_;
  SheetTables& tables_;
  std::deque<Area> areas_;
  LaunchList launches_;
  std::vector<Parcel> uploads_;
  std::vector<Parcel> downloads_;
  std::vector<std::function<void()>> later_;
};

}  // namespace

void sheets_on_device(const SheetPlan& plan, const DeviceJob& job, Tracks& tracks,
                      SheetMemory& memory, const Rect& output, const Tiling& tiling,
                      const Rect& read_twice) {
  // Other filters may have left large buffers, whose room the arena now needs.
  if (memory.arena.expect(plan.samples_of(job, tiling))) tracks.release_buffers();
  memory.tables.trim();
  SheetJob shared{tracks, memory, read_twice};
  plan.run(job, output, tiling, [&](std::size_t count, const WorkshopTask& task) {
    for (std::size_t i = 0; i < count; ++i) {
      DeviceWorkbench bench(tracks.next(job), shared);
      task(bench, i);
      bench.begin_downloads();
    }
    tracks.finish_all();
  });
}

}  // namespace incgauss::opencl
