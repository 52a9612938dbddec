#include "core/uniform/thin_convolver.h"

namespace incgauss {
namespace {

// What the kernel at `centre` gives to each pixel of the axis, and last to the fill.
std::vector<double> folded_weights(const AxisPlan& axis, Coord centre) {
  const Boundary& pixels = axis.grid.pixels();
  std::vector<double> weights(pixels.extent.size() + 1);
  for (Coord tap = -axis.radius; tap <= axis.radius; ++tap) {
    const Coord source = pixels.source_of(centre + tap).value_or(pixels.extent.end);
    weights[source - pixels.extent.begin] += axis.kernel.weights()[std::abs(tap)];
  }
  return weights;
}

// Row i holds the pixels `centres` of line i, convolved along it.
Plane convolved_lines(const ExtendedImage& image, bool are_rows, Span lines, Span centres,
                      const Kernel& kernel, const Simd& simd) {
  const int channels = image.channels();
  const Coord piece = ceil_div(centres.size(), kWidestVector);
  const Span reached = centres.grown(kernel.radius());
  const Coord samples = piece * channels;
  const Plane line((reached.size() + kWidestVector) * channels, 1);
  std::fill_n(line[0] + (reached.size() * channels), kWidestVector * channels, 0.0F);
  const Plane pieces(samples, kWidestVector);
  const Plane turned(turned_samples(piece + (2 * Coord{kernel.radius()}), channels), 1);
  Plane result(samples * kWidestVector, lines.size());
  for (Coord i = 0; i < lines.size(); ++i) {
    const Span own{lines.begin + i, lines.begin + i + 1};
    image.read(are_rows ? Rect{reached, own} : Rect{own, reached}, {line[0], channels});
    simd.convolve_rows({line[0], samples}, pieces.rows(), piece, kWidestVector, channels,
                       kernel.float_weights(), turned[0]);
    copy_rows(pieces.rows(), Rows<float>{result[i], samples}, samples, kWidestVector);
  }
  return result;
}

}  // namespace

bool ThinConvolver::suits(const BlurPlan& plan) {
  return !plan.shrinks() && !plan.hats &&
         std::max(plan.x.radius, plan.y.radius) > kTapsPerPartialSum &&
         std::min(plan.x.output.size(), plan.y.output.size()) < kWidestVector;
}

ThinConvolver::ThinConvolver(const BlurPlan& plan, const ExtendedImage& image, const Rect& block,
                             const Simd& simd)
    : block_(block),
      channels_(image.channels()),
      result_(block.x.size() * channels_, block.y.size()) {
  const bool are_rows = plan.y.output.size() < plan.x.output.size();
  const AxisPlan& across = are_rows ? plan.y : plan.x;
  const auto [centres, outputs] =
      are_rows ? std::pair{block.x, block.y} : std::pair{block.y, block.x};
  const Span lines = across.grid.pixels().extent;
  const Plane along =
      convolved_lines(image, are_rows, lines, centres, (are_rows ? plan.x : plan.y).kernel, simd);
  for (Coord j = 0; j < outputs.size(); ++j) {
    const std::vector<double> weights = folded_weights(across, outputs.begin + j);
    for (Coord at = 0; at < centres.size(); ++at) {
      float* pixel = are_rows ? result_[j] + (at * channels_) : result_[at] + (j * channels_);
      for (int c = 0; c < channels_; ++c) {
        double sum = weights.back() * plan.rules.fill[c];
        for (Coord i = 0; i < lines.size(); ++i) sum += weights[i] * along[i][(at * channels_) + c];
        pixel[c] = static_cast<float>(sum);
      }
    }
  }
}

}  // namespace incgauss
