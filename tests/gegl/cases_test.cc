// Faults that people have met in other blurs, on both backends and with both methods.
#include <gmock/gmock.h>

#include <cmath>
#include <limits>
#include <numeric>

#include "tests/support/graph.h"

namespace incgauss::test {
namespace {

const Babl* encoded() { return babl_format("R'G'B'A float"); }
const Babl* eight_bit() { return babl_format("R'G'B'A u8"); }

Picture disc(const Rect& extent, double radius, std::array<float, 4> inside,
             std::array<float, 4> outside) {
  return {extent, kRgba, [&](Coord x, Coord y, int c) {
            return std::hypot(x, y) <= radius ? inside.at(c) : outside.at(c);
          }};
}

class Case : public testing::TestWithParam<std::tuple<BackendChoice, Method>> {
 protected:
  static Settings with_sigma(double sigma, Edges edges = Edges::kClamp) {
    return {.sigma_x = sigma,
            .sigma_y = sigma,
            .edges = edges,
            .method = std::get<1>(GetParam()),
            .backend = std::get<0>(GetParam())};
  }

  static Picture blur(const Picture& input, const Settings& settings) {
    const Babl* format = working_format(nullptr, input.layout, Light::kLinear);
    return Graph(to_buffer(input, format).get(), settings).render(format);
  }

  // From an 8-bit buffer into another. Both pictures are in 8-bit steps.
  static Picture blur_8_bit(Picture input, const Settings& settings) {
    for (float& sample : input.samples) sample /= 255;
    const Ref<GeglBuffer> buffer = to_buffer(input, encoded(), eight_bit());
    const Ref<GeglBuffer> blurred(gegl_buffer_dup(buffer.get()));
    Graph(buffer.get(), settings).render_into(blurred.get(), {input.extent});
    Picture output = to_picture(blurred.get(), encoded());
    for (float& sample : output.samples) sample = std::round(sample * 255);
    return output;
  }

  void TearDown() override {
    const bool opencl = std::get<0>(GetParam()) == BackendChoice::kOpenCl;
    EXPECT_THAT(log_.lines, testing::Not(testing::IsEmpty()));
    EXPECT_THAT(log_.lines,
                testing::Each(testing::StartsWith(opencl ? "backend opencl" : "backend cpu")));
  }

