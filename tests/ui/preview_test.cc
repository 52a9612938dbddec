// The preview's picture, without widgets.
#include <gtest/gtest.h>

#include <cmath>

#include "tests/support/curls.h"
#include "tests/support/focus_answer.h"
#include "tests/support/graph.h"
#include "tests/support/night.h"
#include "ui/first_view.h"
#include "ui/preview_worker.h"
#include "ui/suited_settings.h"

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
          selection != nullptr ? to_buffer(*selection, babl_format("Y float")) : nullptr, kImage};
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
  ui::PreviewRenderer renderer(kBlur, subject_of(input));
  for (const Edges edges : kAllEdges) {
    const Settings settings{25, 25, 4, edges};
    const ui::PreviewFrame corner =
        render(renderer, {1, sized(100, 100, 540, 0), settings.for_filter(kBlur)});
    EXPECT_LE(error_of(corner, to_buffer(expected(input, settings), rgba()).get()), 1) << settings;
  }
}

TEST(Preview, ZoomedOutMatchesTheResultReducedAndBlursOnlyItsOwnPixels) {
  const Picture input = framed_noise();
  ui::PreviewRenderer renderer(kBlur, subject_of(input));
  for (const Edges edges : kAllEdges) {
    const Settings settings{40, 40, 4, edges};
    ui::ScaledImage result(to_buffer(expected(input, settings), rgba()).get());
    const Log log("incgauss", G_LOG_LEVEL_DEBUG);
    EXPECT_LE(error_of(render(renderer, {0.25, sized(160, 112), settings.for_filter(kBlur)}),
                       result.at(0.25)),
              1.5)
        << settings;
    EXPECT_TRUE(log.lines.back().ends_with("radius 40x40, 160x112 at level 0")) << log.lines.back();
  }
}

// At a quarter of the size, no pixel is bright enough to be a light.
TEST(Preview, ZoomedOutShowsTheDiscsAndTheGrainAsTheyWillBe) {
  Picture input(kImage, kRgba, [](Coord, Coord, int c) { return c < 3 ? 0.02F : 1; });
  for (const Coord x : {100, 244, 400}) add_dot(input, x, 200 + (x / 4), 3);
  const Picture ground(kImage, kGrey, [](Coord x, Coord, int) { return x < 380 ? 1.0F : 0; });
  for (const Filter* filter : {&kBlur, &kFocus, &kDepth}) {
    const Changes changes{{"sigma-x", 24}, {"sigma-y", 24}, {"sigma", 24},  {"y", 0},
                          {"depths", 1},   {"lights", 1},   {"grain", 0.02}};
    ui::Subject subject = subject_of(input);
    const Graph graph = graph_of(*filter, subject.pixels.get(), changes);
    if (filter->reads_map)
      graph.follow((subject.map = to_buffer(ground, babl_format("Y float"))).get());
    ui::ScaledImage result(to_buffer(graph.render(rgba()), rgba()).get());
    ui::PreviewRenderer renderer(*filter, std::move(subject));
    const auto error_with = [&](const Changes& other) {
      return error_of(
          render(renderer, {0.25, sized(90, 112), changes.with(other).for_filter(*filter)}),
          result.at(0.25));
    };
    // Only the rims differ, since they are a pixel of the preview wide.
    EXPECT_LE(error_with({}), error_with({{"lights", 0}}) / 4) << filter->name;
    const ui::PreviewFrame frame =
        render(renderer, {0.25, sized(90, 112), changes.for_filter(*filter)});
    const Picture right = to_picture(result.at(0.25), babl_format("R'G'B'A float"));
    for (const auto& [x, y] : {std::pair{25, 56}, {33, 56}, {61, 73}, {43, 60}})
      EXPECT_NEAR(frame.rgba[4 * ((y * 90) + x)], 255 * right.at(x, y, 0), 5)
          << filter->name << " " << x;
  }
}

