// The process's one dispatcher, and what users are told about its choices.
#pragma once

#include "opencl/dispatcher.h"

namespace incgauss {

opencl::Dispatcher& shared_dispatcher();

// One line for the dialog.
std::string describe(const opencl::Placement& placement);

// For G_MESSAGES_DEBUG=incgauss.
void log_render(const Plan& plan, const opencl::Placement& placement, const Rect& output,
                int level);

}  // namespace incgauss
