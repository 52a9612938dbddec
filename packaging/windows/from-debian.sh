# shellcheck shell=bash
# Builds Debian's sources for Windows. The script that reads this gets the folder to install into.

prefix=$1
recipes=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=scripts/lib/packages.sh
source "$recipes/../../scripts/lib/packages.sh"
# shellcheck source=scripts/lib/debian-root.sh
source "$recipes/../../scripts/lib/debian-root.sh"
require_packages g++-mingw-w64-x86-64-posix dpkg-dev make meson ninja-build pkgconf gettext \
  libglib2.0-dev-bin debian-archive-keyring
[[ -n $(debian_mirror) ]] || update_lists

mingw=x86_64-w64-mingw32
export PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig
mkdir -p "$prefix"/{bin,include} "$PKG_CONFIG_LIBDIR"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

# apt_of SUITE ARGUMENT... has package lists of its own, since a system rarely lists sources.
apt_of() {
  local suite=$work/$1 kind
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$suite/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o "Dir::State::Lists=$suite/lists" -o "Dir::Cache=$suite" -o APT::Sandbox::User=root
    -o Dir::State::status=/dev/null -o APT::Architecture=amd64 -o APT::Architectures=amd64)
  if [[ ! -d $suite ]]; then
    mkdir -p "$suite/lists/partial"
    for kind in deb deb-src; do
      echo "$kind [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(debian_mirror) $1 main"
    done >"$suite/sources.list"
    "${apt[@]}" update
  fi
  shift
  "${apt[@]}" "$@"
}

# fetch_upstream SUITE PACKAGE... leaves out Debian's patches, which mirrors drop with each update.
fetch_upstream() {
  local package tarballs
  for package in "${@:2}"; do
    apt_of "$1" source --download-only --tar-only "$package"
    tarballs=("$package"_*.orig.tar.*z*)
    mkdir "$package-upstream"
    tar -xf "${tarballs[0]}" -C "$package-upstream" --strip-components=1
  done
}

# unpack SUITE FOLDER PACKAGE...
unpack() (
  mkdir -p "$2" && cd "$2" && apt_of "$1" download "${@:3}" || exit
  for package in *.deb; do dpkg -x "$package" . && rm "$package"; done
)

# with_autotools FOLDER 'TARGET...' OPTION...
with_autotools() (
  local targets
  read -ra targets <<<"$2"
  cd "$1" || exit
  shift 2
  find . -type f -exec touch -r configure {} + # or Debian's patches would make it call automake
  ./configure --host=$mingw --prefix="$prefix" --disable-shared --disable-dependency-tracking \
    CC=$mingw-gcc-posix CFLAGS=-O0 CPPFLAGS="-I$prefix/include" LDFLAGS="-L$prefix/lib" "$@"
  make -j "$(nproc)" "${targets[@]}"
)

# configure_meson FOLDER OPTION...
configure_meson() {
  local language options=()
  for language in c cpp; do
    options+=("-D${language}_args=-w -I'$prefix/include'" "-D${language}_link_args=-L'$prefix/lib' -lssp")
  done
  meson setup "$1/_build" "$1" --cross-file "$recipes/mingw.ini" --prefix="$prefix" --libdir=lib \
    -Ddebug=false -Doptimization=0 --wrap-mode=nodownload -Dauto_features=disabled "${options[@]}" "${@:2}"
}

with_meson() {
  configure_meson "$@"
  meson install -C "$1/_build" --quiet
}

# leave_out FOLDER 'SUBFOLDER|...'
leave_out() { sed -i -E "/^ *subdir\('($2)\/?'\)/d" "$1/meson.build"; }

# pretend_package NAME [LIBS [CFLAGS [VERSION]]]
pretend_package() {
  printf 'Name: %s\nDescription: %s\nVersion: %s\nLibs: %s\nCflags: %s\n' "$1" "$1" "${4:-99}" "${2:-}" "${3:-}" \
    >"$PKG_CONFIG_LIBDIR/$1.pc"
}

# Prints the functions that a library for Linux exports.
functions_of() { nm -D --defined-only --without-symbol-versions "$@" | awk '$2 == "T" { print $3 }'; }

# Turns the names on its input into assembly for functions that return 0.
as_stubs() {
  sed 's/.*/.globl &; .def &; .scl 2; .type 32; .endef\n&:/'
  printf 'xorl %%eax, %%eax\nret\n'
}
