// Each kind of plan, and the making of patches, as blocks that go through the tracks.
#pragma once

#include "core/sheets/sheet_plan.h"
#include "core/uniform/blur_plan.h"
#include "core/varying/focus_plan.h"
#include "opencl/arena.h"
#include "opencl/sheet_tables.h"

namespace incgauss::opencl {

// What jobs on sheets keep on the device. Both tracks share it.
struct SheetMemory {
  SheetMemory(const Queue& queue, WeightSource weights)
      : arena(queue.context()), tables(queue.context(), weights), resident_map(queue) {}

  Arena arena;
  SheetTables tables;
  Transfer resident_map;
};

void blur_on_device(const BlurPlan& plan, const DeviceJob& job, Tracks& tracks, const Rect& output);
void focus_on_device(const FocusPlan& plan, const DeviceJob& job, Tracks& tracks,
                     const Rect& output);

// `read_twice` is where the map should cross to the device only once.
void sheets_on_device(const SheetPlan& plan, const DeviceJob& job, Tracks& tracks,
                      SheetMemory& memory, const Rect& output, const Tiling& tiling,
                      const Rect& read_twice);

// Patches go to the host's cache: they must outlive a device that fails.
PatchSupply::Maker patch_maker(const DeviceJob& job, Tracks& tracks);

}  // namespace incgauss::opencl
