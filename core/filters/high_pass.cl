// Sheets: the result, the mean, and the sample. The constant is the contrast.
FORMULA(high_pass) {
  const float detail = AT(2) - AT(1);
  // Mid-grey lies between two codes, so the mean's rounding must not count as detail.
  AT(0) = 0.5f + (fabs(detail) > 0x1p-19f * fabs(AT(2)) ? CONSTANT(0) * detail : 0.0f);
}
