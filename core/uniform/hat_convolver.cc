#include "core/uniform/hat_convolver.h"

namespace incgauss {
namespace {

Coord line_length(Coord centres, const HatKernel& kernel) {
  return centres + (2 * Coord{kernel.radius()}) + HatKernel::kOverrun;
}

}  // namespace

HatConvolver::HatConvolver(const BlurPlan& plan, const ExtendedImage& image, Coord width,
                           Coord height, const Simd& simd)
    : x_(plan.hats.value().x),
      y_(plan.hats.value().y),
      image_(image),
      simd_(simd),
      loaded_(line_length(width, x_) * image.channels(), kWidestVector),
      rows_((width * image.channels()) + kPanelSamples, kWidestVector),
      panels_(line_length(height, y_) * kPanelSamples,
              ceil_div(width * image.channels(), kPanelSamples) + 1),
      turned_(
          turned_samples(line_length(width, x_) + width + HatKernel::kOverrun, image.channels()),
          1),
      boxes_(turned_samples(2 * std::max(line_length(width, x_), line_length(height, y_)), 1), 1) {}

void HatConvolver::blur(const Rect& block) {
  block_ = block;
  const Coord panels = ceil_div(block.x.size() * image_.channels(), kPanelSamples);
  const Span reached = block.y.grown(y_.radius());
  for (const Span batch : split(reached, kWidestVector)) {
    image_.read({block.x.grown(x_.radius()), batch}, loaded_.rows());
    simd_.hat_rows(loaded_.rows(), rows_.rows(), block.x, batch.size(), image_.channels(), x_,
                   turned_[0], boxes_[0]);
    for (Coord i = 0; i < panels; ++i) {
      copy_rows(rows_.rows().from(0, i * kPanelSamples),
                panel(i + 1).from(batch.begin - reached.begin), kPanelSamples, batch.size());
    }
  }
  // Each result takes the place of the panel before it.
  for (Coord i = 0; i < panels; ++i) {
    simd_.hat_columns(panel(i + 1), panel(i), kPanelSamples, block.y, y_, boxes_[0]);
  }
}

Rows<const float> HatConvolver::produce(const Rect& rect, Rows<float> to) {
  const Span pixels = rect.x.shifted(-block_.x.begin);
  const Span samples{pixels.begin * image_.channels(), pixels.end * image_.channels()};
  for (const Span part : split(samples, kPanelSamples)) {
    const Rows<float> from = panel(part.begin / kPanelSamples);
    copy_rows(from.from(rect.y.begin - block_.y.begin, part.begin % kPanelSamples),
              to.from(0, part.begin - samples.begin), part.size(), rect.y.size());
  }
  return to;
}

}  // namespace incgauss
