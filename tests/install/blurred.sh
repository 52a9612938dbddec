# shellcheck shell=bash
# An outside opinion on whether a file was blurred.

# shellcheck disable=SC2034
photo=/usr/lib/python3/dist-packages/skimage/data/coffee.png

# expect_blurred ORIGINAL BLURRED: with sigma 8, within two 8-bit steps of ImageMagick's result.
expect_blurred() {
  local error
  error=$(convert "$1" -colorspace RGB -blur 32x8 -colorspace sRGB "$2" -alpha off \
    -compose difference -composite -format '%[fx:int(255*max(maxima.r,max(maxima.g,maxima.b)))]' info:)
  ((error <= 2)) || {
    echo "$2 is $error steps from the blur of $1" >&2
    return 1
  }
}
