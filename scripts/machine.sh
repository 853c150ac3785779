# shellcheck shell=bash
# Sourced after common.sh: an empty machine to boot, to type on and to throw away.

# wait_for WHAT COMMAND...
wait_for() {
  local deadline=$((SECONDS + 30)) output
  until output=$("${@:2}" 2>&1); do
    ((SECONDS < deadline)) || fail "waited 30 seconds for $1. $output"
    sleep 0.1
  done
}

# Makes $machine, a folder that lasts until the script ends. $machine/mnt is /mnt on every boot.
need_machine() {
  need debootstrap unshare=util-linux nsenter=util-linux
  # The machine's commands inherit this.
  umask 022
  machine=$(mktemp -d)
  booted=
  trap remove_machine EXIT
  as_root install -d -m 755 "$machine/mnt"

  local images=${cache:?}/machine
  image=$images/$(cat /etc/os-release scripts/machine-image | sha256sum | cut -c 1-16).tar
  [[ ! -f $image ]] || return 0
  step "Building an empty machine (once)"
  mkdir -p "$images" "$machine/root"
  as_root unshare --mount --pid --mount-proc --kill-child scripts/machine-image "$machine/root" \
    >"$machine/image.tar" 2>"$machine/log" || fail "the machine was not built: $(tail -n 20 "$machine/log")"
  rm -f "$images"/*.tar
  mv "$machine/image.tar" "$image.$$"
  mv "$image.$$" "$image"
}

# on_machine COMMAND...: runs it as root, in /root.
on_machine() {
  as_root nsenter --target "$(<"$machine/pid")" --all env -i --chdir=/root HOME=/root LANG=C.UTF-8 \
    PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin timeout --foreground --verbose 150 "$@"
}

boot_machine() {
  : >"$machine/pid"
  exec {plug}> >(as_root scripts/machine-boot "$image" "$machine" &>"$machine/log")
  booted=$!
  wait_for "the machine to boot" boot_is_over
  [[ -d /proc/$booted ]] || fail "the machine did not boot. It needs namespaces and a cgroup. $(<"$machine/log")"
  on_machine systemctl is-system-running --wait >/dev/null ||
    fail "the machine booted with faults: $(on_machine systemctl --failed)"
}

boot_is_over() {
  [[ ! -d /proc/$booted ]] ||
    { [[ -s $machine/pid ]] && as_root test -S "/proc/$(<"$machine/pid")/root/run/dbus/system_bus_socket" &&
      [[ $(<"/proc/$(<"$machine/pid")/comm") == systemd ]]; }
}

# Pulls the plug. All is lost but /mnt.
lose_machine() {
  [[ -n $booted ]] || return 0
  exec {plug}>&-
  wait "$booted" 2>/dev/null || true
  booted=
}

remove_machine() {
  local status=$?
  if ((status != 0)) && [[ -n $booted && -d /proc/$booted ]]; then
    step "The end of the machine's journal"
    on_machine journalctl --no-pager --lines 40 | cut -c 1-240 >&2 || true
  fi
  lose_machine
  as_root rm -rf --one-file-system "$machine"
}
