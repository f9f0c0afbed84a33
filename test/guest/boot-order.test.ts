/** SYSKNOB_BOOTS says how many configurations to boot, from the seed SYSKNOB_FIRST_BOOT on. */
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { execa } from 'execa';
import { expect, it } from 'vitest';
import { unpackDebian } from '../../scripts/debian.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { formatUnit } from '../../src/boot/unit.js';
import { captureSettings } from '../../src/snapshot/capture.js';
import { captureDump } from '../../src/snapshot/from-dump.js';
import { saveSnapshot } from '../../src/snapshot/save.js';
import { nextBoot } from '../../src/sysctl/boot/next-boot.js';
import { peekValue } from '../../src/sysctl/read.js';
import { tempDir } from '../support/files.js';
import { describeGuest, quote, runSteps } from '../support/guest.js';
import { ownSuite, PYTHON_PACKAGES, RUN_TUNED, unpackTuned } from '../support/tuned.js';
import {
  configurationOf,
  EARLY_INTERFACE,
  LATE_INTERFACE,
  WATCHED,
} from './boot-configurations.js';

const FIRST = Number(process.env.SYSKNOB_FIRST_BOOT ?? 1);
const SEEDS = Array.from({ length: Number(process.env.SYSKNOB_BOOTS ?? 1) }, (_, n) => FIRST + n);

const UNITS = '/etc/systemd/system';
const oneshot = (order: string, command: string) =>
  `[Unit]\n${order}\n[Service]\nType=oneshot\nRemainAfterExit=yes\nExecStart=${command}\n`;

/**
 * Nothing orders udev and ufw after the loader; on a real machine they just start later. Here so
 * little runs that they must be told to wait.
 */
const SERVICES = {
  [`${UNITS}/udev.service`]: oneshot(
    'DefaultDependencies=no\nAfter=systemd-sysctl.service sysknob.service\nBefore=sysinit.target',
    "sh -c 'systemd-udevd --daemon; udevadm trigger --settle -c add -s net'",
  ),
  [`${UNITS}/ufw.service.d/order.conf`]: '[Unit]\nAfter=sysinit.target\n',
  [`${UNITS}/network.service`]: oneshot(
    'After=ufw.service',
    `sh -c 'udevadm settle; ip address add 192.0.2.1/24 dev ${EARLY_INTERFACE}'`,
  ),
  [`${UNITS}/guest.service.d/last.conf`]:
    '[Unit]\nWants=multi-user.target\nAfter=multi-user.target\n',
  [`${UNITS}/sysknob.service`]: formatUnit({ tool: '/run/bin/sysknob', loader: 'procps' }),
  [`${UNITS}/sysknob.service.d/path.conf`]: `[Service]\nEnvironment=PATH=${dirname(process.execPath)}\nTimeoutSec=15min\n`,
  // A busy host can make any of them slow.
  [`${UNITS}/service.d/slow.conf`]: '[Service]\nTimeoutSec=15min\n',
  '/opt/run-tuned.py': RUN_TUNED,
  '/etc/modules-load.d/dummy.conf': 'dummy\n',
  '/etc/modprobe.d/systemd.conf': 'options dummy numdummies=1\n',
};

const HOOK =
  'ACTION=="add", SUBSYSTEM=="module", KERNEL=="nf_conntrack", RUN+="/lib/systemd/systemd-sysctl --prefix=/net/netfilter"\n';

const VERSION = `${PYTHON_PACKAGES}/tuned/version.py`;

/** Leaves out what the kernel spends most of its emulated start on. */
const QUICK_KERNEL = [
  'cryptomgr.notests',
  'init_on_alloc=0',
  'lsm=capability',
  'audit=0',
  'initcall_blacklist=tracer_init_tracefs,trace_eval_init,init_kprobe_trace,ftrace_check_for_weak_functions',
];

