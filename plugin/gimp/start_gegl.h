// GIMP starts a plug-in anew for every blur, so the time that GEGL takes to start counts.
#pragma once

namespace incgauss::gimp {

// Call it before libgimp starts babl.
void skip_babl_calibration();

// Call it before the first use of a buffer, or of the dialog.
void start_gegl();

// Has babl save the conversions that it picked, each of which took a tenth of a second to find.
// That works on GIMP 2.10 only: libgimp 3 keeps babl running.
void stop_gegl();

}  // namespace incgauss::gimp