TEST(Preview, ZoomedOutFindsNoLeapAtThePhotosBorder) {
  ui::Subject subject = subject_of(noise(kImage, kRgba));
  subject.map = to_buffer({kImage, kGrey, 0}, babl_format("Y float"));
  ui::PreviewRenderer renderer(kDepth, std::move(subject));
  const auto with_margin = [&](double margin) {
    return render(renderer,
                  {0.25, sized(160, 112),
                   Changes{{"margin", margin}, {"follow-edges", true}}.for_filter(kDepth)})
        .rgba;
  };
  EXPECT_TRUE(with_margin(32) == with_margin(0));
}

TEST(Preview, FollowsTheMarginAndShowsTheFittedOutline) {
  const Picture ground = Curls::ground();
  ui::PreviewRenderer renderer(kBlur, subject_of(Curls::photo(kRgba), &ground));
  const auto with_margin = [](double margin) {
    return Changes{{"sigma-x", 12},
                   {"sigma-y", 12},
                   {"only-selected", true},
                   {"margin", margin},
                   {"follow-edges", true}}
        .for_filter(kBlur);
  };
  const Ref<GeglBuffer> wanted = to_buffer(Curls::wanted(kRgba), rgba());
  const Rect beside_lasso = sized(40, 60, Curls::kLasso + 1, 10);
  EXPECT_GT(error_of(render(renderer, {1, beside_lasso, with_margin(4)}), wanted.get()), 100);
  for (const Rect& view : {beside_lasso, beside_lasso.shifted(2, 70)})
    EXPECT_LE(error_of(render(renderer, {1, view, with_margin(Curls::kMargin)}), wanted.get()), 1);

  const ui::PreviewFrame frame = render(
      renderer, {1, Curls::kExtent, with_margin(Curls::kMargin), DialogTools::View::kOutline});
  for_each_pixel(Curls::kExtent, [&](Coord x, Coord y) {
    const std::uint8_t* pixel = &frame.rgba[4 * ((y * Curls::kExtent.x.size()) + x)];
    ASSERT_EQ(pixel[2] > pixel[0] + 20, !Curls::is_hair(x, y)) << x << " " << y;
  });
}

TEST(SuitedSettings, TheMarginGrowsWithThePhotoAndWithTheMapsCoarseness) {
  const auto margin_for = [](const Rect& photo, double coarseness) {
    const ui::MapChoice map{.id = 1, .coarseness = coarseness};
    const auto following = Changes{{"follow-edges", true}}.for_filter(kDepth);
    return Changes::of(kDepth, ui::with_map(kDepth, following, photo, &map)).get("margin");
  };
  EXPECT_EQ(margin_for(sized(451, 300), 1), 8);
  EXPECT_EQ(margin_for(sized(6000, 4000), 1), 40);
  EXPECT_EQ(margin_for(sized(6000, 4000), 12), 60);
}

TEST(SuitedSettings, ALastMarginHoldsOnlyForPhotosOfItsSize) {
  const auto started = [](const Filter& filter, const Changes& last, int last_side) {
    const Changes now =
        Changes::of(filter, ui::with_suited_margin(filter, last.for_filter(filter), last_side,
                                                   sized(3000, 2000), nullptr));
    return std::pair{now.get<int>("margin"), now.get<bool>("follow-edges")};
  };
  const Changes following{{"only-selected", true}, {"margin", 55}, {"follow-edges", true}};
  const Changes not_following = following.with({{"follow-edges", false}});
  EXPECT_EQ(started(kBlur, following, 2000), std::pair(55, true));
  EXPECT_EQ(started(kBlur, following, 4000), std::pair(20, true));
  EXPECT_EQ(started(kBlur, not_following, 4000), std::pair(55, false));
  EXPECT_EQ(started(kBlur, not_following, 0), std::pair(55, true));
  EXPECT_EQ(started(kBlur, {}, 0), std::pair(0, false));
  EXPECT_EQ(started(kDepth, {}, 0), std::pair(20, true));
}

TEST(Preview, ScalesByTheMeanOfWhatAPixelCovers) {
  const Picture ramp(sized(1000, 30), kGrey,
                     [](Coord x, Coord, int) { return static_cast<float>(x) + 0.5F; });
  ui::ScaledImage image(to_buffer(ramp, babl_format("Y float")).get());
  const Picture small = to_picture(image.at(0.03), babl_format("Y float"));
  ASSERT_EQ(small.extent, sized(32, 3, -1, -1));
  for (Coord x = 0; x < 30; ++x)
    EXPECT_NEAR(small.at(x, 0, 0), (static_cast<double>(x) + 0.5) / 0.03, 0.01);
  EXPECT_NEAR(small.at(30, 0, 0), 999.5, 1e-3);
}

