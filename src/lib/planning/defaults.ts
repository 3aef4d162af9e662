/** The setup and the settings that hold where a user has chosen nothing. */
import type { Bus } from '../bus/ops.ts';
import { highestVlcd, lowestVlcd } from '../model/chip-limits.ts';
import type { Chip } from '../model/chip.ts';
import type { Fields } from '../model/registers.ts';
import type { Setup } from '../model/setup.ts';
import type { Settings } from './settings.ts';

const DEFAULT_SPEED_HZ: Record<Bus, number> = { i2c: 400_000, spi: 1_000_000 };

export const defaultBus = ({ maxSpeedHz }: Chip): Bus => (maxSpeedHz.i2c ? 'i2c' : 'spi');

export const defaultSetup = (chip: Chip, bus = defaultBus(chip)): Setup => ({
  bus,
  speedHz: Math.min(DEFAULT_SPEED_HZ[bus], chip.maxSpeedHz[bus] ?? Infinity),
  ignoreAck: false,
  address: chip.addresses[0],
  subaddress: 0,
  cascade: 1,
  reads: 'direct',
  controlPins: false,
  supply: chip.pump ? 'internal' : 'external',
  clock: 'internal',
  clockHz: chip.clockHz.typical,
  clockFromAdapter: false,
  vddVolts: 3.3,
  maxVlcdVolts: chip.vlcdVolts.max,
});

/**
 * The limit of the virtual glass. It is far enough above the typical V_LCD for ghosting to be seen.
 */
export const placeholderLimit = ({ vlcdVolts: { typical, max } }: Chip): number =>
  Math.min(max, Math.ceil(typical * 1.375));

export const defaultSettings = (chip: Chip, setup: Setup): Settings => ({
  vlcdVolts: Math.min(
    Math.max(chip.vlcdVolts.typical, lowestVlcd(chip, setup)),
    highestVlcd(chip, setup),
    setup.maxVlcdVolts,
  ),
  fields: {},
});

export const defaultFields = (chip: Chip, setup: Setup): Fields => ({
  ...chip.defaults,
  ...chip.defaultsFor?.(setup),
});
