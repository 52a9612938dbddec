#include "tests/support/photo_jobs.h"

#include <cmath>
#include <random>
#include <sstream>

#include "opencl/placement.h"

namespace incgauss::test {
namespace {

Format eight_bits(Layout layout) {
  return {layout,
          std::make_shared<const Curves>(8, std::vector(layout.colors, srgb_curve(8)), false)};
}

Format eight_bits_as_stored() {
  std::vector<float> straight(256);
  for (std::size_t i = 0; i < straight.size(); ++i) straight[i] = static_cast<float>(i) / 255;
  return {kGrey, std::make_shared<const Curves>(8, std::vector(1, straight), false)};
}

double nearness_at(double x, double y) {
  const auto is_within = [&](Point middle, double width, double height) {
    return std::pow((x - middle.x) / width, 2) + std::pow((y - middle.y) / height, 2) < 1;
  };
  if (is_within({0.1, 0.9}, 0.15, 0.25)) return 1;
  return is_within({0.55, 0.55}, 0.15, 0.35) ? 0.7 : 0.8 * y;
}

}  // namespace

std::shared_ptr<const Plan> PhotoJob::plan(const Rect& extent) const {
  return filter->plan(changes.for_filter(*filter),
                      {.extent = extent, .layout = kRgb, .map = extent});
}

std::vector<PhotoJob> photo_jobs() {
  std::vector<PhotoJob> jobs;
  const auto add = [&](const std::string& name, const Filter& filter,
                       std::initializer_list<double> sigmas, const Changes& others = {}) {
    for (const double sigma : sigmas) {
      Changes changes = others;
      for (const Parameter* each : filter.in_role(Parameter::Role::kSigma))
        changes.set(each->name, sigma);
      std::ostringstream label;
      label << name << ", sigma " << sigma;
      jobs.push_back({label.str(), &filter, changes});
    }
  };
  add("blur", kBlur, {1.5, 2, 10, 100});
  add("focus", kFocus, {3, 10, 20, 100}, {{"shape", Shape::kEllipse}});
  add("map", kMap, {3, 10, 20, 100});
  add("high pass", kHighPass, {1, 4, 50});
  add("unsharp", kSharpen, {1, 10});
  add("deconvolve", kSharpen, {1, 3}, {{"technique", 1}});
  add("surface", kSurface, {1, 4, 12, 40, 200});
  add("clarity", kClarity, {2, 20, 40, 200});
  add("depth", kDepth, {3, 20, 30, 100}, {{"focus", 0.7}});
  add("depth, focus 1", kDepth, {20});
  add("depth, following edges", kDepth, {20, 100},
      {{"focus", 0.7}, {"margin", 40}, {"follow-edges", true}});
  return jobs;
}

Photo::Photo(const Rect& size)
    : extent(size),
      result_(3 * size.area()),
      pixels_(3 * size.area()),
      depths_(size.area()),
      source_(pixels_.data(), size, eight_bits(kRgb)),
      sink_(result_.data(), size, source_.format()),
      map_(depths_.data(), size, eight_bits_as_stored()) {
  const Coord width = size.x.size();
  const Coord height = size.y.size();
  std::vector<double> waves(width + height + 200);
  for (std::size_t i = 0; i < waves.size(); ++i) waves[i] = std::sin(static_cast<double>(i) / 90);
  std::minstd_rand random;
  for (Coord y = 0, at = 0; y < height; ++y) {
    for (Coord x = 0; x < width; ++x, ++at) {
      const double nearness = nearness_at(static_cast<double>(x) / static_cast<double>(width),
                                          static_cast<double>(y) / static_cast<double>(height));
      depths_[at] = static_cast<std::uint8_t>(255 * nearness);
      const auto grain = static_cast<double>(random() % 16);
      for (Coord c = 0; c < 3; ++c)
        pixels_[(3 * at) + c] = static_cast<std::uint8_t>(
            80 + (80 * nearness) + (75 * waves[x + y + (100 * c)] * waves[y]) + grain);
    }
  }
}

void Photo::run(Backend& backend, const PhotoJob& job, const Executor& executor) const {
  const auto plan = job.plan(extent);
  PatchCache cache(plan->cache_bytes());
  for (const Rect& chunk : split(extent, opencl::kChunkOfADevice))
    plan->render({source_, sink_, &map_}, chunk, {backend, executor, default_simd(), cache});
}

Coord Photo::bytes_of(const PhotoJob& job) const {
  return extent.area() * (job.filter->reads_map ? 7 : 6);
}

}  // namespace incgauss::test
