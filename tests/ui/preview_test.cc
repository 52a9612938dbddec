// The preview's picture, without widgets.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/graph.h"
#include "ui/preview_worker.h"
#include "ui/viewport.h"

namespace incgauss::test {
namespace {

constexpr Rect kImage = sized(640, 448);

// With a white frame of one pixel, which edges=clamp spreads far.
Picture framed_noise() {
  Picture picture = noise(kImage, kRgba);
  for_each_pixel(kImage, [&](Coord x, Coord y) {
    if (kImage.x.grown(-1).contains(x) && kImage.y.grown(-1).contains(y)) return;
    for (int c = 0; c < 4; ++c) picture.at(x, y, c) = 1;
  });
  return picture;
}

ui::Subject subject_of(const Picture& picture, const Picture* selection = nullptr) {
  return {to_buffer(picture, rgba()),
          selection != nullptr ? to_buffer(*selection, babl_format("Y float")) : nullptr, kImage,
          kImage};
}

// In 8-bit steps, weighted by alpha.
double error_of(const ui::PreviewFrame& frame, GeglBuffer* right) {
  const Babl* encoded = babl_format("R'G'B'A float");
  const Picture wanted = to_picture(right, encoded).cropped(frame.request.view);
  Picture shown = wanted;
  for (std::size_t i = 0; i < shown.samples.size(); ++i)
    shown.samples[i] = static_cast<float>(frame.rgba[i]) / 255;
  return 255 * difference(wanted, shown);
}

ui::PreviewFrame render(ui::PreviewRenderer& renderer, const ui::PreviewRequest& request) {
  return renderer.render(request, [] { return false; }).value();
}

TEST(Preview, MatchesTheResultAtTheImagesEdges) {
  const Picture input = framed_noise();
  ui::PreviewRenderer renderer(subject_of(input));
  for (const Edges edges : kAllEdges) {
    const Settings settings{25, 25, 4, edges};
    const ui::PreviewFrame corner = render(renderer, {0, sized(100, 100, 540, 0), settings});
    EXPECT_LE(error_of(corner, to_buffer(expected(input, settings), rgba()).get()), 1) << settings;
  }
}

TEST(Preview, ZoomedOutMatchesTheResultReducedAndBlursOnlyItsOwnPixels) {
  const Picture input = framed_noise();
  ui::PreviewRenderer renderer(subject_of(input));
  for (const Edges edges : kAllEdges) {
    const Settings settings{40, 40, 4, edges};
    ui::Pyramid result(to_buffer(expected(input, settings), rgba()).get(),
                       babl_format("RaGaBaA float"));
    const Log log("incgauss", G_LOG_LEVEL_DEBUG);
    EXPECT_LE(error_of(render(renderer, {2, sized(160, 112), settings}), result.level(2)), 1.5)
        << settings;
    EXPECT_TRUE(log.lines.back().ends_with("radius 40x40, 160x112 at level 0")) << log.lines.back();
  }
}

TEST(Preview, BlursOnlyTheSelection) {
  const Picture input = framed_noise();
  const Picture left(kImage, kGrey, [](Coord x, Coord, int) { return x < 300 ? 1.0F : 0; });
  ui::PreviewRenderer renderer(subject_of(input, &left));
  const Settings settings{5, 5};
  EXPECT_LE(error_of(render(renderer, {0, sized(100, 100, 200, 0), settings}),
                     to_buffer(expected(input, settings), rgba()).get()),
            1);
  EXPECT_LE(error_of(render(renderer, {0, sized(100, 100, 300, 0), settings}),
                     to_buffer(input, rgba()).get()),
            1);
}

TEST(Preview, TheWorkerDropsStaleRequests) {
  std::vector<double> shown;
  ui::PreviewWorker worker(
      subject_of(framed_noise()),
      {[&](const ui::PreviewFrame& frame) { shown.push_back(frame.request.settings.sigma_x); },
       [](const std::string&) {}});
  const Log log("incgauss", G_LOG_LEVEL_DEBUG);
  for (int sigma = 1; sigma <= 500; ++sigma)
    worker.request({0, kImage, {1.0 * sigma, 1.0 * sigma}});
  while (shown.empty() || shown.back() != 500) g_main_context_iteration(nullptr, TRUE);
  EXPECT_LT(log.lines.size(), 250U);
}

TEST(Viewport, StaysWithinTheImageAtEveryZoom) {
  ui::Viewport viewport;
  viewport.set_window(480, 360);
  viewport.set_image(sized(6001, 4000), sized(10, 10, 995, 995));
  EXPECT_EQ(viewport.view(), sized(480, 360, 760, 820));
  viewport.pan_by(1e6, -1e6);
  EXPECT_EQ(viewport.view(), sized(480, 360, 5521, 0));
  viewport.zoom_by(9);
  EXPECT_EQ(viewport.view().area(), 60 * 45);
  viewport.zoom_by(-99);
  EXPECT_EQ(viewport.view(), sized(376, 250));
}

}  // namespace
}  // namespace incgauss::test
