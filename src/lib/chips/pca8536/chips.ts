/**
 * The data sheets of the PCA8536 and PCA8546 were available up to their bus chapters. Addresses,
 * framing, the status byte and the RAM order come from the PCF8536 (Rev. 1) and the PCA8538.
 */
import { hexByte } from '../../bus/hex.ts';
import { controlByteFraming, SUBADDRESS_HEADER } from '../../codec/framings.ts';
import { COMMON_RULES, initializeFirst } from '../../interpreter/common-rules.ts';
import { bits } from '../../model/bit-pattern.ts';
import type { Chip } from '../../model/chip.ts';
import { driveOf } from '../../model/display.ts';
import type { Readout } from '../../model/readout.ts';
import type { Registers } from '../../model/registers.ts';
import { streamRam } from '../shared/stream-ram.ts';
import { frameHz, isFast, pwmHz, SLOW_CLOCK_HZ } from './clock.ts';
import {
  CHANNELS,
  lcdCommands,
  multiplexField,
  outputCommands,
  outputFields,
  pca8546Commands,
  PWM_STEPS,
  sharedFields,
} from './commands.ts';
import { FIRST_ADDRESS, pinout, wiring } from './pins.ts';
import { rules } from './rules.ts';
import { sequences } from './sequences.ts';

/** PCF8536 Tables 38 and 39: the status is 54h + A0, or F0h + A0 in its internal test mode. */
const isStatus = (address: number, reply: number | undefined): boolean =>
  [0x54, 0xf0].some((status) => reply === status + address - FIRST_ADDRESS);

const readout: Readout = {
  buses: ['i2c'],
  usesControlByte: false,
  status: [bits('ST[7:0]')],
  flags: { ST: { name: 'EMC code', meaning: (code) => `${hexByte(code)}h` } },
  emcCode: { symbol: 'ST', expected: (_, address) => 0x54 + address - FIRST_ADDRESS },
  framing: 'relative',
};

type Own = 'id' | 'summary' | 'dataSheet' | 'commands' | 'fields' | 'defaults' | 'fitsRead';
type Shared = Omit<Chip, Own>;

/** What the family's members share, for a chip with up to `rows` backplanes. */
function lcdDriver(rows: number, backplanes: (registers: Registers) => number): Shared {
  return {
    addresses: [FIRST_ADDRESS, FIRST_ADDRESS + 1],
    // §2.
    maxSpeedHz: { i2c: 400_000, spi: 5_000_000 },
    vddVolts: { min: 1.8, max: 5.5 },
    vlcdVolts: { min: 2.5, max: 9, typical: 5 },
    i2cMaxVolts: 5.5,
    // No range is given. Ours runs from 10 Hz frames, which are close to DC, to 230 kHz + 10 %.
    clockHz: { min: 480, max: 253_000, typical: SLOW_CLOCK_HZ },
    pins: ['reset'],
    framing: controlByteFraming(2),
    spiHeader: SUBADDRESS_HEADER,
    defaultsFor: ({ clock, clockHz }) => ({ EFR: Number(clock === 'external' && isFast(clockHz)) }),
    fixedBy: ({ clock }) => (clock === 'external' ? { OSC: 1, COE: 0 } : { OSC: 0 }),
    ram: streamRam({
      rows,
      columns: 44,
      columnsFor: (count) => 48 - count,
      pointer: 'DP',
      backplanes,
    }),
    display: {
      enable: 'E',
      bias: 'B',
      inversion: 'INV',
      frameRate: 'FD',
      swap: 'BPS',
      sleep: 'PD',
      externalClock: 'OSC',
      clockOutput: { field: 'COE', pin: 'OSCCLK' },
      drive: (registers) => driveOf(backplanes(registers), [4, 4, 2, 3][registers.get('B')]),
      frameHz,
    },
    rules: [initializeFirst, ...COMMON_RULES, ...rules],
    sequences,
    wiring,
    pinout: (registers) => pinout(registers.get('BPS') === 1, backplanes(registers)),
  };
}

const DEFAULTS = { BPS: 0, INV: 0, EFR: 0, COE: 0, B: 0, FD: 14 };
const eightRows = lcdDriver(8, (registers) => [8, 8, 6, 4][registers.get('M')] ?? 8);

/**
 * Whether the PCA8546 answers a read is not known. So it is never read, and a scan accepts either
 * behaviour.
 */
export const pca8546: Chip = {
  ...lcdDriver(4, () => 4),
  id: 'PCA8546',
  summary: '44 × 4 segments',
  dataSheet: 'Rev. 1, 13 November 2013',
  commands: pca8546Commands,
  fields: sharedFields,
  // 1/3 bias has the best contrast with four backplanes (Table 22).
  defaults: { ...DEFAULTS, B: 0b11 },
  fitsRead: (address, reply) => reply === undefined || isStatus(address, reply),
};

const pcf8545: Chip = {
  ...eightRows,
  id: 'PCF8545',
  summary: '40 × 8 segments',
  dataSheet: 'a public driver, and the PCA8536 data sheet',
  caveat: 'It is assumed to be a PCA8536 without the backlight outputs, with the same pins.',
  // PCA8534A Table 26.
  vlcdVolts: { ...eightRows.vlcdVolts, max: 5.5 },
  commands: lcdCommands,
  fields: { ...sharedFields, M: multiplexField },
  defaults: { ...DEFAULTS, M: 0 },
  display: { ...eightRows.display, multiplex: 'M' },
  fitsRead: pca8546.fitsRead,
};

export const pca8536: Chip = {
  ...eightRows,
  id: 'PCA8536',
  summary: '40 × 8 segments, 6 PWM outputs',
  dataSheet: 'Rev. 2, 21 February 2012',
  commands: [...lcdCommands, ...outputCommands],
  fields: { ...pcf8545.fields, ...outputFields },
  defaults: {
    ...pcf8545.defaults,
    PWMI: 0,
    FP: 7,
    ...Object.fromEntries(CHANNELS.flatMap((n) => ['GPM', 'GPO', 'PWM'].map((it) => [it + n, 0]))),
  },
  display: pcf8545.display,
  readout,
  outputs: {
    channels: CHANNELS.map((n) => ({
      name: `GP${n}`,
      mode: `GPM${n}`,
      level: `GPO${n}`,
      value: `PWM${n}`,
    })),
    modes: { segment: 0b00, static: 0b10, pwm: 0b11 },
    steps: PWM_STEPS,
    invert: 'PWMI',
    rate: 'FP',
    rateHz: pwmHz,
  },
  fitsRead: isStatus,
};

export const pca8536Relatives: Chip[] = [
  {
    ...pca8536,
    id: 'PCF8536',
    dataSheet: 'five pages of its data sheet (Rev. 1), and the PCA8536 data sheet',
    caveat: 'The commands and limits of its automotive version, the PCA8536, are assumed.',
  },
  pcf8545,
];
