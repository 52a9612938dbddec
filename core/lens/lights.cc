#include "core/lens/lights.h"

#include <bit>
#include <utility>

#include "core/lens/smallness.h"
#include "core/pixels/extended_image.h"
#include "core/tables/parametric.h"

namespace incgauss {
namespace {

// Pixels somewhat darker than a light still count towards the size of a bright thing. So the folds
// of a shirt and the noise of a sky do not cut it into small lights.
constexpr double kGlowOfLight = 0.85;

// With lights-from at 1, only what is brighter than white counts.
constexpr double kLeastRise = 0.02;

class LightScanner {
 public:
  LightScanner(const Optics& optics, const HostPixels& host, const Simd& simd)
      : optics_(optics),
        host_(host),
        simd_(simd),
        photo_(straight_input({optics.photo.x}, {optics.photo.y},
                              host.photo != nullptr ? *host.photo : host.source, simd)),
        side_(bin_side(optics)),
        hides_(host.counted != nullptr || (optics.layout.alpha && optics.keeps_alpha)),
        glow_from_(light_of(kGlowOfLight * optics.lens.lights_from) - 1e-6F),
        light_from_(light_of(optics.lens.lights_from)),
        light_to_(light_of(std::max(1.0, optics.lens.lights_from + kLeastRise))) {
    for (int c = 0; c < optics.layout.channels(); ++c)
      channels_.push_back(planes_.emplace_back(kTileWidth, kRows).rows());
  }

  void scan(const Rect& tile, CellLights& found) {
    tile_ = tile;
    bins_ = reduced(tile, side_);
    sums_.clear();
    sigmas_.reset();
    counted_.reset();
    for (const Span rows : split(tile.y, kRows)) {
      const Rect band{tile.x, rows};
      load(band);
      if (hides_ && simd_.range(weight_.rows(), tile.x.size(), rows.size()).low < 1)
        add_up_hidden(band);
      if (find_shares(band)) add_up(band);
    }
    if (!sums_.empty()) keep_sums(found);
  }

 private:
  static constexpr Coord kRows = kRowGroup;

  // All but the first two are weighted by brightness.
  struct Sums {
    float glow = 0;
    float hidden = 0;
    float x = 0;
    float y = 0;
    float sigma = 0;
    std::array<float, 3> color{};
  };

  struct Values {
    Rows<float> rows;
    Plane memory;
  };

  static float light_of(double value) { return static_cast<float>(kSrgbFormula.value_of(value)); }

  [[nodiscard]] Rows<float> color(int c) const {
    return channels_[std::min(c, optics_.layout.colors - 1)];
  }

  void load(const Rect& band) {
    const auto [width, height] = std::pair{band.x.size(), band.y.size()};
    photo_.read(band, pixels_.rows());
    simd_.separate(pixels_.rows(), channels_, width, height);
    for (int c = 0; optics_.light == Light::kPerceptual && c < optics_.layout.colors; ++c)
      formulas::to_light.on_rows(simd_, width, height, channels_[c]);

    if (optics_.layout.alpha) {
      formulas::copy.on_rows(simd_, width, height, weight_.rows(), channels_.back());
    } else {
      formulas::fill.on_rows(simd_, width, height, weight_.rows(), 1);
    }
    if (host_.counted != nullptr) {
      if (!counted_) {
        counted_ = on_tile([&](const Rect& rect, Rows<float> room) {
          read_floats(*host_.counted, rect, room, simd_);
          return room;
        });
      }
      formulas::product.on_rows(simd_, width, height, weight_.rows(), weight_.rows(),
                                counted_->rows.part(tile_, band, 1));
    }
  }

