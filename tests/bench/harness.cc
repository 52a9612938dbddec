#include "tests/bench/harness.h"

#include <chrono>
#include <cmath>
#include <iostream>
#include <stdexcept>

#include "glue/text.h"
#include "tests/gimp/gimp_session.h"
#include "tests/support/reference.h"

namespace incgauss::bench {

using test::Picture;

Picture test_image() {
  Picture image = test::noise(kPhotoSize, test::kRgba);
  for (std::size_t i = 3; i < image.samples.size(); i += 4) {
    image.samples[i] = (1 + image.samples[i]) / 2;
  }
  return image;
}

double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Contender peer(const char* name, double sigma) {
  const char* python = g_getenv("INCGAUSS_PEERS_PYTHON");
  if (python == nullptr) return {};
  return [=] {
    const std::string seconds =
        test::run({python, test::source_file("tests/bench/peers.py"), name, number(sigma)});
    return g_ascii_strtod(seconds.c_str(), nullptr);
  };
}

std::vector<double> race(const std::vector<Contender>& contenders) {
  constexpr double kHopeless = 8;
  const char* wanted = g_getenv("INCGAUSS_BENCH_ROUNDS");
  const auto rounds = wanted == nullptr ? 3 : g_ascii_strtoll(wanted, nullptr, 10);
  std::vector<std::vector<double>> times(contenders.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      if (!contenders[i] || (round > 0 && times[i].front() > kHopeless)) continue;
      times[i].push_back(contenders[i]());
    }
  }
  std::vector<double> medians;
  for (std::vector<double>& own : times) {
    std::sort(own.begin(), own.end());
    medians.push_back(own.empty() ? std::nan("") : own[own.size() / 2]);
  }
  return medians;
}

std::vector<Picture> expected_rows(const Picture& input, double sigma) {
  const std::vector<double> weights = reference::weights(sigma, 4);
  const Coord radius = reference::radius(sigma, 4);
  const auto [colors, has_alpha] = input.layout;
  const Span rows = input.extent.y;
  std::vector<Picture> answer;
  for (const Coord y : {rows.begin, rows.begin + (rows.size() / 3), rows.end - 2}) {
    std::vector<double> share(rows.size());
    for (Coord i = -radius; i <= radius; ++i) {
      share[std::clamp(y + i, rows.begin, rows.end - 1) - rows.begin] += weights[radius + i];
    }
    const Rect row{input.extent.x, {y, y + 1}};
    const int channels = input.layout.channels();
    std::vector<double> sums(row.area() * channels);
    for (Coord from = 0; from < rows.size(); ++from) {
      const float* sample = &input.samples[from * sums.size()];
      for (std::size_t i = 0; share[from] > 0 && i < sums.size(); i += channels) {
        const double weight = share[from] * (has_alpha ? sample[i + colors] : 1);
        for (int c = 0; c < channels; ++c) sums[i + c] += weight * (c < colors ? sample[i + c] : 1);
      }
    }
    Picture column_blurred(row, input.layout);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      const bool divide =
          input.layout.alpha && static_cast<int>(i % channels) < input.layout.colors;
      const double alpha = divide ? sums[i - (i % channels) + channels - 1] : 1;
      column_blurred.samples[i] = static_cast<float>(sums[i] / alpha);
    }
    answer.push_back(test::expected(column_blurred, {sigma, 0}));
  }
  return answer;
}

double checked_error(const std::vector<Picture>& expected,
                     const std::function<Picture(const Rect&)>& actual,
                     std::optional<double> bound) {
  double worst = 0;
  for (const Picture& row : expected) {
    worst = std::max(worst, test::difference(row, actual(row.extent)));
  }
  if (bound && worst > *bound)
    throw std::runtime_error("wrong pixels: off by " + scientific(worst));
  return worst;
}

void print_header(const std::string& title, const std::vector<std::string>& columns) {
  std::cout << "\n### " << title << "\n\n";
  print_row(columns);
  print_row(std::vector<std::string>(columns.size(), "---"));
}

void print_row(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << "|\n" << std::flush;
}

std::string number(double value) { return format("%g", value); }

std::string milliseconds(double seconds) {
  if (std::isnan(seconds)) return "-";
  return format(seconds < 0.02 ? "%.1f" : "%.0f", seconds * 1000);
}

std::string ratio(double value) {
  if (std::isnan(value)) return "-";
  return format(value < 2 ? "%.2fx" : "%.1fx", value);
}

std::string scientific(double value) { return std::isnan(value) ? "-" : format("%.0e", value); }

}  // namespace incgauss::bench
