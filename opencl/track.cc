#include "opencl/track.h"

#include <utility>

#include "core/pixels/finisher.h"
#include "core/pixels/parallel.h"

namespace incgauss::opencl {
namespace {

// What a kernel that only converts pixels counts as.
constexpr Coord kConversionTaps = 8;

// As in pixels.cl.
cl_int finish_options(const PixelRules& rules, const FinishInputs& inputs) {
  // Sheets come without originals, since their filter has kept the alpha itself.
  const std::array bits{rules.keep_alpha && inputs.original,
                        rules.dither,
                        rules.light == Light::kLinear,
                        !inputs.scales.empty(),
                        inputs.sigmas != nullptr,
                        inputs.is_straight};
  cl_int options = 0;
  for (std::size_t i = 0; i < bits.size(); ++i) options |= bits[i] ? 1 << i : 0;
  return options;
}

}  // namespace

Limits Limits::of(const Device& device) {
  // Two tracks hold some eight large buffers each, and the display needs its share.
  const auto share = [&](cl_ulong part, cl_ulong megabytes) {
    return static_cast<Coord>(
        std::min({megabytes << 20, device.max_buffer_bytes, device.global_bytes / part}));
  };
  // About a tenth of a second on a device of 20 GFLOPS; watchdogs allow two seconds.
  constexpr Coord kLaunchWork = Coord{1} << 30;
  // A device that shares the host's memory competes with GIMP for it.
  const cl_ulong most_for_sheets = cl_ulong{device.shares_memory ? 384U : 768U} << 20;
  const auto for_sheets =
      static_cast<Coord>(std::min(most_for_sheets, device.global_bytes / 8 * 3));
  return {share(32, 32) / Coord{sizeof(float)}, share(8, 256), kLaunchWork,
          for_sheets / Coord{sizeof(float)}};
}

KernelCall resampling_call(const Launch& launch, cl_mem in, cl_int2 in_strides, bool along_x,
                           cl_mem outputs, cl_mem weights, const DeviceImage& out) {
  return {launch,
          {in, in_strides, cl_int{along_x}, outputs, weights, out.memory,
           narrow(out.width, out.height)}};
}

KernelCall formula_call(const DeviceJob& job, const Api& api, const AnyFormula& formula,
                        std::span<const cl_mem> sheets, const Constants& constants, cl_int2 size) {
  const Program& program = job.grey_program();
  const auto items = static_cast<Coord>(program.group.items());
  KernelCall call{{program.formula(api, formula.kernel), program.group.items(),
                   ceil_div(size.s[0], items), size.s[1], 8 * kConversionTaps * items}};
  for (std::size_t i = 0; i < kMostSheets; ++i)
    call.arguments.emplace_back(sheets[std::min(i, sheets.size() - 1)]);
  call.arguments.insert(call.arguments.end(), {constants, size});
  return call;
}

Track::Track(const Context& context, const Limits& limits)
    : queue(context, limits.launch_work),
      zeros_(queue),
      tables_(queue),
      constants_(queue),
      buffers_(queue),
      uploads_(queue),
      downloads_(queue) {}

void Track::begin(const DeviceJob* next) {
  // Even a block with nothing to hand on may have writes pending, whose sources are about to be
  // reused.
  queue.wait();
  if (hand_on_) std::exchange(hand_on_, nullptr)();
  tables_.used = constants_.used = buffers_.used = uploads_.used = downloads_.used = 0;
  job_ = next;
}

void Track::when_downloaded(std::function<void()> hand_on) {
  hand_on_ = std::move(hand_on);
  queue.flush();
}

void Track::launch_alone(KernelCall call, cl_mem member) {
  constexpr std::array<cl_int, 2> kZeros{};
  if (member == nullptr) member = zeros_.write(std::as_bytes(std::span(kZeros)));
  call.arguments.insert(call.arguments.end(), {member, cl_int2{}});
  queue.launch(call);
}

void Track::scoped(const std::function<void()>& step) {
  const std::tuple before{tables_.used, constants_.used, buffers_.used, uploads_.used};
  step();
  queue.wait();
  std::tie(tables_.used, constants_.used, buffers_.used, uploads_.used) = before;
}

DeviceImage Track::image(Coord width, Coord height) {
  return {buffer(width * height * job().channels() * sizeof(float)), width, height};
}

cl_mem Track::upload(std::size_t bytes, const std::function<void(std::byte*)>& fill) {
  Transfer& transfer = uploads_.next();
  fill(transfer.begin_upload(bytes));
  return transfer.end_upload();
}

Launch for_each_pixel(const Program& program, int channels, KernelName name, Coord width,
                      Coord height, Coord taps) {
  const auto length = static_cast<Coord>(program.group.items());
  return {program[name], program.group.items(), ceil_div(width, length), height,
          length * channels * taps};
}

StoredPixels Track::stored_pixels(const Rect& shown) {
  StoredPixels stored(job().scheme, shown);
  const std::optional<StoredPixels>& resident = job().resident;
  if (resident && resident->x.holds(stored.x) && resident->y.holds(stored.y)) return *resident;
  stored.upload(job(), uploads_.next());
  return stored;
}

StoredPixels Track::originals_of(const Rect& output, const std::optional<StoredPixels>& loaded) {
  const Rect inside{job().scheme.x.samples(0).extent, job().scheme.y.samples(0).extent};
  if (intersect(output, inside) == output) return loaded ? *loaded : stored_pixels(output);
  // A mipmap's outermost pixels count as outside for the blur, but they have an alpha of their own.
  StoredPixels stored(output);
  stored.upload(job(), uploads_.next());
  return stored;
}

DeviceImage Track::decode(const StoredPixels& stored, const Rect& shown, bool weighs) {
  const DeviceImage out = image(shown.x.size(), shown.y.size());
  cl_mem x_map = table(stored.x.map(shown.x));
  cl_mem y_map = table(stored.y.map(shown.y));
  queue.launch(for_each_pixel(KernelName::kDecode, out.width, out.height, kConversionTaps),
               stored.memory, narrow(stored.x.size()), job().source.format().sample_bytes(),
               job().curves, x_map, y_map, table(job().rules.fill), cl_int{weighs}, out.memory,
               narrow(out.width, out.height));
  return out;
}

DeviceImage Track::resample(const DeviceImage& in, bool along_x, const Taps& taps, cl_mem to) {
  DeviceImage out{to, along_x ? taps.size() : in.width, along_x ? in.height : taps.size()};
  if (to == nullptr) out.memory = buffer(out.width * out.height * job().channels() * sizeof(float));
  cl_mem outputs = table(taps.outputs);
  const Launch launch =
      for_each_pixel(KernelName::kResample, out.width, out.height,
                     std::ranges::max(taps.outputs, {}, &Taps::Output::count).count);
  launch_alone(resampling_call(launch, in.memory,
                               along_x ? narrow(1, in.width) : narrow(in.width, 1), along_x,
                               outputs, table(taps.weights), out));
  return out;
}

DeviceImage Track::climb(const DeviceImage& finer, const Rect& held, const Rect& samples,
                         int level) {
  const auto taps = [&](const Ladder& ladder, Span from, Span to) {
    Taps shifted;
    shifted.append(ladder.taps_for(to, level), ladder.under(to, level).begin - from.begin);
    return shifted;
  };
  const DeviceImage low = resample(finer, false, taps(job().scheme.y, held.y, samples.y));
  return resample(low, true, taps(job().scheme.x, held.x, samples.x));
}

void Track::launch_finish(const DeviceImage& blurred, const Rect& output,
                          const FinishInputs& inputs, cl_mem to, int sample_bytes) {
  cl_mem unused = blurred.memory;
  cl_int2 original{};
  if (inputs.original) {
    const auto& [x, y, memory] = *inputs.original;
    original =
        narrow((y.index_of(output.y.begin) * x.size()) + x.index_of(output.x.begin), x.size());
  }
  queue.launch(
      for_each_pixel(KernelName::kFinish, output.x.size(), output.y.size(), kConversionTaps),
      blurred.memory, narrow(output.x.size(), output.y.size()), finish_options(job().rules, inputs),
      narrow(output.x.begin, output.y.begin), inputs.scales.empty() ? unused : table(inputs.scales),
      inputs.sigmas != nullptr ? inputs.sigmas : unused,
      inputs.original ? inputs.original->memory : unused, original,
      narrow(job().source.format().sample_bytes(), sample_bytes), job().curves, job().encoder, to);
}

void Track::finish(const DeviceImage& blurred, const Rect& output, const FinishInputs& inputs) {
  const Format& format = job().sink.format();
  const int pixel_bytes = format.pixel_bytes();
  Transfer& transfer = download();
  cl_mem target = transfer.download_target(output.area() * pixel_bytes);
  if (const AnyFormula* combine = job().rules.combine) {
    const DeviceImage mean = image(output.x.size(), output.y.size());
    launch_finish(blurred, output, inputs, mean.memory, sizeof(float));
    const DeviceImage original = decode(inputs.original.value(), output, false);
    for (int c = 0; c < format.layout.colors; ++c) {
      const cl_int across = job().channels();
      const cl_int down = narrow(across * mean.width);
      launch_alone(formula_call(job(), queue.context().api, *combine,
                                std::array{mean.memory, mean.memory, original.memory},
                                {job().rules.combine_constant}, narrow(mean.width, mean.height)),
                   table(std::array{c, across, down, c, across, down, c, across, down}));
    }
    launch_finish(mean, output, {.original = inputs.original, .is_straight = true}, target,
                  format.sample_bytes());
  } else {
    launch_finish(blurred, output, inputs, target, format.sample_bytes());
  }
  transfer.begin_download();
  when_downloaded([this, &transfer, output, pixel_bytes] {
    const Rows<const std::byte> rows{transfer.wait(), output.x.size() * pixel_bytes};
    for_each_in_parallel(job().executor, host_pieces(output), [&](const Rect& piece) {
      write_stored(job().sink, piece, rows.part(output, piece, pixel_bytes));
    });
  });
}

}  // namespace incgauss::opencl
