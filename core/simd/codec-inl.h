// Between integer codes and floats. Highway includes this file once for each target.
#if defined(INCGAUSS_CODEC_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef INCGAUSS_CODEC_INL_H
#undef INCGAUSS_CODEC_INL_H
#else
#define INCGAUSS_CODEC_INL_H
#endif

#include <cstring>

#include "core/simd/vector-inl.h"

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
void decode_codes(const Curves& curves, int channels, Rows<const Code> in, Rows<float> out,
                  Coord pixels, Coord height) {
  const float* values = curves.values().data();
  const auto look_up = [values](const Code* from, float* to, hn::Vec<Ints> starts) HWY_ATTR {
    const auto codes = hn::PromoteTo(Ints(), hn::LoadU(hn::Rebind<Code, Ints>(), from));
    store(hn::GatherIndex(Floats(), values, hn::Add(codes, starts)), to);
  };
  convert_rows(in, out, pixels * channels, height, channels, curves.starts().data(), look_up);
}

template <typename Code>
void encode_codes(const Encoder& encoder, int channels, Rows<const float> in, Rows<Code> out,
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
      code = hn::NearestInt(hn::MulAdd(rise, hn::ConvertTo(Floats(), place), start));
    }
    const hn::Rebind<Code, Ints> narrow;
    hn::StoreU(hn::DemoteTo(narrow, code), narrow, to);
  };
  convert_rows(in, out, pixels * channels, height, channels, encoder.starts.data(), round);
}

inline void decode(const Format& format, Rows<const std::byte> in, Rows<float> out, Coord pixels,
                   Coord height) {
  const int channels = format.layout.channels();
  if (format.curves->bits() == 8) {
    decode_codes(*format.curves, channels, in.as<const std::uint8_t>(), out, pixels, height);
  } else {
    decode_codes(*format.curves, channels, in.as<const std::uint16_t>(), out, pixels, height);
  }
}

inline void encode(const Format& format, Rows<const float> in, Rows<std::byte> out, Coord pixels,
                   Coord height) {
  const Encoder& encoder = format.curves->encoder().value();
  const int channels = format.layout.channels();
  if (format.curves->bits() == 8) {
    encode_codes(encoder, channels, in, out.as<std::uint8_t>(), pixels, height);
  } else {
    encode_codes(encoder, channels, in, out.as<std::uint16_t>(), pixels, height);
  }
}

}  // namespace incgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
