// A Gaussian of two tones' difference is a sum over evenly spaced rungs of tone: docs/method.md.
// A sample has a weight on the rungs within `around` of its place. They are evenly spaced points of
// a Gaussian, so forward quotients make each from the last.

// The constants are the number of rungs from black to white, and the place of black.
FORMULA(tone_place) { AT(0) = held(AT(1), 0.0f, 1.0f) * CONSTANT(0) + CONSTANT(1); }

// The weight of its first rung, and the quotient to the next. The constants are the binary logarithm
// of the weight at a distance of one rung, and `around`.
FORMULA(tone_seeds) {
  const float offset = greater(rounded_down(AT(2) - CONSTANT(1)) + 1.0f, 0.0f) - AT(2);
  AT(0) = two_to_the(CONSTANT(0) * offset * offset);
  AT(1) = two_to_the(CONSTANT(0) * (2.0f * offset + 1.0f));
}

// Both walks take four rungs at a time. Their first sheets are the weight, the quotient and the
// place, and their constants the first rung, the quotients' quotient and `around`.
#define BEGIN_WALK          \
  float weight = AT(0);     \
  float step = AT(1);       \
  const float place = AT(2)
#define ON_RUNG(i, use)                                                     \
  {                                                                         \
    const float offset = CONSTANT(0) + (i) - place;                         \
    const bool is_near = (place - CONSTANT(2) < CONSTANT(0) + (i)) & (offset <= CONSTANT(2)); \
    const float own = is_near ? weight : 0.0f;                              \
    use;                                                                    \
    weight *= is_near ? step : 1.0f;                                        \
    step *= is_near ? CONSTANT(1) : 1.0f;                                   \
  }
#define END_WALK  \
  AT(0) = weight; \
  AT(1) = step

// Sheets 3 to 6 get the weights.
FORMULA(tone_spread) {
  BEGIN_WALK;
  ON_RUNG(0.0f, AT(3) = own)
  ON_RUNG(1.0f, AT(4) = own)
  ON_RUNG(2.0f, AT(5) = own)
  ON_RUNG(3.0f, AT(6) = own)
  END_WALK;
}

// Sheets 3 to 6 hold their blurs. Sheets 7 and 8 sum those, and their moment.
#define GATHER(sheet)                \
  const float term = own * AT(sheet); \
  sum += term;                       \
  moment += offset * term
FORMULA(tone_gather) {
  BEGIN_WALK;
  float sum = AT(7);
  float moment = AT(8);
  ON_RUNG(0.0f, GATHER(3))
  ON_RUNG(1.0f, GATHER(4))
  ON_RUNG(2.0f, GATHER(5))
  ON_RUNG(3.0f, GATHER(6))
  AT(7) = sum;
  AT(8) = moment;
  END_WALK;
}

// The moment that a flat area would have, for a sum of 1. It is what the rungs add by themselves.
#define BIAS_RUNG(i)                                                   \
  {                                                                    \
    const float own = first + (i) < rungs ? weight : 0.0f;             \
    sum += own;                                                        \
    moment += (offset + (i)) * own;                                    \
    weight *= step;                                                    \
    step *= factor;                                                    \
  }
INLINE float flat_moment(float place, float rate, float factor, float rungs) {
  const float first = greater(rounded_down(place) - 3.0f, 0.0f);
  const float offset = first - place;
  float weight = 1.0f;
  float step = two_to_the(rate * (2.0f * offset + 1.0f));
  float sum = 0.0f;
  float moment = 0.0f;
  BIAS_RUNG(0.0f)
  BIAS_RUNG(1.0f)
  BIAS_RUNG(2.0f)
  BIAS_RUNG(3.0f)
  BIAS_RUNG(4.0f)
  BIAS_RUNG(5.0f)
  BIAS_RUNG(6.0f)
  BIAS_RUNG(7.0f)
  return moment / sum;
}

// Turns the sum and the moment into W and D. Sheet 2 is the place. Constants: the seeds' logarithm,
// the quotients' quotient, what the two are multiplied by, and the number of rungs.
FORMULA(tone_sums) {
  const float sum = AT(0);
  const float bias = flat_moment(AT(2), 2.0f * CONSTANT(0), CONSTANT(1) * CONSTANT(1), CONSTANT(4));
  AT(0) = CONSTANT(2) * sum;
  AT(1) = CONSTANT(3) * without_noise(AT(1) - bias * sum, 4e-6f * sum);
}
