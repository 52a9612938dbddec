// The detail filters and the depth blur on real photos, beside GIMP's own.
#include <cmath>

#include "glue/text.h"
#include "tests/bench/scene.h"
#include "tests/bench/sections.h"
#include "tests/gimp/gimp_session.h"
#include "tests/support/process_memory.h"

namespace incgauss::bench {
namespace {

MakeGraph filter(const Filter& own, const test::Changes& changes, GeglBuffer* map = nullptr) {
  return [&own, changes, map](GeglBuffer* input) {
    test::Graph graph = test::graph_of(
        own, input,
        changes.with({{"backend", BackendChoice::kCpu}, {"precision", Precision::kInput}}));
    if (map != nullptr) graph.follow(map);
    return graph;
  };
}

MakeGraph gimps(const char* operation, const char* size, double value, GeglBuffer* map = nullptr) {
  return [=](GeglBuffer* input) {
    test::Graph graph(input, operation);
    gegl_node_set(graph.filter, size, value, nullptr);
    if (map != nullptr) graph.follow(map);
    return graph;
  };
}

class Table {
 public:
  Table(const char* title, Ref<GeglBuffer> photo) : scene_(std::move(photo)) {
    print_header(title, {"filter", "settings", "ms", "peak MB", "GIMP's own", "ms", "peak MB",
                         "speed-up", "OpenCV, ms"});
  }

  // GIMP's filter is timed on the top `share` of the photo, and its time is scaled up.
  void row(const char* name, const std::string& settings, const MakeGraph& make, const char* rival,
           const MakeGraph& make_rival, const Contender& opencv = {}, double share = 1) const {
    std::array<double, 2> peaks{};
    const auto timed = [&](const MakeGraph& graph, double part, double& peak) -> Contender {
      if (!graph) return {};
      return [&, part] {
        test::reset_peak_memory();
        const Rect area{kPhotoSize.x, {0, std::llround(part * kPhotoSize.y.size())}};
        const double seconds = scene_.time(graph, {area}) / part;
        peak = std::round(test::memory_megabytes("VmHWM"));
        return seconds;
      };
    };
    const std::vector<double> times =
        race({timed(make, 1, peaks[0]), timed(make_rival, share, peaks[1]), opencv});
    print_row({name, settings, milliseconds(times[0]), number(peaks[0]), rival,
               milliseconds(times[1]), share == 1 ? number(peaks[1]) : "",
               ratio(times[1] / times[0]), milliseconds(times[2])});
  }

 private:
  Scene scene_;
};

std::string sigma_of(double sigma, const char* more = "") {
  return format("sigma %g%s", sigma, more);
}

}  // namespace

void detail() {
  // Repeated at its own size, the photo keeps its grain, and each tile has nearly all tones.
  const Table table("The detail filters, 24 MP of 8-bit RGB",
                    converted({"-size", "6000x4000", "tile:" + test::photo("motorcycle_left.png")},
                              "rgb", babl_format("R'G'B' u8")));
  table.row("blur", "sigma 4, perceptual",
            filter(kBlur, {{"sigma-x", 4}, {"sigma-y", 4}, {"light", Light::kPerceptual}}),
            "opacity", opacity());
  for (const double sigma : {4, 50}) {
    table.row("high pass", sigma_of(sigma), filter(kHighPass, {{"sigma", sigma}}), "high-pass",
              gimps("gegl:high-pass", "std-dev", sigma));
  }
  for (const double sigma : {1, 3, 10}) {
    table.row("sharpen", sigma_of(sigma), filter(kSharpen, {{"sigma", sigma}}), "unsharp-mask",
              gimps("gegl:unsharp-mask", "std-dev", sigma), peer("unsharp", sigma));
  }
  table.row("sharpen", "deconvolve, sigma 1", filter(kSharpen, {{"technique", 1}}), "unsharp-mask",
            gimps("gegl:unsharp-mask", "std-dev", 1));
  for (const Filter* own : {&kSurface, &kClarity}) {
    for (const double sigma : {1.0, 2.0, 2.7, 4.0, 12.0, 200.0}) {
      table.row(own->nick().c_str(), sigma_of(sigma), filter(*own, {{"sigma", sigma}}),
                "gaussian-blur", stock(sigma));
    }
  }
  table.row("surface", sigma_of(4), filter(kSurface, {}), "gaussian-blur-selective",
            gimps("gegl:gaussian-blur-selective", "blur-radius", 12), peer("bilateral", 4), 0.016);
  for (const double sigma : {4, 12}) {
    table.row("surface", sigma_of(sigma, ", tolerance 0.01"),
              filter(kSurface, {{"sigma", sigma}, {"tolerance", 0.01}}), "", nullptr);
  }
}

void texture() {
  const Scene scene(converted({"-size", "6000x4000", "tile:" + test::photo("motorcycle_left.png")},
                              "rgb", babl_format("R'G'B' u8")));
  print_header("Texture and protect, 24 MP of 8-bit RGB",
               {"filter", "sigma", "texture", "without, ms", "with", "added"});
  for (const auto& [own, sigma, size, technique] : {std::tuple{&kSurface, 4.0, 1.5, 0},
                                                    {&kSurface, 20, 3.6, 0},
                                                    {&kClarity, 20, 1.5, 0},
                                                    {&kClarity, 20, 10, 0},
                                                    {&kSharpen, 1, 0, 0},
                                                    {&kSharpen, 1, 0, 1}}) {
    const test::Changes before{{"sigma", sigma}, {"technique", technique}};
    const auto timed = [&scene, &of = *own](const test::Changes& changes) -> Contender {
      return [&scene, make = filter(of, changes)] { return scene.time(make, {kPhotoSize}); };
    };
    const std::vector<double> times =
        race({timed(before), timed(before.with({{"texture", size}, {"protect", true}}))});
    print_row({own->nick() + (technique == 1 ? ", deconvolve" : ""), number(sigma), number(size),
               milliseconds(times[0]), milliseconds(times[1]),
               number(std::round(100 * (times[1] - times[0]) / times[0])) + "%"});
  }
}

void depth() {
  const test::TemporaryFolder folder;
  const test::Picture nearness = test::motorcycle_nearness();
  std::string codes;
  for (const float sample : nearness.samples) codes += static_cast<char>(std::lround(255 * sample));
  g_file_set_contents((folder / "map").c_str(), codes.data(), std::ssize(codes), nullptr);
  const Ref<GeglBuffer> map = converted(
      {"-size", "741x500", "-depth", "8", "gray:" + (folder / "map"), "-resize", "6000x4000!"},
      "gray", babl_format("Y' u8"));
  const Table table("The depth blur, 24 MP of 8-bit RGB with the motorcycle's own map",
                    converted({test::photo("motorcycle_left.png"), "-resize", "6000x4000!"}, "rgb",
                              babl_format("R'G'B' u8")));
  for (const auto& [sigma, focus] : {std::pair{10.0, 0.7}, {30, 0.7}, {100, 0.7}, {30, 0.1}}) {
    table.row("depth", format("sigma %g, focus %g", sigma, focus),
              filter(kDepth, {{"sigma", sigma}, {"focus", focus}}, map.get()),
              "lens-blur, radius 50",
              sigma == 10 ? gimps("gegl:lens-blur", "radius", 50, map.get()) : nullptr);
  }
}

}  // namespace incgauss::bench
