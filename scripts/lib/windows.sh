# shellcheck shell=bash
# The cross build for Windows. Needs packages.sh, build.sh and tools.sh.

# shellcheck disable=SC2154
windows_tools=$tools_dir/windows
# shellcheck disable=SC2154
windows_dir=$build_dir-windows

# require_for_windows NAME runs packaging/windows/NAME/build, again whenever that has changed.
# shellcheck disable=SC2154
require_for_windows() {
  local recipes=$checkout/packaging/windows dir=$windows_tools-$1 recipe
  recipe=$(cat "$recipes"/{from-debian.sh,mingw.ini} "$recipes/$1"/* | sha256sum)
  [[ ! -f $dir/recipe || $(<"$dir/recipe") != "$recipe" ]] || return 0
  echo "Building packaging/windows/$1 in $dir" >&2
  rm -rf "$dir"
  mkdir -p "$dir"
  if ! "$recipes/$1/build" "$dir" "$windows_tools-libraries" >"$dir.log" 2>&1; then
    tail -n 40 "$dir.log" >&2
    return 1
  fi
  echo "$recipe" >"$dir/recipe"
}

# configure_windows OPTION...
configure_windows() {
  require_packages clang-19 lld-19 g++ g++-mingw-w64-x86-64-posix libheif-dev libhwy-dev opencl-c-headers \
    meson ninja-build pkgconf gettext
  require_for_windows libraries
  require_for_windows sdk
  PKG_CONFIG_LIBDIR=$windows_tools-libraries/lib/pkgconfig:$windows_tools-sdk/lib/pkgconfig \
    configure_cross "$windows_dir" packaging/windows/cross.ini -Db_ndebug=true "$@"
}
