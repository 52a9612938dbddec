#include "tests/support/reference.h"

#include <cmath>
#include <utility>

namespace reference {
namespace {

constexpr Index kOutside = -1;

Index source_index(Index index, Index size, const std::string& edges) {
  if (index >= 0 && index < size) return index;
  if (edges == "clamp") return index < 0 ? 0 : size - 1;
  if (edges == "wrap") return ((index % size) + size) % size;
  if (edges != "mirror") return kOutside;
  if (index < 0) index = -index - 1;
  return (index / size) % 2 == 0 ? index % size : size - 1 - (index % size);
}

// Blurs along y and transposes, so that two calls make the whole blur.
Image blur_and_transpose(const Image& in, double sigma, const Options& options,
                         const std::vector<double>& fill) {
  const std::vector<double> kernel = weights(sigma, options.support);
  const Index reach = radius(sigma, options.support);
  const Index margin = options.grow ? reach : 0;
  Image out{in.height + (2 * margin), in.width, in.channels, in.has_alpha, {}};
  out.samples.resize(out.width * out.height * out.channels);
  std::vector<Index> sources;
  for (Index i = -margin - reach; i < in.height + margin + reach; ++i) {
    sources.push_back(source_index(i, in.height, options.edges));
  }

  const Index row_size = in.width * in.channels;
  std::vector<double> share(in.height);
  for (Index y = 0; y < out.width; ++y) {
    double outside = 0;
    for (Index tap = 0; tap <= 2 * reach; ++tap) {
      (sources[y + tap] == kOutside ? outside : share[sources[y + tap]]) += kernel[tap];
    }
    std::vector<double> sums(row_size);
    for (Index tap = 0; tap <= 2 * reach; ++tap) {
      const Index source = sources[y + tap];
      if (source == kOutside || share[source] == 0) continue;
      const double weight = std::exchange(share[source], 0);
      for (Index i = 0; i < row_size; ++i) sums[i] += weight * in.samples[(source * row_size) + i];
    }
    for (Index i = 0; i < row_size; ++i) {
      const Index channel = i % in.channels;
      out.samples[(((i / in.channels * out.width) + y) * in.channels) + channel] =
          options.edges == "ignore" ? sums[i] / (1 - outside) : sums[i] + (outside * fill[channel]);
    }
  }
  return out;
}

}  // namespace

Index radius(double sigma, double support) {
  const double rounded_sigma = static_cast<float>(sigma);
  return static_cast<Index>(std::floor((rounded_sigma * static_cast<float>(support)) + 0.5));
}

std::vector<double> weights(double sigma, double support) {
  const Index reach = radius(sigma, support);
  if (reach == 0) return {1};
  std::vector<double> values;
  double sum = 0;
  for (Index i = -reach; i <= reach; ++i) {
    const double z = static_cast<double>(i) / static_cast<float>(sigma);
    sum += values.emplace_back(std::exp(-z * z / 2));
  }
  for (double& value : values) value /= sum;
  return values;
}

Image weighted(const Image& input) {
  Image weighted = input;
  for (double& sample : weighted.samples) {
    if (!std::isfinite(sample)) sample = 0;
  }
  for (auto pixel = weighted.samples.begin(); input.has_alpha && pixel != weighted.samples.end();
       pixel += input.channels) {
    for (int c = 0; c < input.channels - 1; ++c) pixel[c] *= pixel[input.channels - 1];
  }
  return weighted;
}

std::vector<double> gather(const Image& image, Index x, Index y, double sigma,
                           const std::string& edges) {
  const std::vector<double> kernel = weights(sigma, 8);
  const Index reach = radius(sigma, 8);
  const auto shares = [&](Index centre, Index size) {
    std::vector<double> of_pixel(size);
    double inside = 0;
    for (Index tap = -reach; tap <= reach; ++tap) {
      const Index source = source_index(centre + tap, size, edges);
      if (source == kOutside) continue;
      of_pixel[source] += kernel[tap + reach];
      inside += kernel[tap + reach];
    }
    for (double& share : of_pixel) share /= inside;
    return of_pixel;
  };
  const std::vector<double> columns = shares(x, image.width);
  const std::vector<double> rows = shares(y, image.height);
  std::vector<Index> reached;
  for (Index column = 0; column < image.width; ++column) {
    if (columns[column] > 0) reached.push_back(column);
  }
  std::vector<double> sum(image.channels);
  for (Index row = 0; row < image.height; ++row) {
    for (int c = 0; rows[row] > 0 && c < image.channels; ++c) {
      const double* samples = &image.samples[(row * image.width * image.channels) + c];
      double row_sum = 0;
      for (const Index column : reached)
        row_sum += columns[column] * samples[column * image.channels];
      sum[c] += rows[row] * row_sum;
    }
  }
  return sum;
}

Image blur(const Image& input, const Options& options) {
  std::vector<double> fill(input.channels, options.edges == "white" ? 1 : 0);
  if (input.has_alpha && options.edges == "black") fill.back() = 1;
  return blur_and_transpose(blur_and_transpose(weighted(input), options.sigma_y, options, fill),
                            options.sigma_x, options, fill);
}

}  // namespace reference
