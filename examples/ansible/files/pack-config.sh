#!/bin/sh
# Prints what decides this host's keys at boot, as a tar archive in base64. It changes none of it.
set -eu
cd /

# A file, or else each link on the way to one. Links matter: one to /dev/null masks a name.
follow() {
  file=$1
  steps=0
  while [ -L "$file" ] && [ $((steps += 1)) -le 40 ]; do
    printf '%s\n' "${file#/}"
    link=$(readlink "$file")
    parent=$(cd "$(dirname "$file")" && cd "$(dirname "$link")" 2>/dev/null && pwd) || return 0
    file=${parent%/}/$(basename "$link")
  done
  if [ -f "$file" ]; then printf '%s\n' "${file#/}"; fi
}

directories='/etc /run /usr/local/lib /usr/lib'
[ -L /lib ] || directories="$directories /lib"

# Of the vendor's many rules, only those that run sysctl matter. The administrator's can hide them.
rules() {
  for name in "$1"/udev/rules.d/*.rules "$1"/modprobe.d/*.conf; do
    case $name in
      /etc/* | /run/*) follow "$name" ;;
      *) if grep -qs sysctl "$name"; then follow "$name"; fi ;;
    esac
  done
}

units() {
  for directory in $directories; do follow "$directory/systemd/system/systemd-sysctl.service"; done
  for name in /etc/systemd/system/sysknob.service \
    /run/credentials/@system/sysctl.extra /run/credentials/systemd-sysctl.service/sysctl.extra; do
    follow "$name"
  done
  # Which services are enabled or masked. The links alone tell.
  for name in /etc/systemd/system/*.service /etc/systemd/system/multi-user.target.wants/* \
    /etc/systemd/system/sysinit.target.wants/*; do
    if [ -L "$name" ]; then printf '%s\n' "${name#/}"; fi
  done
}

tuned() {
  for name in /etc/tuned/*_profile /etc/tuned/*.conf /usr/lib/python*/*-packages/tuned/version.py \
    /etc/tuned/*/*.conf /etc/tuned/profiles/*/*.conf \
    /usr/lib/tuned/*/*.conf /usr/lib/tuned/profiles/*/*.conf; do
    follow "$name"
  done
}

names=$(
  {
    for directory in $directories; do
      for name in "$directory"/sysctl.d/* "$directory"/modules-load.d/*.conf \
        "$directory"/credstore/sysctl.extra; do
        follow "$name"
      done
      rules "$directory"
    done
    for name in /etc/sysctl.conf /etc/modules /etc/initramfs-tools/modules \
      /etc/security/limits.conf /etc/security/limits.d/* /etc/default/ufw /etc/ufw/ufw.conf \
      "$(sed -n 's/^IPT_SYSCTL=//p' /etc/default/ufw 2>/dev/null | tr -d "\"'")"; do
      follow "$name"
    done
    if [ -d /run/systemd/system ] || readlink /sbin/init | grep -q '/systemd$'; then units; fi
    if [ -s /etc/tuned/active_profile ]; then tuned; fi
  } | sort -u
)

# tar would take the kernel's files for empty, so everything is copied first.
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir "$stage/root"
# One name a line, as arguments: BusyBox's tar may be unable to read a list.
set -f
IFS='
'
# A pipeline would hide a failure of tar, and the snapshot would lack a file.
if [ -n "$names" ]; then
  tar -cf "$stage/tar" $names
  tar -xof "$stage/tar" -C "$stage/root"
fi

cd "$stage/root"
mkdir -p proc/net sys/devices/system/cpu
for name in proc/meminfo proc/loadavg proc/net/route proc/net/ipv6_route \
  sys/devices/system/cpu/online sys/devices/system/cpu/possible; do
  if [ -r "/$name" ]; then cat "/$name" >"$name"; fi
done
if [ -r /proc/modules ]; then sed 's/ 0x[0-9a-f]*/ 0x0/' /proc/modules >proc/modules; fi
# The other words of the command line can hold secrets, and never leave the host.
sed 's/ -- .*//' /proc/cmdline | grep -oE '([^ "]|"[^"]*")+' |
  grep -E '^"?(sysctl[./]|(rd\.)?modules[-_]load=)' | tr '\n' ' ' >proc/cmdline

tar -cf "$stage/tar" .
base64 <"$stage/tar"
