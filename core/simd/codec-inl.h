// Between integer codes and floats.
#include <cstring>

#include "core/simd/alpha-inl.h"
#include "core/simd/power-inl.h"

HWY_BEFORE_NAMESPACE();
namespace incgauss::HWY_NAMESPACE {

// Calls convert(from, to, starts) for each vector of a row, with each lane's start in the tables.
// Leftover samples go through the same code, by way of a whole vector.
template <typename From, typename To, typename Convert>
HWY_INLINE void convert_rows(Rows<const From> in, Rows<To> out, Coord samples, Coord height,
                             int channels, const std::int32_t* starts, const Convert& convert) {
  const int advance = kLanes % channels;
  for (Coord row = 0; row < height; ++row) {
    const From* from = in[row];
    To* to = out[row];
    int channel = 0;
    Coord x = 0;
    for (; x + kLanes <= samples; x += kLanes) {
      convert(from + x, to + x, hn::LoadU(Ints(), starts + channel));
      channel += advance;
      channel -= channel >= channels ? channels : 0;
    }
    if (kLanes == 1 || x == samples) continue;
    From padded_in[kLanes] = {};
    To padded_out[kLanes];
    std::memcpy(padded_in, from + x, (samples - x) * sizeof(From));
    convert(padded_in, padded_out, hn::LoadU(Ints(), starts + channel));
    std::memcpy(to + x, padded_out, (samples - x) * sizeof(To));
  }
}

template <typename Code>
HWY_INLINE hn::Vec<Ints> load_codes(const Code* from) {
  return hn::PromoteTo(Ints(), hn::LoadU(hn::Rebind<Code, Ints>(), from));
}

// Keeps the low bits.
template <typename Code>
HWY_INLINE void store_codes(hn::Vec<Ints> codes, Code* to) {
  const hn::Rebind<Code, Ints> narrow;
  hn::StoreU(hn::TruncateTo(narrow, hn::BitCast(hn::RebindToUnsigned<Ints>(), codes)), narrow, to);
}

// Leaves the nearest whole number in the low bits, where the sum has no room for a fraction.
HWY_INLINE hn::Vec<Ints> nearest_code(Vector code) {
  return hn::BitCast(Ints(), hn::Add(code, splat(0x1.8p23F)));
}

// Rounds them. What is negative becomes 0; nothing lies beyond the last code.
template <typename Code>
HWY_INLINE void store_nearest_codes(const Quad& codes, Code* to) {
  // Highway 1.0 narrows only one vector at a time. x86 packs within each group of four lanes.
#if HWY_TARGET == HWY_AVX3
  if constexpr (sizeof(Code) == 1) {
    const auto pair = [&](int first) HWY_ATTR {
      return _mm512_packs_epi32(_mm512_cvtps_epi32(codes.v[first].raw),
                                _mm512_cvtps_epi32(codes.v[first + 1].raw));
    };
    const __m512i order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    return _mm512_storeu_si512(
        to, _mm512_permutexvar_epi32(order, _mm512_packus_epi16(pair(0), pair(2))));
  }
#elif HWY_TARGET == HWY_AVX2
  if constexpr (sizeof(Code) == 1) {
    const auto pair = [&](int first) HWY_ATTR {
      return _mm256_packs_epi32(_mm256_cvtps_epi32(codes.v[first].raw),
                                _mm256_cvtps_epi32(codes.v[first + 1].raw));
    };
    const __m256i order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    return _mm256_storeu_si256(
        reinterpret_cast<__m256i*>(to),
        _mm256_permutevar8x32_epi32(_mm256_packus_epi16(pair(0), pair(2)), order));
  }
#endif
  INCGAUSS_UNROLLED for (int i = 0; i < 4; ++i)
      store_codes(nearest_code(hn::Max(codes.v[i], splat(0))), to + (i * kLanes));
}

template <typename Code>
void look_up_values(const Curves& curves, int channels, Rows<const Code> in, Rows<float> out,
                    Coord pixels, Coord height) {
  const float* values = curves.values().data();
  const auto look_up = [values](const Code* from, float* to, hn::Vec<Ints> starts) HWY_ATTR {
    store(hn::GatherIndex(Floats(), values, hn::Add(load_codes(from), starts)), to);
  };
  convert_rows(in, out, pixels * channels, height, channels, curves.starts().data(), look_up);
}

template <typename Code>
void look_up_codes(const Encoder& encoder, int channels, Rows<const float> in, Rows<Code> out,
                   Coord pixels, Coord height) {
  const Vector lowest = splat(encoder.lowest);
  const Vector highest = splat(encoder.highest);
  const int shift = encoder.shift;
  const auto place_mask = hn::Set(Ints(), (1 << shift) - 1);
  const std::int32_t* entries = encoder.entries.data();
  const auto round = [&](const float* from, Code* to, hn::Vec<Ints> starts) HWY_ATTR {
    const Vector held = hn::Min(hn::Max(load(from), lowest), highest);
    const auto bits = hn::Sub(hn::BitCast(Ints(), held), hn::BitCast(Ints(), lowest));
    const auto bucket = hn::ShiftRightSame(bits, shift);
    const auto place = hn::And(bits, place_mask);
    hn::Vec<Ints> code;
    if constexpr (sizeof(Code) == 1) {
      const auto entry = hn::GatherIndex(Ints(), entries, hn::Add(bucket, starts));
      code = hn::ShiftRightSame(hn::Add(entry, place), shift);
    } else {
      const auto index = hn::Add(hn::Add(bucket, bucket), starts);
      const Vector start = hn::BitCast(Floats(), hn::GatherIndex(Ints(), entries, index));
      const Vector rise = hn::BitCast(Floats(), hn::GatherIndex(Ints(), entries + 1, index));
      code = nearest_code(hn::MulAdd(rise, hn::ConvertTo(Floats(), place), start));
    }
    store_codes(code, to);
  };
  convert_rows(in, out, pixels * channels, height, channels, encoder.starts.data(), round);
}

// Calls convert(from, to) for four vectors at a time, where the channels' places do not matter.
template <typename From, typename To, typename Convert>
HWY_INLINE void compute_rows(Rows<const From> in, Rows<To> out, Coord samples, Coord height,
                             const Convert& convert) {
  constexpr Coord kAtOnce = 4 * kLanes;
  From padded_in[kAtOnce] = {};
  To padded_out[kAtOnce];
  for (Coord row = 0; row < height; ++row) {
    for (Coord x = 0; x < samples; x += kAtOnce) {
      const bool is_whole = samples - x >= kAtOnce;
      if (HWY_UNLIKELY(!is_whole))
        std::memcpy(padded_in, in[row] + x, (samples - x) * sizeof(From));
      convert(is_whole ? in[row] + x : padded_in, is_whole ? out[row] + x : padded_out);
      if (HWY_UNLIKELY(!is_whole))
        std::memcpy(out[row] + x, padded_out, (samples - x) * sizeof(To));
    }
  }
}

HWY_INLINE bool is_straight(const PowerLaws& laws) { return std::isinf(laws.decoding.toe_end); }

// Null where the tables must serve.
HWY_INLINE const PowerLaws* laws_for(const Format& format) {
  const std::optional<PowerLaws>& laws = format.curves->laws();
  const bool lanes_fit = !format.layout.alpha || kLanes % format.layout.channels() == 0;
  return laws && (is_straight(*laws) || (kComputesPowers && lanes_fit)) ? &*laws : nullptr;
}

template <bool kStraight, typename Code>
[[gnu::flatten]] void compute_values(const LaneLaw& law, Rows<const Code> in, Rows<float> out,
                                     Coord samples, Coord height) {
  const Prefetcher ahead(in, samples);
  compute_rows(in, out, samples, height, [law, ahead](const Code* from, float* to) HWY_ATTR {
    ahead.at<4 * kLanes>(from);
    const Quad codes = Quad::fetch(
        [&](Coord i) HWY_ATTR { return hn::ConvertTo(Floats(), load_codes(from + (i * kLanes))); },
        0);
    (kStraight ? codes.each([&](Vector code) HWY_ATTR { return law.toe(code); })
               : law.decoded(codes))
        .store_to(to, kLanes);
  });
}

template <bool kStraight, typename Code>
[[gnu::flatten]] void compute_codes(const LaneLaw& law, Rows<const float> in, Rows<Code> out,
                                    Coord samples, Coord height) {
  const Prefetcher ahead(out, samples);
  compute_rows(in, out, samples, height, [law, ahead](const float* from, Code* to) HWY_ATTR {
    ahead.at<4 * kLanes>(to);
    const Quad values = Quad::fetch(Spaced<kLanes>{from}, 0).each([](Vector value) HWY_ATTR {
      return hn::Min(value, splat(1));
    });
    store_nearest_codes(kStraight
                            ? values.each([&](Vector value) HWY_ATTR { return law.toe(value); })
                            : law.encoded(values),
                        to);
  });
}

template <typename Code>
void decode_codes(const Format& format, Rows<const Code> in, Rows<float> out, Coord pixels,
                  Coord height) {
  const int channels = format.layout.channels();
#if HWY_NATIVE_FMA
  if (const PowerLaws* laws = laws_for(format)) {
    const auto loop =
        is_straight(*laws) ? compute_values<true, Code> : compute_values<!kComputesPowers, Code>;
    return loop({laws->decoding, format.layout, 1.0 / std::numeric_limits<Code>::max()}, in, out,
                pixels * channels, height);
  }
#endif
  look_up_values(*format.curves, channels, in, out, pixels, height);
}

template <typename Code>
void encode_codes(const Format& format, Rows<const float> in, Rows<Code> out, Coord pixels,
                  Coord height) {
  const int channels = format.layout.channels();
#if HWY_NATIVE_FMA
  if (const PowerLaws* laws = laws_for(format)) {
    const auto loop =
        is_straight(*laws) ? compute_codes<true, Code> : compute_codes<!kComputesPowers, Code>;
    return loop({laws->encoding, format.layout, std::numeric_limits<Code>::max()}, in, out,
                pixels * channels, height);
  }
#endif
  look_up_codes(format.curves->encoder().value(), channels, in, out, pixels, height);
}

inline void decode(const Format& format, Rows<const std::byte> in, Rows<float> out, Coord pixels,
                   Coord height) {
  if (format.curves->bits() == 8)
    return decode_codes(format, in.as<const std::uint8_t>(), out, pixels, height);
  decode_codes(format, in.as<const std::uint16_t>(), out, pixels, height);
}

inline void encode(const Format& format, Rows<const float> in, Rows<std::byte> out, Coord pixels,
                   Coord height) {
  if (format.curves->bits() == 8)
    return encode_codes(format, in, out.as<std::uint8_t>(), pixels, height);
  encode_codes(format, in, out.as<std::uint16_t>(), pixels, height);
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
