/** The adapters that a user can choose. A driver's code is loaded only when it is opened. */
import type { Adapter, BusConfig } from '../bus/adapter.ts';
import type { Clock } from '../bus/clock.ts';
import type { Api, Device, Devices } from '../bus/devices.ts';
import { unavailable } from '../bus/error.ts';
import { BRIDGE_BOARDS, type BridgeBoard } from './bridge/boards.ts';
import { CH341 } from './ch341/facts.ts';
import type { Driver } from './driver.ts';
import type { AdapterFacts } from './facts.ts';
import { FTDI_VARIANTS, type FtdiVariant } from './ftdi/variants.ts';
import { I2CDRIVER } from './i2cdriver/facts.ts';
import { MCP2221 } from './mcp2221/facts.ts';
import { microPythonFacts } from './micropython/facts.ts';
import { DEFAULT_PIN_CHOICE, type PinChoice } from './micropython/pins.ts';

export interface AdapterKind extends AdapterFacts {
  readonly api: Api;
  /** Set for an adapter whose pins the user chooses. */
  readonly pinChoice?: PinChoice;
  open(device: Device, config: BusConfig, clock: Clock): Promise<Adapter>;
}

const TELLTALES = { usb: 'transferIn', hid: 'sendReport', serial: 'setSignals' };

const speaks = <A extends Api>(device: Device, api: A): device is Devices[A] =>
  TELLTALES[api] in device;

const kind = <A extends Api>(
  api: A,
  facts: AdapterFacts,
  create: (device: Devices[A], config: BusConfig, clock: Clock) => Promise<Driver>,
): AdapterKind => ({
  ...facts,
  api,
  async open(device, config, clock) {
    if (!speaks(device, api)) throw unavailable(`The ${facts.name} needs a ${api} device.`);
    return (await create(device, config, clock)).open();
  },
});

const ftdi = (variant: FtdiVariant): AdapterKind =>
  kind(
    'usb',
    variant,
    async (...args) => new (await import('./ftdi/driver.ts')).FtdiDriver(variant, ...args),
  );

const bridge = (board: BridgeBoard): AdapterKind =>
  kind(
    'serial',
    board,
    async (...args) => new (await import('./bridge/driver.ts')).BridgeDriver(board, ...args),
  );

const microPython = (pinChoice: PinChoice): AdapterKind => ({
  ...kind(
    'serial',
    microPythonFacts(pinChoice),
    async (...args) =>
      new (await import('./micropython/driver.ts')).MicroPythonDriver(pinChoice, ...args),
  ),
  pinChoice,
});

/** The same adapter on other pins. One whose pins are fixed stays as it is. */
export const withPinChoice = (adapter: AdapterKind, pinChoice: PinChoice): AdapterKind =>
  adapter.pinChoice ? microPython(pinChoice) : adapter;

export const ADAPTERS: readonly [AdapterKind, ...AdapterKind[]] = [
  ftdi(FTDI_VARIANTS[0]),
  ...FTDI_VARIANTS.slice(1).map(ftdi),
  kind(
    'usb',
    CH341,
    async (...args) => new (await import('./ch341/driver.ts')).Ch341Driver(...args),
  ),
  kind(
    'hid',
    MCP2221,
    async (...args) => new (await import('./mcp2221/driver.ts')).Mcp2221Driver(...args),
  ),
  kind(
    'serial',
    I2CDRIVER,
    async (...args) => new (await import('./i2cdriver/driver.ts')).I2cDriverDriver(...args),
  ),
  ...BRIDGE_BOARDS.map(bridge),
  microPython(DEFAULT_PIN_CHOICE),
];

export const findAdapter = (id: string): AdapterKind | undefined =>
  ADAPTERS.find((it) => it.id === id);
