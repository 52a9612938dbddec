// What following a photo's edges adds to a blur.
#include <cmath>

#include "glue/kept_pixels.h"
#include "glue/margin.h"
#include "glue/renderer.h"
#include "glue/text.h"
#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/gimp/gimp_session.h"
#include "tests/support/process_memory.h"

namespace incgauss::bench {
namespace {

// A head and shoulders with a wavy outline.
bool is_subject(Coord x, Coord y) {
  const auto is_within = [&](Point middle, double width, double height) {
    const Point own{(static_cast<double>(x) - middle.x) / width,
                    (static_cast<double>(y) - middle.y) / height};
    const double distance = std::hypot(own.x, own.y);
    return distance < 1.04 && distance < 1 + (0.04 * std::sin(30 * std::atan2(own.y, own.x)));
  };
  return is_within({3000, 1500}, 900, 1200) || is_within({3000, 4000}, 2200, 1500);
}

Ref<GeglBuffer> mask_of(bool subject) {
  std::vector<std::uint8_t> codes;
  test::for_each_pixel(kPhotoSize, [&](Coord x, Coord y) {
    codes.push_back(is_subject(x, y) == subject ? 255 : 0);
  });
  const GeglRectangle area = to_gegl(kPhotoSize);
  Ref<GeglBuffer> mask(gegl_buffer_new(&area, babl_format("Y u8")));
  gegl_buffer_set(mask.get(), &area, 0, nullptr, codes.data(), GEGL_AUTO_ROWSTRIDE);
  return mask;
}

// As the plug-in does it. `mask` is the depth blur's map, or else the selection.
void run_as_plug_in(const Filter& filter, const incgauss::Settings& settings, const Scene& scene,
                    GeglBuffer* mask) {
  GeglBuffer* map = filter.reads_map ? mask : nullptr;
  GeglBuffer* selection = filter.reads_map ? nullptr : mask;
  Renderer renderer(filter, settings);
  renderer.prepare(Renderer::Outline::of(scene.buffer()), Renderer::Outline::of(map));
  const Ref<GeglBuffer> counted = without_margin(selection, settings.host.margin, kPhotoSize);
  const Ref<GeglBuffer> kept =
      kept_pixels(scene.buffer(), selection, counted.get(), settings.host, kPhotoSize);
  const Ref<GeglBuffer> output = scene.blank();
  for (const Rect& chunk : renderer.chunks_of(kPhotoSize))
    renderer.render({scene.buffer(), output.get(), map, counted.get(), nullptr, kept.get()}, chunk);
}

}  // namespace

void edges() {
  constexpr double kSigma = 40;
  const Scene scene(converted({test::photo("astronaut.png"), "-resize", "6000x4000!"}, "rgb",
                              babl_format("R'G'B' u8")));
  print_header("Following edges, 24 MP of 8-bit RGB at sigma 40",
               {"filter", "margin", "without, ms", "with, ms", "stock, ms", "added, over stock",
                "peak MB without", "with"});
  for (const Filter* filter : {&kBlur, &kDepth}) {
    const Ref<GeglBuffer> mask = mask_of(filter->reads_map);
    for (const double margin : {10, 40, 200}) {
      std::array<double, 2> peaks{};
      const auto timed = [&](bool follows) -> Contender {
        const test::Changes changes{{"sigma-x", kSigma},
                                    {"sigma-y", kSigma},
                                    {"sigma", kSigma},
                                    {"only-selected", true},
                                    {"margin", follows || !filter->reads_map ? margin : 0},
                                    {"follow-edges", follows},
                                    {"backend", BackendChoice::kCpu},
                                    {"precision", Precision::kInput}};
        return [&, follows, settings = changes.for_filter(*filter)] {
          test::reset_peak_memory();
          const double seconds =
              seconds_of([&] { run_as_plug_in(*filter, settings, scene, mask.get()); });
          peaks[follows ? 1 : 0] = std::round(test::memory_megabytes("VmHWM"));
          return seconds;
        };
      };
      const std::vector<double> times = race(
          {timed(false), timed(true), [&] { return scene.time(stock(kSigma), {kPhotoSize}); }});
      print_row({filter->nick(), number(margin), milliseconds(times[0]), milliseconds(times[1]),
                 milliseconds(times[2]), format("%.2f", (times[1] - times[0]) / times[2]),
                 number(peaks[0]), number(peaks[1])});
    }
  }
}

}  // namespace incgauss::bench
