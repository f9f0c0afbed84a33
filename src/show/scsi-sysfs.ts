import type { Backend } from '../backends/backend.js';
import { viewOf } from '../backends/simulate.js';

const DEVICES = 'sys/bus/scsi/devices';

/** The peripheral device types, by number, as `scsi/scsi` words them. */
const TYPES = [
  ...['Direct-Access', 'Sequential-Access', 'Printer', 'Processor', 'WORM', 'CD-ROM', 'Scanner'],
  ...['Optical Device', 'Medium Changer', 'Communications', 'ASC IT8', 'ASC IT8', 'RAID'],
  ...['Enclosure', 'Direct-Access-RBC', 'Optical card', 'Bridge controller', 'Object storage'],
  ...['Automation/Drive', 'Security Manager', 'Direct-Access-ZBC'],
];

/** The text of `scsi/scsi`, which Debian's kernels, among others, are built without. */
export function scsiFromSysfs(backend: Backend): string | undefined {
  const view = viewOf(backend);
  const devices = view.names(DEVICES).filter((name) => /^\d+(?::\d+){3}$/.test(name));
  if (devices.length === 0) return undefined;
  const entries = devices.map((device) => {
    const read = (name: string): string =>
      view.peek(`${DEVICES}/${device}/${name}`)?.replace(/\n$/, '') ?? '';
    const address = device.replace(
      /^(\d+):(\d+):(\d+):(\d+)$/,
      'scsi$1 Channel: $2 Id: $3 Lun: $4',
    );
    // The kernel's level is one more than the revision, from SCSI-1 with the common commands on.
    const level = Number(read('scsi_level'));
    const revision = (level > 1 ? level - 1 : level).toString(16).padStart(2, '0');
    const type = TYPES[parseInt(read('type'))] ?? 'Unknown';
    return `Host: ${address.replace(/ (\d)\b/g, ' 0$1')}
  Vendor: ${read('vendor')} Model: ${read('model')} Rev: ${read('rev')}
  Type:   ${type.padEnd(32)} ANSI  SCSI revision: ${revision}
`;
  });
  return `Attached devices:\n${entries.join('')}`;
}
