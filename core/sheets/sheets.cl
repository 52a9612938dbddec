// Formulas that many filters need. Each makes sheet 0.

FORMULA(fill) { AT(0) = CONSTANT(0); }
FORMULA(copy) { AT(0) = AT(1); }
FORMULA(add_scaled) { AT(0) += CONSTANT(0) * AT(1); }
FORMULA(product) { AT(0) = AT(1) * AT(2); }

// Nothing counts where its weight is 0, however large it is.
FORMULA(weighted) {
  const float value = AT(1) * AT(2);
  AT(0) = AT(2) > 0.0f ? value : 0.0f;
}

// Sheet 1 where sheet 3 is positive, and sheet 2 elsewhere.
FORMULA(either) {
  const float first = AT(1);
  const float second = AT(2);
  AT(0) = AT(3) > 0.0f ? first : second;
}

FORMULA(quotient) { AT(0) = AT(1) / greater(AT(2), 1e-30f); }

// The constants are how much red and blue count. In this form, a grey keeps its value exactly.
FORMULA(luma_of_rgb) { AT(0) = AT(2) + CONSTANT(0) * (AT(1) - AT(2)) + CONSTANT(1) * (AT(3) - AT(2)); }
