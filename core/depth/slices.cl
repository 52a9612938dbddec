// The depth blur's slices: docs/method.md. "Own" is what lies in a slice. What lies behind it is
// "deep" if it is blurred more than the slice, and else "shallow". A weight is such a part of a
// picture of ones.

INLINE float ramp(float value, float low, float high) {
  const float share = held((value - low) * (1.0f / (high - low)), 0.0f, 1.0f);
  return value >= high ? 1.0f : share;
}

// Below the finest slice, a Gaussian on pixels is much sharper than its sigma says: up to 0.27 it
// has next to no second tap. This shrinks such a sigma, so that the slice gets the share that gives
// the right second tap.
#define FINEST_SIGMA 0.5f
FORMULA(sigma_on_pixels) {
  const float sigma = AT(1);
  const float rise = ramp(fabs(sigma), 0.27f, FINEST_SIGMA);
  const float shrunk = (sigma < 0.0f ? -FINEST_SIGMA : FINEST_SIGMA) * rise * rise * (1.5f - 0.5f * rise);
  AT(0) = fabs(sigma) < FINEST_SIGMA ? shrunk : sigma;
}

// From each pixel's signed sigma, sheet 3, its own, shallow and deep share. It is shared between the
// two slices around it by how near its sigma is to theirs. The constants are the signed sigmas of
// this slice and of its two neighbours, from far to near.
FORMULA(slice_shares) {
  const float sigma = AT(3);
  const float deep = ramp(-sigma, fabs(CONSTANT(1)), greater(-CONSTANT(0), CONSTANT(2)));
  const float behind = ramp(-sigma, -CONSTANT(1), -CONSTANT(0));
  const float in_front = ramp(sigma, CONSTANT(1), CONSTANT(2));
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

// In front of it, a slice goes under what is there so far. The weight that is still to come is
// divided between the slice's own part and what lies behind it. Where nearer things hide nearly all
// of both, the wider blur of the slice before fills in.
//
// The own part shows as strongly as the slice before did. So a thing that two slices share adds up
// to the mix of their blurs, and does not hide itself. What lies behind gets the rest, but never
// much more than the slice before can have seen of it: where a Gaussian gives a region the weight
// w, the next wider one gives it at most w + sqrt(w) / 2.
//
// Sheets: what the own part and the part behind are multiplied by, how much is filled in, how
// strongly a slice shows, the two weights that are still to come, and the three blurred weights.
// The constant is the seen weight below which the filling in begins.
FORMULA(near_shares) {
  const float own = AT(6);
  const float behind = AT(7) + AT(8);
  const float seen = greater(own + behind, 1e-30f);
  const float kept = lesser(seen * (1.0f / CONSTANT(0)), 1.0f);
  const float to_divide = (AT(4) + AT(5)) * kept;
  const float strength = to_divide / seen;
  const float most_behind = lesser(strength * behind + 0.5f * sqrt(behind), to_divide);
  const float for_behind = held(to_divide - kept * AT(3) * own, 0.0f, most_behind);
  AT(0) = (to_divide - for_behind) / greater(own, 1e-30f);
  AT(1) = for_behind / greater(behind, 1e-30f);
  AT(2) = 1.0f - kept;
  AT(3) = strength;
}

// Sheets: the result so far, the guess at what is still to come, the first three above, behind and
// own. The constant is 0 for the deep weight, which has no own part.
FORMULA(near_mix) {
  AT(0) += AT(4) * AT(1) + CONSTANT(0) * AT(2) * AT(6);
  AT(1) = AT(3) * AT(5);
}

// With nothing in front of a slice, it shows as strongly as there is weight still to come.
FORMULA(unhidden_strength) { AT(0) = AT(1) + AT(2); }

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
