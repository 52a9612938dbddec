// Turns D into the change. The floor under the weight lets a lone speck stay.
FORMULA surface(Output difference, Sample weight, Constant amount) {
  *difference = amount * (*difference / greater(weight, 0.02f));
}
