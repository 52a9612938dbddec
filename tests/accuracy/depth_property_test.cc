// The table of docs/method.md for the depth blur, on random scenes.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "tests/accuracy/detail_under_test.h"
#include "tests/support/generators.h"

namespace incgauss::test {
namespace {

double any_share() { return static_cast<double>(any_between(0, 1000)) / 1000; }

// Spread evenly over the octaves.
double any_size(double least, double most) { return least * std::pow(most / least, any_share()); }

// A thing of discs and boxes on a ground. They are about as large as the blur, which is hardest.
struct RandomScene {
  explicit RandomScene(double least_sigma)
      : sigma(any_size(least_sigma, 30)), extent(any_extent_for(sigma)), thing(extent, kGrey) {
    for (Coord count = any_between(1, 3); count > 0; --count) toggle_any_shape();
    if (any_between(0, 3) == 0) thing = painted(0, 1);
    RC_LOG() << "sigma " << sigma << ", " << extent << "\n";
  }

  static Rect any_extent_for(double blur) {
    const Coord side = std::llround(20 + (5 * blur));
    const Coord x = any_between(-300, 300);
    return sized(side, side, x, any_between(-300, 300));
  }

  void toggle_any_shape() {
    const Coord centre_x = any_between(extent.x.begin, extent.x.end);
    const Coord centre_y = any_between(extent.y.begin, extent.y.end);
    const double width = std::max(1.0, sigma * any_size(0.3, 4));
    const double height = std::max(1.0, sigma * any_size(0.3, 4));
    const bool is_disc = any_between(0, 2) > 0;
    for_each_pixel(extent, [&](Coord x, Coord y) {
      const auto right = static_cast<double>(std::abs(x - centre_x));
      const auto down = static_cast<double>(std::abs(y - centre_y));
      if (is_disc ? std::hypot(right, down) < width : right < width && down < height)
        thing.at(x, y, 0) = 1 - thing.at(x, y, 0);
    });
  }

  [[nodiscard]] Picture painted(float on_thing, float on_ground) const {
    return {extent, kGrey,
            [&](Coord x, Coord y, int) { return thing.at(x, y, 0) > 0 ? on_thing : on_ground; }};
  }

  [[nodiscard]] Picture any_noise() const { return noise(extent, kGrey, any_between(1, 1000)); }

  [[nodiscard]] Picture blurred(const Picture& input, const Picture& map, double focus) const {
    const How how{.chunk = any_of(std::array{0, 0, 0, 100})};
    return filter_on(backend_under_test(), kDepth, input,
                     {{"sigma", sigma}, {"focus", focus}, {"range", 0}}, how, &map);
  }

  [[nodiscard]] Picture plain_blur(const Picture& input) const {
    return expected(input, {sigma, sigma, 6});
  }

  double sigma;
  Rect extent;
  Picture thing;  // 1 on it, and 0 on the ground
};

void a_sharp_thing_before_a_blurred_ground() {
  const RandomScene scene(0.5);
  const Picture ground = scene.any_noise();
  const Picture input(scene.extent, kGrey, [&](Coord x, Coord y, int) {
    return ground.at(x, y, 0) + scene.thing.at(x, y, 0);
  });
  const Picture only_selected =
      scene.plain_blur({scene.extent, kLayouts[1], [&](Coord x, Coord y, int c) {
                          return c == 0 ? ground.at(x, y, 0) : 1 - scene.thing.at(x, y, 0);
                        }});
  const Picture output = scene.blurred(input, scene.thing, 1);
  const auto on_ground = [&](const Picture& picture) {
    return Picture(scene.extent, kGrey, [&](Coord x, Coord y, int) {
      return (scene.thing.at(x, y, 0) > 0 ? input : picture).at(x, y, 0);
    });
  };
  RC_ASSERT(difference(output, on_ground(output)) == 0.0);
  RC_ASSERT(difference(output, on_ground(scene.blurred(ground, scene.thing, 1))) <= 1e-4);
  if (scene.sigma >= 2) RC_ASSERT(difference(output, on_ground(only_selected)) <= 0.01);
}

void a_blurred_flat_thing_before_a_sharp_flat_ground() {
  const RandomScene scene(0.2);
  RC_ASSERT(difference(scene.blurred(scene.thing, scene.thing, 0), scene.plain_blur(scene.thing)) <=
            0.02);
}

void one_depth_everywhere() {
  const RandomScene scene(2);
  const Picture input = any_between(0, 2) == 0 ? scene.any_noise() : scene.thing;
  const auto focus = static_cast<float>(any_between(0, 1));
  RC_ASSERT(difference(scene.blurred(input, {scene.extent, kGrey, 1 - focus}, focus),
                       scene.plain_blur(input)) <= 0.01);
}

void a_slope() {
  const RandomScene scene(2);
  const double angle = 6.3 * any_share();
  const auto side = static_cast<double>(scene.extent.x.size());
  // The depth blur spreads each pixel and the map blur gathers, so on a steeper slope they part.
  const double rise = any_size(0.002, 0.015) / scene.sigma;
  const double middle = any_share();
  const Picture map(scene.extent, kGrey, [&](Coord x, Coord y, int) {
    const double along =
        (std::cos(angle) * (static_cast<double>(x - scene.extent.x.begin) - (side / 2))) +
        (std::sin(angle) * (static_cast<double>(y - scene.extent.y.begin) - (side / 2)));
    return static_cast<float>(std::clamp(middle + (rise * along), 0.0, 1.0));
  });
  const auto sharp = static_cast<float>(any_share());
  Picture amounts = map;
  for (float& amount : amounts.samples) amount = std::abs(amount - sharp);
  const Picture right = focus(scene.thing, {.sigma = scene.sigma}, &amounts);
  const Picture output = scene.blurred(scene.thing, map, sharp);
  double sum = 0;
  for (std::size_t i = 0; i < right.samples.size(); ++i)
    sum += std::abs(output.samples[i] - right.samples[i]);
  RC_ASSERT(sum / static_cast<double>(scene.extent.area()) <= 0.004);
}

void a_flat_colour_under_any_map() {
  const RandomScene scene(0.2);
  const Picture flat(scene.extent, kGrey, 0.7F);
  const auto nearness = static_cast<float>(any_share());
  const Picture map = any_between(0, 1) == 0
                          ? scene.any_noise()
                          : scene.painted(nearness, static_cast<float>(any_share()));
  RC_ASSERT(difference(scene.blurred(flat, map, any_share()), flat) <= 1e-4);
}

// The seed and the number of cases come from RC_PARAMS.
TEST(Property, AnyDepthSceneHoldsItsRowOfTheTable) {
  EXPECT_TRUE(rc::check([] {
    any_of(std::array{a_sharp_thing_before_a_blurred_ground,
                      a_blurred_flat_thing_before_a_sharp_flat_ground, one_depth_everywhere,
                      a_slope, a_flat_colour_under_any_map})();
  }));
}

}  // namespace
}  // namespace incgauss::test
