// The depth blur's slices: docs/method.md. "Own" is what lies in a slice. What lies behind it is
// "deep" if it is blurred more than the slice, and else "shallow". A weight is such a part of a
// picture of ones.

INLINE float ramp(float value, float low, float high) {
    const float share = held((value - low) * (1.0f / (high - low)), 0.0f, 1.0f);
  return value >= high ? 1.0f : share;
}

// From each pixel's signed sigma, sheet 3, its own, shallow and deep share. It is shared between the
// two slices around it so that its variance is right. The constants are the signed variances of this
// slice and of its two neighbours, from far to near.
FORMULA(slice_shares) {
  const float variance = AT(3) * fabs(AT(3));
    const float own = fabs(CONSTANT(1));
  const float deep = ramp(-variance, own, greater(-CONSTANT(0), CONSTANT(2)));
  float behind = ramp(-variance, -CONSTANT(1), -CONSTANT(0));
  float in_front = ramp(variance, CONSTANT(1), CONSTANT(2));
  // Of two near slices, the wider also fills in for the other. So it gets a smaller share.
  const float lean = variance > 0.0f ? 0.5f : 0.0f;
  behind += lean * behind * (1.0f - behind);
  in_front -= lean * in_front * (1.0f - in_front);

    AT(0) = 1.0f - behind - in_front;
  AT(1) = greater(behind - deep, 0.0f);
  AT(2) = deep;
}

// Behind the focus, a slice goes over what is there so far, in proportion to its blurred weight and
// that behind it. Nearer things have no part in either.
FORMULA(far_mix) {
  const float share = 1.0f / greater(AT(2) + AT(3), 1e-30f);
  AT(0) = AT(0) * greater(1.0f - AT(2) * share, 0.0f) + AT(1) * share;
}

// In front of it, a slice goes under what is there so far. The wider blur of the slice before fills
// in where nearer things hide nearly all, and where they hide the slice's own part: so a thing that
// two slices share adds up to their mix. Sheets: what the slice's blurs are multiplied by, how much is
// filled in, the two weights that are still to come, and the three blurred weights.
#define LEAST_SEEN 0.05f
FORMULA(near_shares) {
  const float seen = greater(AT(4) + AT(5) + AT(6), 1e-30f);
  const float kept = lesser(seen * (1.0f / LEAST_SEEN), 1.0f) *
                     (1.0f - greater(1.0f - seen, 0.0f) * lesser(AT(4) / seen, 1.0f));
  AT(0) = (AT(2) + AT(3)) * kept / seen;
  AT(1) = 1.0f - kept;
}

// Sheets: the result so far, the guess at what is still to come, the two above, behind and own. The
// constant is 0 for the deep weight, which has no own part.
FORMULA(near_mix) {
  AT(0) += AT(3) * AT(1) + CONSTANT(0) * AT(2) * AT(5);
  AT(1) = AT(2) * AT(4);
}

// Adds all that is still to come: sheet 1, and sheet 3 times the far slices, sheet 2.
FORMULA(depth_sum) { AT(0) += AT(1) + AT(2) * AT(3); }

// Sheets: the original, the result, what it is divided by, the weight of the near slices, and the
// pixel's sigma.
FORMULA(depth_result) {
  const float blurred = AT(1) / greater(AT(2), 1e-30f);
  const float original = AT(0);
  const bool stays = ((AT(3) == 0.0f) & (AT(4) == 0.0f)) | (AT(2) < 1e-30f);
  const bool is_one = fabs(blurred - 1.0f) <= 0x1p-20f;
  AT(0) = stays ? original : (is_one ? 1.0f : blurred);
}
