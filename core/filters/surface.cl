// The floor under the weight lets a lone speck stay.
FORMULA surface(Output color, Sample weight, Sample difference) {
  *color += difference / greater(weight, 0.02f);
}
