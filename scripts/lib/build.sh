# shellcheck shell=bash
# Build folders. Needs $checkout.

# Debian roots share the checkout, so each system has its own folders.
system_name() {
  # shellcheck source=/dev/null
  (source /etc/os-release 2>/dev/null && echo "${VERSION_CODENAME:-$ID}") || echo local
}

# shellcheck disable=SC2034,SC2154
build_dir=$checkout/build/$(system_name)

# configure DIR OPTION... prints nothing unless it fails.
configure() {
  local dir=$1 again=() output
  shift
  [[ -f $dir/build.ninja ]] && again=(--reconfigure)
  output=$(meson setup "${again[@]}" "$dir" "$checkout" "$@" 2>&1 && ninja -C "$dir" build.ninja 2>&1) || {
    echo "$output" >&2
    return 1
  }
}

# configure_cross DIR CROSS_FILE OPTION...
# The headers of Highway, OpenCL and libheif fit any system, but the rest of /usr/include does not.
configure_cross() {
  local dir=$1 cross_file=$checkout/$2 heif
  shift 2
  mkdir -p "$dir/headers"
  ln -sfn /usr/include/hwy /usr/include/CL "$dir/headers"
  for heif in /usr/include/{,*/}libheif; do [[ ! -d $heif ]] || ln -sfn "$heif" "$dir/headers"; done
  configure "$dir" --cross-file "$cross_file" -Dwerror=true -Dextra_headers="$dir/headers" "$@"
}

build_product() {
  ninja -C "$1" product
}