async function guestFor(seed: number) {
  const chosen = configurationOf(seed);
  const { conntrackBy, credentialFrom } = chosen;
  const packages = await unpackDebian(ownSuite(), ['udev', 'ufw']);
  const tuned = await unpackTuned(seed % 2 ? 'trixie' : ownSuite());
  const profiles = existsSync(`${tuned}/usr/lib/tuned/profiles`) ? 'tuned/profiles' : 'tuned';
  const early = { 'modules-load': 'nf-conntrack', dependency: 'nf_nat', ufw: '', hook: '' };
  const files = {
    ...SERVICES,
    [`${UNITS}/tuned.service`]: oneshot(
      'After=network.service',
      `/usr/bin/python3 -S /opt/run-tuned.py ${tuned}`,
    ),
    '/usr/lib/sysctl.d/50-vendor.conf': chosen.vendor,
    [`/etc/sysctl.d/${seed % 3 ? 60 : 40}-local.conf`]: chosen.local,
    '/run/sysctl.d/zz-late.conf': chosen.late,
    '/etc/sysctl.conf': chosen.main,
    '/etc/modules-load.d/conntrack.conf': `${early[conntrackBy]}\n`,
    '/etc/udev/rules.d/60-conntrack.rules': conntrackBy === 'hook' ? HOOK : '',
    '/etc/default/ufw': 'IPV6=no\nIPT_SYSCTL=/etc/ufw/own.conf\nIPT_MODULES="nf_conntrack"\n',
    '/etc/ufw/ufw.conf': `ENABLED=${chosen.hasUfw ? 'yes' : 'no'}\n`,
    // Its rules take a while, in which udev is done with the module.
    '/etc/ufw/before.init': '#!/bin/sh\nudevadm settle\n',
    '/etc/ufw/own.conf': chosen.ufw,
    '/etc/tuned/active_profile': 'own\n',
    '/etc/tuned/profile_mode': 'manual\n',
    '/etc/tuned/tuned-main.conf': `daemon = 0\nreapply_sysctl = ${Number(chosen.reapplies)}\n`,
    [`/usr/lib/${profiles}/parent/tuned.conf`]: `[sysctl]\n${chosen.parent}`,
    [`/etc/${profiles}/own/tuned.conf`]: `[main]\ninclude=parent\n${chosen.profile}`,
    ...(credentialFrom === 'store' && { '/etc/credstore/sysctl.extra': chosen.credential }),
    // TuneD finds the module loaded, as the model assumes where the target cannot tell.
    [`${UNITS}/network.service.d/late.conf`]: '[Service]\nExecStartPre=modprobe nf_conntrack\n',
  };
  const from = (path: string) => ({
    link: [`${packages}/usr/${path}`, `${packages}/${path}`].find(existsSync)!,
  });
  const wanted = (target: string, ...names: string[]) =>
    names.map((name) => [
      `${UNITS}/${target}.target.wants/${name}.service`,
      { link: `../${name}.service` },
    ]);
  const links = Object.fromEntries([
    ...wanted('sysinit', 'udev', 'systemd-modules-load', 'systemd-sysctl'),
    ...wanted('sysinit', ...(chosen.hasOwnUnit ? ['sysknob'] : [])),
    ...wanted('multi-user', 'ufw', 'network', ...(chosen.hasTuned ? ['tuned'] : [])),
  ]);
  const programs = {
    '/usr/bin/udevadm': from('bin/udevadm'),
    '/usr/bin/systemd-udevd': from('bin/udevadm'),
    '/usr/lib/ufw': from('lib/ufw'),
    '/usr/lib/systemd/system/ufw.service': readFileSync(
      from('lib/systemd/system/ufw.service').link,
    ),
    // The firewall's rules are beside the point.
    '/usr/sbin/iptables': { link: '/bin/false' },
    '/usr/sbin/iptables-restore': { link: '/bin/true' },
    [`/${VERSION}`]: readFileSync(`${tuned}/${VERSION}`),
  };
  const tree = tempDir({ ...files, ...links, ...programs });
  chmodSync(`${tree}/etc/ufw/before.init`, 0o755);
  // Starting a program is slow in the guest, so few do all the work.
  const setup = `shopt -s extglob; cd /lib/systemd
    rm -rf system-generators {system,${UNITS}}/*.target.wants system/systemd-journald* \\
      /lib/udev/rules.d/!(99-systemd.rules) ${chosen.isMainLinked ? '' : '/etc/sysctl.d/99-sysctl.conf'}
    cp -dr --remove-destination ${quote(tree)}/* /`;
  const kernelArgs = [
    ...chosen.commandLine.map(({ key, value }) => `sysctl.${key}=${value}`),
    ...(credentialFrom === 'command-line'
      ? [
          `systemd.set_credential=sysctl.extra:${chosen.credential.split('\n')[0]!.replaceAll(' ', '')}`,
        ]
      : []),
  ];
  return { setup, kernelArgs: [...kernelArgs, ...QUICK_KERNEL] };
}

