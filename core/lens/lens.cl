// The lens look: docs/method.md.

FORMULA to_light(Output value) { *value = srgb_to_light(*value); }

FORMULA brightest(Output peak, Sample red, Sample green, Sample blue) {
  *peak = greater(red, greater(green, blue));
}

// `glow` says how much a pixel adds to a bright thing: see smallness.h. `gain` says how many times its
// own light it gives to a disc. White may stand for any brightness, so it gets a large gain. What
// lies above white is known, and needs only enough for its disc to stand out from its Gaussian.
FORMULA light_shares(Output glow, Output gain, Sample peak, Sample luma, Sample weight,
                     Constant glow_from, Constant light_from, Constant light_to) {
  const Sample counts = held(weight, 0.0f, 1.0f);
  const Sample t = held((peak - light_from) / (light_to - light_from), 0.0f, 1.0f);
  const Sample over_white = greater(peak, 1.0f);
  const Sample boost = (30.0f + 12.0f * (lesser(over_white, 4000.0f) - 1.0f)) / over_white;
  const Sample paleness = held(luma / greater(peak, 1e-20f), 0.07f, 1.0f);
  *glow = counts * paleness * held((peak - glow_from) / (light_from - glow_from), 0.0f, 1.0f);
  *gain = counts * t * t * (3.0f - 2.0f * t) * boost;
}

// How much of the discs shows on a pixel. That goes by its own sigma over theirs, which is their
// `weighted_sigma` over their brightness. Nothing shows at the ratio `hidden_at`.
FORMULA discs_seen(Output share, Sample sigma, Sample red, Sample green, Sample blue,
                   Sample weighted_sigma, Constant to_ratio, Constant hidden_at, Constant slope) {
  const Sample ratio = to_ratio * sigma * (red + green + blue) / greater(weighted_sigma, 1e-20f);
  *share = held((ratio - hidden_at) * slope, 0.0f, 1.0f);
}

FORMULA add_product(Output sum, Sample a, Sample b) { *sum += a * b; }

// Light on a transparent pixel needs as much alpha as it is bright.
FORMULA alpha_for_discs(Output raised, Sample alpha, Sample red, Sample green, Sample blue) {
  *raised = greater(alpha, lesser(alpha + greater(red, greater(green, blue)), 1.0f));
}

INLINE Sample with_disc(Sample light, Sample disc, Sample alpha, Sample raised) {
  const Sample share = 1.0f / greater(raised, 1e-20f);
  return when(raised > alpha, light * (alpha * share), light) + disc * share;
}

FORMULA add_disc_to_light(Output light, Sample disc, Sample alpha, Sample raised) {
  *light = with_disc(*light, disc, alpha, raised);
}

FORMULA add_disc_to_value(Output value, Sample disc, Sample alpha, Sample raised) {
  const Sample lit = light_to_srgb(with_disc(srgb_to_light(*value), disc, alpha, raised));
  *value = when((disc > 0.0f) | (raised > alpha), lit, *value);
}

// On whole pixels, a narrow Gaussian has less variance than its sigma says.
INLINE Sample variance_on_pixels(Sample sigma) {
  const Sample first = two_to_the(-0.72134752f / greater(sigma * sigma, 0.03f));
  const Sample second = (first * first) * (first * first);
  const Sample narrow = (2.0f * first + 8.0f * second) / (1.0f + 2.0f * (first + second));
  return when(fabs(sigma) < 0.7f, narrow, sigma * sigma);
}

// The share of white noise's variance that a blur along one axis leaves: the sum of its squared
// weights. A narrow one has three taps.
INLINE Sample noise_left(Sample variance) {
  const Sample narrow = (1.0f - variance) * (1.0f - variance) + 0.5f * variance * variance;
  return when(variance < 0.38f, narrow, 0.28209479f / sqrt(greater(variance, 0.38f)));
}

// How much grain makes up for what the blur has taken. Variances add, so that is a square root.
FORMULA grain_missing(Output missing, Sample sigma, Constant along_x, Constant along_y,
                      Constant grain_size, Constant grain) {
  const Sample clumps = variance_on_pixels(grain_size);
  const Sample before = noise_left(clumps);
  const Sample after = noise_left(clumps + variance_on_pixels(sigma * along_x)) *
                       noise_left(clumps + variance_on_pixels(sigma * along_y));
  *missing = only_when(fabs(sigma) > 0.18f, grain * sqrt(greater(1.0f - after / (before * before), 0.0f)));
}

// Grain narrows near black and white, so that it crosses neither and the mean stays.
INLINE Sample grain_within(Sample room, Sample noise, Sample alpha) {
  return only_when(alpha > 0.0f, held(noise, -room, room));
}

FORMULA add_grain_to_value(Output value, Sample noise, Sample alpha) {
  *value += grain_within(lesser(fabs(*value), fabs(*value - 1.0f)), noise, alpha);
}

// The square root of light is nearly perceptual, and far quicker than the sRGB curve. `gain` is how
// fast it rises with the sRGB value, right to 1%: see srgb_slope() in core/simd/dither-inl.h. Near
// black that curve is straight, so there the change loses its square, which would lift the shadows.
FORMULA add_grain_to_light(Output light, Sample noise, Sample alpha) {
  const Sample root = sqrt(greater(*light, 0.0f));
  const Sample fourth = sqrt(lesser(root, 1.0f));
  const Sample on_curve = times_plus(times_plus(fourth, -0.353f, 1.001f), fourth, 0.489f);
  const Sample gain = greater(on_curve, 0.0387f / greater(root, 0.01f));
  const Sample bend = held((root - 0.035f) * (1.0f / 0.045f), 0.0f, 1.0f);
  const Sample to_black = root * times_plus(bend * bend, 0.5f * bend, 0.5f);
  const Sample change = grain_within(lesser(to_black, fabs(root - 1.0f)), noise * gain, alpha);
  const Sample grainy = times_plus(change, times_plus(bend, change, 2.0f * root), *light);
  *light = when(change == 0.0f, *light, greater(grainy, 0.0f));
}
