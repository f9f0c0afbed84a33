#!/bin/sh
# Prints this host's sysctl configuration as a tar archive in base64. It changes none of it.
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

names=$(
  {
    follow /etc/sysctl.conf
    for directory in $directories; do
      for name in "$directory"/sysctl.d/*; do follow "$name"; done
    done
  } | sort -u
)
[ -n "$names" ] || exit 0

# A pipeline would hide a failure of tar, and the snapshot would lack a file.
archive=$(mktemp)
trap 'rm -f "$archive"' EXIT
# One name a line, as arguments: BusyBox's tar may be unable to read a list.
set -f
IFS='
'
tar -cf "$archive" $names
base64 <"$archive"
