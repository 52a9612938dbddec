// Fitting a leap to the photo: docs/method.md. "Trust" is how far the colours can tell a leap's two
// sides apart, from 0 to 1. A pixel's "near part" is the share of it that they give to the near
// side, from 0 to the trust.

// Sums of the squares of larger values would drown the differences that matter.
INLINE Sample fitted_color(Sample value) { return held(value, -0.5f, 2.0f); }

FORMULA to_fitted_color(Output color, Output alpha) {
  *color = fitted_color(*color);
  *alpha = held(*alpha, 0.0f, 1.0f);
}

FORMULA light_to_fitted_color(Output color, Output alpha) {
  *color = fitted_color(light_to_srgb(*color));
  *alpha = held(*alpha, 0.0f, 1.0f);
}

FORMULA add_colors(Output weight, Output r, Output g, Output b, Sample red, Sample green, Sample blue,
                   Sample alpha) {
  *weight += alpha;
  *r += alpha * red;
  *g += alpha * green;
  *b += alpha * blue;
}

FORMULA add_color_products(Output rr, Output rg, Output rb, Output gg, Output gb, Output bb,
                           Sample red, Sample green, Sample blue, Sample alpha) {
  *rr += alpha * red * red;
  *rg += alpha * red * green;
  *rb += alpha * red * blue;
  *gg += alpha * green * green;
  *gb += alpha * green * blue;
  *bb += alpha * blue * blue;
}

// `part` comes as the ramp's offset. A transparent pixel has no colour to go by.
FORMULA near_part(Output part, Output trust, Sample red_slope, Sample green_slope, Sample blue_slope,
                  Sample red, Sample green, Sample blue, Sample alpha) {
  const Sample on_ramp = *part + red_slope * red + green_slope * green + blue_slope * blue;
  *part = alpha * held(on_ramp, 0.0f, *trust);
  *trust *= alpha;
}

// The share of a selected pixel that stays as it is. The near side is what is not selected, and
// `counted` is the selection less its margin.
FORMULA kept_share(Output kept, Sample selected, Sample counted, Sample far, Sample near,
                   Sample part, Sample trust) {
  const Sample fitted = trust * (1.0f - far) - part * (near - far) + (1.0f - trust) * selected;
  const Sample lost = selected - held(fitted, counted, selected);
  *kept = only_when(lost > 1e-5f, lost / greater(selected, 1e-30f));
}

// Moves a pixel's sigma to the mix of the two sides' that its share of the near side gives. As far
// as the colours cannot tell that share, the map does, with its soft edge made steeper.
// `keeps_near` is 1 for a subject that the user has selected, which may only grow, and else 0.
FORMULA fitted_sigma(Output sigma, Sample nearness, Sample doubt, Sample far, Sample near,
                     Sample far_sigma, Sample near_sigma, Sample part, Sample trust,
                     Constant keeps_near) {
  const Sample side = (nearness - far) / greater(near - far, 1e-6f);
  const Sample by_map = held((side - 0.2f) * (1.0f / 0.6f), 0.0f, 1.0f);
  const Sample share = greater(part + (1.0f - trust) * by_map, keeps_near * by_map);
  const Sample mixed = when(share > 0.9999f, near_sigma, far_sigma + share * (near_sigma - far_sigma));
  *sigma = when(doubt >= 1.0f, mixed, *sigma + doubt * (mixed - *sigma));
}

// The way back, on the workbench: a pixel in doubt becomes a near and a far ply. `replaced` is how
// far the far ply's colour is to be taken from the ground beyond the margin.
//
// A ground that is nearly sharp must show its own detail. So must one whose sigma is below
// `fine_sigma`, where a pixel is nothing but ground.
FORMULA two_plies(Output share, Output far_ply_sigma, Output near_ply_sigma, Output replaced,
                  Sample sigma, Sample far_sigma, Sample near_sigma, Sample any_doubt,
                  Constant fine_sigma) {
  const Sample doubt = lesser(any_doubt, 1.0f);
  const Sample gap = near_sigma - far_sigma;
  const Sample between = (sigma - far_sigma) / greater(gap, 1e-3f);
  const Truth is_near = (doubt == 0.0f) | (gap < 1e-3f) | (between > 0.9999f);
  *share = when(is_near, 1.0f, only_when(between > 1e-4f, between));

  const Sample blur = fabs(far_sigma);
  const Sample is_blurred = held(2.0f * blur - 1.0f, 0.0f, 1.0f) * held(gap, 0.0f, 1.0f);
  const Sample is_fine = held(2.0f - 2.0f * blur * (1.0f / fine_sigma), 0.0f, 1.0f);
  const Sample is_pure = held(1.0f - *share * (1.0f / 0.15f), 0.0f, 1.0f);
  *replaced = doubt * is_blurred * (1.0f - is_fine * is_pure);

  // A ply that is not there takes the other's sigma, so that it calls for no slice of its own.
  const Sample far = when(*share == 1.0f, sigma, sigma + doubt * (far_sigma - sigma));
  const Sample near = when(*share == 1.0f, sigma, sigma + doubt * (near_sigma - sigma));
  *far_ply_sigma = far;
  *near_ply_sigma = when(*share == 0.0f, far, near);
}

// Divides one channel between the plies. `ground` is multiplied by how far it is `known`.
FORMULA split_channel(Output near, Output far, Sample value, Sample share, Sample replaced,
                      Sample ground, Sample known) {
  const Sample kept = 1.0f - replaced * known;
  *far = (1.0f - share) * (only_when(kept > 2e-7f, kept * value) + replaced * ground);
  *near = share * value;
}
