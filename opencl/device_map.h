// What a plan makes of its map, as a sheet on the device.
#pragma once

#include "core/sheets/workbench.h"
#include "opencl/stored_pixels.h"

namespace incgauss::opencl {

class DeviceMap {
 public:
  // Reads on all threads, and begins the upload.
  DeviceMap(const Rect& of, const ReadMap& read, const BackendJob& job, Transfer& transfer);

  // The bounds on the values within `part`. The sheet is left to the caller.
  [[nodiscard]] MapSheet bounds_in(const Rect& part) const;

  Rect rect;
  cl_mem memory = nullptr;

 private:
  struct Piece {
    Rect rect;
    Range range;
    float least_magnitude;
  };

  std::vector<Piece> pieces_;
};

}  // namespace incgauss::opencl
