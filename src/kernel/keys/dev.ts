import type { Need } from './behaviour.js';
import type { KeyRecords } from './record.js';

const NEEDS_BUTTON_EMULATION: Need = {
  oneOf: [{ key: 'dev.mac_hid.mouse_button_emulation', is: '1', set: '1' }],
  because: 'no key acts as a mouse button',
};

/** Device drivers. */
export const DEV: KeyRecords = {
  'dev.cdrom.autoclose': {
    meaning: 'Whether an open CD tray is pulled in when the drive is mounted',
  },
  'dev.cdrom.autoeject': {
    meaning: 'Whether the CD is ejected when its last user unmounts or closes it',
  },
  'dev.cdrom.check_media': {
    meaning: 'Whether opening the CD drive checks that the disc is of the kind wanted',
  },
  'dev.cdrom.debug': { meaning: 'Whether the CD-ROM driver logs debugging messages' },
  'dev.cdrom.info': { meaning: 'Table of the CD and DVD drives and what each can do' },
  'dev.cdrom.lock': { meaning: 'Whether the CD tray is locked while the disc is in use' },
  'dev.hpet.max-user-freq': {
    meaning: 'Highest HPET timer interrupt rate open to unprivileged programs, as for audio',
    unit: 'Hz',
    config: 'CONFIG_HPET',
  },
  'dev.i915.oa_max_sample_rate': {
    meaning: 'Highest rate at which unprivileged users may sample Intel GPU counters',
    unit: 'Hz',
  },
  'dev.i915.perf_stream_paranoid': {
    meaning: 'Whether reading system-wide Intel GPU performance counters takes privilege',
  },
  'dev.ipmi.poweroff_powercycle': {
    meaning: 'Whether powering off through IPMI turns the machine on again',
    module: 'ipmi_poweroff',
  },
  'dev.mac_hid.mouse_button2_keycode': {
    meaning: 'Code of the key that acts as the middle mouse button',
    needs: [NEEDS_BUTTON_EMULATION],
  },
  'dev.mac_hid.mouse_button3_keycode': {
    meaning: 'Code of the key that acts as the right mouse button',
    needs: [NEEDS_BUTTON_EMULATION],
  },
  'dev.mac_hid.mouse_button_emulation': {
    meaning: 'Whether two keys act as mouse buttons, for a mouse that has only one',
  },
  'dev.parport.default.spintime': {
    meaning: 'How long a new parallel port busy-waits for its peripheral to answer',
    unit: 'microseconds',
  },
  'dev.parport.default.timeslice': {
    meaning: 'How long a device may hold a shared parallel port',
    unit: 'jiffies',
  },
  'dev.raid.speed_limit_max': {
    meaning: 'Top speed of a software RAID (md) resync or rebuild, per disk',
    unit: 'KiB per second',
  },
  'dev.raid.speed_limit_min': {
    meaning: 'Speed that a software RAID (md) resync or rebuild keeps despite other I/O',
    unit: 'KiB per second',
    staysUnder: [
      {
        key: 'dev.raid.speed_limit_max',
        onlyFor: 'higher',
        otherwise: 'a resync is never slowed below the minimum, whatever the maximum',
      },
    ],
  },
  'dev.raid.sync_io_depth': {
    meaning: 'Requests that a software RAID resync may have in flight before it yields to others',
    added: '6.16',
  },
  'dev.scsi.logging_level': {
    meaning: 'Verbosity of SCSI logging, with three bits for each kind of event',
  },
  'dev.tty.ldisc_autoload': {
    meaning: 'Whether any user can make the kernel load a TTY line discipline module',
    added: '5.1',
  },
  'dev.tty.legacy_tiocsti': {
    meaning: 'Whether any program may inject keystrokes into its terminal with TIOCSTI',
    added: '6.2',
    messages: ['TIOCSTI: Input/output error'],
  },
  'dev.xe.observation_paranoid': {
    meaning: 'Whether reading the performance counters of an Intel Xe GPU takes privilege',
    module: 'xe',
    added: '6.11',
  },
};
