// What the procedures are called, and who signs them.
#pragma once

namespace incgauss::gimp {

inline constexpr const char* kLegacyProcedure = "plug-in-incgauss-legacy-gauss";
inline constexpr const char* kLoadDepthProcedure = "plug-in-incgauss-load-depth";
inline constexpr const char* kSeparateProcedure = "plug-in-incgauss-separate";
inline constexpr const char* kPresetProcedure = "plug-in-incgauss-read-preset";

inline constexpr const char* kAuthors = "The incgauss authors";
inline constexpr const char* kYear = "2026";

}  // namespace incgauss::gimp
