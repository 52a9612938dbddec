#include "opencl/lane.h"

namespace incgauss::opencl {
namespace {

std::size_t bytes_of(const Job& job, Coord width, Coord height) {
  return static_cast<std::size_t>(width * height * job.field.channels()) * sizeof(float);
}

std::size_t groups(Coord count, Coord per_group) {
  return static_cast<std::size_t>(ceil_div(count, per_group));
}

cl_int narrow(Coord value) { return static_cast<cl_int>(value); }
cl_int2 narrow(Coord first, Coord second) { return {{narrow(first), narrow(second)}}; }

// The pieces in which the host's threads fill and empty the staging buffers.
std::vector<Rect> host_pieces(const Rect& rect) { return split(rect, 4 * kTileWidth, kTileHeight); }

}  // namespace

void Lane::start(const DeviceJob& work, const Rect& output) {
  const Job& job = work.job;
  const Block block(job, output);
  const std::size_t bytes = bytes_of(job, output.x.size(), output.y.size());
  float* const pixels = download_.reserve(bytes);  // may wait for the queue, so it comes first

  cl_mem result = convolve_columns(work, block, convolve_rows(work, block));
  if (job.plan.shrinks()) result = enlarge(work, block, result);
  pending_.emplace(Pending{output,
                           {pixels, output.x.size() * job.field.channels()},
                           queue_.read(result, pixels, bytes)});
}

void Lane::finish(const Job& job) {
  if (!pending_) return;
  const Pending block = std::move(*pending_);
  pending_.reset();
  queue_.wait_for(block.downloaded);
  for_each_in_parallel(job.executor, host_pieces(block.output), [&](const Rect& band) {
    job.finisher.write(band, [&](const Rect& rect) {
      return block.pixels.part(block.output, rect, job.field.channels());
    });
  });
}

// One upload, unless the kernel is so long that the input has to come in slabs of rows.
cl_mem Lane::convolve_rows(const DeviceJob& work, const Block& block) {
  const Job& job = work.job;
  const Context& context = queue_.context();
  const GroupShape group = work.program.group;
  const int channels = job.field.channels();
  const Rect uploaded{block.x.uploaded.stored(), block.y.uploaded.stored()};
  const Coord width = block.x.blurred.size();
  const Coord slab_height = std::max<Coord>(
      1, std::min(work.limits.buffer_samples / (uploaded.x.size() * channels),
                  work.limits.launch_work / (width * channels * (work.x.radius + 1))));

  cl_mem out = after_rows_.reserve(context, bytes_of(job, width, uploaded.y.size()));
  const Handle<cl_mem> map = context.table(block.x.map());
  Handle<cl_event> written{nullptr, nullptr};
  for (const Span rows : split(uploaded.y, slab_height, uploaded.y.begin)) {
    if (written) queue_.wait_for(written);
    const Rect slab{uploaded.x, rows};
    const std::size_t bytes = bytes_of(job, slab.x.size(), rows.size());
    const Rows<float> staged{upload_.reserve(bytes), slab.x.size() * channels};
    for_each_in_parallel(job.executor, host_pieces(slab), [&](const Rect& piece) {
      job.field.read(piece, staged.part(slab, piece, channels));
    });
    cl_mem in = input_.reserve(context, bytes);
    written = queue_.write(in, staged.data, bytes);
    queue_.launch(work.program.convolve_rows.get(),
                  {groups(width, group.tile_length()), groups(rows.size(), group.across)},
                  group.items(), in, narrow(slab.x.size()), map.get(), out,
                  narrow(width, rows.size()), narrow(rows.begin - uploaded.y.begin), work.x.radius,
                  work.x.seeds.get(), work.x.shape);
  }
  return out;
}

cl_mem Lane::convolve_columns(const DeviceJob& work, const Block& block, cl_mem in) {
  const Context& context = queue_.context();
  const GroupShape group = work.program.group;
  const Coord width = block.x.blurred.size();
  const Coord height = block.y.blurred.size();
  const Coord row_work = width * work.job.field.channels() * (work.y.radius + 1);
  const Coord launch_height =
      round_up(std::max<Coord>(1, work.limits.launch_work / row_work), group.tile_length());

  cl_mem out = after_columns_.reserve(context, bytes_of(work.job, width, height));
  const Handle<cl_mem> map = context.table(block.y.map());
  for (const Span rows : split({0, height}, launch_height)) {
    queue_.launch(work.program.convolve_columns.get(),
                  {groups(width, group.across), groups(rows.size(), group.tile_length())},
                  group.items(), in, narrow(width), map.get(), out, narrow(height, width),
                  narrow(rows.begin), work.y.radius, work.y.seeds.get(), work.y.shape);
  }
  return out;
}

cl_mem Lane::enlarge(const DeviceJob& work, const Block& block, cl_mem in) {
  const Context& context = queue_.context();
  const Coord width = block.x.output.size();
  const auto pass = [&](const Handle<cl_kernel>& kernel, cl_mem from, Coord from_width,
                        const std::vector<SplineTap>& taps, DeviceBuffer& buffer, Coord height) {
    const std::size_t items = work.program.group.items();
    cl_mem to = buffer.reserve(context, bytes_of(work.job, width, height));
    queue_.launch(
        kernel.get(), {groups(width, static_cast<Coord>(items)), groups(height, kOutputsPerItem)},
        items, from, narrow(from_width), context.table(taps).get(), to, narrow(width, height));
    return to;
  };
  const Plan& plan = work.job.plan;
  cl_mem wide = pass(work.program.enlarge_rows, in, block.x.blurred.size(),
                     plan.x.grid.enlarge_taps(block.x.output), widened_, block.y.blurred.size());
  return pass(work.program.enlarge_columns, wide, width, plan.y.grid.enlarge_taps(block.y.output),
              enlarged_, block.y.output.size());
}

}  // namespace incgauss::opencl
