FORMULA high_pass(Output result, Sample mean, Sample original, Constant contrast) {
  const Sample detail = original - mean;
  // Mid-grey lies between two codes, so the mean's rounding must not count as detail.
  *result = 0.5f + only_when(fabs(detail) > 0x1p-19f * fabs(original), contrast * detail);
}
