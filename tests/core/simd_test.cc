#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cfloat>
#include <cmath>

#include "core/base/platform.h"
#include "core/pixels/array_image.h"
#include "tests/accuracy/backend_under_test.h"
#include "tests/support/detail_answer.h"
#include "tests/support/focus_answer.h"

namespace incgauss::test {
namespace {

// Floats that end, or begin, right beside a page that cannot be touched.
class Guarded {
 public:
  Guarded(const std::vector<float>& samples, bool at_end) {
    const Coord page = sysconf(_SC_PAGESIZE);
    const auto used = static_cast<Coord>(samples.size() * sizeof(float));
    bytes_ = round_up(used, page) + (2 * page);
    base_ =
        static_cast<char*>(mmap(nullptr, bytes_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    EXPECT_EQ(mprotect(base_ + page, round_up(used, page), PROT_READ | PROT_WRITE), 0);
    data_ = reinterpret_cast<float*>(at_end ? base_ + bytes_ - page - used : base_ + page);
    std::copy(samples.begin(), samples.end(), data_);
  }
  Guarded(const Guarded&) = delete;
  Guarded& operator=(const Guarded&) = delete;
  ~Guarded() { munmap(base_, bytes_); }

  [[nodiscard]] float* data() const { return data_; }

 private:
  Coord bytes_;
  char* base_;
  float* data_;
};

class EveryTarget : public testing::TestWithParam<const Simd*> {
 protected:
  static Picture blur_beside_guards(const Picture& input, const Settings& settings, bool at_end) {
    Picture output = input;
    const Guarded in(input.samples, at_end);
    const Guarded out(output.samples, at_end);
    PatchCache cache;
    plan_for(input, settings)
        .render({ArrayImage(in.data(), input.extent, {input.layout}),
                 ArrayImage(out.data(), input.extent, {input.layout})},
                input.extent, {backend_under_test(), Threads(1), *GetParam(), cache});
    std::copy_n(out.data(), output.samples.size(), output.samples.begin());
    return output;
  }
};

INSTANTIATE_TEST_SUITE_P(, EveryTarget,
                         testing::ValuesIn(supported_simd().begin(), supported_simd().end()),
                         [](const auto& test) {
                           std::string name = test.param->name;
                           std::erase(name, '-');
                           return name;
                         });

TEST_P(EveryTarget, MatchesTheReferenceAtEverySmallWidth) {
  for (const Layout layout : kLayouts) {
    for (Coord width = 1; width <= 70; ++width) {
      const Picture input = noise(sized(width, 1 + (width % 7)), layout);
      for (const Settings& settings :
           {Settings{.sigma_x = 0.8, .sigma_y = 1.1, .method = Method::kExact},
            Settings{.sigma_x = 9,
                     .edges = Edges::kIgnore,
                     .keep_alpha = true,
                     .method = Method::kExact},
            Settings{.sigma_x = 15, .sigma_y = 40}}) {
        ASSERT_EQ(plan_for(input, settings).shrinks(), settings.method == Method::kAuto);
        ASSERT_LE(blur_error(input, settings, blur_beside_guards(input, settings, width % 3 != 0)),
                  tolerance(settings))
            << settings << "width " << width << ", channels " << layout.channels();
      }
    }
  }
}

TEST_P(EveryTarget, RunsHatsAndTheVaryingBlurForEveryLayout) {
  for (const Layout layout : kLayouts) {
    for (const Coord width : {1, 15, 16, 17, 70}) {
      const Picture input = noise(sized(width, 19), layout);
      const Settings low_support{60, 45, 1};
      ASSERT_TRUE(plan_for(input, low_support).hats);
      EXPECT_LE(blur_error(input, low_support, blur_beside_guards(input, low_support, true)),
                tolerance(low_support));
      const Picture map = noise(input.extent, kGrey, 2);
      const Settings varying{.edges = width % 2 == 0 ? Edges::kIgnore : Edges::kMirror,
                             .sigma = 12};
      EXPECT_LE(
          focus_error(input, varying, &map, focus(input, varying, &map, {.simd = GetParam()})),
          kFocusTolerance);
    }
  }
}

TEST_P(EveryTarget, RunsTheFormulasOfEveryFilter) {
  const Picture input = noise(sized(37, 19), kRgba);
  using Changes = Changes;
  for (const auto& [filter, changes, bound] :
       {std::tuple{&kHighPass, Changes{}, 1.5e-5},
        {&kSharpen, {}, 1e-4},
        {&kSharpen, {{"technique", 1}, {"iterations", 3}}, 1e-4},
        {&kSurface, {{"sigma", 1}}, 1e-3},
        {&kSurface, {}, 1e-3},
        {&kSurface, {{"sigma", 7}}, 1e-3},
        {&kClarity, {}, 1e-3}}) {
    const Picture output =
        filter_on(backend_under_test(), *filter, input, changes, {.simd = GetParam()});
    EXPECT_LE(detail_error(*filter, input, changes, output, 5), bound) << filter->name;
  }
}

// All channels of a pixel hold its number.
std::vector<std::byte> rising_codes(int bits, int channels, Coord pixels) {
  std::vector<std::byte> codes;
  for (Coord i = 0; i < channels * pixels; ++i) {
    for (int shift = 0; shift < bits; shift += 8)
      codes.push_back(static_cast<std::byte>((i / channels) >> shift));
  }
  return codes;
}

TEST_P(EveryTarget, TakesEveryCodeThereAndBack) {
  for (const int bits : {8, 16}) {
    const Curve gamma = sampled_curve(bits, [](double code) { return std::pow(code, 2.2); });
    const std::vector curves{srgb_curve(bits), gamma, straight_curve(bits)};
    const Format format{kRgb, std::make_shared<Curves>(bits, curves, false)};
    ASSERT_TRUE(format.curves->encoder());
    const Coord pixels = (Coord{1} << bits) + 1;  // and so a leftover
    const std::vector<std::byte> codes = rising_codes(bits, 3, pixels);
    std::vector<float> values(3 * pixels);
    GetParam()->decode(format, {codes.data(), 0}, {values.data(), 0}, pixels, 1);
    for (Coord i = 0; i < 3 * (pixels - 1); ++i) ASSERT_EQ(values[i], curves[i % 3][2 * (i / 3)]);
    std::vector<std::byte> again(codes.size());
    GetParam()->encode(format, {values.data(), 0}, {again.data(), 0}, pixels, 1);
    EXPECT_TRUE(again == codes) << bits;
  }
}

TEST_P(EveryTarget, ComputesTheUsualCurvesAsTheirTablesHaveThem) {
  for (const int bits : {8, 16}) {
    const auto gamma = [&](double power) {
      return sampled_curve(bits, [&](double code) { return std::pow(code, power); });
    };
    const Curve straight = straight_curve(bits);
    for (const Curve& curve : {straight, srgb_curve(bits), gamma(1.8), gamma(2.2), gamma(3)}) {
      const Format format{{1, true}, std::make_shared<Curves>(bits, std::vector(1, curve), true)};
      ASSERT_TRUE(format.curves->laws() && format.curves->encoder());
      const Coord pixels = Coord{1} << bits;
      const std::vector<std::byte> codes = rising_codes(bits, 2, pixels);
      std::vector<float> values(2 * pixels);
      GetParam()->decode(format, {codes.data(), 0}, {values.data(), 0}, pixels, 1);
      for (Coord i = 0; i < 2 * pixels; ++i) {
        const float right = (i % 2 == 0 ? curve : straight)[i / 2 * 2];
        ASSERT_NEAR(values[i], right, right < 1 && i % 2 == 0 ? std::min(5e-7, 2e-6 * right) : 0)
            << bits << ' ' << i;
      }
      values.front() = -3;
      values.back() = values[values.size() - 2] = 1e30F;
      std::vector<std::byte> again(codes.size());
      GetParam()->encode(format, {values.data(), 0}, {again.data(), 0}, pixels, 1);
      EXPECT_TRUE(again == codes) << bits;
    }
  }
}

TEST_P(EveryTarget, DecodesSrgbAlikeWithAndWithoutAlpha) {
  constexpr Coord kPixels = 256;
  const auto decoded = [](Layout layout) {
    const Format format{layout,
                        std::make_shared<Curves>(8, std::vector(3, srgb_curve(8)), layout.alpha)};
    const std::vector<std::byte> codes = rising_codes(8, layout.channels(), kPixels);
    Picture values(sized(kPixels, 1), layout);
    GetParam()->decode(format, {codes.data(), 0}, {values.samples.data(), 0}, kPixels, 1);
    return values;
  };
  const Picture opaque = decoded(kRgb);
  const Picture with_alpha = decoded(kRgba);
  for (Coord x = 0; x < kPixels; ++x) {
    for (int c = 0; c < 3; ++c) ASSERT_EQ(opaque.at(x, 0, c), with_alpha.at(x, 0, c)) << x;
  }
}

TEST_P(EveryTarget, KeepsOpaqueWhiteAndTheBoundOnLongKernels) {
  const Picture white(sized(20, 20), kRgba, 1);
  const Picture input = noise(white.extent, kRgba);
  for (const double sigma : {5.0, 77.0, 1500.0}) {
    for (const Method method : {Method::kAuto, Method::kExact}) {
      const Settings settings{.sigma_x = sigma, .sigma_y = sigma, .support = 8, .method = method};
      EXPECT_EQ(blur(white, settings, {.simd = GetParam()}).samples, white.samples) << settings;
      EXPECT_LE(error_of(input, settings, {.simd = GetParam()}), tolerance(settings)) << settings;
    }
  }
}

TEST_P(EveryTarget, DithersAsTheBestTargetDoes) {
  for (const Layout layout : kLayouts) {
    const Picture input = noise(sized(37, 5, -20, -2), layout);
    EXPECT_LE(difference(blur(input, {.dither = true}),
                         blur(input, {.dither = true}, {.simd = GetParam()})),
              1e-6);
  }
}

TEST(Simd, TheVectorTargetsOfThisProcessorAreOffered) {
  const std::string best = supported_simd().front()->name;
#ifdef __aarch64__
  EXPECT_TRUE(best.starts_with("NEON")) << best;
#elif defined(__x86_64__)
  EXPECT_EQ(best.starts_with("AVX"), x86_features().avx2) << best;
#endif
}

TEST(Simd, DenormalsAreFlushedAndTheHostsModeComesBack) {
  const Picture denormal(sized(20, 20), kGrey, FLT_MIN / 4);
  EXPECT_EQ(blur(denormal, {}).samples, Picture(denormal.extent, kGrey).samples);
  const volatile float smallest = FLT_MIN;
  EXPECT_EQ(std::fpclassify(smallest / 4), FP_SUBNORMAL);
}

}  // namespace
}  // namespace incgauss::test
