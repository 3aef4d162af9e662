import type { EmulatedAdapterId } from '../bus/adapter-ids.ts';
import type { Clock } from '../bus/clock.ts';
import type { Device } from '../bus/devices.ts';
import { answered } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import { Refusal } from '../model/finding.ts';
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

/** What an emulator's pins lead to. */
interface WiredModule {
  readonly chip: Chip;
  readonly setup: Setup;
  readonly module: VirtualModule;
  readonly bus: ByteBus;
  readonly faults: WiringFaults;
}

type CreateEmulator = (
  wired: WiredModule,
  clock: Clock,
  options: EmulatorOptions,
) => Emulator & Device;

const ftdi =
  (variant: ConstructorParameters<typeof EmulatedFtdi>[0]): CreateEmulator =>
  ({ chip, setup, module, faults }, clock, options) => {
    const board = new FtdiBoard(setup.bus, module, faults, chip.maxSpeedHz.i2c);
    return new EmulatedFtdi(variant, board, clock, options);
  };

const EMULATORS: Record<EmulatedAdapterId, CreateEmulator> = {
  ft232h: ftdi('ft232h'),
  ft2232h: ftdi('ft2232h'),
  ft4232h: ftdi('ft4232h'),
  ch341: ({ setup, bus, faults }, clock, options) =>
    new EmulatedCh341(bus, setup.bus, clock, faults, options),
  mcp2221({ module, bus, faults }, clock, options) {
    const device = new EmulatedMcp2221(bus, clock, faults, options);
    device.pins.analogVolts = () => module.view().vlcdVolts / DIVIDER_RATIO;
    return device;
  },
  i2cdriver: ({ bus, faults }, clock, options) =>
    new EmulatedI2cDriver(bus, clock, faults, options),
};

const isEmulated = (id: string): id is EmulatedAdapterId => Object.hasOwn(EMULATORS, id);

/** An emulated adapter, wired to a virtual module as the setup says. */
export function virtualHardware(
  chip: Chip,
  setup: Setup,
  clock: Clock,
  options: EmulatorOptions = {},
  module = new VirtualModule(answered(chip, setup.answers), setup, clock),
): VirtualHardware {
  const { adapter = 'ft232h' } = options;
  if (!isEmulated(adapter)) {
    const ids = Object.keys(EMULATORS).join(', ');
    throw new Refusal(`There is no emulator for "${adapter}". These have one: ${ids}.`);
  }
  const faults: WiringFaults = {
    outputOpen: setup.bus === 'i2c' ? setup.ignoreAck : setup.reads === 'none',
  };
  const bus = new ByteBus(module, faults, chip.maxSpeedHz);
  return {
    module,
    device: EMULATORS[adapter]({ chip, setup, module, bus, faults }, clock, options),
  };
}
