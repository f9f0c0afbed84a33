# Sourced inside the sandbox. Makes hosts for Ansible's local connection, each with a network
# namespace and sysctl files of its own, and with neither sysknob nor Node on its PATH.

# Hides the machine's own sysctl files, in the caller's mount namespace.
hide_configuration() {
  for directory in /etc /run /usr/local/lib /usr/lib /lib; do
    if [ -d $directory/sysctl.d ]; then mount -t tmpfs none $directory/sysctl.d || return; fi
  done
  if [ -f /etc/sysctl.conf ]; then mount --bind "$(mktemp)" /etc/sysctl.conf; fi
}

add_host() {
  mkfifo "$HOME/$1.ready"
  unshare --net --mount bash -c "$(declare -f hide_configuration)"'
    hide_configuration; echo $? >"$0"; exec sleep 900' "$HOME/$1.ready" >/dev/null 2>&1 &
  [ "$(cat "$HOME/$1.ready")" = 0 ] || exit
  printf '#!/bin/sh\nPATH=/usr/sbin:/usr/bin:/sbin:/bin exec nsenter -t %s -n -m --wd=. /bin/sh "$@"\n' $! \
    >"$HOME/$1.sh"
  chmod +x "$HOME/$1.sh"
  echo "$1 ansible_shell_executable=$HOME/$1.sh ansible_connection=local ansible_become=false" \
    "ansible_python_interpreter=/usr/bin/python3" >>"$HOME/inventory"
}

# on HOST SCRIPT
on() { "$HOME/$1.sh" -c "$2"; }

# play NAME [FLAG...]: its output goes to standard error, and its status to standard output.
play() {
  ansible-playbook -i "$HOME/inventory" "ansible/$1.yml" "${@:2}" </dev/null >"$HOME/log" 2>&1
  echo "$1: $?"
  cat "$HOME/log" >&2
}

trap 'kill $(jobs -p)' EXIT
export HOME=$PWD/home LC_ALL=C.UTF-8
export TMPDIR=$HOME ANSIBLE_REMOTE_TMP=$HOME/remote ANSIBLE_PIPELINING=1 ANSIBLE_NOCOLOR=1
mkdir "$HOME"
hide_configuration || exit
