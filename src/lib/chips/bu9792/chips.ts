/** ROHM's 1:4 segment drivers: one design, which differs in size and bus. */
import { continuationBitFraming } from '../../codec/framings.ts';
import { COMMON_RULES } from '../../interpreter/common-rules.ts';
import type { Chip, WiringRow } from '../../model/chip.ts';
import { driveOf } from '../../model/display.ts';
import type { Setup } from '../../model/setup.ts';
import { clockRow, I2C_PULL_UP, supplyRow } from '../shared/wiring-rows.ts';
import {
  BLINK_RATES_HZ,
  commandsFor,
  EXTERNAL_CLOCKS_PER_FRAME,
  fieldsFor,
  FRAME_RATES_HZ,
  HIGH_POWER,
} from './commands.ts';
import { wrappingRam } from './ram.ts';
import { sequences } from './sequences.ts';

interface Member extends Pick<Chip, 'id' | 'dataSheet' | 'caveat' | 'maxSpeedHz'> {
  readonly columns: number;
}

const rohmChip = ({ columns, ...facts }: Member): Chip => ({
  ...facts,
  summary: `${columns} × 4 segments, ROHM`,
  addresses: [0x3e],
  pins: [],
  vddVolts: { min: 2.5, max: 5.5 },
  vlcdVolts: {
    min: 2.4,
    max: 5.5,
    typical: 3.3,
    mayBeBelowVdd: true,
    countsDownFromVdd: true,
    isAtMostVdd: true,
    raised: { symbol: 'SR', code: HIGH_POWER, min: 3 },
  },
  // No range was at hand. Ours is half to twice the clock that gives 80 Hz frames.
  clockHz: { min: 20_480, max: 81_920, typical: 40_960 },
  framing: continuationBitFraming,
  commands: commandsFor(columns),
  fields: fieldsFor(columns),
  defaults: { FR: 0, INV: 0, SR: 2, BF: 0, APON: 0, APOFF: 0, B: 0 },
  fixedBy: ({ clock }) => ({ OSC: Number(clock === 'external') }),
  ram: wrappingRam(columns),
  display: {
    enable: 'E',
    bias: 'B',
    inversion: 'INV',
    frameRate: 'FR',
    externalClock: 'OSC',
    force: { on: 'APON', off: 'APOFF' },
    blink: { rate: 'BF', hz: (registers) => BLINK_RATES_HZ[registers.get('BF')] ?? 0 },
    drive: (registers) => driveOf(4, registers.get('B') ? 2 : 3),
    frameHz(registers, clockHz) {
      const code = registers.get('FR');
      if (clockHz === undefined) return FRAME_RATES_HZ[code] ?? NaN;
      return clockHz / (EXTERNAL_CLOCKS_PER_FRAME[code] ?? NaN);
    },
  },
  rules: COMMON_RULES,
  sequences,
  wiring,
  fitsRead: (_, reply) => facts.maxSpeedHz.i2c !== undefined && reply === undefined,
});

const I2C_WIRING: WiringRow[] = [
  { pin: 'SCL', signal: 'scl', ...I2C_PULL_UP },
  { pin: 'SDA', signal: 'sda', ...I2C_PULL_UP },
];

const SERIAL_WIRING: WiringRow[] = [
  { pin: 'SCL', signal: 'sck' },
  { pin: 'SD', signal: 'mosi' },
  { pin: 'CSB', signal: 'cs' },
  { pin: 'INHb', to: 'VDD', note: 'Low blanks the glass' },
];

function wiring(setup: Setup): WiringRow[] {
  const { bus, vddVolts, clock } = setup;
  return [
    ...(bus === 'i2c' ? I2C_WIRING : SERIAL_WIRING),
    { pin: 'VSS', signal: 'ground' },
    supplyRow('VDD', 'VDD', vddVolts),
    { pin: 'VLCD', to: 'VDD − V_LCD', note: 'With this pin at VSS, V_LCD equals VDD' },
    clock === 'external'
      ? clockRow('OSCIN', setup)
      : { pin: 'OSCIN', to: 'VSS', note: 'Internal clock' },
    { pin: 'TEST pins', to: 'VSS' },
  ];
}

export const bu9792Family: Chip[] = [
  {
    id: 'BU9792',
    columns: 36,
    maxSpeedHz: { i2c: 400_000 },
    dataSheet: 'a public driver, the data sheets of compatible chips, and the BU9795A data sheet',
    caveat:
      'Its commands and limits are taken from two compatible chips, the GNV1792S and the AiP31620E.',
  },
  {
    id: 'BU9795A',
    columns: 35,
    maxSpeedHz: { spi: 2_500_000 },
    dataSheet: 'a summary of its data sheet (Rev. 003)',
    caveat: 'The AFV package has pins only for SEG4 to SEG30, and the AGUW only SEG2 to SEG32.',
  },
  {
    id: 'BU9796A',
    columns: 20,
    maxSpeedHz: { i2c: 400_000 },
    dataSheet: 'one page and a summary of its data sheet (Rev. 004), and the BU9795A data sheet',
    caveat: 'The AMUV package has pins only for SEG0 to SEG11.',
  },
].map(rohmChip);
