#include "ui/choices.h"

#include "glue/text.h"

namespace incgauss::ui {

const char* Choices::why_not_live() const {
  if (map) return translate("A blur with a map cannot be a live filter.");
  if (settings.get<bool>("only-selected") && settings.get<Edges>("edges") == Edges::kTransparent)
    return translate("A live blur of only the selected pixels cannot have transparent edges.");
  return nullptr;
}

Target Choices::target(const std::optional<LiveOption>& option) const {
  if (!option || !option->forced.value_or(non_destructive && why_not_live() == nullptr))
    return Target::kPixels;
  return edits_existing && option->existing ? Target::kExistingFilter : Target::kNewFilter;
}

}  // namespace incgauss::ui
