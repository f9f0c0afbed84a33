# Saves a snapshot of each host as hosts/NAME. A host needs no sysknob, Node or Python for this.
- name: Collect snapshots
  hosts: all
  gather_facts: false
  vars_files: [vars.yml]
  tasks:
    - name: Read the host
      become: true
      check_mode: false
      block:
        - name: Read the keys
          ansible.builtin.raw: PATH=$PATH:/usr/sbin:/sbin LC_ALL=C sysctl -a 2>&1
          args:
            executable: "{{ ansible_shell_executable | default('/bin/sh') }}"
          register: keys
          changed_when: false
          # A key that cannot be read is no failure. The snapshot records it.
          failed_when: "'kernel.osrelease' not in keys.stdout"

        - name: Read the boot configuration
          ansible.builtin.script: files/pack-config.sh
          register: config
          changed_when: false

    - name: Build the snapshot on the control node
      delegate_to: localhost
      become: false
      when: not ansible_check_mode
      block:
        - name: Make a private directory
          ansible.builtin.tempfile:
            state: directory
          register: work
          changed_when: false

        - name: Put there what was read
          ansible.builtin.copy:
            content: '{{ item.value }}'
            dest: '{{ work.path }}/{{ item.key }}'
            mode: '0600'
          loop: "{{ {'keys': keys.stdout, 'config': config.stdout} | dict2items }}"
          changed_when: false
          no_log: true

        # The copy in the last line leaves out any secret in the configuration files.
        - name: Save the snapshot
          ansible.builtin.shell:
            chdir: '{{ work.path }}'
            cmd: |
              set -e
              sysknob snapshot --from-dump keys root
              tr -d '\r' <config | base64 -d >config.tar
              [ ! -s config.tar ] || tar -xf config.tar -C root --no-same-owner
              sysknob snapshot --snapshot root --force {{ (snapshots_dir ~ '/' ~ inventory_hostname) | quote }}
      always:
        - name: Remove the private directory
          ansible.builtin.file:
            path: '{{ work.path }}'
            state: absent
          when: work.path is defined
          changed_when: false
