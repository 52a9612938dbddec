// The depth blur's slices: docs/method.md. "Own" is what lies in a slice. What lies behind it is
// "deep" if it is blurred more than the slice, and else "shallow". A weight is such a part of a
// picture of ones.

INLINE Sample ramp(Sample value, Sample low, Sample high) {
  const Sample share = held((value - low) * (1.0f / (high - low)), 0.0f, 1.0f);
  return when(value >= high, 1.0f, share);
}

// It looks two pixels away, since an enlarged map may repeat its values.
INLINE Truth is_steep(Around map, int right, int down, Sample slope) {
  const Sample before = beside(map, -2 * right, -2 * down);
  const Sample own = beside(map, 0, 0);
  const Sample after = beside(map, 2 * right, 2 * down);
  return ((before - own) * (own - after) > 0.0f) & (fabs(before - after) > 4.0f * slope);
}

// 1 on the way up or down a slope that is steeper than `slope`, and else 0.
FORMULA steep_slope(Output steep, Around nearness, Constant slope) {
  *steep = only_when(is_steep(nearness, 1, 0, slope) | is_steep(nearness, 0, 1, slope), 1.0f);
}

// Below the finest slice, a Gaussian on pixels is much sharper than its sigma says: up to 0.27 it
// has next to no second tap. This shrinks such a sigma, so that the slice gets the share that gives
// the right second tap.
FORMULA sigma_on_pixels(Output result, Sample sigma, Constant finest) {
  const Sample rise = ramp(fabs(sigma), 0.27f, finest);
  const Sample shrunk = when(sigma < 0.0f, -finest, finest) * rise * rise * (1.5f - 0.5f * rise);
  *result = when(fabs(sigma) < finest, shrunk, sigma);
}

// A pixel is shared between the two slices around it by how near its sigma is to theirs. All sigmas
// are signed: the pixel's, and those of this slice and its two neighbours.
FORMULA slice_shares(Output own, Output shallow, Output deep, Sample sigma, Constant farther,
                     Constant slice, Constant nearer) {
  const Sample deep_share = ramp(-sigma, fabs(slice), greater(-farther, nearer));
  const Sample behind = ramp(-sigma, -slice, -farther);
  const Sample in_front = ramp(sigma, slice, nearer);
  *own = 1.0f - behind - in_front;
  *shallow = greater(behind - deep_share, 0.0f);
  *deep = deep_share;
}

// Behind the focus, a slice goes over what is there so far, in proportion to its blurred weight and
// that behind it. Nearer things have no part in either.
FORMULA far_mix(Output so_far, Sample own, Sample own_weight, Sample behind_weight) {
  const Sample share = 1.0f / greater(own_weight + behind_weight, 1e-30f);
  *so_far = *so_far * greater(1.0f - own_weight * share, 0.0f) + own * share;
}

// In front of it, a slice goes under what is there so far. The weight that is still to come is
// divided between the slice's own part and what lies behind it, which gives a gain for each. Where
// nearer things leave less than `least_seen` of both, the wider blur of the slice before fills in.
//
// The own part shows as strongly as the slice before did. So a thing that two slices share adds up
// to the mix of their blurs, and does not hide itself. What lies behind gets the rest, but never
// much more than the slice before can have seen of it: where a Gaussian gives a region the weight
// w, the next wider one gives it at most w + sqrt(w) / 2.
FORMULA near_shares(Output own_gain, Output behind_gain, Output filled_in, Output last_strength,
                    Sample shallow_to_come, Sample deep_to_come, Sample own, Sample shallow,
                    Sample deep, Constant least_seen) {
  const Sample behind = shallow + deep;
  const Sample seen = greater(own + behind, 1e-30f);
  const Sample kept = lesser(seen * (1.0f / least_seen), 1.0f);
  const Sample to_divide = (shallow_to_come + deep_to_come) * kept;
  const Sample strength = to_divide / seen;
  const Sample most_behind = lesser(strength * behind + 0.5f * sqrt(behind), to_divide);
  const Sample for_behind = held(to_divide - kept * *last_strength * own, 0.0f, most_behind);
  *own_gain = (to_divide - for_behind) / greater(own, 1e-30f);
  *behind_gain = for_behind / greater(behind, 1e-30f);
  *filled_in = 1.0f - kept;
  *last_strength = strength;
}

// `to_come` is the guess at what later slices will add. `has_own` is 0 for the deep weight, which
// has no own part, and else 1.
FORMULA near_mix(Output so_far, Output to_come, Sample own_gain, Sample behind_gain,
                 Sample filled_in, Sample behind, Sample own, Constant has_own) {
  *so_far += filled_in * *to_come + has_own * own_gain * own;
  *to_come = behind_gain * behind;
}

// With nothing in front of a slice, it shows as strongly as there is weight still to come.
FORMULA unhidden_strength(Output strength, Sample shallow_to_come, Sample deep_to_come) {
  *strength = shallow_to_come + deep_to_come;
}

// Adds all that is still to come.
FORMULA depth_sum(Output so_far, Sample to_come, Sample far_slices, Sample far_gain) {
  *so_far += to_come + far_slices * far_gain;
}

// A sharp pixel with nothing in front of it keeps its very value.
FORMULA depth_result(Output pixel_value, Sample sum, Sample weight, Sample in_front, Sample sigma) {
  const Sample blurred = sum / greater(weight, 1e-30f);
  const Truth stays = ((in_front == 0.0f) & (sigma == 0.0f)) | (weight < 1e-30f);
  const Truth is_one = fabs(blurred - 1.0f) <= 0x1p-20f;
  *pixel_value = when(stays, *pixel_value, when(is_one, 1.0f, blurred));
}
