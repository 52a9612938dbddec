# shellcheck shell=sh
# Where a user's GIMPs look for add-ons. Shared by install and uninstall.

flatpak_home=$HOME/.var/app/org.gimp.GIMP
snap_profiles=$HOME/snap/gimp/current/.config/GIMP
native_modules=${XDG_DATA_HOME:-$HOME/.local/share}/gegl-0.4/plug-ins
flatpak_modules=$flatpak_home/data/gegl-0.4/plug-ins
profiles=${XDG_CONFIG_HOME:-$HOME/.config}/GIMP

# GEGL also loads from subfolders, so a copy may be anywhere below.
remove_modules() {
  [ ! -d "$1" ] || find "$1" -name 'incgauss*.so' -exec rm -f {} +
}

remove_from_profile() {
  rm -f "$1/scripts/incgauss.scm"
  for plug_in in incgauss incgauss-old-names; do
    rm -f "$1/plug-ins/$plug_in/$plug_in"
    rmdir "$1/plug-ins/$plug_in" 2>/dev/null || true
  done
}

remove_everything() {
  remove_modules "$native_modules"
  remove_modules "$flatpak_modules"
  rm -f "$native_modules/incgauss-probe" "$flatpak_modules/incgauss-probe"
  for profile in "$profiles"/* "$flatpak_home"/config/GIMP/* "$snap_profiles"/* \
    "${GIMP2_DIRECTORY:-}" "${GIMP3_DIRECTORY:-}"; do
    [ ! -d "$profile" ] || remove_from_profile "$profile"
  done
}
