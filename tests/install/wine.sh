# shellcheck shell=bash
# A new Windows user with an accent in the name, who has extracted the zip from dist/.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'printf "%s\0" "$work"/wine* | xargs -0 -I{} env WINEPREFIX={} wineserver -k || true; rm -rf "$work"' EXIT
export USER=Zoë WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
unset DISPLAY GEGL_PATH GIMP3_DIRECTORY XDG_DATA_HOME

fail() {
  echo "${0##*/}: $1" >&2
  exit 1
}

wine wineboot --init 2>/dev/null
user=$WINEPREFIX/drive_c/users/$USER
downloads="$user/Téléchargements (1) & more"
unzip -q "$(find "$checkout/dist" -name 'incgauss-*-windows-*.zip' | sort -V | tail -n 1)" -d "$downloads"
unpacked=$(echo "$downloads"/incgauss-*)

run_script() { (cd "$unpacked" && wine cmd /c "$@" <<<"" 2>/dev/null); }

uninstall_key='Software\Microsoft\Windows\CurrentVersion\Uninstall\GIMP-3_is1'
set_value() { wine reg add "$1" /v "$2" /d "$3" /f >/dev/null 2>&1; }

# register_gimp HIVE VERSION COMPONENTS FOLDER, as GIMP's installer does.
register_gimp() {
  set_value "$1\\$uninstall_key" DisplayVersion "$2"
  set_value "$1\\$uninstall_key" 'Inno Setup: Selected Components' "$3"
  set_value "$1\\$uninstall_key" InstallLocation "$4"
}
