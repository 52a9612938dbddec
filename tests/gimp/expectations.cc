#include "tests/gimp/expectations.h"

#include <cmath>

#include "tests/support/focus_answer.h"

namespace incgauss::test {
namespace {

std::string type_of(const Babl* format) { return babl_get_name(babl_format_get_type(format, 0)); }

const Babl* stored_floats_of(const Babl* stored) {
  const std::string encoding = babl_format_get_encoding(stored);
  return babl_format_with_space((encoding.substr(0, encoding.find(' ')) + " float").c_str(),
                                babl_format_get_space(stored));
}

float share_at(const Picture* selection, Coord x, Coord y) {
  if (selection == nullptr) return 1;
  const bool on_canvas = selection->extent.x.contains(x) && selection->extent.y.contains(y);
  return on_canvas ? selection->at(x, y, 0) : 0;
}

// A partly selected pixel is rounded again when GIMP has mixed it in.
float roundings_at(const Picture* selection, Coord x, Coord y) {
  const float share = share_at(selection, x, y);
  return share > 0 && share < 1 ? 2 : 1;
}

// The lowest (`side` -1) or highest (1) values that round to the buffer's codes, in `working`.
Picture unrounded(const Ref<GeglBuffer>& buffer, float side, const Picture* selection,
                  const Babl* working) {
  const Babl* stored = gegl_buffer_get_format(buffer.get());
  const std::string type = type_of(stored);
  const float half_code = type == "u8" ? 0.5F / 255 : (type == "u16" ? 0.5F / 65535 : 0);
  const float share_of_value = type == "half" ? 0x1p-11F : 0;
  Picture values = stored_values(buffer);
  for_each_pixel(values.extent, [&](Coord x, Coord y) {
    const float roundings = side * roundings_at(selection, x, y);
    for (float& value : std::span(&values.at(x, y, 0), values.layout.channels())) {
      value += roundings * (half_code + (share_of_value * std::abs(value)));
      if (half_code > 0) value = std::clamp(value, 0.0F, 1.0F);
    }
  });
  return to_picture(to_buffer(values, stored_floats_of(stored)).get(), working);
}

void mix(const Picture& unselected, const Picture& selection, Picture& picture) {
  const Layout layout = picture.layout;
  for_each_pixel(picture.extent, [&](Coord x, Coord y) {
    const float share = share_at(&selection, x, y);
    const float new_weight = share * (layout.alpha ? picture.at(x, y, layout.colors) : 1);
    const float old_weight = (1 - share) * (layout.alpha ? unselected.at(x, y, layout.colors) : 1);
    const float alpha = new_weight + old_weight;
    for (int c = 0; c < layout.colors && alpha > 0; ++c) {
      picture.at(x, y, c) =
          std::lerp(unselected.at(x, y, c), picture.at(x, y, c), new_weight / alpha);
    }
    if (layout.alpha) picture.at(x, y, layout.colors) = alpha;
  });
}

}  // namespace

Picture linear_picture(GeglBuffer* buffer) {
  const Babl* stored = gegl_buffer_get_format(buffer);
  return to_picture(buffer, working_format(stored, layout_of(stored), Light::kLinear));
}

Picture stored_values(const Ref<GeglBuffer>& buffer, Coord x, Coord y) {
  Picture values = to_picture(buffer.get(), stored_floats_of(gegl_buffer_get_format(buffer.get())));
  values.extent = values.extent.shifted(x, y);
  return values;
}

testing::AssertionResult is_blur(const Ref<GeglBuffer>& before, const Settings& settings,
                                 const Ref<GeglBuffer>& after, const Picture* selection) {
  const auto answer = [&](const Picture& input) { return expected(input, settings); };
  return is_answer(before, settings.light, answer, tolerance(settings), after, selection)
         << " at " << settings;
}

testing::AssertionResult is_focus(const Ref<GeglBuffer>& before, const Settings& settings,
                                  const Picture* map, const Ref<GeglBuffer>& after,
                                  const Picture* selection) {
  const auto answer = [&](const Picture& input) { return expected_focus(input, settings, map); };
  return is_answer(before, settings.light, answer, kFocusTolerance, after, selection)
         << " at " << settings;
}

testing::AssertionResult is_answer(const Ref<GeglBuffer>& before, Light light,
                                   const std::function<Picture(const Picture&)>& answer,
                                   double bound, const Ref<GeglBuffer>& after,
                                   const Picture* selection) {
  const Babl* stored = gegl_buffer_get_format(after.get());
  if (type_of(stored) != type_of(gegl_buffer_get_format(before.get()))) {
    return testing::AssertionFailure() << "the precision has become " << type_of(stored);
  }
  const Babl* working = working_format(stored, layout_of(stored), light);
  const Babl* linear = working_format(stored, layout_of(stored), Light::kLinear);
  Picture right = answer(to_picture(before.get(), working));
  if (selection != nullptr) {
    right = to_picture(to_buffer(right, working).get(), linear);
    mix(to_picture(before.get(), linear), *selection, right);
    right = to_picture(to_buffer(right, linear).get(), working);
  }
  if (right.extent != extent_of(after.get()))
    return testing::AssertionFailure() << "the extent is " << extent_of(after.get());

  // Only what rounding cannot explain counts as an error. As in the contract, alpha weights it.
  const Picture lowest = unrounded(after, -1, selection, working);
  const Picture highest = unrounded(after, 1, selection, working);
  const Layout layout = right.layout;
  Picture nearest = right;
  for_each_pixel(right.extent, [&](Coord x, Coord y) {
    for (int c = 0; c < layout.channels(); ++c) {
      const auto [low, high] = std::minmax({lowest.at(x, y, c), highest.at(x, y, c)});
      nearest.at(x, y, c) = std::isnan(low) ? low : std::clamp(right.at(x, y, c), low, high);
    }
  });
  const double error = difference(right, nearest);
  if (error <= bound) return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << babl_get_name(stored) << " is off by " << error << " more than its rounding";
}

testing::AssertionResult is_same(const Ref<GeglBuffer>& a, const Ref<GeglBuffer>& b) {
  const Picture first = linear_picture(a.get());
  const Picture second = linear_picture(b.get());
  if (first.samples == second.samples) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "they differ by " << difference(first, second);
}

}  // namespace incgauss::test