TEST(Preview, OfAShapeOrAMapMatchesTheResultAtAnyScaleAndShowsTheAmount) {
  const Picture input(kImage, kRgba, [](Coord x, Coord y, int c) {
    return c == 3
               ? 1
               : static_cast<float>(0.5 + (0.4 * std::sin(static_cast<double>(x + (c * y)) / 25)));
  });
  const Picture map(kImage, kGrey, [](Coord x, Coord, int) { return static_cast<float>(x) / 640; });
  const Settings settings{
      .sigma = 20, .shape = Shape::kEllipse, .x = 0.3, .angle = 30, .feather = 0.5, .aspect = 2};
  for (const Picture* followed : {static_cast<const Picture*>(nullptr), &map}) {
    ui::Subject subject = subject_of(input);
    const Graph graph(subject.pixels.get(), settings,
                      followed != nullptr ? "incgauss:map" : "incgauss:focus");
    if (followed != nullptr)
      graph.follow((subject.map = to_buffer(map, babl_format("Y float"))).get());
    ui::ScaledImage result(to_buffer(graph.render(rgba()), rgba()).get());
    ui::PreviewRenderer renderer(kFocus, std::move(subject));
    for (const double scale : {1.0, 0.375}) {
      EXPECT_LE(
          error_of(render(renderer, {scale, at_scale(kImage, scale), settings.for_filter(kFocus)}),
                   result.at(scale)),
          1.5)
          << scale;
    }
    const ui::PreviewFrame amount =
        render(renderer, {1, kImage, settings.for_filter(kFocus), DialogTools::View::kAmount});
    for (Coord x = 0; x < 640; ++x)
      ASSERT_NEAR(amount.rgba[4 * ((100 * 640) + x)],
                  255 * amount_at(kImage, settings, followed, x, 100), 0.51);
  }
}

TEST(Preview, RoundsAsTheResultWillBe) {
  ui::Subject subject = subject_of(framed_noise());
  subject.pixels = to_buffer(framed_noise(), rgba(), babl_format("R'G'B'A u8"));
  ui::PreviewRenderer renderer(kBlur, std::move(subject));
  const Log log("incgauss", G_LOG_LEVEL_DEBUG);
  render(renderer, {1, sized(50, 50), kBlur.defaults});
  EXPECT_NE(log.lines.at(0).find("u8 to u8"), std::string::npos);
}

TEST(Preview, BlursOnlyTheSelection) {
  const Picture input = framed_noise();
  const Picture left(kImage, kGrey, [](Coord x, Coord, int) { return x < 300 ? 1.0F : 0; });
  ui::PreviewRenderer renderer(kBlur, subject_of(input, &left));
  const Settings settings{5, 5};
  EXPECT_LE(error_of(render(renderer, {1, sized(100, 100, 200, 0), settings.for_filter(kBlur)}),
                     to_buffer(expected(input, settings), rgba()).get()),
            1);
  EXPECT_LE(error_of(render(renderer, {1, sized(100, 100, 300, 0), settings.for_filter(kBlur)}),
                     to_buffer(input, rgba()).get()),
            1);
}

TEST(Preview, TheWorkerDropsStaleRequests) {
  std::vector<double> shown;
  ui::PreviewWorker worker(kBlur, subject_of(framed_noise()),
                           {[&](const ui::PreviewFrame& frame) {
                              shown.push_back(kBlur.find("sigma-x")->get(frame.request.settings));
                            },
                            [](const std::string&) {}, [](const std::string&) {}});
  const Log log("incgauss", G_LOG_LEVEL_DEBUG);
  for (int sigma = 1; sigma <= 500; ++sigma)
    worker.request({1, kImage, Settings{1.0 * sigma, 1.0 * sigma}.for_filter(kBlur)});
  while (shown.empty() || shown.back() != 500) g_main_context_iteration(nullptr, TRUE);
  EXPECT_LT(log.lines.size(), 250U);
}

