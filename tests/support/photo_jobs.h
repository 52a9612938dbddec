// Each filter at a small, its default and a large sigma, on a made-up photo of 24 MP.
#pragma once

#include "tests/support/core_blur.h"

namespace incgauss::test {

struct PhotoJob {
  [[nodiscard]] std::shared_ptr<const Plan> plan(const Rect& extent) const;

  std::string name;
  const Filter* filter;
  Changes changes;
};

std::vector<PhotoJob> photo_jobs();

// 8-bit RGB with grain, and an 8-bit depth map: a subject and something near, on a ground that
// recedes.
class Photo {
 public:
  explicit Photo(const Rect& size = sized(6000, 4000));
  Photo(const Photo&) = delete;

  // In the chunks that the plug-in gives a device.
  void run(Backend& backend, const PhotoJob& job, const Executor& executor) const;

  // Of the picture, its result, and its map if the job reads that.
  [[nodiscard]] Coord bytes_of(const PhotoJob& job) const;

  [[nodiscard]] const Source& map() const { return map_; }
  [[nodiscard]] const std::vector<std::uint8_t>& result() const { return result_; }

  const Rect extent;

 private:
  std::vector<std::uint8_t> result_;
  std::vector<std::uint8_t> pixels_;
  std::vector<std::uint8_t> depths_;
  ArrayImage source_;
  ArrayImage sink_;
  ArrayImage map_;
};

}  // namespace incgauss::test
