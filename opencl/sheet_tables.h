// The tables of a job on sheets. A tile needs hundreds, and most are the same in every tile, so
// each crosses to the device only once.
#pragma once

#include <map>

#include "core/sheets/resampling.h"
#include "opencl/convolution.h"

namespace incgauss::opencl {

class SheetTables {
 public:
  struct AxisTaps {
    cl_mem outputs;
    cl_mem weights;
    Coord longest;
  };

  struct Gaussian {
    DeviceGaussian numbers;
    cl_mem seeds;
    cl_mem rim_shares;
  };

  SheetTables(const Context& context, WeightSource weights)
      : context_(context), weights_(weights) {}

  // Between jobs. The next chunk of a picture needs the same tables, so they stay while they are
  // few.
  void trim();

  AxisTaps taps(const Resampling& how, bool along_x);
  const Gaussian& gaussian(const Kernel& kernel);

  // For each position of `reached`, the sample of `held` that shows there, counted from its first.
  cl_mem map(const Boundary& held, Span reached);

 private:
  template <typename Values>
  cl_mem table(const Values& values);

  const Context& context_;
  WeightSource weights_;
  std::map<std::string, Handle<cl_mem>, std::less<>> by_content_;
  std::size_t bytes_ = 0;
  std::vector<std::array<AxisTaps, 2>> resamplings_;
  std::map<std::tuple<double, int, double>, Gaussian> gaussians_;
  std::map<std::tuple<Coord, Coord, Coord, Edges>, cl_mem> maps_;
};

}  // namespace incgauss::opencl
