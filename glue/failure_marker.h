// When GIMP runs the operation for the plug-in, it reports success whatever happened. So a failed
// render leaves a file for the plug-in to find. Another GIMP's failure at the same moment would
// only make the plug-in undo its work and report an error.
#pragma once

#include <optional>
#include <string>

namespace incgauss {

void leave_failure_marker(const char* cause) noexcept;

// Removes the marker, and returns its cause if there was one.
std::optional<std::string> take_failure_marker();

}  // namespace incgauss
