#include "ui/choices.h"

#include "glue/text.h"

namespace incgauss::ui {

const char* Choices::why_not_live() const {
  if (settings.host.map) return translate("A blur with a map cannot be a live filter.");
  if (settings.host.separates)
    return translate("Separating makes two plain layers, so it cannot be a live filter.");
  if (settings.host.only_selected && settings.edges == Edges::kTransparent)
    return translate("A live blur of only the selected pixels cannot have transparent edges.");
  return nullptr;
}

Target Choices::target(const std::optional<LiveOption>& option) const {
  if (!option ||
      !option->forced.value_or(settings.host.non_destructive && why_not_live() == nullptr))
    return Target::kPixels;
  return edits_existing && option->existing ? Target::kExistingFilter : Target::kNewFilter;
}

}  // namespace incgauss::ui
