# shellcheck shell=bash
# What each job needs, by Debian's package names, and how to get it.

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Reads the package lists at most once in a run.
update_lists() {
  [[ -n ${lists_updated:-} ]] || as_root apt-get update -qq >&2 || true
  lists_updated=yes
}

is_available() {
  is_installed "$1" && return
  update_lists
  [[ $(LC_ALL=C apt-cache policy "$1") =~ Candidate:\ [0-9] ]]
}

require_packages() {
  local package missing=()
  if ! has_apt; then
    echo "This is not Debian or Ubuntu. Please make sure that you have your system's equivalents of:" >&2
    echo "  $*" >&2
    return
  fi
  for package; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing ${missing[*]}" >&2
  update_lists
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

require_build_packages() {
  local libgimp=libgimp-3.0-dev
  if has_apt && { is_installed libgimp2.0-dev || ! is_available $libgimp; }; then
    libgimp=libgimp2.0-dev
  fi
  require_packages gimp $libgimp libgegl-dev libheif-dev libhwy-dev opencl-c-headers g++ meson \
    ninja-build pkgconf gettext "$@"
}

# For the benchmarks too. python3-skimage brings the photos.
require_test_packages() {
  require_build_packages libgtest-dev libgmock-dev librapidcheck-dev pocl-opencl-icd \
    ocl-icd-libopencl1 gegl python3-skimage python3-gi imagemagick xvfb xdotool openbox procps \
    locales fonts-dejavu-core libimage-exiftool-perl "$@"
  # The tests write HEIC files. From Debian 13 on, the encoder is a package of its own.
  if has_apt && is_installed libheif-plugin-libde265; then require_packages libheif-plugin-x265; fi
}
