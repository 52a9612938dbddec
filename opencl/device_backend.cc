#include "opencl/device_backend.h"

#include <bit>

#include "core/uniform/blur_plan.h"
#include "core/varying/focus_regions.h"

namespace incgauss::opencl {
namespace {

// Both as pixels.cl reads them. A buffer cannot be empty.
std::vector<cl_int> curves_table(const Format& format) {
  if (!format.curves) return {0};
  const auto starts = format.curves->starts().begin();
  std::vector<cl_int> table(starts, starts + format.layout.channels());
  for (const float value : format.curves->values()) table.push_back(std::bit_cast<cl_int>(value));
  return table;
}

std::vector<cl_int> encoder_table(const Format& format) {
  if (!format.curves || !format.curves->encoder()) return {0};
  const Encoder& encoder = *format.curves->encoder();
  std::vector<cl_int> table{std::bit_cast<cl_int>(encoder.lowest),
                            std::bit_cast<cl_int>(encoder.highest), encoder.shift};
  table.insert(table.end(), encoder.starts.begin(),
               encoder.starts.begin() + format.layout.channels());
  table.insert(table.end(), encoder.entries.begin(), encoder.entries.end());
  return table;
}

}  // namespace

DeviceBackend::DeviceBackend(const Api& api, const Device& device, const Limits& limits,
                             DiskCache cache, WeightSource weights)
    : context_(api, device),
      limits_(limits),
      cache_(std::move(cache)),
      weights_(weights),
      resident_queue_(context_, limits.launch_work),
      resident_(resident_queue_),
      sheet_memory_(resident_queue_, weights),
      tracks_(context_, limits) {}

const Program& DeviceBackend::program_for(Layout layout) {
  auto known = programs_.find(layout);
  if (known == programs_.end())
    known =
        programs_.emplace(layout, Program::build(context_, layout, weights_, cache_, may_compile))
            .first;
  return known->second;
}

DeviceJob DeviceBackend::begin(const PixelRules& rules, const BackendJob& job,
                               const Rect& read_twice) {
  const Format& format = job.source.format();
  if (!tables_ || tables_->of != format.curves) {
    tables_.emplace(CurveTables{format.curves, context_.table(curves_table(format)),
                                context_.table(encoder_table(format))});
  }
  DeviceJob work{job,
                 rules,
                 program_for(rules.layout),
                 [this]() -> const Program& { return program_for({1, false}); },
                 weights_,
                 limits_,
                 tables_->curves.get(),
                 tables_->encoder.get(),
                 std::nullopt};
  if (!read_twice.empty() && read_twice.area() <= limits_.resident_bytes / format.pixel_bytes()) {
    work.resident.emplace(job.scheme, read_twice).upload(job, resident_);
    resident_.wait();  // other queues read it
  }
  return work;
}

void DeviceBackend::run(const BlurPlan& plan, const BackendJob& job, const Rect& output) {
  const bool reads_twice =
      plan.shrinks_far() && plan.rules.keep_alpha && !job.patches.missing().empty();
  const DeviceJob work =
      begin(plan.rules, job, reads_twice ? hull(job.patches.missing(), output) : Rect{});
  blur_on_device(plan, work, tracks_, output);
  tracks_.finish_all();
}

void DeviceBackend::run(const FocusPlan& plan, const BackendJob& job, const Rect& output) {
  const bool reads_twice =
      plan.level_for(plan.sigmas_in(output).high) > kLastFineLevel &&
      intersect(job.patches.missing(kLastFineLevel + 1), output).area() > output.area() / 2;
  const DeviceJob work = begin(
      plan.rules, job,
      reads_twice ? hull(job.patches.missing(kLastFineLevel + 1), plan.input_always_read(output))
                  : Rect{});
  focus_on_device(plan, work, tracks_, output);
  tracks_.finish_all();
}

void DeviceBackend::run(const SheetPlan& plan, const BackendJob& job, const Rect& output) {
  const Tiling tiling = plan.large_tiles(job, output, limits_.sheet_samples);
  const Rect loaded = output.grown(tiling.margin);
  Coord loaded_by_tiles = 0;
  for (const Rect& tile : split(output, tiling.first_tile))
    loaded_by_tiles += tile.grown(tiling.margin).area();
  // Otherwise it is better to upload each tile while the device works on the one before.
  const bool reads_twice =
      plan.makes_patches(job, tiling) || 4 * loaded_by_tiles > 5 * loaded.area();
  const Rect read_twice = reads_twice ? loaded : Rect{};
  sheets_on_device(plan, begin(plan.rules, job, read_twice), tracks_, sheet_memory_, output, tiling,
                   read_twice);
}

}  // namespace incgauss::opencl
