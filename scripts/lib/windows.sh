# shellcheck shell=bash
# The cross build for Windows. Needs packages.sh, build.sh and tools.sh.

# shellcheck disable=SC2154
windows_libraries=$tools_dir/windows
# shellcheck disable=SC2154
windows_dir=$build_dir-windows

# Builds them again whenever their recipe has changed.
# shellcheck disable=SC2154
require_windows_libraries() {
  local recipe stamp=$windows_libraries/recipe log=$windows_libraries.log
  recipe=$(cat "$checkout"/packaging/windows/libraries/* | sha256sum)
  [[ ! -f $stamp || $(<"$stamp") != "$recipe" ]] || return 0
  echo "Building GLib, babl and GEGL for Windows in $windows_libraries" >&2
  rm -rf "$windows_libraries"
  mkdir -p "$windows_libraries"
  if ! "$checkout/packaging/windows/libraries/build" "$windows_libraries" >"$log" 2>&1; then
    tail -n 40 "$log" >&2
    return 1
  fi
  echo "$recipe" >"$stamp"
}

# configure_windows OPTION...
configure_windows() {
  require_packages clang-19 lld-19 g++-mingw-w64-x86-64-posix libhwy-dev opencl-c-headers meson \
    ninja-build pkgconf
  require_windows_libraries
  PKG_CONFIG_LIBDIR=$windows_libraries/lib/pkgconfig \
    configure_cross "$windows_dir" packaging/windows/cross.ini -Dgimp=false -Db_ndebug=true "$@"
}