TEST(Preview, ZoomedOutTheFiltersThatRespectEdgesLookLikeTheirResults) {
  const Picture input = expected(noise(kImage, kRgb), {1.5, 1.5});
  const Ref<GeglBuffer> pixels = to_buffer(input, babl_format("RGB float"));
  for (const Filter* filter : {&kSurface, &kClarity}) {
    const Changes settings = {{"sigma", 16}};
    ui::PreviewRenderer renderer(*filter, {share(pixels.get()), nullptr, kImage});
    const ui::PreviewFrame frame =
        render(renderer, {0.25, at_scale(kImage, 0.25), settings.for_filter(*filter)});
    ui::ScaledImage result(
        to_buffer(graph_of(*filter, pixels.get(), settings).render(rgba()), rgba()).get());
    const Picture right =
        to_picture(result.at(0.25), babl_format("R'G'B'A float")).cropped(frame.request.view);
    double sum = 0;
    for (std::size_t i = 0; i < frame.rgba.size(); ++i)
      sum += std::abs(frame.rgba[i] - (255 * std::clamp(right.samples[i], 0.0F, 1.0F)));
    EXPECT_LE(sum / (3.0 * static_cast<double>(right.extent.area())), 2) << filter->name;
  }
}

// Under live filters, the rest of the picture is not there yet.
TEST(Preview, ReadsOnlyThePixelsThatItHasNamed) {
  // The focus blur reads whole cells of 512 px. Even the smallest scale has one that no view needs.
  const Picture input = noise(sized(4000, 1400), kRgba);
  const Ref<GeglBuffer> whole = to_buffer(input, rgba());
  for (const Filter* filter : {&kBlur, &kFocus, &kSharpen, &kSurface, &kClarity}) {
    for (const double scale : {1.0, 0.5, 0.3}) {
      const GeglRectangle extent = to_gegl(input.extent);
      const Ref<GeglBuffer> partial(gegl_buffer_new(&extent, rgba()));
      ui::PreviewRenderer renderer(*filter, {share(partial.get()), nullptr, input.extent});
      ui::PreviewRenderer right(*filter, {share(whole.get()), nullptr, input.extent});
      for (const Rect& view :
           {sized(90, 70, 0, 300), sized(90, 70, 500, 0), sized(90, 70, 40, 270)}) {
        const ui::PreviewRequest request{scale, view, filter->defaults};
        const GeglRectangle named = to_gegl(intersect(renderer.pixels_for(request), input.extent));
        EXPECT_LT(from_gegl(named).area(), input.extent.area()) << filter->name << scale;
        gegl_buffer_copy(whole.get(), &named, GEGL_ABYSS_NONE, partial.get(), &named);
        EXPECT_TRUE(render(renderer, request).rgba == render(right, request).rgba)
            << filter->name << scale;
      }
    }
  }
}

TEST(Preview, ShowsTheChangeAloneOnGrey) {
  const Picture step(kImage, kRgba, [](Coord x, Coord, int c) {
    return c == 3 || x >= 20 ? 0.5F + (c == 3 ? 0.5F : 0) : 0.1F;
  });
  ui::PreviewRenderer renderer(kSharpen, subject_of(step));
  const ui::PreviewFrame frame =
      render(renderer, {1, sized(40, 1), kSharpen.defaults, DialogTools::View::kChange});
  EXPECT_EQ(frame.rgba[0], 128);
  EXPECT_LT(frame.rgba[4 * 19], 120);
  EXPECT_GT(frame.rgba[4 * 20], 136);
}

TEST(Preview, FindsTheSharpestPart) {
  const Rect sharp = sized(100, 100, 430, 90);
  Picture picture = expected(noise(kImage, kGrey), {4, 4});
  for_each_pixel(sharp, [&](Coord x, Coord y) { picture.at(x, y, 0) = x % 6 < 3 ? 0.1F : 0.8F; });
  const Rect found =
      ui::sharpest_part(to_buffer(picture, babl_format("Y float")).get(), nullptr, kImage);
  EXPECT_EQ(intersect(found, sharp), found);
}

}  // namespace
}  // namespace incgauss::test
