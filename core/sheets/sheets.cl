// Formulas that many filters need.

FORMULA fill(Output result, Constant value) { *result = value; }
FORMULA copy(Output result, Sample value) { *result = value; }
FORMULA add_scaled(Output sum, Sample term, Constant factor) { *sum += factor * term; }
FORMULA scale(Output value, Constant factor) { *value *= factor; }
FORMULA product(Output result, Sample a, Sample b) { *result = a * b; }
FORMULA two_products(Output sum, Sample a, Sample b, Sample c, Sample d) { *sum = a * b + c * d; }
FORMULA quotient(Output result, Sample a, Sample b) { *result = a / greater(b, 1e-30f); }

// Nothing counts where its weight is 0, however large it is.
FORMULA weighted(Output result, Sample value, Sample weight) {
  *result = only_when(weight > 0.0f, value * weight);
}

FORMULA only_where(Output value, Sample weight) { *value = only_when(weight > 0.0f, *value); }

FORMULA either(Output result, Sample where_positive, Sample elsewhere, Sample chooser) {
  *result = when(chooser > 0.0f, where_positive, elsewhere);
}

// A change of luma slows down as it nears black or white, and never gets there.
FORMULA protect(Output change, Sample luma) {
  const Sample room = when(*change > 0.0f, 1.0f - luma, luma);
  const Sample slowed = *change * room / greater(room + fabs(*change), 1e-30f);
  *change = when((luma >= 0.0f) & (luma <= 1.0f), slowed, *change);
}

// In this form, a grey keeps its value exactly.
FORMULA luma_of_rgb(Output luma, Sample red, Sample green, Sample blue, Constant red_share,
                    Constant blue_share) {
  *luma = green + red_share * (red - green) + blue_share * (blue - green);
}
