#include "tests/gimp/expectations.h"

#include <cmath>

#include "tests/support/focus_answer.h"

namespace incgauss::test {
namespace {

std::string type_of(const Babl* format) { return babl_get_name(babl_format_get_type(format, 0)); }

// Half a step of colour where the sRGB curve is steepest, and half a step of alpha.
double rounding_of(const Babl* format) {
  const std::map<std::string, double> steps{
      {"u8", 1 / 255.0}, {"u16", 1 / 65535.0}, {"half", 0x1p-11}};
  const auto step = steps.find(type_of(format));
  return step == steps.end() ? 0 : step->second * (2.3 + 1) / 2;
}

void mix(const Picture& unselected, const Picture& selection, Picture& picture) {
  const Layout layout = picture.layout;
  for_each_pixel(picture.extent, [&](Coord x, Coord y) {
    const bool on_canvas = selection.extent.x.contains(x) && selection.extent.y.contains(y);
    const float share = on_canvas ? selection.at(x, y, 0) : 0;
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
  const Babl* stored = gegl_buffer_get_format(buffer.get());
  const std::string encoding = babl_format_get_encoding(stored);
  Picture values =
      to_picture(buffer.get(),
                 babl_format_with_space((encoding.substr(0, encoding.find(' ')) + " float").c_str(),
                                        babl_format_get_space(stored)));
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
  Picture right =
      to_picture(to_buffer(answer(to_picture(before.get(), working)), working).get(), linear);
  if (selection != nullptr) mix(to_picture(before.get(), linear), *selection, right);
  const double error = difference(right, to_picture(after.get(), linear));
  if (error <= bound + rounding_of(stored)) return testing::AssertionSuccess();
  return testing::AssertionFailure() << babl_get_name(stored) << " is off by " << error;
}

testing::AssertionResult is_same(const Ref<GeglBuffer>& a, const Ref<GeglBuffer>& b) {
  const Picture first = linear_picture(a.get());
  const Picture second = linear_picture(b.get());
  if (first.samples == second.samples) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "they differ by " << difference(first, second);
}

}  // namespace incgauss::test
