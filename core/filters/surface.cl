// Sheets: a colour, W and D. The floor lets a lone speck stay.
FORMULA(surface) { AT(0) += AT(2) / greater(AT(1), 0.02f); }
