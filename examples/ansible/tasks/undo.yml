# Restores the files and the running values that rollout.yml kept.
- name: Remove the new files
  ansible.builtin.file:
    path: /etc/sysctl.d/{{ item | basename }}
    state: absent
  loop: '{{ sources }}'

- name: Restore the old files, and read the values again
  ansible.builtin.shell:
    chdir: '{{ kept.stdout }}'
    cmd: |
      set -e
      cp -a sysctl.d/. /etc/sysctl.d/
      sysctl -a >after 2>/dev/null || test -s after

- name: Work out the way back on the control node
  block:
    - name: Make a private directory
      ansible.builtin.tempfile:
        state: directory
      delegate_to: localhost
      become: false
      register: work

    - name: Fetch the values from before and after
      ansible.builtin.fetch:
        src: '{{ kept.stdout }}/{{ item }}'
        dest: '{{ work.path }}/'
        flat: true
      loop: [before, after]

    # The order matters for keys that change others, such as vm.dirty_bytes. sysknob knows them.
    - name: Compare them
      ansible.builtin.shell:
        chdir: '{{ work.path }}'
        cmd: sysknob diff before after --format conf >undo.conf
      delegate_to: localhost
      become: false
      register: compared
      failed_when: compared.rc not in [0, 1]

    - name: Send the way back
      ansible.builtin.copy:
        src: '{{ work.path }}/undo.conf'
        dest: '{{ kept.stdout }}/undo.conf'
        mode: '0600'
  always:
    - name: Remove the private directory
      ansible.builtin.file:
        path: '{{ work.path }}'
        state: absent
      delegate_to: localhost
      become: false
      when: work.path is defined

- name: Restore the values
  ansible.builtin.command:
    argv: [sysctl, --quiet, '--load={{ kept.stdout }}/undo.conf']
