// The process's one dispatcher, and what users are told about its choices.
#pragma once

#include "core/pixels/pixels.h"
#include "opencl/placement.h"

namespace incgauss {
namespace opencl {
class Dispatcher;
}

// What it keeps, it keeps in the user's cache folder.
opencl::Dispatcher& shared_dispatcher();

// One line for the dialog.
std::string describe(const opencl::Placement& placement);

// For G_MESSAGES_DEBUG=incgauss.
void log_render(const std::string& route, const opencl::Placement& placement, const Rect& output,
                int level, const Format& read, const Format& written);

}  // namespace incgauss