const SCRIPT = `cd "$OUT"
  sysctl kernel.osrelease kernel.ostype vm net.core net.ipv4 net.ipv6 net.netfilter >dump
  tar -cf files.tar --ignore-failed-read 2>/dev/null /etc/{sysctl.*,modules*,credstore,default/ufw,ufw,tuned,udev} \\
    ${UNITS} /run/{sysctl.d,credentials/@system} /${VERSION} \
    /usr/lib/{sysctl.d,tuned,udev/rules.d,systemd/system/systemd-sysctl.service}
  cat /proc/modules >modules; cat /proc/cmdline >cmdline
  ip link add ${LATE_INTERFACE} type dummy; udevadm settle
  sysctl vm net`;

/** The snapshot that the guest would make of itself. Made here, it costs a tenth. */
async function snapshotFrom(out: string) {
  const [machine, snapshot] = [tempDir(), tempDir()];
  // The prediction must not copy the result. Only a default that depends on the memory is shown.
  const raw = readFileSync(`${out}/dump`, 'utf8').replace(/^(\S+) = .*/gm, (line, key) =>
    WATCHED.test(key) && !key.endsWith('conntrack_max') ? `${key} = 9` : line,
  );
  const dump = captureDump({ file: 'dump', raw });
  saveSnapshot(machine, dump.manifest, [dump.keys]);
  await execa('tar', ['-xf', `${out}/files.tar`, '-C', machine]);
  await execa('cp', [`${out}/modules`, `${out}/cmdline`, `${machine}/proc`]);
  const { manifest, keys, files } = captureSettings(new SnapshotBackend(machine));
  saveSnapshot(snapshot, manifest, [keys, ...files]);
  return new SnapshotBackend(snapshot);
}

describeGuest('a boot with systemd, udev, ufw and TuneD', () => {
  it.each(SEEDS)('leaves every key as predicted, in configuration %i', async (seed) => {
    const options = { ...(await guestFor(seed)), cpus: 1, memoryMiB: 512, timeout: 1_000_000 };
    const { step, guest } = await runSteps(
      { all: SCRIPT },
      { ...options, init: 'systemd', qemuArgs: ['-cpu', 'qemu64'] },
    );
    const next = await nextBoot(await snapshotFrom(guest().out), { interfaces: [LATE_INTERFACE] });

    const real = Array.from(step('all').stdout.matchAll(/^(\S+) = (.*)$/gm))
      .filter(([, key]) => WATCHED.test(key!))
      .map(([, key, value]) => ({ key: key!, value }));
    expect(real.map(({ key }) => key)).toContain(`net.ipv4.conf.${LATE_INTERFACE}.rp_filter`);
    const misses = real.flatMap(({ key, value }) => {
      const predicted = peekValue(next.machine, key);
      return predicted === value ? [] : `${key} is ${value}, not ${predicted}`;
    });
    expect(misses.length, `${misses.join('; ')} in ${JSON.stringify(configurationOf(seed))}`).toBe(
      0,
    );
    const writers = real.flatMap(({ key }) => next.setterOf(key)?.turn.writer ?? []);
    console.log(`configuration ${seed}: ${real.length} keys, set by ${writers.sort().join(' ')}`);
  });
});
