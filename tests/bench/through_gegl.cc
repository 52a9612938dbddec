// The plain blur through GEGL, beside the stock one.
#include "core/simd/simd.h"
#include "tests/bench/scene.h"
#include "tests/bench/sections.h"

namespace incgauss::bench {
namespace {

Contender timed(const Scene& scene, const MakeGraph& make,
                const std::vector<Rect>& chunks = {kPhotoSize}) {
  return [&scene, make, chunks] { return scene.time(make, chunks); };
}

Contender checked(const Scene& scene, const MakeGraph& make, double& error, bool must_hold) {
  return [&scene, make, &error, must_hold] {
    return scene.time(make, {kPhotoSize},
                      [&](GeglBuffer* out) { error = scene.error_of(out, must_hold); });
  };
}

std::vector<std::string> with_sigmas(std::vector<std::string> columns,
                                     std::span<const double> sigmas) {
  for (const double sigma : sigmas) columns.push_back("σ " + number(sigma));
  return columns;
}

}  // namespace

void photos() {
  print_header("Speed-up over the stock blur", with_sigmas({"format", "with"}, kSigmas));
  for (const char* format : {"R'G'B' u8", "R'G'B'A u8", "Y' u8", "R'G'B' u16", "RGBA float"}) {
    Scene scene(format);
    const bool is_photo = std::string_view(format) == "R'G'B' u8";
    std::vector<std::vector<std::string>> rows{
        {format, default_simd().name},  {format, "AVX2"},          {format, "float output"},
        {format, "float output, AVX2"}, {format, "512 px chunks"}, {format, "incgauss, ms"},
        {format, "stock, ms"}};
    for (const double sigma : kSigmas) {
      scene.expect(sigma);
      double error = 0;
      Settings unrounded = plain(sigma);
      unrounded.precision = Precision::kFloat;
      const Contender whole = checked(scene, ours(sigma), error, true);
      const Contender as_floats = checked(scene, ours(unrounded), error, true);
      const std::vector<double> times =
          race({whole, with_avx2(whole), is_photo ? as_floats : Contender(),
                is_photo ? with_avx2(as_floats) : Contender(),
                is_photo ? timed(scene, ours(sigma), split(kPhotoSize, 512, 512)) : Contender(),
                timed(scene, stock(sigma))});
      const std::size_t raced = times.size() - 1;
      for (std::size_t i = 0; i < raced; ++i) rows[i].push_back(ratio(times.back() / times[i]));
      rows[raced].push_back(milliseconds(times.front()));
      rows.back().push_back(milliseconds(times.back()));
    }
    for (std::size_t i = 0; i < (is_photo ? rows.size() : 2); ++i) print_row(rows[i]);
  }
}

void corners() {
  // From 5.44 to 19, some modes need a finer grid than clamp does.
  constexpr std::array kSigmasOfEdges{2.0, 5.44, 7.14, 11.0, 13.59, 19.0, 24.0, 30.0, 500.0};
  const Scene scene("R'G'B'A u8");
  print_header("Time over clamp's, R'G'B'A u8", with_sigmas({"edges"}, kSigmasOfEdges));
  std::vector<std::vector<std::string>> rows;
  for (const Choice& edges : kBlur.find("edges")->choices) rows.push_back({edges.name});
  for (const double sigma : kSigmasOfEdges) {
    std::vector<Contender> contenders;
    for (Settings settings = plain(sigma); contenders.size() < rows.size();
         contenders.push_back(timed(scene, ours(settings)))) {
      settings.edges = static_cast<Edges>(contenders.size());
    }
    contenders.front()();  // or clamp alone would pay for memory that the others reuse
    const std::vector<double> times = race(contenders);
    for (std::size_t i = 0; i < rows.size(); ++i)
      rows[i].push_back(ratio(times[i] / times.front()));
  }
  std::for_each(rows.begin() + 1, rows.end(), print_row);

  constexpr std::array kSigmasOfSupports{5.0, 10.0, 20.0, 35.0, 60.0, 150.0, 300.0, 500.0};
  print_header("Speed-up over the stock blur at each support, R'G'B'A u8",
               with_sigmas({"support"}, kSigmasOfSupports));
  rows = {{"1"}, {"1.5"}, {"2"}, {"2.5"}, {"3"}, {"8"}};
  for (const double sigma : kSigmasOfSupports) {
    std::vector<Contender> contenders;
    for (const std::vector<std::string>& row : rows) {
      Settings settings = plain(sigma);
      settings.support = g_ascii_strtod(row.front().c_str(), nullptr);
      contenders.push_back(timed(scene, ours(settings)));
    }
    contenders.push_back(timed(scene, stock(sigma)));
    const std::vector<double> times = race(contenders);
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back(ratio(times.back() / times[i]));
  }
  std::ranges::for_each(rows, print_row);
}

void interactive() {
  constexpr Rect kView = test::sized(1920, 1080, 2000, 300);
  print_header(
      "Under a live filter, R'G'B'A u8, ms",
      {"blur", "sigma", "first 1920 x 1080 view", "stock", "repaint after a 64 px dab", "stock"});
  const Scene scene("R'G'B'A u8");
  for (const auto& [operation, sigma] :
       {std::pair{&kBlur, 10.0}, {&kBlur, 100.0}, {&kFocus, 25.0}}) {
    Settings settings = plain(sigma);
    settings.precision = Precision::kFloat;
    settings.shape = Shape::kEllipse;
    const MakeGraph live = ours(settings, operation->name);
    const bool has_peer = operation == &kBlur;
    const std::vector<double> times = race(
        {timed(scene, live, {kView}), has_peer ? timed(scene, stock(sigma), {kView}) : Contender(),
         scene.dab(live, kView), has_peer ? scene.dab(stock(sigma), kView) : Contender()});
    print_row({operation->name, number(sigma), milliseconds(times[0]), milliseconds(times[1]),
               milliseconds(times[2]), milliseconds(times[3])});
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
        race({checked(scene,
                      ours({.sigma_x = sigma, .sigma_y = sigma, .backend = BackendChoice::kOpenCl}),
                      error, true),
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
