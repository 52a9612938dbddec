// The lens look on a photo of the night, beside GEGL's lens blur.
#include <cmath>

#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/gimp/gimp_session.h"
#include "tests/support/process_memory.h"

namespace incgauss::bench {
namespace {

Ref<GeglBuffer> painted(const Babl* format, const auto& code_at) {
  std::vector<std::uint8_t> codes;
  test::for_each_pixel(kPhotoSize, [&](Coord x, Coord y) { codes.push_back(code_at(x, y)); });
  const GeglRectangle area = to_gegl(kPhotoSize);
  Ref<GeglBuffer> buffer(gegl_buffer_new(&area, format));
  gegl_buffer_set(buffer.get(), &area, 0, babl_format("Y' u8"), codes.data(), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

// A subject before a floor that recedes.
std::uint8_t nearness_at(Coord x, Coord y) {
  const bool is_subject =
      std::hypot(static_cast<double>(x - 3000) / 1200, static_cast<double>(y - 2600) / 1900) < 1;
  return is_subject ? 255 : static_cast<std::uint8_t>(std::max<Coord>(0, (y - 2000) * 255 / 2000));
}

// A light of 3 x 3 pixels in each square of 12, at a place of its own. Much closer together, they
// would count as one bright area.
std::uint8_t dot_at(Coord x, Coord y) {
  const Coord hash = ((x / 12 * 7919) + (y / 12 * 104729)) % 8191;
  const auto is_in = [](Coord at, Coord first) { return Span{first, first + 3}.contains(at % 12); };
  return is_in(x, hash % 5) && is_in(y, hash / 5 % 5) ? 255 : 10;
}

}  // namespace

void lens() {
  const Babl* rgb = babl_format("R'G'B' u8");
  // Hundreds of stars and galaxies, of which the brighter ones are clipped.
  const Scene night(
      converted({test::photo("hubble_deep_field.jpg"), "-level", "0,75%", "-resize", "6000x4000!"},
                "rgb", rgb));
  const Scene dots(painted(rgb, dot_at));
  const Ref<GeglBuffer> map = painted(babl_format("Y' u8"), nearness_at);
  const double of_stock =
      race({[&] {
        return night.time(
            [](GeglBuffer* input) {
              test::Graph graph(input, "gegl:lens-blur");
              gegl_node_set(graph.filter, "radius", 50.0, "highlight-factor", 0.5, nullptr);
              return graph;
            },
            {kPhotoSize});
      }}).front();

  print_header("The lens look, 24 MP of 8-bit RGB; gegl:lens-blur at radius 50 takes " +
                   milliseconds(of_stock) + " ms",
               {"filter", "sigma", "without, ms", "with, ms", "times as fast",
                "only small lights, ms", "peak MB without", "with"});
  for (const Filter* filter : {&kBlur, &kFocus, &kDepth}) {
    for (const double sigma : {10, 30, 100}) {
      std::array<double, 2> peaks{};
      const auto timed = [&](const Scene& scene, bool is_on) -> Contender {
        const test::Changes changes{{"sigma-x", sigma},
                                    {"sigma-y", sigma},
                                    {"sigma", sigma},
                                    {"lights", is_on ? 0.5 : 0},
                                    {"grain", is_on ? 0.02 : 0},
                                    {"grain-size", 0.7},
                                    {"backend", BackendChoice::kCpu},
                                    {"precision", Precision::kInput}};
        return [&, is_on, changes] {
          test::reset_peak_memory();
          const double seconds = scene.time(
              [&](GeglBuffer* input) {
                test::Graph graph = test::graph_of(*filter, input, changes);
                if (filter->reads_map) graph.follow(map.get());
                return graph;
              },
              {kPhotoSize});
          if (&scene == &night) peaks[is_on ? 1 : 0] = std::round(test::memory_megabytes("VmHWM"));
          return seconds;
        };
      };
      const std::vector<double> times =
          race({timed(night, false), timed(night, true), timed(dots, true)});
      print_row({filter->nick(), number(sigma), milliseconds(times[0]), milliseconds(times[1]),
                 ratio(of_stock / times[1]), milliseconds(times[2]), number(peaks[0]),
                 number(peaks[1])});
    }
  }
}

}  // namespace incgauss::bench
