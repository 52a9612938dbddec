// Collects a tile's steps, and joins those that do the same to different sheets into one launch.
//
// A filter is written one sheet at a time: shrink, blur and enlarge the first rung, then the
// second, and so on. Here each step moves up to the last one of its kind, unless something in
// between touches its memory. So all rungs are shrunk in one launch, then blurred in one, and so
// on.
#pragma once

#include "opencl/arena.h"
#include "opencl/track.h"

namespace incgauss::opencl {

class LaunchList {
 public:
  struct Step {
    KernelCall call;              // without the list of members
    std::vector<cl_int> members;  // its own numbers for that list
    std::vector<Area> read;
    std::vector<Area> written;
  };

  void add(Step step);

  // Empties the list.
  void launch_all(Track& track);

 private:
  std::vector<Step> launches_;
};

}  // namespace incgauss::opencl
