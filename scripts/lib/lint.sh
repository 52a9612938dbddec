# shellcheck shell=bash
# The static checks of scripts/test. They run in the checkout, and need $build_dir.

# One version everywhere, since versions format differently. Debian 12 and 13 both have it.
clang_version=19

source_files() { find core opencl glue maps probe ui plugin tests -name '*.cc' -o -name '*.h' | sort; }

check_format() { source_files | xargs "clang-format-$clang_version" --dry-run --Werror; }

check_scripts() {
  grep -rlE '^(#!.*sh$|# shellcheck shell=)' .ci packaging scripts tests | xargs shellcheck -x -P .
}

# The only Python is the benchmark's, under tests/.
check_python() {
  local tools
  tools=$(from_pypi ruff ruff==0.12.0) &&
    "$tools/bin/ruff" check --no-cache tests && "$tools/bin/ruff" format --no-cache --check tests
}

# A file with texts for users must be on xgettext's list, and a translation must keep their formats.
check_texts() {
  printf '%s\n' po/*.po | xargs -n 1 msgfmt --check -o /dev/null || return
  source_files | grep -v '^tests/' | xargs grep -lE '\btranslat(e|able)\($|\btranslat(e|able)\("' | diff - po/POTFILES
}

# check_tidy PATTERN lints the matching targets, each as the one file that Meson makes of it.
# shellcheck disable=SC2154
check_tidy() {
  sed -n 's|^ *"file": "\(.*\)",*$|\1|p' "$build_dir/compile_commands.json" | grep -E "$1" | sort -r |
    (cd "$build_dir" && xargs -P "$(nproc)" -n 1 "clang-tidy-$clang_version" -p . --quiet 2>&1) |
    sed '/ warnings\? generated\.$/d'
}

# check_each_file PATTERN compiles the matching files alone, since unity hides a missing include.
# It makes no code, which would take much longer.
check_each_file() {
  local dir=$build_dir-files commands
  configure "$dir" -Dwerror=true -Dtests=enabled -Dbenchmarks=true -Dwine_tests=true -Dunity=off || return
  commands=$(ninja -C "$dir" -t commands | grep -E -- " -c [^ ]*($1)[^ ]*\$") || return
  awk '!seen[$NF]++' <<<"$commands" | sed 's/ -MD .* -c / -fsyntax-only /' |
    (cd "$dir" && xargs -d '\n' -P "$(nproc)" -n 1 sh -c)
}
