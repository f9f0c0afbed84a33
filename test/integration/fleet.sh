# Sourced inside the sandbox. Makes hosts for Ansible, each with a network
# namespace and sysctl files of its own, and with neither sysknob nor Node on its PATH.

# Hides the machine's own sysctl files, in the caller's mount namespace.
hide_configuration() {
  for directory in /etc /run /usr/local/lib /usr/lib /lib; do
    if [ -d $directory/sysctl.d ]; then mount -t tmpfs none $directory/sysctl.d || return; fi
  done
  if [ -f /etc/sysctl.conf ]; then mount --bind "$(mktemp)" /etc/sysctl.conf; fi
}

# start_host NAME SETUP [FLAG...]: runs SETUP in new namespaces, and keeps them. Flags go to unshare.
start_host() {
  mkfifo "$HOME/$1.ready"
  unshare "${@:3}" --net --mount bash -c "$(declare -f hide_configuration serve_ssh)
    $2"'; echo $? >"$0"; exec sleep 900' "$HOME/$1.ready" >"$HOME/$1.log" 2>&1 &
  [ "$(cat "$HOME/$1.ready")" = 0 ] || { cat "$HOME/$1.log" >&2; exit 1; }
  printf '#!/bin/sh\nPATH=/usr/sbin:/usr/bin:/sbin:/bin exec nsenter -t %s -n -m --wd=. /bin/sh "$@"\n' $! \
    >"$HOME/$1.sh"
  chmod +x "$HOME/$1.sh"
}

list_host() {
  echo "$@" ansible_become=false ansible_python_interpreter=/usr/bin/python3 >>"$HOME/inventory"
}

add_host() {
  start_host "$1" hide_configuration
  list_host "$1" ansible_connection=local "ansible_shell_executable=$HOME/$1.sh"
}

# Serves the account "admin" on this network namespace's loopback, with the sshd under ./sshd.
serve_ssh() {
  echo "admin:*:$(id -u):$(id -g)::$HOME:/bin/sh" >"$HOME/passwd"
  echo "admin:x:$(id -g):" >"$HOME/group"
  mount --bind "$HOME/passwd" /etc/passwd && mount --bind "$HOME/group" /etc/group &&
    mount -t devpts -o ptmxmode=666 devpts /dev/pts && mount --bind /dev/pts/ptmx /dev/ptmx &&
    ip link set lo up &&
    LD_LIBRARY_PATH=$(echo "$PWD"/sshd/usr/lib/*-linux-gnu) "$PWD/sshd/usr/sbin/sshd" -f /dev/null \
      -h "$HOME/key" -E "$HOME/sshd.log" -o ListenAddress=127.0.0.1 -o "PidFile=$HOME/sshd.pid" \
      -o "AuthorizedKeysFile=$HOME/key.pub" -o StrictModes=no -o 'Subsystem=sftp internal-sftp' \
      -o SetEnv=PATH=/usr/sbin:/usr/bin:/sbin:/bin
}

# As root, sshd would switch to accounts that the sandbox lacks. So it runs as an ordinary account
# that keeps root's capabilities over the host's own namespaces.
add_ssh_host() {
  ssh-keygen -q -t ed25519 -N '' -f "$HOME/key"
  start_host "$1" 'hide_configuration && serve_ssh' --map-user=1000 --map-group=1000 --keep-caps
  echo "127.0.0.1 $(cat "$HOME/key.pub")" >"$HOME/known_hosts"
  for client in ssh sftp; do
    printf '#!/bin/sh\nexec nsenter -t %s -n %s "$@"\n' $! $client >"$HOME/$client"
    chmod +x "$HOME/$client"
  done
  export ANSIBLE_SSH_EXECUTABLE=$HOME/ssh ANSIBLE_SFTP_EXECUTABLE=$HOME/sftp
  export ANSIBLE_SSH_ARGS="-F /dev/null -i $HOME/key -o UserKnownHostsFile=$HOME/known_hosts"
  list_host "$1" ansible_host=127.0.0.1 ansible_user=admin
}

# on HOST SCRIPT
on() { "$HOME/$1.sh" -c "$2"; }

# play NAME [FLAG...]: its output goes to standard error, and its status to standard output.
play() {
  ansible-playbook -i "$HOME/inventory" "ansible/$1.yml" "${@:2}" </dev/null >"$HOME/log" 2>&1
  echo "$1: $?"
  cat "$HOME/log" >&2
}

trap 'kill $(jobs -p) $(cat "$HOME/sshd.pid" 2>/dev/null)' EXIT
export HOME=$PWD/home LC_ALL=C.UTF-8
export TMPDIR=$HOME ANSIBLE_REMOTE_TMP=$HOME/remote ANSIBLE_PIPELINING=1 ANSIBLE_NOCOLOR=1
mkdir "$HOME"
hide_configuration || exit
