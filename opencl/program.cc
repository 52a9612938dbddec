#include "opencl/program.h"

#include <algorithm>

#include "core/base/recurrence.h"
#include "core/base/text.h"

namespace incgauss::opencl {
namespace {

constexpr int kLongRadius = kTapsPerSeed + 1;

std::size_t local_pixel_bytes(int channels) {
  std::size_t tracks = 1;
  while (tracks < static_cast<std::size_t>(channels)) tracks *= 2;
  return tracks * sizeof(float);
}

GroupShape smaller(GroupShape group) {
  if (group.items() == 1) throw Error(translatable("the device has too little local memory"));
  if (group.along > 2 * group.across || group.across == 1) return {group.along / 2, group.across};
  return {group.along, group.across / 2};
}

// Lines side by side fill one 128-byte memory transaction.
GroupShape largest_group(const Device& device, int channels) {
  constexpr std::size_t kMostItems = 256;
  GroupShape group{16, static_cast<int>(128 / local_pixel_bytes(channels))};
  while (group.items() > std::min(kMostItems, device.max_group_size) ||
         group.tile_bytes(channels, kLongRadius) > device.local_bytes) {
    group = smaller(group);
  }
  return group;
}

std::string build_options(const Device& device, GroupShape group, Layout layout,
                          WeightSource weights) {
  const auto define = [](const char* name, int value) {
    return std::string(" -D") + name + "=" + std::to_string(value);
  };
  std::string options = "-cl-std=CL1.2 -cl-denorms-are-zero" +
                        define("CHANNELS", layout.channels()) +
                        define("ALPHA", layout.alpha ? 1 : 0) + define("ALONG", group.along) +
                        define("ACROSS", group.across) + define("CHUNK", kTapsPerSeed) +
                        (device.fuses ? " -DFUSE=fma" : " -DFUSE=mad");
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

Program with_kernels(const Context& context, GroupShape group, const std::string& options,
                     Handle<cl_program> handle) {
  const Api& api = context.api;
  Program program{group, std::move(handle), {}};
  cl_program built = program.handle.get();
  try {
    check(api.clBuildProgram(built, 1, &context.device.id, options.c_str(), nullptr, nullptr),
          "clBuildProgram");
  } catch (const Error& error) {
    throw Error(error.what() + build_log(context, built));
  }
  for (const char* name : kKernelNames) {
    program.kernels.push_back(
        create("clCreateKernel", api.clCreateKernel, api.clReleaseKernel, built, name));
  }
  return program;
}

Handle<cl_program> from_binary(const Context& context, const std::string& binary) {
  const std::size_t size = binary.size();
  const auto* bytes = reinterpret_cast<const unsigned char*>(binary.data());
  return create("clCreateProgramWithBinary", context.api.clCreateProgramWithBinary,
                context.api.clReleaseProgram, context.handle.get(), 1, &context.device.id, &size,
                &bytes, nullptr);
}

// Empty if the driver hands out none.
std::string binary_of(const Context& context, cl_program program) {
  const auto query = [&](cl_program_info key, auto& value) {
    return context.api.clGetProgramInfo(program, key, sizeof value, &value, nullptr) == CL_SUCCESS;
  };
  std::size_t size = 0;
  if (!query(CL_PROGRAM_BINARY_SIZES, size)) return {};
  std::string binary(size, '\0');
  std::array places{binary.data()};
  return query(CL_PROGRAM_BINARIES, places) ? binary : std::string();
}

Program compile(const Context& context, GroupShape group, const std::string& options,
                const DiskCache& cache, bool may_compile) {
  const char* source = kernel_source();
  const std::string name = context.device.name + options;
  const std::string key = context.device.driver + source;
  if (const auto binary = cache.load(name, key)) {
    try {
      return with_kernels(context, group, options, from_binary(context, *binary));
    } catch (const Error&) {  // a driver may change without changing its version
    }
  }
  if (!may_compile) throw NotCompiled();
  Program program =
      with_kernels(context, group, options,
                   create("clCreateProgramWithSource", context.api.clCreateProgramWithSource,
                          context.api.clReleaseProgram, context.handle.get(), 1, &source, nullptr));
  if (!cache.is_kept()) return program;
  const std::string binary = binary_of(context, program.handle.get());
  if (!binary.empty()) cache.store(name, key, binary);
  return program;
}

// A kernel may need so many registers, or so much local memory of the driver's own, that the device
// cannot run a group that its general limits allow.
bool fits(const Context& context, const Program& program, int channels) {
  return std::ranges::all_of(program.kernels, [&](const Handle<cl_kernel>& kernel) {
    const auto query = [&](cl_kernel_work_group_info key, auto value) {
      check(context.api.clGetKernelWorkGroupInfo(kernel.get(), context.device.id, key, sizeof value,
                                                 &value, nullptr),
            "clGetKernelWorkGroupInfo");
      return value;
    };
    return query(CL_KERNEL_WORK_GROUP_SIZE, std::size_t{}) >= program.group.items() &&
           query(CL_KERNEL_LOCAL_MEM_SIZE, cl_ulong{}) +
                   program.group.tile_bytes(channels, kLongRadius) <=
               context.device.local_bytes;
  });
}

}  // namespace

std::size_t GroupShape::tile_bytes(int channels, int radius) const {
  const int length =
      radius > kTapsPerSeed ? 2 * (tile_length() + kTapsPerSeed) : tile_length() + (2 * radius);
  return local_pixel_bytes(channels) * length * (across + 1);
}

cl_kernel Program::formula(const Api& api, const char* name) const {
  if (!formulas.contains(name))
    formulas.emplace(name, create("clCreateKernel", api.clCreateKernel, api.clReleaseKernel,
                                  handle.get(), name));
  return formulas.at(name).get();
}

Program Program::build(const Context& context, Layout layout, WeightSource weights,
                       const DiskCache& cache, bool may_compile) {
  for (GroupShape group = largest_group(context.device, layout.channels());;
       group = smaller(group)) {
    Program program = compile(context, group, build_options(context.device, group, layout, weights),
                              cache, may_compile);
    if (fits(context, program, layout.channels())) return program;
  }
}

}  // namespace incgauss::opencl
