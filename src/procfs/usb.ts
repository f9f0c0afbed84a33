import { nameOf, type Names } from './codes.js';
import type { Fields } from './fields.js';
import { type Parsed, scanLines } from './lines.js';

export interface UsbEndpoint {
  address: number;
  direction: string;
  type: string;
  maxPacketBytes: number;
  interval: string;
}

export interface UsbInterface {
  number: number;
  alternate: number;
  class: string;
  subclass: number;
  protocol: number;
  driver: string | null;
  endpoints: UsbEndpoint[];
}

export interface UsbConfiguration {
  number: number;
  active: boolean;
  maxPowerMilliamps: number;
  interfaces: UsbInterface[];
}

export interface UsbDevice {
  bus: number;
  device: number;
  /** The `device` of its hub; null for a root hub. */
  parent: number | null;
  level: number;
  port: number;
  speedMbps: number | null;
  /** How many ports it has, if it is a hub. */
  ports: number;
  usbVersion: string | null;
  class: string | null;
  vendorId: string | null;
  productId: string | null;
  revision: string | null;
  manufacturer: string | null;
  product: string | null;
  serialNumber: string | null;
  configurations: UsbConfiguration[];
}

const CLASSES: Names = {
  0x00: 'per-interface',
  0x01: 'audio',
  0x02: 'communications',
  0x03: 'hid',
  0x05: 'physical',
  0x06: 'image',
  0x07: 'printer',
  0x08: 'storage',
  0x09: 'hub',
  0x0a: 'data',
  0x0b: 'smart-card',
  0x0d: 'content-security',
  0x0e: 'video',
  0x0f: 'healthcare',
  0x10: 'audio-video',
  0x11: 'billboard',
  0x12: 'type-c-bridge',
  0xdc: 'diagnostic',
  0xe0: 'wireless',
  0xef: 'miscellaneous',
  0xfe: 'application',
  0xff: 'vendor-specific',
};

const TRANSFER_TYPES: Names = { 0: 'control', 1: 'isochronous', 2: 'bulk', 3: 'interrupt' };

const STRINGS = {
  Manufacturer: 'manufacturer',
  Product: 'product',
  SerialNumber: 'serialNumber',
} as const;

/** Moves past `label=`, to its value. */
function at(fields: Fields, label: string): Fields {
  fields.expect(`${label}=`);
  return fields;
}

/** A code such as `Cls=09(hub  )`, whose abbreviated name is of no use. */
function readCode(fields: Fields, label: string): number {
  const code = at(fields, label).hex();
  fields.find(/^\([^)]*\)/);
  return code;
}

function readTopology(fields: Fields): UsbDevice {
  const int = (label: string): number => at(fields, label).int();
  const [bus, level, parent, port] = [int('Bus'), int('Lev'), int('Prnt'), int('Port'), int('Cnt')];
  return {
    bus,
    device: int('Dev#'),
    parent: parent || null,
    level,
    port,
    speedMbps: Number(at(fields, 'Spd').word()) || null,
    ports: int('MxCh'),
    usbVersion: null,
    class: null,
    vendorId: null,
    productId: null,
    revision: null,
    manufacturer: null,
    product: null,
    serialNumber: null,
    configurations: [],
  };
}

/** What each kind of line, by its first letter, adds to the device above it. */
const DETAILS: Readonly<Record<string, (fields: Fields, device: UsbDevice) => void>> = {
  D(fields, device) {
    device.usbVersion = at(fields, 'Ver').word();
    device.class = nameOf(CLASSES, readCode(fields, 'Cls'));
    fields.match(/^Sub=.*#Cfgs=\s*\d+/, 'the rest of the device descriptor');
  },
  P(fields, device) {
    device.vendorId = at(fields, 'Vendor').match(/^[\da-f]{4}/i, 'a vendor id')[0];
    device.productId = at(fields, 'ProdID').match(/^[\da-f]{4}/i, 'a product id')[0];
    device.revision = at(fields, 'Rev').word();
  },
  S(fields, device) {
    const [, name] = fields.match(/^(Manufacturer|Product|SerialNumber)=/, 'the name of a string');
    device[STRINGS[name as keyof typeof STRINGS]] = fields.rest().trim();
  },
  C(fields, { configurations }) {
    const active = fields.accept('*');
    at(fields, '#Ifs').int();
    const number = at(fields, 'Cfg#').int();
    at(fields, 'Atr').hex();
    const power = at(fields, 'MxPwr').match(/^(\d{1,4})mA/, 'a current')[1];
    configurations.push({ number, active, maxPowerMilliamps: Number(power), interfaces: [] });
  },
  I(fields, { configurations }) {
    const { interfaces } = configurations.at(-1) ?? fields.fail('a C: line first');
    fields.accept('*');
    const [number, alternate] = [at(fields, 'If#').int(), at(fields, 'Alt').int()];
    at(fields, '#EPs').int();
    interfaces.push({
      number,
      alternate,
      class: nameOf(CLASSES, readCode(fields, 'Cls')),
      subclass: at(fields, 'Sub').hex(),
      protocol: at(fields, 'Prot').hex(),
      driver: at(fields, 'Driver').rest().trim().replace('(none)', '') || null,
      endpoints: [],
    });
  },
  E(fields, { configurations }) {
    const owner = configurations.at(-1)?.interfaces.at(-1) ?? fields.fail('an I: line first');
    const address = readCode(fields, 'Ad');
    owner.endpoints.push({
      address,
      direction: address & 0x80 ? 'in' : 'out',
      type: nameOf(TRANSFER_TYPES, readCode(fields, 'Atr') & 3),
      maxPacketBytes: at(fields, 'MxPS').int(),
      interval: at(fields, 'Ivl').word(),
    });
  },
  // A bus's reserved bandwidth, and which interfaces make up one function: left to --raw.
  B: (fields) => void fields.match(/^Alloc=.*/, '"Alloc="'),
  A: (fields) => void fields.match(/^FirstIf#=.*/, '"FirstIf#="'),
};

/** `bus/usb/devices`, which is now `usb/devices` in debugfs. */
export function parseUsbDevices(text: string): Parsed<UsbDevice[]> {
  const devices: UsbDevice[] = [];
  let device: UsbDevice | undefined;
  const problems = scanLines(text, (fields) => {
    const [, kind] = fields.match(/^([TBDPSCAIE]):/, 'a line that starts as "T:" does');
    if (kind !== 'T') return DETAILS[kind]?.(fields, device ?? fields.fail('a T: line first'));
    // Should this line be malformed, what follows must not pass for the previous device's.
    device = undefined;
    devices.push((device = readTopology(fields)));
  });
  return { value: devices, problems };
}
