// The right answer, slowly and in doubles. It shares no code with the product.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace reference {

using Index = std::int64_t;

// Interleaved, with alpha last if there is any.
struct Image {
  Index width = 0;
  Index height = 0;
  int channels = 0;
  bool has_alpha = false;
  std::vector<double> samples;
};

struct Options {
  double sigma_x;
  double sigma_y;
  double support;
  std::string edges;
  bool grow;  // by the radius on each side
};

Index radius(double sigma, double support);

// The weights from -radius to radius.
std::vector<double> weights(double sigma, double support);

// Takes straight alpha and returns alpha-weighted values.
Image blur(const Image& input, const Options& options);

// One pixel of that, at support 8, for an image that weighted() has made.
Image weighted(const Image& input);
std::vector<double> gather(const Image& image, Index x, Index y, double sigma,
                           const std::string& edges);

}  // namespace reference
