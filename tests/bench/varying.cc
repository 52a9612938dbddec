// The varying blur through GEGL, beside gegl:variable-blur.
#include <random>

#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/support/focus_answer.h"

namespace incgauss::bench {

void varying() {
  using test::Picture;
  constexpr Settings kEllipse{.shape = Shape::kEllipse};
  const Picture ellipse(kPhotoSize, test::kGrey, [&](Coord x, Coord y, int) {
    return static_cast<float>(test::amount_at(kPhotoSize, kEllipse, nullptr, x, y));
  });
  std::minstd_rand random;
  const Picture grain(kPhotoSize, test::kGrey, [&](Coord, Coord, int) {
    return std::generate_canonical<float, 24>(random);
  });
  const Ref<GeglBuffer> smooth = test::to_buffer(ellipse, babl_format("Y float"));
  const Ref<GeglBuffer> rough = test::to_buffer(grain, babl_format("Y float"));

  print_header("The varying blur with the default ellipse, ms",
               {"format", "sigma", "as a shape", "with AVX2", "as a map", "a map of noise",
                "gegl:variable-blur, radius 25", "least speed-up", "error"});
  for (const char* format : {"R'G'B' u8", "RGBA float"}) {
    const Scene scene(format);
    const Babl* linear = working_format(nullptr, layout_of(babl_format(format)), Light::kLinear);
    const auto variable_blur = [&](GeglBuffer* input) {
      test::Graph graph(input, "gegl:variable-blur");
      gegl_node_set(graph.filter, "radius", 25.0, nullptr);
      graph.follow(smooth.get());
      return graph;
    };
    const double stock_time = scene.time(variable_blur, {kPhotoSize});
    for (const double sigma : {2.0, 2.8, 11.0, 25.0, 180.0, 1500.0}) {
      Settings settings = plain(sigma);
      settings.shape = kEllipse.shape;
      const auto timed = [&](const char* operation, GeglBuffer* map) -> Contender {
        return [&, operation, map] {
          return scene.time(ours(settings, operation, map), {kPhotoSize});
        };
      };
      const std::vector<double> times =
          race({timed(kFocus.name, nullptr), with_avx2(timed(kFocus.name, nullptr)),
                timed(kMap.name, smooth.get()), timed(kMap.name, rough.get())});
      settings.precision = Precision::kFloat;
      const double error =
          test::focus_error(test::to_picture(scene.buffer(), linear), settings, nullptr,
                            ours(settings, kFocus.name)(scene.buffer()).render(linear), 8);
      if (error > test::kFocusTolerance)
        throw std::runtime_error("wrong pixels: off by " + scientific(error));
      print_row({format, number(sigma), milliseconds(times[0]), milliseconds(times[1]),
                 milliseconds(times[2]), milliseconds(times[3]), milliseconds(stock_time),
                 ratio(stock_time / std::max(times[0], times[2])), scientific(error)});
    }
  }
}

}  // namespace incgauss::bench
