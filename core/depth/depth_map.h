// Turns a depth map into each pixel's own sigma: negative behind the sharp range, positive in
// front.
#pragma once

#include <mutex>

#include "core/pixels/extended_image.h"

namespace incgauss {

enum class Depths : std::uint8_t { kNearWhite, kNearBlack, kDistance };

struct DepthSettings {
  double sigma = 20;
  double focus = 1;
  double range = 0.1;
  Depths depths = Depths::kNearWhite;
  bool fit_map = false;

  bool operator==(const DepthSettings&) const = default;
};

// Safe to call from several threads.
class DepthMap {
 public:
  // How far around a pixel the map is looked at.
  static constexpr Coord kReach = 8;

  DepthMap(const DepthSettings& own, const InputInfo& info);

  [[nodiscard]] bool is_missing() const { return extent_.empty(); }
  [[nodiscard]] bool is_read_whole() const { return depths_ == Depths::kDistance || is_fitted_; }
  [[nodiscard]] Range sigmas() const { return {rule_.sigma_of(0), rule_.sigma_of(1)}; }

  // `rect` may lie anywhere. Returns the range of what it has written.
  Range read(const Source* map, const Rect& rect, Rows<float> to) const;

 private:
  struct Rule {
    [[nodiscard]] float sigma_of(float nearness) const {
      const float beyond = nearness - focus;
      const float within = beyond < -half_range ? -half_range : beyond;
      return sigma * (beyond - (within > half_range ? half_range : within));
    }

    float sigma;
    float focus;
    float half_range;
  };

  float least_distance(const Source& map) const;
  void read_nearness(const Source& map, const Rect& rect, Rows<float> to) const;
  void read_stretched(const Source& map, const Rect& rect, Rows<float> to) const;
  void harden_edges(const ExtendedImage& nearness, const Rect& rect, Rows<float> to) const;

  const Simd& simd_ = default_simd();
  Rule rule_;
  Depths depths_;
  Rect pixels_;
  Rect extent_;
  Luma luma_;
  bool is_fitted_;
  mutable std::once_flag has_least_;
  mutable float least_ = 1;
};

}  // namespace incgauss
