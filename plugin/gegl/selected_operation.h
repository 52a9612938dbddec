// The internal operation that serves a SelectedCall.
#pragma once

namespace incgauss {

void register_selected_operation();

}  // namespace incgauss
