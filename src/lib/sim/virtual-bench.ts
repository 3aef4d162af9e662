import type { Clock } from '../bus/clock.ts';
import type { Device } from '../bus/devices.ts';
import { answered } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import type { Setup } from '../model/setup.ts';
import { ByteBus } from './byte-bus.ts';
import { EmulatedCh341 } from './ch341/device.ts';
import type { Ch341Options } from './ch341/streams.ts';
import type { Emulator, WiringFaults } from './emulator.ts';
import { FtdiBoard } from './ftdi/board.ts';
import { EmulatedFtdi, type FtdiOptions } from './ftdi/device.ts';
import { EmulatedI2cDriver, type I2cDriverOptions } from './i2cdriver/device.ts';
import { EmulatedMcp2221, type Mcp2221Options } from './mcp2221/device.ts';
import { VirtualModule } from './module.ts';

export interface VirtualHardware {
  readonly device: Emulator & Device;
  readonly module: VirtualModule;
}

/** Which adapter to emulate, and which way it goes where sources disagree. */
export type EmulatorOptions = { readonly adapter?: string } & FtdiOptions &
  Ch341Options &
  Mcp2221Options &
  I2cDriverOptions;

/** Between V_LCD and an adapter's ADC. */
const DIVIDER_RATIO = 11;

/** An emulated adapter, wired to a virtual module as the setup says. */
export function virtualHardware(
  chip: Chip,
  setup: Setup,
  clock: Clock,
  options: EmulatorOptions = {},
  module = new VirtualModule(answered(chip, setup.answers), setup, clock),
): VirtualHardware {
  const faults: WiringFaults = {
    outputOpen: setup.bus === 'i2c' ? setup.ignoreAck : setup.reads === 'none',
  };
  const bus = new ByteBus(module, faults, chip.maxSpeedHz);
  const { adapter = 'ft232h' } = options;
  switch (adapter) {
    case 'ft232h':
    case 'ft2232h':
    case 'ft4232h': {
      const board = new FtdiBoard(setup.bus, module, faults, chip.maxSpeedHz.i2c);
      return { module, device: new EmulatedFtdi(adapter, board, clock, options) };
    }
    case 'ch341':
      return { module, device: new EmulatedCh341(bus, setup.bus, clock, faults, options) };
    case 'mcp2221': {
      const device = new EmulatedMcp2221(bus, clock, faults, options);
      device.pins.analogVolts = () => module.view().vlcdVolts / DIVIDER_RATIO;
      return { module, device };
    }
    case 'i2cdriver':
      return { module, device: new EmulatedI2cDriver(bus, clock, faults, options) };
    default:
      throw new Error(`There is no emulator for "${adapter}".`);
  }
}
