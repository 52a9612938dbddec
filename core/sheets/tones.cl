// A Gaussian of two tones' difference is a sum over evenly spaced rungs of tone: docs/method.md.
//
// A sample's place is its tone, counted in rungs. Its weight on a rung at a distance d is
// 2^(rate d^2). Those weights are evenly spaced points of a Gaussian, so forward quotients make each
// from the last. `factor`, which is 2^(2 rate), leads from one quotient to the next.

FORMULA tone_place(Output place, Sample tone, Constant black_to_white, Constant black) {
  *place = held(tone, 0.0f, 1.0f) * black_to_white + black;
}

// A sample's window is the eight rungs nearest to it.
INLINE Sample window_start(Sample place, Sample lowest, Sample highest) {
  return held(rounded_down(place) - 3.0f, lowest, highest);
}

// `start` counts from `lowest`. `within` is the sample's place, counted from the window's start.
FORMULA tone_window(Output start, Output within, Sample place, Constant lowest, Constant highest) {
  const Sample first = window_start(place, lowest, highest);
  *start = first - lowest;
  *within = place - first;
}

// One value for each of eight neighbouring rungs.
typedef struct {
  Sample on0, on1, on2, on3, on4, on5, on6, on7;
} Eight;

INLINE Eight products_of(Eight a, Eight b) {
  const Eight products = {a.on0 * b.on0, a.on1 * b.on1, a.on2 * b.on2, a.on3 * b.on3,
                          a.on4 * b.on4, a.on5 * b.on5, a.on6 * b.on6, a.on7 * b.on7};
  return products;
}

INLINE Sample sum_of(Eight a) {
  return ((a.on0 + a.on7) + (a.on1 + a.on6)) + ((a.on2 + a.on5) + (a.on3 + a.on4));
}

// About the middle of the eight.
INLINE Sample moment_of(Eight a) {
  return times_plus(3.5f, a.on7 - a.on0, 2.5f * (a.on6 - a.on1)) +
         times_plus(1.5f, a.on5 - a.on2, 0.5f * (a.on4 - a.on3));
}

// The weights times `scale`. They are made outwards from the middle, since the weight at the far
// end may be too small for a float.
INLINE Eight weights_of(Sample to_middle, Sample scale, Sample rate, Sample factor) {
  const Sample between = scale * two_to_the(rate * times_plus(to_middle, to_middle, 0.25f));
  const Sample up = two_to_the(rate * to_middle);
  const Sample down = 1.0f / up;
  const Sample on3 = between * down, to2 = down * down * factor;
  const Sample on2 = on3 * to2, to1 = to2 * factor;
  const Sample on1 = on2 * to1, to0 = to1 * factor;
  const Sample on4 = between * up, to5 = up * up * factor;
  const Sample on5 = on4 * to5, to6 = to5 * factor;
  const Sample on6 = on5 * to6, to7 = to6 * factor;
  const Eight weights = {on1 * to0, on1, on2, on3, on4, on5, on6, on6 * to7};
  return weights;
}

// The same, but 0 for a sample that is farther than `around` from all eight.
INLINE Eight weights_if_near(Sample to_middle, Sample scale, Sample rate, Sample factor, Sample around) {
  const Truth is_near = fabs(to_middle) <= around + 3.5f;
  return weights_of(only_when(is_near, to_middle), only_when(is_near, scale), rate, factor);
}

// The weights on eight rungs, times how much the pixel counts.
FORMULA tone_spread(Output on0, Output on1, Output on2, Output on3, Output on4, Output on5,
                    Output on6, Output on7, Sample place, Sample counts, Constant middle,
                    Constant rate, Constant factor, Constant around) {
  const Eight weights = weights_if_near(middle - place, greater(counts, 0.0f), rate, factor, around);
  *on0 = weights.on0, *on1 = weights.on1, *on2 = weights.on2, *on3 = weights.on3;
  *on4 = weights.on4, *on5 = weights.on5, *on6 = weights.on6, *on7 = weights.on7;
}

INLINE Sample above(Sample least, Sample weight) { return only_when(weight > least, weight); }

// Adds up the blurs of eight rungs with the sample's own weights, and their moment about its place.
// A tile skips the rungs that none of its samples is near, and its neighbour may not. So that the
// two agree, a weight below `least` counts as 0.
FORMULA tone_gather(Output sum, Output moment, Sample place, Sample on0, Sample on1, Sample on2,
                    Sample on3, Sample on4, Sample on5, Sample on6, Sample on7, Constant middle,
                    Constant rate, Constant factor, Constant around, Constant least) {
  const Eight own = weights_if_near(middle - place, 1.0f, rate, factor, around);
  const Eight terms = {above(least, own.on0) * on0, above(least, own.on1) * on1,
                       above(least, own.on2) * on2, above(least, own.on3) * on3,
                       above(least, own.on4) * on4, above(least, own.on5) * on5,
                       above(least, own.on6) * on6, above(least, own.on7) * on7};
  *sum += sum_of(terms);
  *moment += times_plus(middle - place, sum_of(terms), moment_of(terms));
}

// Even a flat area has a small moment, which the rungs add by themselves. This takes it off.
// `moment` is about the middle of the window, and `own` are the sample's weights on that.
INLINE Sample beyond_flat(Sample moment, Sample sum, Eight own) {
  const Eight flat = products_of(own, own);
  return without_noise(moment - moment_of(flat) / sum_of(flat) * sum, 8e-6f * sum);
}

// Turns the sum of all rungs into W, and their moment into D.
FORMULA tone_sums(Output sum, Output moment, Sample place, Constant rate, Constant factor,
                  Constant highest_start, Constant sum_to_w, Constant moment_to_d) {
  const Sample to_middle = window_start(place, 0.0f, highest_start) + 3.5f - place;
  const Eight own = weights_of(to_middle, 1.0f, rate, factor);
  *moment = moment_to_d * beyond_flat(*moment - to_middle * *sum, *sum, own);
  *sum *= sum_to_w;
}

// W and D in one step, from the blurs on the sample's window alone.
FORMULA tone_sums_of_window(Output w, Output d, Sample within, Sample on0, Sample on1, Sample on2,
                            Sample on3, Sample on4, Sample on5, Sample on6, Sample on7, Constant rate,
                            Constant factor, Constant sum_to_w, Constant moment_to_d) {
  const Eight own = weights_of(3.5f - within, 1.0f, rate, factor);
  const Eight blurs = {on0, on1, on2, on3, on4, on5, on6, on7};
  const Eight terms = products_of(own, blurs);
  *w = sum_to_w * sum_of(terms);
  *d = moment_to_d * beyond_flat(moment_of(terms), sum_of(terms), own);
}
