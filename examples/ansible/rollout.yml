# Checks sysctl.d, then installs and applies it batch by batch. A host that fails is put back as it
# was, and no further batch starts. A host needs Python and procps, but no sysknob or Node.
- name: Check first
  ansible.builtin.import_playbook: check.yml

- name: Roll out sysctl.d
  hosts: all
  gather_facts: false
  become: true
  serial: '{{ batches }}'
  vars_files: [vars.yml]
  tasks:
    - name: List the files
      ansible.builtin.find:
        paths: ['{{ sysctl_dir }}']
        patterns: '*.conf'
        file_type: any
      delegate_to: localhost
      run_once: true
      become: false
      register: listing

    - name: Keep the host's files and values
      ansible.builtin.shell: |
        set -e
        mkdir -p /etc/sysctl.d
        kept=$(mktemp -d -t sysctl-rollout.XXXXXX)
        cp -a /etc/sysctl.d/. "$kept/sysctl.d"
        sysctl -a >"$kept/before" 2>/dev/null || test -s "$kept/before"
        echo "$kept"
      register: kept
      changed_when: false

    - name: Change the host
      vars:
        sources: "{{ listing.files | map(attribute='path') | sort }}"
      block:
        - name: Install the files
          ansible.builtin.copy:
            src: '{{ item }}'
            dest: /etc/sysctl.d/{{ item | basename }}
            mode: '0644'
          loop: '{{ sources }}'
          when: item | realpath != '/dev/null'

        - name: Install the masks
          ansible.builtin.file:
            src: /dev/null
            dest: /etc/sysctl.d/{{ item | basename }}
            state: link
            force: true
            follow: false
          loop: '{{ sources }}'
          when: item | realpath == '/dev/null'

        # Every file, in the order of a boot: that is what was checked. A refusal counts whatever
        # the exit status, unless sysctl says that it is ignoring it.
        - name: Apply the configuration
          ansible.builtin.command: sysctl --quiet --system
          environment: { LC_ALL: C }
          register: applied
          changed_when: false
          failed_when: >-
            applied.rc != 0 or
            applied.stderr_lines | select('search', 'setting key|permission denied') | reject('search', 'ignoring$') | list | length > 0
      rescue:
        - name: Put the host back
          ansible.builtin.import_tasks: tasks/undo.yml
          when: not ansible_check_mode

        - name: Report the failure
          ansible.builtin.fail:
            msg: 'The change failed and was undone: {{ ansible_failed_result.stderr | default(ansible_failed_result.msg) }}'

    # After a failure it stays, in case the undoing failed too.
    - name: Discard what was kept
      ansible.builtin.file:
        path: '{{ kept.stdout }}'
        state: absent
      when: not ansible_check_mode
      changed_when: false

    # any_errors_fatal would also stop the other hosts of this batch, halfway through their change.
    - name: Start no further batch once a host has failed or was unreachable
      ansible.builtin.fail:
        msg: "Stopped by {{ ansible_play_hosts_all | difference(ansible_play_hosts) | join(', ') }}"
      run_once: true
      when: ansible_play_hosts != ansible_play_hosts_all
