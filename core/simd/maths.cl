// What formulas share. A formula reads and writes AT(sheet), and reads NEAR() and CONSTANT().

#define AT(sheet) NEAR(sheet, 0, 0)

// Comparisons, since some compilers call a function for fmin() and its kind.
INLINE float lesser(float a, float b) { return a < b ? a : b; }
INLINE float greater(float a, float b) { return a > b ? a : b; }
INLINE float held(float value, float low, float high) { return lesser(greater(value, low), high); }
