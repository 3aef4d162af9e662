/**
 * The adapters' descriptors. None was read from hardware; what vouches for them is that Linux binds
 * the expected driver to each.
 */
import { BULK, descriptor, INTERRUPT, word } from './descriptors.ts';
import type { Description, Endpoint, Interface } from './descriptors.ts';

const bulk = (packetSize: number, ...addresses: number[]): Endpoint[] =>
  addresses.map((address) => ({ address, type: BULK, packetSize, intervalMs: 0 }));

const interrupt = (packetSize: number, ...addresses: number[]): Endpoint[] =>
  addresses.map((address) => ({ address, type: INTERRUPT, packetSize, intervalMs: 1 }));

/** A serial port's two interfaces, which come first. It takes line settings and has no modem. */
const cdcAcm = (notifications: number, data: Endpoint[]): [Interface, Interface] => {
  const [header, lineControl, union] = [
    [0, ...word(0x0110)],
    [2, 0x02],
    [6, 0, 1],
  ];
  return [
    {
      usbClass: [0x02, 0x02, 0x01],
      classDescriptors: [header, lineControl, union].flatMap((body) => descriptor(0x24, ...body)),
      endpoints: interrupt(8, notifications),
    },
    { usbClass: [0x0a, 0, 0], endpoints: data },
  ];
};

/** A device of several functions says which of its interfaces make up the serial port. */
const associated = ([control, data]: [Interface, Interface]): Interface[] => [
  { ...control, association: descriptor(0x0b, 0, 2, ...control.usbClass, 0) },
  data,
];

const ftdiChannel = (endpoints: Endpoint[]): Interface => ({
  usbClass: [0xff, 0xff, 0xff],
  endpoints,
});

export const FT232H: Description = {
  vendorId: 0x0403,
  productId: 0x6014,
  release: 0x0900,
  isHighSpeed: true,
  controlPacketSize: 64,
  usbClass: [0, 0, 0],
  manufacturer: 'FTDI',
  product: 'Single RS232-HS',
  interfaces: [ftdiChannel(bulk(512, 0x81, 0x02))],
};

export const FT2232H: Description = {
  ...FT232H,
  productId: 0x6010,
  release: 0x0700,
  product: 'Dual RS232-HS',
  interfaces: [...FT232H.interfaces, ftdiChannel(bulk(512, 0x83, 0x04))],
};

export const I2CDRIVER: Description = {
  vendorId: 0x0403,
  productId: 0x6015,
  release: 0x1000,
  controlPacketSize: 8,
  usbClass: [0, 0, 0],
  manufacturer: 'FTDI',
  product: 'FT230X Basic UART',
  serialNumber: 'DO00TEST',
  interfaces: [ftdiChannel(bulk(64, 0x81, 0x02))],
};

export const CH341A: Description = {
  vendorId: 0x1a86,
  productId: 0x5512,
  release: 0x0304,
  controlPacketSize: 8,
  usbClass: [0xff, 0x00, 0x02],
  interfaces: [
    { usbClass: [0xff, 0x01, 0x02], endpoints: [...bulk(32, 0x82, 0x02), ...interrupt(8, 0x81)] },
  ],
};

/** Vendor page FF00h, with one unnumbered report of 64 bytes each way. */
const MCP2221_REPORTS = [
  ...[0x06, 0x00, 0xff, 0x09, 0x01, 0xa1, 0x01],
  ...[0x19, 0x01, 0x29, 0x40, 0x15, 0x00, 0x26, 0xff, 0x00, 0x75, 0x08, 0x95, 0x40, 0x81, 0x00],
  ...[0x19, 0x01, 0x29, 0x40, 0x91, 0x00, 0xc0],
];

export const MCP2221: Description = {
  vendorId: 0x04d8,
  productId: 0x00dd,
  release: 0x0100,
  controlPacketSize: 8,
  usbClass: [0xef, 0x02, 0x01],
  manufacturer: 'Microchip Technology Inc.',
  product: 'MCP2221 USB-I2C/UART Combo',
  interfaces: [
    ...associated(cdcAcm(0x81, bulk(16, 0x02, 0x82))),
    {
      usbClass: [0x03, 0, 0],
      classDescriptors: descriptor(
        0x21,
        ...word(0x0111),
        0,
        1,
        0x22,
        ...word(MCP2221_REPORTS.length),
      ),
      hidReports: MCP2221_REPORTS,
      endpoints: interrupt(64, 0x83, 0x03),
    },
  ],
};

export const UNO: Description = {
  vendorId: 0x2341,
  productId: 0x0043,
  release: 0x0001,
  controlPacketSize: 8,
  usbClass: [0x02, 0, 0],
  manufacturer: 'Arduino',
  product: 'Arduino Uno',
  serialNumber: '0000TEST',
  interfaces: cdcAcm(0x82, bulk(64, 0x04, 0x83)),
};

export const PICO: Description = {
  vendorId: 0x2e8a,
  productId: 0x0005,
  release: 0x0100,
  controlPacketSize: 64,
  usbClass: [0xef, 0x02, 0x01],
  manufacturer: 'MicroPython',
  product: 'Board in FS mode',
  serialNumber: 'e660000000000000',
  interfaces: associated(cdcAcm(0x81, bulk(64, 0x02, 0x82))),
};
