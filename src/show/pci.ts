import type { Backend, Host } from '../backends/backend.js';
import type { Captured } from '../backends/captured.js';
import { readRegularFile } from '../backends/disk/read.js';
import { attempt } from '../base/errors.js';
import { MAX_FILE_BYTES } from '../base/limits.js';
import { type PciDevice, parsePciDevices } from '../procfs/pci.js';
import { type Format, tabulate } from './format.js';

export const PCI_DEVICES = 'proc/bus/pci/devices';

/** Where distributions keep the list of names. A snapshot keeps its excerpt in the first. */
const DATABASES = [
  'usr/share/misc/pci.ids',
  'usr/share/hwdata/pci.ids',
  'usr/share/pci.ids',
] as const;

/** Names by `vendor` and by `vendor:device`. */
export type PciNames = Map<string, string>;

const idOf = ({ vendorId, deviceId }: PciDevice): string => `${vendorId}:${deviceId}`;

/** A vendor's line is followed by one for each of its devices, indented by a tab. */
function parseDatabase(text: string): PciNames {
  const names: PciNames = new Map();
  let vendor = '';
  for (const [, tab, id = '', name = ''] of text.matchAll(/^(\t?)([\da-f]{4}) +(\S.*)/gm)) {
    names.set(tab ? `${vendor}:${id}` : (vendor = id), name);
  }
  return names;
}

function readDatabase(read: (path: string) => string): PciNames | undefined {
  for (const path of DATABASES) {
    const text = attempt(() => read(path));
    if (text !== undefined) return parseDatabase(text);
  }
  return undefined;
}

/** `lspci` also knows a compressed list, and udev's. */
async function askLspci(host: Host): Promise<PciNames> {
  // Names are a courtesy: without them there are still the numbers.
  const listing = await host.run('lspci', ['-vmm', '-nn']).catch(() => undefined);
  const names: PciNames = new Map();
  let vendor = '';
  const lines = listing?.stdout.matchAll(/^(Vendor|Device):\t(.*) \[([\da-f]{4})\]$/gm) ?? [];
  for (const [, label, name = '', id = ''] of lines) {
    const key = label === 'Device' ? `${vendor}:${id}` : (vendor = id);
    if (name !== label) names.set(key, name);
  }
  return names;
}

/**
 * The target's own list comes first, so that a snapshot reads the same wherever it is opened. A
 * bare copy of `/proc` has none, and gets the names that the machine that opens it knows.
 */
function listedPciNames(backend: Backend): PciNames | undefined {
  return (
    readDatabase((path) => backend.read(path)) ??
    readDatabase((path) => readRegularFile(`/${path}`, MAX_FILE_BYTES))
  );
}

export async function findPciNames(backend: Backend): Promise<PciNames | undefined> {
  return listedPciNames(backend) ?? (backend.host && askLspci(backend.host));
}

export const PCI_FORMAT: Format = {
  async decode(text, { backend }) {
    const { value, problems } = parsePciDevices(text);
    const names = await findPciNames(backend);
    const devices = value.map((device) => ({
      ...device,
      vendor: names?.get(device.vendorId) ?? null,
      device: names?.get(idOf(device)) ?? null,
    }));
    const shown = tabulate(devices, {
      SLOT: 'slot',
      ID: idOf,
      IRQ: 'irq',
      DRIVER: 'driver',
      VENDOR: 'vendor',
      DEVICE: 'device',
    });
    return { value: shown, problems };
  },
};

/** The names of these devices alone, as a `pci.ids` of a few lines. */
export function excerptPciNames(devices: string, names: PciNames | undefined): Captured {
  const ids = parsePciDevices(devices).value.flatMap((device) => [device.vendorId, idOf(device)]);
  const lines = [...new Set(ids)].sort().flatMap((id) => {
    const name = names?.get(id);
    return name === undefined ? [] : `${id.replace(/.*:/, '\t')}  ${name}\n`;
  });
  return { path: DATABASES[0], content: lines.join('') };
}
