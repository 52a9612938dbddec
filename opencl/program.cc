#include "opencl/program.h"

#include <algorithm>

#include "core/recurrence.h"

namespace incgauss::opencl {
namespace {

std::size_t local_pixel_bytes(int channels) {
  std::size_t lanes = 1;
  while (lanes < static_cast<std::size_t>(channels)) lanes *= 2;
  return lanes * sizeof(float);
}

// TILE_STORAGE in blur.cl.
std::size_t tile_bytes(GroupShape group, int channels) {
  return local_pixel_bytes(channels) * 2 * (group.tile_length() + kTapsPerSeed) *
         (group.across + 1);
}

GroupShape smaller(GroupShape group) {
  if (group.items() == 1) throw Error("the device has too little local memory");
  if (group.along > 2 * group.across || group.across == 1) return {group.along / 2, group.across};
  return {group.along, group.across / 2};
}

// Lines side by side fill one 128-byte memory transaction.
GroupShape largest_group(const Device& device, int channels) {
  constexpr std::size_t kMostItems = 256;
  GroupShape group{16, static_cast<int>(128 / local_pixel_bytes(channels))};
  while (group.items() > std::min(kMostItems, device.max_group_size) ||
         tile_bytes(group, channels) > device.local_bytes) {
    group = smaller(group);
  }
  return group;
}

std::string build_options(GroupShape group, int channels, WeightSource weights) {
  const auto define = [](const char* name, int value) {
    return std::string(" -D") + name + "=" + std::to_string(value);
  };
  std::string options = "-cl-std=CL1.2 -cl-denorms-are-zero" + define("CHANNELS", channels) +
                        define("ALONG", group.along) + define("ACROSS", group.across) +
                        define("OUTPUTS", kOutputsPerItem) + define("CHUNK", kTapsPerSeed);
  if (weights == WeightSource::kTable) options += " -DWEIGHTS_FROM_TABLE";
  if (weights == WeightSource::kExp) options += " -DWEIGHTS_FROM_EXP";
  return options;
}

// The start of the compiler's log on one line, or nothing.
std::string build_log(const Context& context, cl_program program) {
  constexpr std::size_t kShown = 300;
  const auto query = [&](std::size_t size, char* text, std::size_t* needed) {
    return context.api.clGetProgramBuildInfo(program, context.device.id, CL_PROGRAM_BUILD_LOG, size,
                                             text, needed) == CL_SUCCESS;
  };
  std::size_t size = 0;
  if (!query(0, nullptr, &size) || size <= 1) return {};
  std::string log(size, '\0');
  if (!query(size, log.data(), nullptr)) return {};
  log.resize(std::min(size - 1, kShown));
  std::replace(log.begin(), log.end(), '\n', ' ');
  return ": " + log;
}

Program compile(const Context& context, GroupShape group, const std::string& options) {
  const Api& api = context.api;
  const char* source = kernel_source();
  Handle<cl_program> program =
      create("clCreateProgramWithSource", api.clCreateProgramWithSource, api.clReleaseProgram,
             context.handle.get(), 1, &source, nullptr);
  cl_program built = program.get();
  try {
    check(api.clBuildProgram(built, 1, &context.device.id, options.c_str(), nullptr, nullptr),
          "clBuildProgram");
  } catch (const Error& error) {
    throw Error(error.what() + build_log(context, built));
  }
  const auto kernel = [&](const char* name) {
    return create("clCreateKernel", api.clCreateKernel, api.clReleaseKernel, built, name);
  };
  return {group,
          std::move(program),
          kernel("convolve_rows"),
          kernel("convolve_columns"),
          kernel("enlarge_rows"),
          kernel("enlarge_columns")};
}

// A kernel may need so many registers, or so much local memory of the driver's own, that the device
// cannot run a group that its general limits allow.
bool fits(const Context& context, const Program& program) {
  for (cl_kernel kernel : {program.convolve_rows.get(), program.convolve_columns.get(),
                           program.enlarge_rows.get(), program.enlarge_columns.get()}) {
    const auto query = [&](cl_kernel_work_group_info key, auto value) {
      check(context.api.clGetKernelWorkGroupInfo(kernel, context.device.id, key, sizeof value,
                                                 &value, nullptr),
            "clGetKernelWorkGroupInfo");
      return value;
    };
    if (query(CL_KERNEL_WORK_GROUP_SIZE, std::size_t{}) < program.group.items() ||
        query(CL_KERNEL_LOCAL_MEM_SIZE, cl_ulong{}) > context.device.local_bytes) {
      return false;
    }
  }
  return true;
}

std::vector<float> seeds_for(const Kernel& kernel, WeightSource weights) {
  if (kernel.radius() == 0) return {0};  // unused, but a buffer cannot be empty
  if (weights == WeightSource::kTable) return kernel.float_weights();
  if (weights == WeightSource::kExp) {
    return {kernel.float_weights().front(),
            static_cast<float>(-0.5 / (kernel.sigma() * kernel.sigma()))};
  }
  std::vector<float> seeds;
  for (int tap = 1; tap <= kernel.radius(); tap += kTapsPerSeed) {
    const auto seed = QuotientsMinusOne::seed(kernel.sigma(), kernel.weights().front(), tap);
    seeds.insert(seeds.end(), {seed.value, seed.first});
  }
  return seeds;
}

}  // namespace

Program Program::build(const Context& context, int channels, WeightSource weights) {
  for (GroupShape group = largest_group(context.device, channels);; group = smaller(group)) {
    Program program = compile(context, group, build_options(group, channels, weights));
    if (fits(context, program)) return program;
  }
}

KernelArguments::KernelArguments(const Context& context, const Kernel& kernel, WeightSource weights)
    : radius(kernel.radius()),
      seeds(context.table(seeds_for(kernel, weights))),
      shape{{radius == 0 ? 0 : QuotientsMinusOne::seed(kernel.sigma(), 1, 0).second,
             kernel.float_weights().back(), kernel.float_weights().front(), 0}} {}

}  // namespace incgauss::opencl
