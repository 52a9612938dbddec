#include "opencl/sheet_tables.h"

namespace incgauss::opencl {

template <typename Values>
cl_mem SheetTables::table(const Values& values) {
  const std::span<const std::byte> bytes = std::as_bytes(std::span(values));
  const std::string_view content(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  auto known = by_content_.find(content);
  if (known == by_content_.end()) {
    known = by_content_.emplace(content, context_.copy_of(bytes)).first;
    bytes_ += bytes.size();
  }
  return known->second.get();
}

void SheetTables::trim() {
  constexpr std::size_t kMostBytes = 8 << 20;
  constexpr std::size_t kMostTables = 1024;
  resamplings_.clear();
  if (bytes_ <= kMostBytes && by_content_.size() <= kMostTables) return;
  gaussians_.clear();
  maps_.clear();
  by_content_.clear();
  bytes_ = 0;
}

SheetTables::AxisTaps SheetTables::taps(const Resampling& how, bool along_x) {
  const auto on_device = [&](const Taps& own) {
    return AxisTaps{table(own.outputs), table(own.weights),
                    std::ranges::max(own.outputs, {}, &Taps::Output::count).count};
  };
  if (!how.number_on_device) {
    resamplings_.push_back({on_device(how.x), on_device(how.y)});
    how.number_on_device = resamplings_.size() - 1;
  }
  return resamplings_[*how.number_on_device][along_x ? 0 : 1];
}

const SheetTables::Gaussian& SheetTables::gaussian(const Kernel& kernel) {
  const std::tuple key{kernel.sigma(), kernel.radius(), kernel.weights().back()};
  if (!gaussians_.contains(key)) {
    const DeviceGaussian numbers(kernel, weights_);
    gaussians_.emplace(key, Gaussian{numbers, table(numbers.seeds), table(numbers.rim_shares)});
  }
  return gaussians_.at(key);
}

cl_mem SheetTables::map(const Boundary& held, Span reached) {
  const std::tuple key{reached.begin - held.extent.begin, reached.size(), held.extent.size(),
                       held.edges};
  if (!maps_.contains(key)) {
    std::vector<cl_int> positions;
    for (Coord at = reached.begin; at < reached.end; ++at)
      positions.push_back(narrow(held.source_of(at).value_or(at) - held.extent.begin));
    maps_.emplace(key, table(positions));
  }
  return maps_.at(key);
}

}  // namespace incgauss::opencl
