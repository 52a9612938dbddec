#include "core/lens/grain.h"

namespace incgauss {
namespace {

// Each pixel of a mipmap or a zoomed-out preview is the mean of several, which evens grain out.
// This is exact for white noise, and close for clumps.
double left_when_reduced(double full_size, double by) {
  const double clumps_of_pixel = std::pow(noise_covariance(clumping(full_size), 0), 2);
  return 1 / std::sqrt(1 + (((by * by) - 1) * clumps_of_pixel));
}

}  // namespace

double noise_covariance(const Kernel& kernel, int apart) {
  const std::vector<double>& weights = kernel.weights();
  double sum = 0;
  for (int i = -kernel.radius(); i + apart <= kernel.radius(); ++i)
    sum += weights[std::abs(i)] * weights[std::abs(i + apart)];
  return sum;
}

Grain::Grain(const Optics& optics, const Simd& simd)
    : optics_(optics),
      simd_(simd),
      size_(optics.lens.grain_size / optics.mipmap_factor),
      kernel_(clumping(size_)),
      strength_(static_cast<float>(optics.lens.grain / noise_covariance(kernel_, 0) *
                                   left_when_reduced(optics.lens.grain_size / optics.scale,
                                                     optics.mipmap_factor / optics.scale))),
      white_(kTileWidth + (Coord{2} * kernel_.radius()),
             kTileHeight + (Coord{2} * kernel_.radius()) + kRowGroup),
      band_(kTileWidth + (Coord{2} * kernel_.radius()), kWidestVector),
      turned_(turned_samples(kTileWidth + (Coord{2} * kernel_.radius()), 1), 1),
      missing_(kTileWidth, kTileHeight),
      grain_(kTileWidth, kTileHeight) {}

void Grain::clump(const Rect& tile) {
  const Rect around = tile.grown(kernel_.radius());
  simd_.white_noise(white_.rows(), around);
  std::vector<const float*> lines;
  for (Coord y = 0; y < around.y.size() + kRowGroup; ++y)
    lines.push_back(white_[std::min(y, around.y.size() - 1)]);
  for (const Span rows : split({0, tile.y.size()}, kWidestVector)) {
    simd_.convolve_columns(&lines[kernel_.radius() + rows.begin], 0, band_.rows(), around.x.size(),
                           rows.size(), kernel_.float_weights());
    simd_.convolve_rows(band_.rows(), grain_.rows().from(rows.begin), tile.x.size(), rows.size(), 1,
                        kernel_.float_weights(), turned_[0]);
  }
}

Rows<float> Grain::of(const Rect& tile, Rows<float> sigmas) {
  const auto [width, height] = std::pair{tile.x.size(), tile.y.size()};
  kernel_.radius() > 0 ? clump(tile) : simd_.white_noise(grain_.rows(), tile);
  const bool are_rows_alike = sigmas.stride == 0;
  formulas::grain_missing.on_rows(simd_, width, are_rows_alike ? 1 : height, missing_.rows(),
                                  sigmas, static_cast<float>(optics_.aspect.x),
                                  static_cast<float>(optics_.aspect.y), static_cast<float>(size_),
                                  strength_);
  formulas::product.on_rows(simd_, width, height, grain_.rows(), grain_.rows(),
                            {missing_[0], are_rows_alike ? 0 : missing_.rows().stride});
  return grain_.rows();
}

}  // namespace incgauss
