# shellcheck shell=sh
# Where a user's GIMPs look for add-ons. Shared by install and uninstall.

flatpak_home=$HOME/.var/app/org.gimp.GIMP
snap_home=$HOME/snap/gimp/current
snap_profiles=$snap_home/.config/GIMP
native_data=${XDG_DATA_HOME:-$HOME/.local/share}
flatpak_data=$flatpak_home/data
snap_data=$snap_home/.local/share
profiles=${XDG_CONFIG_HOME:-$HOME/.config}/GIMP

# GEGL also loads from subfolders, so a copy of the module may be anywhere below.
remove_from_data() {
  [ ! -d "$1/gegl-0.4/plug-ins" ] || find "$1/gegl-0.4/plug-ins" -name 'incgauss*.so' -exec rm -f {} +
  rm -rf "$1/gegl-0.4/plug-ins/incgauss-probe" "$1/incgauss/locale"
  rmdir "$1/incgauss" 2>/dev/null || true
}

remove_from_profile() {
  rm -f "$1/scripts/incgauss.scm"
  for plug_in in incgauss incgauss-old-names; do
    rm -f "$1/plug-ins/$plug_in/$plug_in"
    rmdir "$1/plug-ins/$plug_in" 2>/dev/null || true
  done
}

remove_everything() {
  for data in "$native_data" "$flatpak_data" "$snap_data"; do remove_from_data "$data"; done
  rm -rf "${XDG_CACHE_HOME:-$HOME/.cache}/incgauss" "$flatpak_home/cache/incgauss"
  for profile in "$profiles"/* "$flatpak_home"/config/GIMP/* "$snap_profiles"/* \
    "$HOME"/.config/GIMP/* "${GIMP2_DIRECTORY:-}" "${GIMP3_DIRECTORY:-}"; do
    [ ! -d "$profile" ] || remove_from_profile "$profile"
  done
}
