#include "core/tables/curves.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>

#include "core/tables/parametric.h"

namespace incgauss {
namespace {

constexpr int kMantissaBits = 23;

std::int32_t bits_of(float value) { return std::bit_cast<std::int32_t>(value); }

std::vector<std::int32_t> repeated_starts(const std::vector<std::size_t>& table_of_channel,
                                          std::size_t table_size) {
  constexpr std::size_t kWidestVector = 16;
  std::vector<std::int32_t> starts(table_of_channel.size() + kWidestVector);
  for (std::size_t i = 0; i < starts.size(); ++i) {
    starts[i] =
        static_cast<std::int32_t>(table_of_channel[i % table_of_channel.size()] * table_size);
  }
  return starts;
}

// Each returns false if the buckets are too coarse for the curve.
bool add_thresholds(const Curve& curve, Encoder& encoder) {
  const std::int32_t size = 1 << encoder.shift;
  std::size_t next = 1;  // the half code at which the next code begins
  const auto begins_before = [&](std::int32_t bits) {
    return next < curve.size() && bits_of(curve[next]) < bits;
  };
  for (auto start = bits_of(encoder.lowest); start <= bits_of(encoder.highest); start += size) {
    auto entry = static_cast<std::int32_t>(next / 2) << encoder.shift;
    if (begins_before(start + size)) {
      entry += start + size - bits_of(curve[next]);
      next += 2;
    }
    if (begins_before(start + size)) return false;
    encoder.entries.push_back(entry);
  }
  return true;
}

bool add_lines(const Curve& curve, Encoder& encoder) {
  const auto code_at = [&](std::int32_t bits) {
    const auto value = std::bit_cast<float>(bits);
    const auto above = std::upper_bound(curve.begin() + 1, curve.end() - 1, value);
    const double rest = (double{*above} - value) / (double{*above} - above[-1]);
    return (static_cast<double>(above - curve.begin()) - rest) / 2;
  };
  const std::int32_t size = 1 << encoder.shift;
  constexpr double kLargestError = 0.02;  // in codes
  std::size_t checked = 2;
  for (auto start = bits_of(encoder.lowest); start <= bits_of(encoder.highest); start += size) {
    const double code = code_at(start);
    const double rise = (code_at(start + size) - code) / size;
    for (; checked < curve.size() && bits_of(curve[checked]) < start + size; checked += 2) {
      const double got = code + (rise * (bits_of(curve[checked]) - start));
      if (std::abs(got - (static_cast<double>(checked) / 2)) > kLargestError) return false;
    }
    encoder.entries.push_back(bits_of(static_cast<float>(code)));
    encoder.entries.push_back(bits_of(static_cast<float>(rise)));
  }
  return true;
}

std::optional<Encoder> encoder_for(int bits, const std::vector<const Curve*>& curves) {
  float first_threshold = INFINITY;
  float highest = 0;
  for (const Curve* curve : curves) {
    const bool rises = std::ranges::adjacent_find(*curve, std::not_fn(std::less())) == curve->end();
    if (!rises || !std::isnormal((*curve)[1]) || (*curve)[1] < 0) return std::nullopt;
    // Beyond a curve's own end, a line would run past the last code.
    if (bits == 16 && std::abs(curve->back() - curves.front()->back()) > 1e-6) return std::nullopt;
    first_threshold = std::min(first_threshold, (*curve)[1]);
    highest = std::max(highest, curve->back());
  }
  const float lowest = std::ldexp(0.5F, std::ilogb(first_threshold));
  for (int bucket_bits = 7; bucket_bits <= 13; ++bucket_bits) {
    Encoder encoder{lowest, highest, kMantissaBits - bucket_bits, {}, {}};
    const auto add = [&](const Curve* curve) {
      return bits == 8 ? add_thresholds(*curve, encoder) : add_lines(*curve, encoder);
    };
    if (std::ranges::all_of(curves, add)) return encoder;
  }
  return std::nullopt;
}

}  // namespace

Curve straight_curve(int bits) { return sampled_curve(bits, std::identity()); }

Curve srgb_curve(int bits) {
  return sampled_curve(bits, [](double code) { return kSrgbFormula.value_of(code); });
}

Curves::Curves(int bits, std::vector<Curve> channels, bool with_alpha) : bits_(bits) {
  if (std::ranges::count(channels, channels.front()) == std::ssize(channels))
    laws_ = power_laws_of(channels.front());
  if (with_alpha) channels.push_back(straight_curve(bits));

  // Channels with the same curve share a table, which then takes less of the cache.
  std::vector<const Curve*> distinct;
  std::vector<std::size_t> table_of_channel;
  for (const Curve& curve : channels) {
    const auto same = std::ranges::find_if(distinct, [&](auto* other) { return *other == curve; });
    table_of_channel.push_back(same - distinct.begin());
    if (same != distinct.end()) continue;
    distinct.push_back(&curve);
    for (std::size_t i = 0; i < curve.size(); i += 2) values_.push_back(curve[i]);
  }
  starts_ = repeated_starts(table_of_channel, values_.size() / distinct.size());
  encoder_ = encoder_for(bits, distinct);
  if (encoder_) {
    encoder_->starts =
        repeated_starts(table_of_channel, encoder_->entries.size() / distinct.size());
  }
}

}  // namespace incgauss
