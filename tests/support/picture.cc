#include "tests/support/picture.h"

#include <cmath>
#include <limits>
#include <ostream>
#include <random>

#include "tests/support/reference.h"

namespace incgauss {

std::ostream& test::operator<<(std::ostream& out, const test::Settings& settings) {
  const test::Changes usual = test::Settings{};
  test::Settings::for_each(settings, [&](const char* name, auto value) {
    if (static_cast<double>(value) != usual.get(name))
      out << name << '=' << static_cast<double>(value) << ' ';
  });
  return out;
}

std::ostream& operator<<(std::ostream& out, const Rect& rect) {
  return out << rect.x.size() << 'x' << rect.y.size() << " at " << rect.x.begin << ','
             << rect.y.begin;
}

namespace test {
namespace {

constexpr double kWrong = std::numeric_limits<double>::infinity();

void widen(double& worst, double error) {
  worst = std::isnan(error) ? kWrong : std::max(worst, std::abs(error));
}

struct Answer {
  Answer(const Picture& input, const Settings& settings) {
    constexpr std::array kNames{"clamp",       "mirror", "wrap", "ignore",
                                "transparent", "black",  "white"};
    const bool grow =
        !settings.clip_extent && !settings.keep_alpha && settings.edges != Edges::kIgnore;
    weighted = reference::blur({input.extent.x.size(),
                                input.extent.y.size(),
                                input.layout.channels(),
                                input.layout.alpha,
                                {input.samples.begin(), input.samples.end()}},
                               {settings.sigma_x, settings.sigma_y, settings.support,
                                kNames.at(static_cast<std::size_t>(settings.edges)), grow});
    extent = {input.extent.x.grown((weighted.width - input.extent.x.size()) / 2),
              input.extent.y.grown((weighted.height - input.extent.y.size()) / 2)};
  }

  // Of the pixel that `sample` belongs to.
  [[nodiscard]] double alpha(std::size_t sample) const {
    return weighted.has_alpha ? weighted.samples[alpha_index(sample)] : 1;
  }
  [[nodiscard]] bool is_alpha(std::size_t sample) const {
    return weighted.has_alpha && sample == alpha_index(sample);
  }
  [[nodiscard]] std::size_t alpha_index(std::size_t sample) const {
    return sample - (sample % weighted.channels) + weighted.channels - 1;
  }

  reference::Image weighted;
  Rect extent;
};

}  // namespace

Picture::Picture(const Rect& area, Layout pixel_layout, float level)
    : extent(area), layout(pixel_layout), samples(area.area() * layout.channels(), level) {}

Picture::Picture(const Rect& area, Layout pixel_layout, const Painter& paint)
    : Picture(area, pixel_layout) {
  for_each_pixel(area, [&](Coord x, Coord y) {
    for (int c = 0; c < layout.channels(); ++c) at(x, y, c) = paint(x, y, c);
  });
}

Picture Picture::cropped(const Rect& area) const {
  return {area, layout, [this](Coord x, Coord y, int c) { return at(x, y, c); }};
}

void for_each_pixel(const Rect& area, const std::function<void(Coord, Coord)>& visit) {
  for (Coord y = area.y.begin; y < area.y.end; ++y) {
    for (Coord x = area.x.begin; x < area.x.end; ++x) visit(x, y);
  }
}

Picture noise(const Rect& extent, Layout layout, unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<float> grain(0, 0.5);
  return {extent, layout, [&](Coord x, Coord y, int c) {
            const Coord block = ((x - extent.x.begin) * (c + 2) / extent.x.size()) +
                                ((y - extent.y.begin) * 3 / extent.y.size());
            const float value = grain(random) + (block % 2 == 0 ? 0 : 0.5F);
            return c < layout.colors ? value : std::clamp((value - 0.2F) / 0.6F, 0.0F, 1.0F);
          }};
}

Picture expected(const Picture& input, const Settings& settings) {
  const Answer answer(input, settings);
  Picture result(answer.extent, input.layout);
  for (std::size_t i = 0; i < result.samples.size(); ++i) {
    const double divisor = answer.is_alpha(i) ? 1 : answer.alpha(i);
    if (settings.keep_alpha && (answer.is_alpha(i) || divisor == 0)) {
      result.samples[i] = input.samples[i];
    } else if (divisor != 0) {
      result.samples[i] = static_cast<float>(answer.weighted.samples[i] / divisor);
    }
  }
  return result;
}

double blur_error(const Picture& input, const Settings& settings, const Picture& output) {
  const Answer answer(input, settings);
  if (output.extent != answer.extent || output.layout != input.layout) return kWrong;
  double worst = 0;
  for (std::size_t i = 0; i < output.samples.size(); ++i) {
    double value = output.samples[i];
    if (answer.is_alpha(i) && settings.keep_alpha) {
      if (value != input.samples[i]) return kWrong;
      continue;
    }
    if (output.layout.alpha && !answer.is_alpha(i)) {
      value *= settings.keep_alpha ? answer.alpha(i) : output.samples[answer.alpha_index(i)];
    }
    widen(worst, value - answer.weighted.samples[i]);
  }
  return worst;
}

double difference(const Picture& a, const Picture& b) {
  if (a.extent != b.extent || a.layout != b.layout) return kWrong;
  const auto weighted = [](const Picture& picture, Coord x, Coord y, int c) {
    const Layout layout = picture.layout;
    const bool weigh = layout.alpha && c < layout.colors;
    return double{picture.at(x, y, c)} * (weigh ? picture.at(x, y, layout.colors) : 1);
  };
  double worst = 0;
  for_each_pixel(a.extent, [&](Coord x, Coord y) {
    for (int c = 0; c < a.layout.channels(); ++c) {
      widen(worst, weighted(a, x, y, c) - weighted(b, x, y, c));
    }
  });
  return worst;
}

double tolerance(const Settings& settings) {
  if (settings.method == Method::kExact) return 4e-6;
  if (settings.support >= 4) return 1.5e-5;
  return std::clamp(std::erfc(settings.support / std::sqrt(2)) / 4, 1.5e-5, 1e-3);
}

}  // namespace test
}  // namespace incgauss
