# Each can be overridden with --extra-vars. Give paths in full.
sysctl_dir: '{{ playbook_dir | dirname }}/sysctl.d'
snapshots_dir: '{{ playbook_dir | dirname }}/hosts'

# More flags for `sysknob check`, such as [--strict].
check_flags: []

# The size of each batch of a rollout. The last one repeats.
batches: [1, '10%', '25%']
