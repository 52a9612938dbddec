# shellcheck shell=bash
# Root may write anywhere, and so would hide an installer's faults.

# continue_as_ordinary_user SCRIPT runs that script of the checkout again, in a copy of the sources,
# and ends with its status. If this is root, it runs as the user "nobody". Needs $checkout.
# shellcheck disable=SC2154
continue_as_ordinary_user() {
  [[ -z ${INCGAUSS_TEST_FOLDER:-} ]] || return 0
  local folder as_user=() strays status=0
  folder=$(mktemp -d)
  mkdir "$folder"/{checkout,tmp}
  tar -C "$checkout" -c --exclude=./build --exclude=./dist --exclude=./.git . | tar -x -C "$folder/checkout"
  if ((EUID == 0)); then
    chown -R nobody: "$folder"
    as_user=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups)
  fi
  "${as_user[@]}" env -i -C "$folder" PATH="$PATH" LANG=C.UTF-8 TMPDIR="$folder/tmp" \
    INCGAUSS_TEST_FOLDER="$folder" "$folder/checkout/$1" || status=$?

  # Anywhere else, a write would have failed. GIMP leaves empty folders of its own.
  strays=$(find "$folder/tmp" -not -type d)
  if ((EUID == 0)); then
    strays+=$(find /tmp /var/tmp /run/lock -maxdepth 1 -user nobody -newer "$folder/checkout" \
      -not -path "$folder" 2>/dev/null || true)
  fi
  if [[ -n $strays ]]; then
    echo "$1 left files outside the home and the checkout: $strays" >&2
    status=1
  fi
  rm -rf "$folder"
  exit $status
}
