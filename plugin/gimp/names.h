// What the procedures are called, and who signs them.
#pragma once

namespace incgauss::gimp {

inline constexpr const char* kBlurProcedure = "plug-in-incgauss-blur";
inline constexpr const char* kFocusProcedure = "plug-in-incgauss-focus";
inline constexpr const char* kLegacyProcedure = "plug-in-incgauss-legacy-gauss";

// GIMP 2.10 demands every argument of a procedure, so there only-selected needs a second one.
inline constexpr const char* kSecondBlurProcedure = "plug-in-incgauss-blur2";

inline constexpr const char* kAuthors = "The incgauss authors";
inline constexpr const char* kYear = "2026";

}  // namespace incgauss::gimp
