#include "glue/formats.h"

#include <cmath>
#include <map>
#include <mutex>
#include <string>

namespace incgauss {
namespace {

enum class Encoding : std::uint8_t { kLinear, kOfSpace, kSrgb };

bool has_flag(const Babl* format, BablModelFlag flag) {
  return (babl_get_model_flags(format) & flag) != 0;
}

// By name, since babl's flags do not tell the two curves apart in every model.
Encoding encoding_of(const Babl* format) {
  const std::string_view name = babl_format_get_encoding(format);
  if (name.find('~') != std::string::npos) return Encoding::kSrgb;
  const bool has_curve =
      name.find('\'') != std::string::npos || babl_format_is_palette(format) != 0;
  return has_curve ? Encoding::kOfSpace : Encoding::kLinear;
}

const Babl* plain_format(const Babl* like, Layout layout, Encoding encoding, const char* type) {
  const std::string mark = std::array{"", "'", "~"}.at(static_cast<std::size_t>(encoding));
  std::string name = layout.colors == 1 ? "Y" + mark : "R" + mark + "G" + mark + "B" + mark;
  // babl has ink amounts, and their complements. Staying with the input's saves a conversion.
  if (layout.colors == 4) name = has_flag(like, BABL_MODEL_FLAG_INVERTED) ? "cmyk" : "CMYK";
  name += (layout.alpha ? "A " : " ") + std::string(type);
  return babl_format_with_space(name.c_str(),
                                like == nullptr ? nullptr : babl_format_get_space(like));
}

// Null unless all components have that type, and it is u8 or u16.
const char* integer_type(const Babl* format) {
  if (format == nullptr || babl_format_is_palette(format) != 0) return nullptr;
  for (const char* name : {"u8", "u16"}) {
    int matching = 0;
    const int components = babl_format_get_n_components(format);
    for (int i = 0; i < components; ++i)
      matching += babl_format_get_type(format, i) == babl_type(name) ? 1 : 0;
    if (matching == components) return name;
  }
  return nullptr;
}

bool is_plain_integer(const Babl* format) {
  const char* type = integer_type(format);
  return type != nullptr &&
         format == plain_format(format, layout_of(format), encoding_of(format), type);
}

// babl takes a tenth of a second to find a conversion, so the usual curves do without it.
std::vector<Curve> colour_curves(const Babl* stored, int bits, Encoding wanted) {
  const Layout colours{layout_of(stored).colors, false};
  Encoding own = encoding_of(stored);
  if (own == wanted || colours.colors == 4)
    return std::vector(colours.colors, straight_curve(bits));
  const Light light = wanted == Encoding::kLinear ? Light::kLinear : Light::kPerceptual;
  if (const auto conversion = own_conversion(stored, light)) {
    std::vector<Curve> curves(colours.colors);
    for (int c = 0; c < colours.colors; ++c)
      curves[c] = sampled_curve(bits, [&](double code) { return conversion->decode(c, code); });
    return curves;
  }
  if (own == Encoding::kOfSpace && babl_format_get_space(stored) == babl_space("sRGB"))
    own = Encoding::kSrgb;
  if (own == Encoding::kSrgb)
    return std::vector(colours.colors, own == wanted ? straight_curve(bits) : srgb_curve(bits));

  const Curve codes = straight_curve(bits);
  std::vector<float> greys;
  for (const float code : codes) greys.insert(greys.end(), colours.colors, code);
  std::vector<float> values(greys.size());
  babl_process(babl_fish(plain_format(stored, colours, own, "float"),
                         plain_format(stored, colours, wanted, "float")),
               greys.data(), values.data(), std::ssize(codes));
  std::vector<Curve> curves(colours.colors);
  for (std::size_t i = 0; i < values.size(); ++i) curves[i % curves.size()].push_back(values[i]);
  return curves;
}

// babl never frees a format, so its address names it for good.
std::shared_ptr<const Curves> curves_of(const Babl* stored, Encoding wanted) {
  static std::mutex mutex;
  static std::map<std::pair<const Babl*, Encoding>, std::shared_ptr<const Curves>> known;
  constexpr std::size_t kMostKept = 16;
  const std::lock_guard lock(mutex);
  if (const auto found = known.find({stored, wanted}); found != known.end()) return found->second;
  const int bits =
      8 * babl_format_get_bytes_per_pixel(stored) / babl_format_get_n_components(stored);
  const auto curves = std::make_shared<const Curves>(bits, colour_curves(stored, bits, wanted),
                                                     babl_format_has_alpha(stored) != 0);
  if (known.size() == kMostKept) known.clear();
  return known[{stored, wanted}] = curves;
}

PixelFormat format_for(const Babl* stored, Layout layout, Encoding wanted) {
  if (!is_plain_integer(stored) || layout.colors != layout_of(stored).colors) {
    return {plain_format(stored, layout, wanted, "float"), {layout, nullptr}};
  }
  const Babl* read = plain_format(stored, layout, encoding_of(stored), integer_type(stored));
  return {read, {layout, curves_of(read, wanted)}};
}

Encoding encoding_for(Light light) {
  return light == Light::kLinear ? Encoding::kLinear : Encoding::kSrgb;
}

}  // namespace

Layout layout_of(const Babl* format) {
  if (format == nullptr) return {};
  // For HSVA and HSLA, only the model knows.
  Layout layout{.alpha =
                    babl_format_has_alpha(format) != 0 || has_flag(format, BABL_MODEL_FLAG_ALPHA)};
  if (has_flag(format, BABL_MODEL_FLAG_GRAY)) layout.colors = 1;
  if (has_flag(format, BABL_MODEL_FLAG_CMYK)) layout.colors = 4;
  return layout;
}

const Babl* working_format(const Babl* like, Layout layout, Light light) {
  return plain_format(like, layout, encoding_for(light), "float");
}

const Babl* variant_of(const Babl* like, bool with_alpha, bool as_linear) {
  std::string name = babl_format_get_encoding(like);
  if (as_linear) std::erase_if(name, [](char mark) { return mark == '\'' || mark == '~'; });
  if (with_alpha && babl_format_has_alpha(like) == 0) name.insert(name.find(' '), 1, 'A');
  return babl_format_with_space(name.c_str(), babl_format_get_space(like));
}

PixelFormat format_to_blur(const Babl* stored, Layout layout, Light light) {
  return format_for(stored, layout, encoding_for(light));
}

PixelFormat format_of_stored_values(const Babl* stored) {
  Layout layout = layout_of(stored);
  if (layout.colors != 4) return format_for(stored, layout, encoding_of(stored));
  layout.colors = 3;
  return format_for(stored, layout, Encoding::kOfSpace);
}

PixelFormat stored_floats(const Babl* stored, Layout layout) {
  return {plain_format(stored, layout, encoding_of(stored), "float"), {layout, nullptr}};
}

std::optional<Conversion> own_conversion(const Babl* stored, Light light) {
  if (encoding_of(stored) != Encoding::kOfSpace) return std::nullopt;
  Conversion conversion{ProfileCurve::of(babl_format_get_space(stored), layout_of(stored).colors),
                        light};
  return conversion.curves.empty() ? std::nullopt : std::optional(std::move(conversion));
}

const Babl* rounded_format(const Babl* stored, Layout layout) {
  const char* type = integer_type(stored);
  if (type == nullptr) return nullptr;
  return layout == layout_of(stored) ? stored
                                     : plain_format(stored, layout, encoding_of(stored), type);
}

}  // namespace incgauss
