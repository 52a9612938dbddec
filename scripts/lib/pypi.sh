# shellcheck shell=bash
# Tools that Debian lacks come from PyPI, each set in an environment of its own. Needs packages.sh.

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