  // Returns false if the band is dark.
  bool find_shares(const Rect& band) {
    const auto [width, height] = std::pair{band.x.size(), band.y.size()};
    formulas::brightest.on_rows(simd_, width, height, peak_.rows(), color(0), color(1), color(2));
    if (simd_.range(peak_.rows(), width, height).high <= glow_from_) return false;
    formulas::luma_of_rgb.on_rows(simd_, width, height, luma_.rows(), color(0), color(1), color(2),
                                  Luma().red, Luma().blue);
    formulas::light_shares.on_rows(simd_, width, height, glow_.rows(), gain_.rows(), peak_.rows(),
                                   luma_.rows(), weight_.rows(), glow_from_, light_from_,
                                   light_to_);
    return true;
  }

  // `read` works on the blur's pixels. Each pixel of the tile gets the value of the one it lies in.
  Values on_tile(const auto& read) const {
    const auto place = [&](Coord at, Span all) {
      const double middle = (static_cast<double>(at) + 0.5) * optics_.scale;
      return std::clamp(static_cast<Coord>(std::floor(middle)), all.begin, all.end - 1);
    };
    const auto under = [&](Span span, Span all) {
      return Span{place(span.begin, all), place(span.end - 1, all) + 1};
    };
    const Rect rect{under(tile_.x, optics_.pixels.x), under(tile_.y, optics_.pixels.y)};
    Plane room(rect.x.size(), rect.y.size());
    const Rows<float> values = read(rect, room.rows());
    if (optics_.scale == 1) return {values, std::move(room)};

    std::vector<Coord> columns;
    for (Coord x = tile_.x.begin; x < tile_.x.end; ++x)
      columns.push_back(place(x, rect.x) - rect.x.begin);
    Plane repeated(tile_.x.size(), tile_.y.size());
    for (Coord y = 0; y < tile_.y.size(); ++y) {
      const float* row = values[place(tile_.y.begin + y, rect.y) - rect.y.begin];
      std::ranges::transform(columns, repeated[y], [&](Coord x) { return row[x]; });
    }
    return {repeated.rows(), std::move(repeated)};
  }

  float sigma_at(Coord x, Coord y) {
    if (!sigmas_) {
      sigmas_ = on_tile([&](const Rect& rect, Rows<float> room) {
        return optics_.read_sigmas(host_, rect, room).rows;
      });
    }
    return sigmas_->rows[y][x] / static_cast<float>(optics_.scale);
  }

  // Calls add(sums, x, row) for each pixel of the band's rows that `is_wanted`.
  void for_each_pixel(const Rect& band, const auto& is_wanted, const auto& add) {
    sums_.resize(bins_.area());
    const int shift = std::countr_zero(static_cast<std::uint64_t>(side_));
    for (Coord row = 0; row < band.y.size(); ++row) {
      if (!is_wanted(row)) continue;
      Sums* bins = &sums_[(((band.y.begin + row) >> shift) - bins_.y.begin) * bins_.x.size()];
      for (Coord x = 0; x < band.x.size(); ++x)
        add(bins[((band.x.begin + x) >> shift) - bins_.x.begin], x, row);
    }
  }

  void add_up_hidden(const Rect& band) {
    for_each_pixel(
        band, [](Coord) { return true; },
        [&](Sums& sums, Coord x, Coord row) {
          sums.hidden += 1 - std::clamp(weight_[row][x], 0.0F, 1.0F);
        });
  }

  void add_up(const Rect& band) {
    const auto glows = [&](Coord row) {
      return simd_.range(glow_.rows().from(row), band.x.size(), 1).high > 0;
    };
    for_each_pixel(band, glows, [&](Sums& sums, Coord x, Coord row) {
      if (glow_[row][x] == 0) return;
      const Coord y = band.y.begin + row;
      const float sigma = sigma_at(x, y - tile_.y.begin);
      // A sharp white shirt is not part of the blurred ground, and so no crowd for a lamp there.
      if (std::abs(sigma) <= kLeastDiscSigma) {
        sums.hidden += std::clamp(weight_[row][x], 0.0F, 1.0F);
        return;
      }
      sums.glow += glow_[row][x];
      if (gain_[row][x] == 0) return;
      float brightness = 0;
      for (int c = 0; c < 3; ++c) {
        const float given = gain_[row][x] * std::max(color(c)[row][x], 0.0F);
        sums.color[c] += given;
        brightness += given;
      }
      sums.x += brightness * static_cast<float>(x);
      sums.y += brightness * static_cast<float>(y - tile_.y.begin);
      sums.sigma += brightness * sigma;
    });
  }

