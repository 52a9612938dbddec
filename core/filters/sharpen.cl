// Deconvolution divides by the light, so it works on a little more than that.
#define LIGHT_FLOOR 0.01f

FORMULA(lifted_light) { AT(0) = srgb_to_light(held(AT(1), 0.0f, 1.0f)) + LIGHT_FLOOR; }

// The luma that the deconvolved light, sheet 1, has lost. Sheet 2 is the luma.
FORMULA(deconvolved_mean) {
  const float luma = AT(2);
  const float sharp = light_to_srgb(held(AT(1) - LIGHT_FLOOR, 0.0f, 1e30f));
  AT(0) = luma - (sharp - held(luma, 0.0f, 1.0f));
}

// Copies of the luma, sheet 2, in which a pixel of weight 0 is never the least or the greatest.
FORMULA(luma_bounds) {
  const float luma = AT(2);
  AT(0) = AT(3) > 0.0f ? luma : FLT_MAX;
  AT(1) = AT(3) > 0.0f ? luma : -FLT_MAX;
}

#define OF_THREE(pick, sheet, down) \
  pick(pick(BESIDE(sheet, -1, down), BESIDE(sheet, 0, down)), BESIDE(sheet, 1, down))
#define OF_NINE(pick, sheet) \
  pick(pick(OF_THREE(pick, sheet, -1), OF_THREE(pick, sheet, 0)), OF_THREE(pick, sheet, 1))

// Sheets: the change of luma, the mean, and the two bounds. Constants: amount, threshold and halo.
FORMULA(sharpening) {
  const float luma = AT(2);
  const float detail = without_noise(luma - AT(1), 0x1p-19f * greater(fabs(luma), 1.0f));
  const float smallness = CONSTANT(1) / (fabs(detail) + 1e-30f);
  const float wanted = CONSTANT(0) * detail / (1.0f + smallness * smallness);
  const float allowed = held(wanted, OF_NINE(lesser, 2) - luma, OF_NINE(greater, 3) - luma);
  const float change = allowed + CONSTANT(2) * (wanted - allowed);
  AT(0) = luma == AT(3) ? change : 0.0f;
}