  Log log_{"incgauss", G_LOG_LEVEL_DEBUG};
};

std::string name_of(const testing::TestParamInfo<Case::ParamType>& test) {
  return std::array{"cpu_auto", "cpu_exact", "opencl_auto", "opencl_exact"}.at(test.index);
}

INSTANTIATE_TEST_SUITE_P(, Case,
                         testing::Combine(testing::Values(BackendChoice::kCpu,
                                                          BackendChoice::kOpenCl),
                                          testing::Values(Method::kAuto, Method::kExact)),
                         name_of);

TEST_P(Case, TheHaloOfABrightPointIsRound) {
  Picture point(sized(501, 501, -250, -250), kGrey);
  point.at(0, 0, 0) = 10000;
  const Picture halo = blur(point, with_sigma(50));
  for_each_pixel(halo.extent, [&](Coord x, Coord y) {
    if (std::abs(std::hypot(x, y) - 186) < 2) return;
    ASSERT_EQ(halo.at(x, y, 0) > halo.at(0, 0, 0) / 1000, std::hypot(x, y) < 186) << x << ' ' << y;
  });
  const bool exact = std::get<1>(GetParam()) == Method::kExact;
  EXPECT_THAT(log_.lines.back(), testing::HasSubstr(exact ? "method exact" : "method shrunk"));
}

TEST_P(Case, HiddenColourDoesNotBleed) {
  const Picture output =
      blur(disc(sized(160, 160, -80, -80), 20, {1, 0, 0, 1}, {0, 1, 0, 0}), with_sigma(10));
  for_each_pixel(output.extent, [&](Coord x, Coord y) {
    if (output.at(x, y, 3) == 0) return;
    ASSERT_TRUE(output.at(x, y, 0) == 1 && output.at(x, y, 1) == 0 && output.at(x, y, 2) == 0);
  });
}

TEST_P(Case, AColouredDiscKeepsItsEightBitColour) {
  const std::array<float, 4> color{201, 93, 7, 255};
  const Picture output = blur_8_bit(disc(sized(80, 80, -40, -40), 15, color, {}), with_sigma(4));
  for_each_pixel(output.extent, [&](Coord x, Coord y) {
    for (int c = 0; c < 3 && output.at(x, y, 3) > 0; ++c)
      ASSERT_EQ(output.at(x, y, c), color.at(c));
  });
}

TEST_P(Case, StripesMixInTheChosenLight) {
  const Picture stripes(sized(100, 20), kRgba,
                        [](Coord x, Coord, int c) { return c == 3 || x % 2 == 0 ? 255.0F : 0; });
  Settings settings = with_sigma(5);
  EXPECT_NEAR(blur_8_bit(stripes, settings).at(50, 10, 0), 187.5, 0.5);
  settings.light = Light::kPerceptual;
  EXPECT_NEAR(blur_8_bit(stripes, settings).at(50, 10, 0), 127.5, 0.5);
}

TEST_P(Case, FlatOpaqueColourIsUnchanged) {
  for (const Layout layout : {kRgb, kRgba}) {
    const Picture flat(sized(64, 64), layout,
                       [](Coord, Coord, int c) { return static_cast<float>(c + 2) / 5; });
    EXPECT_LE(difference(flat, blur(flat, with_sigma(8))), 1e-6);
  }
}

TEST_P(Case, WrapShowsACornerInAllFourAndKeepsTheSum) {
  Picture corner(sized(64, 64), kGrey);
  corner.at(0, 0, 0) = 1;
  const Picture output = blur(corner, with_sigma(5, Edges::kWrap));
  for (const Coord x : {0, 63}) {
    for (const Coord y : {0, 63}) EXPECT_GT(output.at(x, y, 0), 0.006);
  }
  EXPECT_NEAR(std::accumulate(output.samples.begin(), output.samples.end(), 0.0), 1, 1e-6);
}

TEST_P(Case, KeepAlphaBlursTextureWithoutADarkRim) {
  const Picture input(sized(100, 100), kRgba, [](Coord x, Coord y, int c) {
    if (x < 30 || x >= 70 || y < 30 || y >= 70) return 0.0F;
    return c == 3 ? 1 : 0.6F + (0.2F * static_cast<float>((x + y) % 2));
  });
  Settings settings = with_sigma(12);
  settings.keep_alpha = true;
  const Picture output = blur(input, settings);
  EXPECT_LE(blur_error(input, settings, output), tolerance(settings));
  for_each_pixel(sized(40, 40, 30, 30),
                 [&](Coord x, Coord y) { ASSERT_NEAR(output.at(x, y, 0), 0.7, 0.005); });
}

TEST_P(Case, AnUnclippedLayerGrowsAroundItsContent) {
  const Picture input = disc(sized(41, 41, -20, -20), 20, {1, 1, 1, 1}, {});
  Settings settings = with_sigma(8, Edges::kTransparent);
  settings.clip_extent = false;
  const Picture output = blur(input, settings);
  EXPECT_EQ(output.extent, sized(105, 105, -52, -52));
  EXPECT_LE(blur_error(input, settings, output), tolerance(settings));
}

TEST_P(Case, DitherRemovesBands) {
  const Picture input(sized(800, 400), kRgba, [](Coord x, Coord, int c) {
    return static_cast<float>(c == 3 ? 255 : 40 + (8 * (x / 400)));
  });
  Settings settings = with_sigma(100);
  Picture row = input.cropped(sized(800, 1));
  for (float& sample : row.samples) sample /= 255;
  const Picture unrounded = Graph(to_buffer(row, encoded()).get(), settings).render(encoded());
  settings.dither = true;
  const Picture output = blur_8_bit(input, settings);
  for (Coord x = 0; x < 800; ++x) {
    double mean = 0;
    for (Coord y = 0; y < 400; ++y) {
      ASSERT_TRUE(output.at(x, y, 0) == output.at(x, y, 1) &&
                  output.at(x, y, 0) == output.at(x, y, 2));
      mean += output.at(x, y, 0) / 400;
    }
    ASSERT_NEAR(mean, 255 * unrounded.at(x, 0, 0), 0.2) << x;
  }
}

TEST_P(Case, OneBadSampleStaysLocal) {
  for (const float bad : {std::nanf(""), std::numeric_limits<float>::infinity()}) {
    Picture input(sized(100, 100, -50, -50), kRgb, 0.5);
    input.at(0, 0, 1) = bad;
    const Picture output = blur(input, with_sigma(5));
    EXPECT_LE(blur_error(input, with_sigma(5), output), 4e-6);
    EXPECT_NEAR(output.at(21, 0, 1), 0.5, 1e-6);
  }
}

TEST_P(Case, TinySigmasChangeThePictureGradually) {
  Picture input = noise(sized(30, 30), kRgba);
  input.at(3, 3, 0) = -7;
  double last_change = 0;
  for (const double sigma : {0.0, 1e-6, 0.1, 0.2, 0.4}) {
    const Picture output = blur(input, with_sigma(sigma));
    EXPECT_EQ(output.samples == input.samples, sigma < 0.125) << sigma;
    EXPECT_GE(difference(input, output), last_change);
    last_change = difference(input, output);
    EXPECT_LE(blur_error(input, with_sigma(sigma), output), 4e-6);
  }
}

TEST_P(Case, TinyImagesFollowTheDefinitionAndStaySymmetric) {
  for (const Rect& extent : {sized(1, 1), sized(1, 300), sized(300, 1), sized(5, 5)}) {
    const Picture input(extent, kRgba, [&](Coord x, Coord y, int c) {
      const Coord inwards = std::min(x, extent.x.end - 1 - x) + std::min(y, extent.y.end - 1 - y);
      return static_cast<float>(1 + ((inwards * (c + 1)) % 7)) / 7;
    });
    for (const Edges edges : kAllEdges) {
      for (const double sigma : {1, 40, 1500}) {
        const Settings settings = with_sigma(sigma, edges);
        const Picture output = blur(input, settings);
        EXPECT_LE(blur_error(input, settings, output), tolerance(settings)) << settings << extent;
        const Picture turned(extent, kRgba, [&](Coord x, Coord y, int c) {
          return output.at(extent.x.end - 1 - x, extent.y.end - 1 - y, c);
        });
        EXPECT_LE(difference(output, turned), 1e-6) << settings << extent;
      }
    }
  }
}

TEST_P(Case, AnEndlessInputIsBlurred) {
  for (const Edges edges : {Edges::kClamp, Edges::kWrap, Edges::kTransparent}) {
    for (const double sigma : {3, 30}) {
      Settings settings = with_sigma(sigma, edges);
      settings.clip_extent = false;
      const Graph graph(nullptr, settings);
      gegl_node_set(graph.source, "operation", "gegl:checkerboard", "x", 50, "y", 50, nullptr);
      const GeglRectangle period = to_gegl(sized(100, 100, -300, 1000));
      Picture input(from_gegl(period), kRgba);
      Picture output = input;
      for (const auto& [node, picture] :
           {std::pair{graph.source, &input}, {graph.filter, &output}}) {
        gegl_node_blit(node, 1, &period, rgba(), picture->samples.data(), GEGL_AUTO_ROWSTRIDE,
                       GEGL_BLIT_DEFAULT);
      }
      EXPECT_LE(blur_error(input, with_sigma(sigma, Edges::kWrap), output), tolerance(settings));
      const GeglRectangle extent = to_gegl(graph.extent());
      EXPECT_TRUE(gegl_rectangle_is_infinite_plane(&extent));
    }
  }
}

TEST_P(Case, ThreadsAndChunksLeaveNoSeams) {
  const Ref<GeglBuffer> input = to_buffer(noise(sized(600, 400, -77, 13), kRgba), rgba());
  const Picture whole = Graph(input.get(), with_sigma(30)).render(rgba());
  for (const int threads : {1, 7, 2}) {
    g_object_set(gegl_config(), "threads", threads, nullptr);
    EXPECT_EQ(difference(whole, Graph(input.get(), with_sigma(30)).render(rgba(), 130)), 0);
  }
}

}  // namespace
}  // namespace incgauss::test
