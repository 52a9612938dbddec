// Deconvolution divides by the light, so it works on a little more than that.
#define LIGHT_FLOOR 0.01f

FORMULA lifted_light(Output light, Sample luma) {
  *light = srgb_to_light(held(luma, 0.0f, 1.0f)) + LIGHT_FLOOR;
}

// The mean that an unsharp mask would need, to find the detail that deconvolving has found.
FORMULA deconvolved_mean(Output mean, Sample sharp_light, Sample luma) {
  const Sample sharp = light_to_srgb(held(sharp_light - LIGHT_FLOOR, 0.0f, 1e30f));
  *mean = luma - (sharp - held(luma, 0.0f, 1.0f));
}

// Copies of the luma in which a pixel of weight 0 is never the least or the greatest.
FORMULA luma_bounds(Output for_least, Output for_greatest, Sample luma, Sample weight) {
  *for_least = when(weight > 0.0f, luma, FLT_MAX);
  *for_greatest = when(weight > 0.0f, luma, -FLT_MAX);
}

#define OF_THREE(pick, sheet, down) \
  pick(pick(beside(sheet, -1, down), beside(sheet, 0, down)), beside(sheet, 1, down))
#define OF_NINE(pick, sheet) \
  pick(pick(OF_THREE(pick, sheet, -1), OF_THREE(pick, sheet, 0)), OF_THREE(pick, sheet, 1))

// 1 for a light that is clipped. It rises over a fiftieth of the tones, so that noise flips nothing.
FORMULA clipped(Output share, Sample luma, Constant least) {
  *share = held((luma - least) * 50.0f, 0.0f, 1.0f);
}

// Near a clipped light, no pixel falls below its darkest neighbour. Even a 2000th of `clipped`'s
// blur counts in full, since that is where deconvolving draws its ring.
FORMULA without_dark_ring(Output change, Sample clipped_around, Around for_least) {
  const Sample deepest = lesser(OF_NINE(lesser, for_least) - beside(for_least, 0, 0), 0.0f);
  const Sample beyond = when(deepest > -1e30f, lesser(*change - deepest, 0.0f), 0.0f);
  *change = *change - lesser(2000.0f * clipped_around, 1.0f) * beyond;
}

// How much the luma changes. The two copies of the luma differ only for a pixel of weight 0.
FORMULA sharpening(Output change, Sample mean, Around for_least, Around for_greatest,
                   Constant amount, Constant threshold, Constant halo) {
  const Sample luma = beside(for_least, 0, 0);
  const Sample detail = without_noise(luma - mean, 0x1p-19f * greater(fabs(luma), 1.0f));
  const Sample smallness = threshold / (fabs(detail) + 1e-30f);
  const Sample wanted = amount * detail / (1.0f + smallness * smallness);
  const Sample allowed =
      held(wanted, OF_NINE(lesser, for_least) - luma, OF_NINE(greater, for_greatest) - luma);
  *change = only_when(luma == beside(for_greatest, 0, 0), allowed + halo * (wanted - allowed));
}
