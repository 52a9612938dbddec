// Each kind of plan, and the making of patches, as blocks that go through the tracks.
#pragma once

#include "core/sheets/sheet_plan.h"
#include "core/uniform/blur_plan.h"
#include "core/varying/focus_plan.h"
#include "opencl/track.h"

namespace incgauss::opencl {

void blur_on_device(const BlurPlan& plan, const DeviceJob& job, Tracks& tracks, const Rect& output);
void focus_on_device(const FocusPlan& plan, const DeviceJob& job, Tracks& tracks,
                     const Rect& output);
void sheets_on_device(const SheetPlan& plan, const DeviceJob& job, Tracks& tracks,
                      const Rect& output);

// Patches go to the host's cache: they must outlive a device that fails.
PatchSupply::Maker patch_maker(const DeviceJob& job, Tracks& tracks);

}  // namespace incgauss::opencl
