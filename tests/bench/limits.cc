// Memory, very large and very thin images, denormals, and the halo.
#include <cfloat>
#include <cmath>
#include <fstream>

#include "glue/text.h"
#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/support/process_memory.h"

namespace incgauss::bench {
namespace {

using test::Picture;
using test::sized;

// Vertical stripes, written in pieces so that nothing but GEGL holds the image.
Ref<GeglBuffer> stripes(const Rect& extent, const char* format) {
  const GeglRectangle area = to_gegl(extent);
  Ref<GeglBuffer> buffer(gegl_buffer_new(&area, babl_format(format)));
  const Picture piece(sized(1024, 64), test::kRgba,
                      [](Coord x, Coord, int c) { return c == 3 || x % 2 == 0 ? 1.0F : 0; });
  for (const Rect& rect : split(extent, 1024, 64)) {
    const GeglRectangle part = to_gegl(rect);
    gegl_buffer_set(buffer.get(), &part, 0, babl_format("RGBA float"), piece.samples.data(),
                    1024 * 16);
  }
  return buffer;
}

struct Cost {
  double seconds;
  double peak_megabytes;
};

// Blurs the stripes under wrap, which must give mid-grey.
Cost blur_stripes(const Rect& extent, double sigma, const Filter& operation) {
  const Ref<GeglBuffer> input = stripes(extent, "R'G'B'A u8");
  const Ref<GeglBuffer> output(
      gegl_buffer_new(gegl_buffer_get_extent(input.get()), babl_format("R'G'B'A u8")));
  test::reset_peak_memory();
  const double seconds = seconds_of([&] {
    Settings settings = plain(sigma);
    settings.edges = Edges::kWrap;
    const test::Graph graph(input.get(), settings, operation.name);
    if (operation.reads_map) {  // a slope from far to near
      test::connect_pad(
          gegl_node_new_child(graph.root.get(), "operation", "gegl:linear-gradient", "end-x",
                              static_cast<double>(extent.x.end), "end-y", 0.0, nullptr),
          graph.filter, "aux");
    }
    graph.render_into(output.get(), split(extent, 2048, 1024));
  });
  std::array<guint8, 4> last{};
  const GeglRectangle corner =
      to_gegl(operation.reads_map ? sized(1, 1, extent.x.end / 4, extent.y.end - 1)
                                  : sized(1, 1, extent.x.end - 1, extent.y.end - 1));
  gegl_buffer_get(output.get(), &corner, 1, nullptr, last.data(), 4, GEGL_ABYSS_NONE);
  if (last[0] != 187 && last[0] != 188) throw std::runtime_error("wrong pixels in a large image");
  return {seconds, test::memory_megabytes("VmHWM")};
}

}  // namespace

void peak_memory() {
  print_header("Peak memory of the process, MB",
               {"format", "rendered", "opacity", "sigma 2", "sigma 14", "sigma 30", "sigma 500",
                "focus blur", "worst plain / opacity"});
  for (const char* format : {"RGBA float", "R'G'B' u8"}) {
    const Scene scene(format);
    for (const Coord chunk : {Coord{512}, kPhotoSize.x.size()}) {
      std::vector<double> peaks;
      std::vector<std::string> cells{format, chunk == 512 ? "in 512 px chunks" : "whole"};
      for (const MakeGraph& make :
           {opacity(), ours(2), ours(14), ours(30), ours(500), ours(plain(25), "incgauss:focus")}) {
        test::reset_peak_memory();
        std::ignore = scene.time(make, split(kPhotoSize, chunk, chunk));
        peaks.push_back(test::memory_megabytes("VmHWM"));
        cells.push_back(number(std::round(peaks.back())));
      }
      cells.push_back(ratio(*std::max_element(peaks.begin() + 1, peaks.end() - 1) / peaks.front()));
      print_row(cells);
    }
  }
}

// scripts/bench gives this one a tile cache of 512 MB, and swap.
void large_images() {
  print_header("Large images, RGBA 8-bit, edges=wrap",
               {"size", "blur", "sigma", "ms", "ns per pixel", "peak MB"});
  for (const Rect& extent : {sized(20000, 12000), sized(100000, 50), sized(50, 100000)}) {
    for (const auto& [operation, sigma] : {std::pair{&kBlur, 2.0},
                                           {&kBlur, 1500.0},
                                           {&kFocus, 25.0},
                                           {&kFocus, 1500.0},
                                           {&kDepth, 50.0}}) {
      if (operation != &kBlur && extent.area() < kPhotoSize.area()) continue;
      const Cost cost = blur_stripes(extent, sigma, *operation);
      print_row({format("%ld x %ld", extent.x.size(), extent.y.size()), operation->name,
                 number(sigma), milliseconds(cost.seconds),
                 format("%.0f", cost.seconds * 1e9 / static_cast<double>(extent.area())),
                 number(std::round(cost.peak_megabytes))});
    }
  }

  print_header("Denormal input, 3000 x 2000 RGBA float, ms", {"sigma", "normal", "denormal"});
  const auto flat = [](float level, double sigma) -> Contender {
    return [=] {
      const Rect extent = sized(3000, 2000);
      const Ref<GeglBuffer> input =
          test::to_buffer({extent, test::kRgba, level}, babl_format("RGBA float"));
      const Ref<GeglBuffer> output(gegl_buffer_dup(input.get()));
      return seconds_of([&] { ours(sigma)(input.get()).render_into(output.get(), {extent}); });
    };
  };
  for (const double sigma : {2, 30}) {
    const std::vector<double> times = race({flat(0.5, sigma), flat(FLT_MIN / 8, sigma)});
    print_row({number(sigma), milliseconds(times[0]), milliseconds(times[1])});
  }
}

// Also writes both halos, for scripts/figures.
void halo() {
  constexpr Span kAround{-400, 401};
  Picture point({kAround, kAround}, test::kGrey);
  point.at(0, 0, 0) = 10000;
  const Babl* grey = babl_format("Y float");
  const Ref<GeglBuffer> input = test::to_buffer(point, grey);
  print_header("Where the halo of a bright point falls to 0.1%, sigma 50, px (right: 186)",
               {"blur", "on the axes", "on the diagonals"});
  for (const auto& [name, make] :
       {std::pair{"incgauss", ours(50)}, std::pair{"stock", stock(50)}}) {
    const Picture out = make(input.get()).render(grey);
    const auto contour = [&](Coord dy) {
      Coord x = kAround.end - 1;
      while (out.at(x, x * dy, 0) < out.at(0, 0, 0) / 1000) --x;
      return std::round((static_cast<double>(x) + 0.5) * std::hypot(1, dy));
    };
    print_row({name, number(contour(0)), number(contour(1))});
    std::ofstream(std::string("halo-") + name + ".f32", std::ios::binary)
        .write(reinterpret_cast<const char*>(out.samples.data()),
               static_cast<std::streamsize>(out.samples.size() * sizeof(float)));
  }
}

}  // namespace incgauss::bench
