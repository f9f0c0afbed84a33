# Rehearses the next boot of each host, on its snapshot, with sysctl.d installed. No host is contacted.
# The play is not for localhost, which --limit would skip.
- name: Check sysctl.d against the snapshots
  hosts: all
  gather_facts: false
  any_errors_fatal: true
  vars_files: [vars.yml]
  tasks:
    - name: Check once, for all hosts
      delegate_to: localhost
      run_once: true
      become: false
      check_mode: false
      block:
        - name: Run sysknob check
          ansible.builtin.command:
            argv: "{{ ['sysknob', 'check', '--overlay', sysctl_dir] + snapshot_flags + check_flags }}"
          vars:
            snapshot_flags: >-
              {{ ansible_play_hosts_all | product(['--snapshot=' ~ snapshots_dir]) | map('reverse') | map('join', '/') | list }}
          register: check
          changed_when: false
          failed_when: false

        - name: Show the findings, and stop on an error
          ansible.builtin.debug:
            msg: '{{ check.stdout_lines + check.stderr_lines or check.msg }}'
          failed_when: check.rc != 0
