import { expect, it } from 'vitest';
import { bootOnce, describeGuest } from '../support/guest.js';

/** What `check` says of a line, and then whether something still works once it is written. */
const trial = (key: string, value: string, probe: string) => `
  old=$(sysctl -n ${key})
  echo '${key} = ${value}' | sysknob check - | grep -o '\\(error\\|warning\\): .*harmful-value' | cut -d: -f1
  sysctl -qw ${key}=${value}
  if ${probe} 2>/dev/null; then echo works; else echo fails; fi
  sysctl -qw ${key}="$old"`;

const FILL_MEMORY = 'head -c 200M /dev/zero >/dev/shm/fill; rm /dev/shm/fill';
const RAISE_LIMIT = '(ulimit -Hn 1048576)';

describeGuest('harmful values on a real kernel', () => {
  const { step, guest } = bootOnce(
    {
      lockout: trial('fs.nr_open', '1000000', RAISE_LIMIT),
      noLockout: trial('fs.nr_open', '2000000', RAISE_LIMIT),
      survivable: trial('vm.min_free_kbytes', '65536', FILL_MEMORY),
      fatal: `sysknob set vm.min_free_kbytes=4194304; ${FILL_MEMORY}; sleep 60`,
    },
    { cpus: 1, files: { '/etc/security/limits.d/files.conf': '* hard nofile 1048576\n' } },
  );

  it('a limit that it warns of cannot be set, and that of its corrected twin can', () => {
    expect(step('lockout').stdout).toBe('warning\nfails\n');
    expect(step('noLockout').stdout).toBe('works\n');
  });

  it('a fatal value is named before it kills, and its corrected twin survives', () => {
    expect(step('survivable').stdout).toBe('works\n');
    expect(step('fatal').stderr).toContain('[harmful-value]');
    expect(guest()).toMatchObject({
      stopped: true,
      console: expect.stringContaining('Kernel panic'),
    });
  });
});
