#include "opencl/convolution.h"

#include <cmath>

#include "core/base/recurrence.h"

namespace incgauss::opencl {

DeviceGaussian::DeviceGaussian(const Kernel& kernel, WeightSource source)
    : radius(narrow(round_up(kernel.radius(), kOutputsPerItem))) {
  const double centre = kernel.weights().front();
  shape = {{0, static_cast<float>(centre)}};
  if (radius == 0) return;
  const auto gaussian = [&](int tap) {
    return centre * std::exp(-0.5 * std::pow(tap / kernel.sigma(), 2));
  };
  for (int i = 4; i < std::ssize(rim_shares); ++i) {
    const int tap = radius - 11 + i;
    if (tap > 0 && tap <= kernel.radius())
      rim_shares[i] = static_cast<float>(kernel.weights()[tap] / gaussian(tap));
  }
  shape.s[0] = QuotientsMinusOne::seed(kernel.sigma(), 1, 0).second;
  seeds.clear();
  if (source == WeightSource::kTable) {
    for (int tap = 0; tap <= radius; ++tap) seeds.push_back(static_cast<float>(gaussian(tap)));
  } else if (source == WeightSource::kExp) {
    seeds = {shape.s[1], static_cast<float>(-0.5 / (kernel.sigma() * kernel.sigma()))};
  } else {
    for (int tap = 1; tap <= radius; tap += kTapsPerSeed) {
      const auto seed = QuotientsMinusOne::seed(kernel.sigma(), centre, tap);
      seeds.insert(seeds.end(), {seed.value, seed.first});
    }
  }
}

KernelCall convolution_call(const Program& program, int channels, const DeviceGaussian& kernel,
                            bool along_x, const DeviceImage& in, const ConvolutionTables& tables,
                            const DeviceImage& out, Coord first_row) {
  const GroupShape group = program.group;
  const bool is_long = kernel.radius > kTapsPerSeed;
  const KernelName name =
      along_x ? (is_long ? KernelName::kConvolveLongRows : KernelName::kConvolveRows)
              : (is_long ? KernelName::kConvolveLongColumns : KernelName::kConvolveColumns);
  const Coord length = along_x ? out.width : out.height;
  const Coord lines = along_x ? in.height : out.width;
  Launch launch{program[name], group.items(), ceil_div(length, group.tile_length()),
                ceil_div(lines, group.across),
                Coord{group.tile_length()} * group.across * channels * (kernel.radius + 1)};
  if (!along_x) std::swap(launch.groups_x, launch.groups_y);
  return {launch,
          {in.memory, narrow(in.width), tables.map, out.memory, narrow(length, lines),
           narrow(first_row), kernel.radius, tables.seeds, tables.rim_shares, kernel.shape,
           LocalMemory{group.tile_bytes(channels, kernel.radius)}}};
}

void convolve(Track& track, const DeviceGaussian& kernel, bool along_x, const DeviceImage& in,
              const std::vector<cl_int>& map, const DeviceImage& out, Coord first_row) {
  const ConvolutionTables tables{track.table(map), track.constants(kernel.seeds),
                                 track.constants(kernel.rim_shares)};
  track.launch_alone(convolution_call(track.job().program, track.job().channels(), kernel, along_x,
                                      in, tables, out, first_row));
}

}  // namespace incgauss::opencl
