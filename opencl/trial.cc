#include "opencl/trial.h"

#include <cstring>
#include <random>

#include "core/pixels/array_image.h"
#include "core/pixels/task_queue.h"

namespace incgauss::opencl {

Trial::Trial(Coord width, Coord height, Layout layout, int bits)
    : extent_{{0, width}, {0, height}}, format_{layout, nullptr} {
  if (bits < 32) {
    format_.curves = std::make_shared<const Curves>(
        bits, std::vector(layout.colors, srgb_curve(bits)), layout.alpha);
  }
  // Grain on a slope, so that a pixel from the wrong place shows through any blur.
  std::minstd_rand random;
  std::uniform_real_distribution<float> grain(0.3F, 0.6F);
  const Coord row_samples = width * layout.channels();
  output_.resize(row_samples * height);
  for (Coord i = 0; i < std::ssize(output_); ++i) {
    const Coord place = ((i % row_samples) / layout.channels()) + (i / row_samples);
    output_[i] =
        grain(random) + (0.4F * static_cast<float>(place) / static_cast<float>(width + height));
  }
  input_ = output_;
  if (!format_.curves) return;
  default_simd().encode(format_, {output_.data(), 0}, Rows<float>{input_.data(), 0}.as<std::byte>(),
                        extent_.area(), 1);
}

void Trial::use_smooth_map() {
  for (Coord y = 0; y < extent_.y.size(); ++y)
    smooth_map_.insert(smooth_map_.end(), extent_.x.size(),
                       static_cast<float>(y) / static_cast<float>(extent_.y.size()));
}

Workload Trial::run(Backend& backend, const Filter& filter, const Settings& preset,
                    const Executor& executor) {
  const ArrayImage source(input_.data(), extent_, format_);
  const ArrayImage sink(output_.data(), extent_, format_);
  const ArrayImage smooth(smooth_map_.data(), extent_, {{1, false}, nullptr});
  const auto plan = filter.plan(filter.with_preset(filter.defaults, preset),
                                {.extent = extent_, .layout = format_.layout, .map = extent_});
  PatchCache cache(plan->cache_bytes());
  plan->render({source, sink, smooth_map_.empty() ? &source : &smooth}, extent_,
               {backend, executor, default_simd(), cache});
  return {&filter, plan->cost(), format_.layout, !format_.curves,
          static_cast<double>(extent_.area())};
}

std::vector<float> Trial::result() const {
  if (!format_.curves) return output_;
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(output_.data());
  std::vector<float> shares(output_.size());
  for (std::size_t i = 0; i < shares.size(); ++i) {
    std::uint16_t code = bytes[i];
    if (format_.sample_bytes() == 2) std::memcpy(&code, bytes + (2 * i), sizeof code);
    shares[i] = static_cast<float>(code) / static_cast<float>((1 << format_.curves->bits()) - 1);
  }
  return shares;
}

void self_check(DeviceBackend& device, const Filter& filter, Layout layout) {
  const GroupShape group = device.program_for(layout).group;
  const Coord height = group.tile_length() + 7;
  const Coord width = std::max(static_cast<Coord>(group.items()), height) + 9;
  CpuBackend cpu;
  for (const Check& each : filter.checks) {
    Trial trial(width, height, layout, each.bits);
    trial.run(device, filter, each.settings, Threads(1));
    const std::vector<float> actual = trial.result();
    trial.run(cpu, filter, each.settings, Threads(1));
    if (!std::ranges::equal(trial.result(), actual,
                            [&](float a, float b) { return std::abs(a - b) <= each.agreement; })) {
      throw Error(translatable("the device failed its self-check"));
    }
  }
}

}  // namespace incgauss::opencl
