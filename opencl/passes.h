// The two blurs, and the making of patches, as blocks that go through the lanes.
#pragma once

#include "opencl/lane.h"

namespace incgauss::opencl {

void blur_on_device(const Plan& plan, const DeviceJob& job, Lanes& lanes, const Rect& output);
void focus_on_device(const FocusPlan& plan, const DeviceJob& job, Lanes& lanes, const Rect& output);

// Patches go to the host's cache: they must outlive a device that fails.
PatchSupply::Maker patch_maker(const DeviceJob& job, Lanes& lanes);

}  // namespace incgauss::opencl
