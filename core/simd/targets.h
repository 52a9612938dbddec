// Selects Highway's targets. Include it before any of Highway's headers.
#pragma once

// Highway's assertions call into its library, which is not linked.
#define HWY_IS_DEBUG_BUILD 0

#if defined(__x86_64__) && (defined(__clang__) || !defined(_WIN32))
// Keep AVX-512, AVX2, SSE4 and the baseline. Later AVX-512 subsets add nothing for floats.
#define HWY_DISABLED_TARGETS ((HWY_AVX3 - 1) | HWY_SSSE3)
#elif defined(__x86_64__)
// GCC misaligns spilled AVX vectors on Windows' stack.
#define HWY_DISABLED_TARGETS ((HWY_SSE4 - 1) | HWY_SSSE3)
#else
// The baseline is NEON on 64-bit ARM.
#define HWY_COMPILE_ONLY_STATIC
#endif
