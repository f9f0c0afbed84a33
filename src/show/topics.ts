import { formatBytes } from '../base/words.js';
import { parseMeminfo } from '../procfs/meminfo.js';
import { parseNfsExports } from '../procfs/nfs-exports.js';
import { parseRtc } from '../procfs/rtc.js';
import { parseScsi } from '../procfs/scsi.js';
import { parseMessageQueues, parseSemaphores, parseSharedMemory } from '../procfs/sysvipc.js';
import { parseLineDisciplines, parseSerial, parseTtyDrivers } from '../procfs/tty.js';
import { parseUsbDevices, type UsbDevice } from '../procfs/usb.js';
import { record, table } from './format.js';
import { NET_TOPICS } from './net-topics.js';
import { PCI_DEVICES, PCI_FORMAT } from './pci.js';
import { scsiFromSysfs } from './scsi-sysfs.js';
import type { Topic } from './topic.js';

const countsPages = (name: string): boolean => name.startsWith('HugePages_');

function usbDrivers({ configurations }: UsbDevice): string[] {
  const drivers = configurations.flatMap(({ interfaces }) =>
    interfaces.flatMap(({ driver }) => driver ?? []),
  );
  return [...new Set(drivers)];
}

const IPC = { absence: 'the kernel was built without CONFIG_SYSVIPC' };
const IPC_LAYOUT = { KEY: 'key', ID: 'id', UID: 'uid', PERMISSIONS: 'permissions' } as const;

/** Every topic. A new one needs a parser in `src/procfs` and an entry here. */
export const TOPICS: readonly Topic[] = [
  {
    name: 'bus/pci',
    summary: 'PCI devices',
    paths: [PCI_DEVICES],
    format: PCI_FORMAT,
    absence: 'the machine has no PCI bus',
  },
  {
    name: 'bus/usb',
    summary: 'USB devices',
    paths: ['proc/bus/usb/devices', 'sys/kernel/debug/usb/devices'],
    format: table(parseUsbDevices, {
      BUS: 'bus',
      DEVICE: 'device',
      ID: ({ vendorId, productId }) => vendorId && `${vendorId}:${productId ?? ''}`,
      'MBIT/S': 'speedMbps',
      DRIVERS: usbDrivers,
      MANUFACTURER: 'manufacturer',
      PRODUCT: 'product',
    }),
    module: 'usbcore',
    absence: 'debugfs is not mounted on /sys/kernel/debug',
  },
  {
    name: 'driver/rtc',
    summary: 'the real-time clock',
    format: record(parseRtc),
    absence: 'the machine has no real-time clock, or no driver for it',
  },
  {
    name: 'fs/nfsd/exports',
    summary: 'NFS exports that clients have used',
    paths: ['proc/fs/nfsd/exports', 'proc/fs/nfs/exports'],
    format: table(parseNfsExports, { PATH: 'path', CLIENT: 'client', OPTIONS: 'options' }),
    module: 'nfsd',
  },
  {
    name: 'meminfo',
    summary: 'how memory is used',
    format: record(parseMeminfo, {
      VALUE: ({ name, value }) => (countsPages(name) ? value : `${BigInt(value) / 1024n} kB`),
      SIZE: ({ name, value }) => (countsPages(name) ? null : formatBytes(Number(value))),
    }),
  },
  ...NET_TOPICS,
  {
    name: 'scsi/scsi',
    summary: 'SCSI devices',
    format: table(parseScsi, {
      ADDRESS: ({ host, channel, id, lun }) => [host, channel, id, lun].join(':'),
      TYPE: 'type',
      VENDOR: 'vendor',
      MODEL: 'model',
      REVISION: 'revision',
    }),
    rebuild: scsiFromSysfs,
    module: 'scsi_mod',
    absence: 'the kernel was built without CONFIG_SCSI_PROC_FS and has no SCSI device',
  },
  {
    name: 'sysvipc/msg',
    summary: 'System V message queues',
    format: table(parseMessageQueues, { ...IPC_LAYOUT, BYTES: 'usedBytes', MESSAGES: 'messages' }),
    ...IPC,
  },
  {
    name: 'sysvipc/sem',
    summary: 'System V semaphore sets',
    format: table(parseSemaphores, { ...IPC_LAYOUT, SEMAPHORES: 'semaphores' }),
    ...IPC,
  },
  {
    name: 'sysvipc/shm',
    summary: 'System V shared memory',
    format: table(parseSharedMemory, {
      ...IPC_LAYOUT,
      BYTES: 'sizeBytes',
      ATTACHED: 'attached',
      CREATOR: 'creatorPid',
      FLAGS: 'flags',
    }),
    ...IPC,
  },
  {
    name: 'tty/driver/serial',
    summary: 'serial ports and their traffic',
    format: table(parseSerial, {
      LINE: 'line',
      UART: 'uart',
      ADDRESS: (port) => port.ioPort ?? port.memoryAddress,
      IRQ: 'irq',
      TX: 'txBytes',
      RX: 'rxBytes',
      ERRORS: (port) =>
        port.framingErrors + port.parityErrors + port.overruns + port.bufferOverruns,
      SIGNALS: 'signals',
    }),
    module: '8250',
  },
  {
    name: 'tty/drivers',
    summary: 'terminal drivers',
    format: table(parseTtyDrivers, {
      NAME: 'name',
      DEVICE: 'device',
      MAJOR: 'major',
      MINORS: ({ firstMinor, lastMinor }) => [...new Set([firstMinor, lastMinor])].join('-'),
      TYPE: 'type',
    }),
  },
  {
    name: 'tty/ldiscs',
    summary: 'line disciplines',
    format: table(parseLineDisciplines, { NAME: 'name', NUMBER: 'number' }),
  },
];
