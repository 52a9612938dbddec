#include "opencl/device_map.h"

#include <cfloat>

#include "core/pixels/parallel.h"

namespace incgauss::opencl {

DeviceMap::DeviceMap(const Rect& of, const ReadMap& read, const BackendJob& job, Transfer& transfer)
    : rect(of) {
  for (const Rect& piece : host_pieces(rect)) pieces_.push_back({piece});
  const Rows<float> all{
      reinterpret_cast<float*>(transfer.begin_upload(rect.area() * sizeof(float))), rect.x.size()};
  // Through a plane, since the vector loops overrun their rows, and the driver's memory is slow to
  // read.
  const auto make_plane = [] { return Plane(kHostPieceWidth, kTileHeight); };
  for_each_in_parallel(job.executor, pieces_, make_plane, [&](const Plane& plane, Piece& piece) {
    const Coord width = piece.rect.x.size();
    const Coord height = piece.rect.y.size();
    piece.range = read(piece.rect, plane.rows());
    piece.least_magnitude = job.simd.least_magnitude(plane.rows(), width, height);
    copy_rows(plane.rows(), all.part(rect, piece.rect, 1), width, height);
  });
  memory = transfer.end_upload();
}

MapSheet DeviceMap::bounds_in(const Rect& part) const {
  MapSheet all{{}, {FLT_MAX, -FLT_MAX}, FLT_MAX};
  for (const Piece& piece : pieces_) {
    if (intersect(piece.rect, part).empty()) continue;
    all.range = {std::min(all.range.low, piece.range.low),
                 std::max(all.range.high, piece.range.high)};
    all.least_magnitude = std::min(all.least_magnitude, piece.least_magnitude);
  }
  return all;
}

}  // namespace incgauss::opencl
