# shellcheck shell=bash
# Makes and enters minimal Debian roots. Needs root, and packages.sh.

# Prints this machine's Debian mirror. Without one, debootstrap uses its own default.
debian_mirror() {
  # shellcheck disable=SC2016 # apt expands these fields, not the shell
  apt-get indextargets --format '$(LABEL) $(REPO_URI)' | awk '$1 == "Debian" && !seen++ { print $2 }'
}

# create_root SUITE DIR
create_root() {
  local suite=$1 root=$2 partial=$2.partial mirror
  require_packages debootstrap debian-archive-keyring
  [[ -n $(debian_mirror) ]] || apt-get update -qq
  mirror=$(debian_mirror)
  echo "Creating a Debian $suite root in $root" >&2
  rm -rf --one-file-system "$partial"
  mkdir -p "$partial"
  # Every recent suite uses sid's script, and an older debootstrap lacks the newer names.
  if ! unshare --mount debootstrap --variant=minbase --force-check-gpg \
    --keyring=/usr/share/keyrings/debian-archive-keyring.gpg \
    "$suite" "$partial" "$mirror" sid >"$partial.log" 2>&1; then
    tail -n 20 "$partial.log" >&2
    return 1
  fi
  rm "$partial.log"
  printf '#!/bin/sh\nexit 101\n' >"$partial/usr/sbin/policy-rc.d" # start no daemons
  chmod +x "$partial/usr/sbin/policy-rc.d"
  echo force-unsafe-io >"$partial/etc/dpkg/dpkg.cfg.d/unsafe-io"
  # The root uses this machine's mirror, so it follows this machine's rule on a mirror's age.
  apt-config dump Acquire::Check-Valid-Until >"$partial/etc/apt/apt.conf.d/mirror"
  mv "$partial" "$root"
}

# run_in_root ROOT SHARED_DIR WORKDIR COMMAND...
# SHARED_DIR keeps its path inside. The mounts are private, so none outlives the command.
run_in_root() {
  cp -L /etc/resolv.conf /etc/hosts "$1/etc/"
  # shellcheck disable=SC2016 # the inner shell expands these
  unshare --mount --propagation private bash -euc '
    root=$1 shared=$2 workdir=$3
    shift 3
    mkdir -p "$root$shared"
    mount -t proc proc "$root/proc"
    mount --rbind /sys "$root/sys"
    mount --rbind /dev "$root/dev"
    mount --bind "$shared" "$root$shared"
    exec chroot "$root" env -i -C "$workdir" HOME=/root LANG=C.UTF-8 TERM="${TERM:-dumb}" \
      CI="${CI:-}" PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$@"
  ' bash "$@"
}
