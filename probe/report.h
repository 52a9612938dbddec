// What the probe prints when it is run by hand.
#pragma once

#include "probe/supervisor.h"

namespace incgauss::probe {

// Returns whether every device has passed.
bool report(const Supervisor& supervisor, int threads);

}  // namespace incgauss::probe