  void keep_sums(CellLights& found) const {
    const float per_pixel = CellLights::kFullGlow / static_cast<float>(side_ * side_);
    const auto left = static_cast<float>(tile_.x.begin - found.cell.x.begin) + 0.5F;
    const auto top = static_cast<float>(tile_.y.begin - found.cell.y.begin) + 0.5F;
    const auto keep = [&](std::vector<std::uint16_t>& shares, Coord x, Coord y, float sum) {
      if (sum == 0) return;
      shares.resize(found.bins.area());
      Rows<std::uint16_t>{shares.data(), found.bins.x.size()}.part(found.bins, bins_, 1)[y][x] =
          static_cast<std::uint16_t>(sum * per_pixel);
    };
    const Sums* sums = sums_.data();
    for (Coord y = 0; y < bins_.y.size(); ++y) {
      for (Coord x = 0; x < bins_.x.size(); ++x, ++sums) {
        keep(found.glow, x, y, sums->glow);
        keep(found.hidden, x, y, sums->hidden);
        const float brightness = sums->color[0] + sums->color[1] + sums->color[2];
        if (brightness < 1e-4F) continue;
        found.lights.push_back({left + (sums->x / brightness), top + (sums->y / brightness),
                                sums->sigma / brightness, sums->color});
      }
    }
  }

  const Optics& optics_;
  const HostPixels& host_;
  const Simd& simd_;
  ExtendedImage photo_;
  Coord side_;
  bool hides_;       // the blur rescales its weights, so what has none is unknown and not dark
  float glow_from_;  // these three in linear light
  float light_from_;
  float light_to_;

  // For a few rows.
  Plane pixels_{kTileWidth * kMaxChannels, kRows};
  std::vector<Plane> planes_;
  std::vector<Rows<float>> channels_;
  Plane peak_{kTileWidth, kRows};
  Plane luma_{kTileWidth, kRows};
  Plane weight_{kTileWidth, kRows};
  Plane glow_{kTileWidth, kRows};
  Plane gain_{kTileWidth, kRows};

  // For the tile. Most tiles are dark, so these are made only when they are needed.
  Rect tile_;
  Rect bins_;
  std::vector<Sums> sums_;
  std::optional<Values> sigmas_;
  std::optional<Values> counted_;
};

}  // namespace

Coord bin_side(const Optics& optics) {
  constexpr double kLeastBinsOfSigma = 16;
  const double sigma = optics.sigma * std::min(optics.aspect.x, optics.aspect.y) / optics.scale;
  const auto side =
      std::bit_floor(static_cast<std::uint64_t>(std::max(2.0, sigma / kLeastBinsOfSigma)));
  return std::min(static_cast<Coord>(side), kTileWidth);  // no bin may straddle two tiles
}

CellLights find_lights(const Optics& optics, const HostPixels& host, const Rect& cell,
                       const Simd& simd) {
  CellLights found{cell, reduced(cell, bin_side(optics))};
  LightScanner scanner(optics, host, simd);
  for (const Rect& tile : split(cell, kTileWidth, kTileHeight)) scanner.scan(tile, found);
  if (found.lights.empty()) return found;

  // Other cells can only add to a crowd. So a white sky need not be kept.
  const Smallness alone(optics, found.bins, std::array{&std::as_const(found)});
  std::erase_if(found.lights,
                [&](const LightSource& light) { return alone.by_crowd(light, cell) == 0; });
  found.lights.shrink_to_fit();
  return found;
}

}  // namespace incgauss
