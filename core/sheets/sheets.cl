// Formulas that many filters need.

FORMULA fill(Output result, Constant value) { *result = value; }
FORMULA copy(Output result, Sample value) { *result = value; }
FORMULA add_scaled(Output sum, Sample term, Constant factor) { *sum += factor * term; }
FORMULA product(Output result, Sample a, Sample b) { *result = a * b; }
FORMULA two_products(Output sum, Sample a, Sample b, Sample c, Sample d) { *sum = a * b + c * d; }
FORMULA quotient(Output result, Sample a, Sample b) { *result = a / greater(b, 1e-30f); }

// Nothing counts where its weight is 0, however large it is.
FORMULA weighted(Output result, Sample value, Sample weight) {
  *result = only_when(weight > 0.0f, value * weight);
}

FORMULA either(Output result, Sample where_positive, Sample elsewhere, Sample chooser) {
  *result = when(chooser > 0.0f, where_positive, elsewhere);
}

// In this form, a grey keeps its value exactly.
FORMULA luma_of_rgb(Output luma, Sample red, Sample green, Sample blue, Constant red_share,
                    Constant blue_share) {
  *luma = green + red_share * (red - green) + blue_share * (blue - green);
}
