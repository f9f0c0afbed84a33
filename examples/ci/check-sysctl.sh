#!/bin/sh
# Rehearses each host's next boot with this repository's sysctl.d installed, and fails on an error.
# Run it from the top of the repository. Its arguments, such as --strict, go to `sysknob check`.
set -eu

if [ "${GITHUB_ACTIONS-}" = true ]; then
  set -- --format github "$@"
fi

exec sysknob check --overlay "${SYSCTL_DIR-sysctl.d}" --snapshots "${SNAPSHOTS_DIR-hosts}" "$@"
