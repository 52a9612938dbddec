#include "glue/selected_call.h"

#include <iomanip>
#include <limits>
#include <sstream>

namespace incgauss {

std::string SelectedCall::text() const {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out << filter->name << std::setprecision(std::numeric_limits<double>::max_digits10);
  for (const Span span : {on_canvas.x, on_canvas.y, selected.x, selected.y})
    out << ' ' << span.begin << ' ' << span.end;
  for (const Parameter& each : filter->parameters)
    out << ' ' << each.name << ' ' << each.get(settings);
  return out.str();
}

SelectedCall SelectedCall::from_text(const std::string& text) {
  std::istringstream in(text);
  in.imbue(std::locale::classic());
  const auto require = [&](bool holds) {
    if (!holds) throw std::invalid_argument("not a call of incgauss's plug-in: " + text);
  };
  std::string name;
  in >> name;
  const auto found = std::ranges::find(all_filters(), name, &Filter::name);
  require(found != all_filters().end() && !(*found)->reads_map);
  SelectedCall call{*found, (*found)->defaults};
  for (Span* span : {&call.on_canvas.x, &call.on_canvas.y, &call.selected.x, &call.selected.y}) {
    std::int32_t begin = 0;
    std::int32_t end = 0;
    require(in >> begin >> end && begin < end);
    *span = {begin, end};
  }
  for (double value = 0; in >> name;) {
    const Parameter* parameter = call.filter->find(name);
    require(parameter != nullptr && in >> value && parameter->allows(value));
    parameter->set(call.settings, value);
  }
  return call;
}

}  // namespace incgauss
