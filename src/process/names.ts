/** The words for the numbers and letters in a process's files. */
import { setBits } from '../base/bits.js';

const STATES: Readonly<Record<string, string>> = {
  R: 'running',
  S: 'sleeping',
  D: 'uninterruptible sleep',
  T: 'stopped',
  t: 'stopped by a tracer',
  Z: 'zombie',
  X: 'dead',
  x: 'dead',
  I: 'idle',
  P: 'parked',
  K: 'waking to be killed',
  W: 'waking',
};

export function stateName(letter: string): string {
  return STATES[letter] ?? letter;
}

/** Signals 1 to 31, as numbered everywhere but on Alpha, MIPS, PA-RISC and SPARC. */
const SIGNALS = `HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT
  CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS`.split(/\s+/);

/** As `kill -l` counts: the C library keeps the kernel's first two real-time signals for itself. */
const SIGRTMIN = 34;

function signalName(signal: number): string {
  if (signal < SIGRTMIN) return `SIG${SIGNALS[signal - 1] ?? signal}`;
  return signal === SIGRTMIN ? 'SIGRTMIN' : `SIGRTMIN+${signal - SIGRTMIN}`;
}

const CAPABILITIES = `CHOWN DAC_OVERRIDE DAC_READ_SEARCH FOWNER FSETID KILL SETGID SETUID SETPCAP
  LINUX_IMMUTABLE NET_BIND_SERVICE NET_BROADCAST NET_ADMIN NET_RAW IPC_LOCK IPC_OWNER SYS_MODULE
  SYS_RAWIO SYS_CHROOT SYS_PTRACE SYS_PACCT SYS_ADMIN SYS_BOOT SYS_NICE SYS_RESOURCE SYS_TIME
  SYS_TTY_CONFIG MKNOD LEASE AUDIT_WRITE AUDIT_CONTROL SETFCAP MAC_OVERRIDE MAC_ADMIN SYSLOG
  WAKE_ALARM BLOCK_SUSPEND AUDIT_READ PERFMON BPF CHECKPOINT_RESTORE`.split(/\s+/);

export function signalNames(mask: bigint): string[] {
  return setBits(mask).map((bit) => signalName(bit + 1));
}

export function capabilityNames(mask: bigint): string[] {
  return setBits(mask).map((bit) => `CAP_${CAPABILITIES[bit] ?? bit}`);
}

const [TTY_MAJOR, PTS_MAJOR, FIRST_SERIAL_MINOR] = [4, 136, 64];

/** The name under `/dev` of a terminal's device number, or else its major and minor. */
export function terminalName(device: number): string {
  const major = (device >>> 8) & 0xfff;
  const minor = (device & 0xff) | ((device >>> 12) & 0xfff00);
  if (major >= PTS_MAJOR && major < PTS_MAJOR + 8)
    return `pts/${(major - PTS_MAJOR) * 256 + minor}`;
  if (major === 5 && minor === 1) return 'console';
  if (major !== TTY_MAJOR) return `${major}:${minor}`;
  return minor < FIRST_SERIAL_MINOR ? `tty${minor}` : `ttyS${minor - FIRST_SERIAL_MINOR}`;
}
