# shellcheck shell=bash
# Tools that stay out of the system, each set in a folder of its own. Needs packages.sh.

tools_dir=${INCGAUSS_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/incgauss-tools}

# from_pypi NAME REQUIREMENT... prints the environment's folder.
from_pypi() {
  local dir=$tools_dir/$1
  shift
  if [[ ! -f $dir/requirements || $(<"$dir/requirements") != "$*" ]]; then
    require_packages python3-venv
    /usr/bin/python3 -m venv "$dir" >&2 && "$dir/bin/pip" install --quiet "$@" >&2 || return
    echo "$*" >"$dir/requirements"
  fi
  echo "$dir"
}

# unpacked PACKAGE prints a folder with its files. Installed, a driver would join every program.
unpacked() {
  local dir=$tools_dir/$1
  if [[ ! -d $dir/usr ]]; then
    update_lists
    mkdir -p "$dir"
    (cd "$dir" && apt-get download -qq "$1" >&2 && dpkg -x ./*.deb .) || return
  fi
  echo "$dir"
}
