#include "core/platform.h"
#include "core/simd/simd.h"
#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/support/environment.h"

namespace incgauss::bench {
namespace {

// Also the sigmas just below a switch of the grid, where the blur is at its slowest.
constexpr std::array kAllSigmas{0.8, 2.0, 5.0, 9.0, 10.0, 14.0, 30.0, 100.0, 500.0};

Contender checked(const Scene& scene, const MakeGraph& make, double& error, bool must_hold,
                  const std::vector<Rect>& chunks = {kPhotoSize}) {
  return [&scene, make, &error, must_hold, chunks] {
    return scene.time(make, chunks,
                      [&](GeglBuffer* out) { error = scene.error_of(out, must_hold); });
  };
}

void against_stock(const std::string& title, const char* format) {
  Scene scene(format);
  print_header(title, {"sigma", std::string("incgauss ") + default_simd().name, "AVX2",
                       "in 512 px chunks", "stock", "opacity", "speed-up", "with AVX2",
                       "chunks / whole", "incgauss / opacity", "error", "stock's error"});
  for (const double sigma : kAllSigmas) {
    scene.expect(sigma);
    double error = 0;
    double stock_error = 0;
    const Contender whole = checked(scene, ours(sigma), error, true);
    const Contender avx2 = [&] {
      const test::ScopedVariable forced("INCGAUSS_SIMD", "AVX2");
      return whole();
    };
    const std::vector<double> times =
        race({whole, x86_features().avx2 ? avx2 : Contender(),
              checked(scene, ours(sigma), error, true, split(kPhotoSize, 512, 512)),
              checked(scene, stock(sigma), stock_error, false),
              [&] { return scene.time(opacity(), {kPhotoSize}); }});
    print_row({number(sigma), milliseconds(times[0]), milliseconds(times[1]),
               milliseconds(times[2]), milliseconds(times[3]), milliseconds(times[4]),
               ratio(times[3] / times[0]), ratio(times[3] / times[1]), ratio(times[2] / times[0]),
               ratio(times[0] / times[4]), scientific(error), scientific(stock_error)});
  }
}

// What GIMP does under a live filter: the layer changes, and the view's invalid part is rendered.
Contender dab(const Scene& scene, const MakeGraph& make, const Rect& view) {
  return [&scene, make, view] {
    const Ref<GeglBuffer> layer(gegl_buffer_dup(scene.buffer()));
    const Ref<GeglBuffer> output = scene.blank();
    const test::Graph graph = make(layer.get());
    graph.render_into(output.get(), {view});
    Rect invalid;
    const auto collect = +[](GeglNode*, const GeglRectangle* rect, Rect* all) {
      *all = hull(*all, from_gegl(*rect));
    };
    const gulong handler =
        g_signal_connect(graph.filter, "invalidated", G_CALLBACK(collect), &invalid);
    const GeglRectangle brush =
        to_gegl(test::sized(64, 64, view.x.begin + 1000, view.y.begin + 500));
    const Ref<GeglColor> red(gegl_color_new("red"));
    gegl_buffer_set_color(layer.get(), &brush, red.get());
    g_signal_handler_disconnect(graph.filter, handler);
    if (invalid.empty()) throw std::runtime_error("the dab invalidated nothing");
    return seconds_of([&] { graph.render_into(output.get(), {intersect(invalid, view)}); });
  };
}

}  // namespace

void rgba_float() { against_stock("RGBA float, ms", "RGBA float"); }

void rgba_8_bit() { against_stock("RGBA 8-bit, ms", "R'G'B'A u8"); }

void other_formats() {
  std::vector<std::string> columns{"format"};
  for (const double sigma : kSigmas) columns.push_back("sigma " + number(sigma));
  print_header("Other formats, speed-up over the stock blur", columns);
  for (const char* format : {"R'G'B' u8", "R'G'B'A u16", "Y' u8", "Y float"}) {
    Scene scene(format);
    std::vector<std::string> cells{format};
    for (const double sigma : kSigmas) {
      scene.expect(sigma);
      double error = 0;
      const std::vector<double> times = race(
          {checked(scene, ours(sigma), error, true), checked(scene, stock(sigma), error, false)});
      cells.push_back(ratio(times[1] / times[0]));
    }
    print_row(cells);
  }
}

void interactive() {
  constexpr Rect kView = test::sized(1920, 1080, 2000, 1500);
  print_header("Editing, ms", {"work", "format", "sigma", "incgauss", "stock", "speed-up"});
  for (const char* format : {"RGBA float", "R'G'B'A u8"}) {
    const Scene scene(format);
    const auto report = [&](const char* work, double sigma, const std::vector<double>& times) {
      print_row({work, format, number(sigma), milliseconds(times[0]), milliseconds(times[1]),
                 ratio(times[1] / times[0])});
    };
    report("first 1920 x 1080 view", 10,
           race({[&] { return scene.time(ours(10), {kView}); },
                 [&] { return scene.time(stock(10), {kView}); }}));
    for (const double sigma : {10, 100}) {
      report("repaint after a 64 px dab", sigma,
             race({dab(scene, ours(sigma), kView), dab(scene, stock(sigma), kView)}));
    }
  }
}

// scripts/bench sets GEGL_USE_OPENCL for this one.
void opencl_against_stock() {
  Scene scene("RGBA float");
  print_header("OpenCL, RGBA float, ms", {"sigma", "incgauss", "stock, filter=fir", "speed-up",
                                          "error", "stock's error", "device"});
  for (const double sigma : {2, 10}) {
    scene.expect(sigma);
    const test::Log log("incgauss", G_LOG_LEVEL_DEBUG);
    double error = 0;
    double stock_error = 0;
    const std::vector<double> times =
        race({checked(scene, ours(sigma, BackendChoice::kOpenCl), error, true),
              checked(scene, stock(sigma, "fir"), stock_error, false)});
    const std::string& line = log.lines.back();
    if (!line.starts_with("backend opencl")) throw std::runtime_error("no OpenCL device ran");
    const std::size_t name = line.find('(') + 1;
    print_row({number(sigma), milliseconds(times[0]), milliseconds(times[1]),
               ratio(times[1] / times[0]), scientific(error), scientific(stock_error),
               line.substr(name, line.find("), method") - name)});
  }
}

}  // namespace incgauss::bench
