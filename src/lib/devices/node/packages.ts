/** The native packages. They are optional, so each is loaded only when a device needs it. */
import { messageOf, unavailable, type BusError } from '../../bus/error.ts';

/** The major versions are those of package.json. A plain `npm install usb` gives one that does not work. */
const PACKAGES = {
  usb: { major: 2, neededFor: 'FTDI and CH341A adapters' },
  'node-hid': { major: 3, neededFor: 'MCP2221 adapters' },
  '@serialport/bindings-cpp': { major: 13, neededFor: 'Serial ports' },
  koffi: { major: 3, neededFor: "Linux's own I²C and SPI buses" },
};

type PackageName = keyof typeof PACKAGES;

export const loadUsb = (): Promise<typeof import('usb')> => load('usb', () => import('usb'));

export const loadHid = (): Promise<typeof import('node-hid')> =>
  load('node-hid', async () => {
    const hid = await import('node-hid');
    // The package loads its binary at the first call, and that is where a missing library shows.
    hid.getHidapiVersion();
    return hid;
  });

export const loadSerial = (): Promise<typeof import('@serialport/bindings-cpp')> =>
  load('@serialport/bindings-cpp', () => import('@serialport/bindings-cpp'));

export const loadKoffi = (): Promise<typeof import('koffi')> =>
  load('koffi', () => import('koffi'));

async function load<Module>(name: PackageName, importIt: () => Promise<Module>): Promise<Module> {
  try {
    return await importIt();
  } catch (cause) {
    throw cannotLoad(name, cause);
  }
}

function cannotLoad(name: PackageName, cause: unknown): BusError {
  const [reason = ''] = messageOf(cause).split('\n');
  const { major, neededFor } = PACKAGES[name];
  const install = `npm install ${name}@${major}`;
  const problem = reason.includes(`Cannot find package '${name}'`)
    ? `is not installed. Install it beside cogbench: ${install}`
    : /libudev|libusb/.test(reason)
      ? `lacks a system library (${reason}). On Debian: sudo apt install libudev1 libusb-1.0-0`
      : `does not load (${reason}). Install it again: ${install}`;
  return unavailable(`${neededFor} need the package ${name}, which ${problem}`, undefined, cause);
}
