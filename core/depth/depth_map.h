// Turns a depth map into each pixel's own sigma: negative behind the sharp range, positive in
// front.
#pragma once

#include <mutex>

#include "core/leaps/edge_fit.h"

namespace incgauss {

enum class Depths : std::uint8_t { kNearWhite, kNearBlack, kDistance };

struct DepthSettings {
  double sigma = 20;
  double focus = 1;
  double range = 0.1;
  Depths depths = Depths::kNearWhite;
  bool fit_map = false;
  double margin = 0;
  bool follow_edges = false;
  double recede = 0;

  bool operator==(const DepthSettings&) const = default;
};

// Safe to call from several threads.
class DepthMap {
 public:
  DepthMap(const DepthSettings& own, const Settings& settings, const InputInfo& info);

  [[nodiscard]] bool is_missing() const { return extent_.empty(); }
  [[nodiscard]] bool is_read_whole() const {
    return depths_ == Depths::kDistance || is_stretched_ || recede_ > 0;
  }
  [[nodiscard]] Range sigmas() const { return {rule_.sigma_of(0), rule_.sigma_of(1)}; }
  [[nodiscard]] float sigma_of(float nearness) const { return rule_.sigma_of(nearness); }

  // Below this sigma, the ground beyond the margin is too far off to stand in for the ground within
  // it. That is only known where edges are followed.
  [[nodiscard]] float fine_sigma() const { return fine_sigma_; }

  // How far around a pixel the map and the photo are looked at.
  [[nodiscard]] Coord map_reach() const { return fit_ ? fit_->map_reach() : kReach; }
  [[nodiscard]] Coord photo_reach() const { return fit_ ? fit_->photo_reach() : 0; }

  // `rect` may lie anywhere. Returns the range of what it has written. A pixel that is partly near
  // and partly far gets that mix of the two sigmas. Without the photo, there is no margin.
  Range read(const Source* map, const Source* photo, const Rect& rect, Rows<float> to) const;

  // None without a margin, or if no leap is that close to `rect`.
  [[nodiscard]] std::optional<EdgeFit::Part> leaps_around(const Source* map, const Source* photo,
                                                          const Rect& rect) const;

 private:
  // How far a soft edge is followed to find its sides, where there is no margin.
  static constexpr Coord kReach = 8;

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
  Span rows_of_subject(const Source& map) const;
  void read_inside(const Source& map, const Rect& rect, Rows<float> to) const;
  void read_nearness(const Source& map, const Rect& rect, Rows<float> to) const;
  void read_stretched(const Source& map, const Rect& rect, Rows<float> to) const;
  void harden_edges(const ExtendedImage& nearness, const Rect& rect, Rows<float> to) const;

  const Simd& simd_ = default_simd();
  Rule rule_;
  Depths depths_;
  Rect pixels_;
  Rect extent_;
  Luma luma_;
  bool is_stretched_;
  bool is_selection_;
  float recede_;
  float fine_sigma_ = 1;
  std::optional<EdgeFit> fit_;
  mutable std::once_flag has_least_;
  mutable float least_ = 1;
  mutable std::once_flag has_subject_rows_;
  mutable Span subject_rows_;
};

}  // namespace incgauss
