/** NXP's segment drivers with a register file: one design, which differs in size and pins. */
import { registerFileFraming } from '../../codec/framings.ts';
import { COMMON_RULES } from '../../interpreter/common-rules.ts';
import type { Chip, Rule } from '../../model/chip.ts';
import { driveOf } from '../../model/display.ts';
import { unwise } from '../../model/finding.ts';
import { ramBytes, rowRam } from './ram.ts';
import {
  BLINK_RATES_HZ,
  commandsFor,
  fieldsFor,
  FRAME_STEP_HZ,
  RAM_AT,
  readoutOf,
} from './registers.ts';
import { sequences } from './sequences.ts';
import { wiring } from './wiring.ts';

interface Member extends Pick<Chip, 'id' | 'dataSheet' | 'caveat' | 'addresses'> {
  readonly columns: number;
  readonly frameRateBits: 2 | 3;
  /** Whether a pin chooses the bus. Only these members are known to have an RST pin. */
  readonly hasBothBuses: boolean;
}

/** An assumption: no source at hand says how an external clock is divided. */
const EXTERNAL_CLOCKS_PER_FRAME = 16;

const pointerAfterReset: Rule = ({ event, previous }) =>
  event !== 'end' && previous?.effect === 'reset'
    ? unwise(
        'ram-pointer-unset',
        'Bytes follow Software_reset in the same transfer. The reset clears the pointer, so load it again first.',
      )
    : undefined;

function registerFileChip({ columns, frameRateBits, hasBothBuses, ...facts }: Member): Chip {
  const commands = commandsFor(frameRateBits);
  const chip: Chip = {
    ...facts,
    summary: `${columns} × 4 segments`,
    maxSpeedHz: { i2c: 400_000, spi: 5_000_000 },
    pins: hasBothBuses ? ['reset'] : [],
    vddVolts: { min: 1.8, max: 5.5 },
    vlcdVolts: { min: 1.8, max: 5.5, typical: 3.3, mayBeBelowVdd: true },
    // The frame rates that FF offers, at the assumed divisor.
    clockHz: { min: 512, max: 4096, typical: 1024 },
    framing: registerFileFraming('AP', RAM_AT),
    // R/W, 00, and the pointer (PCF8553 Tables 14 and 15).
    spiHeader: { mask: 0xe0, write: 0x00, read: 0x80, holdsFirstByte: true },
    commands,
    fields: fieldsFor(ramBytes(columns)),
    defaults: { FF: 1, COE: 0, BOOST: 0, MUX: 0, B: 0, BL: 0, INV: 0 },
    fixedBy: ({ clock }) => (clock === 'external' ? { OSC: 1, COE: 0 } : { OSC: 0 }),
    ram: rowRam(columns),
    display: {
      enable: 'DE',
      multiplex: 'MUX',
      bias: 'B',
      inversion: 'INV',
      frameRate: 'FF',
      externalClock: 'OSC',
      clockOutput: { field: 'COE', pin: 'CLK' },
      blink: { rate: 'BL', hz: (registers) => BLINK_RATES_HZ[registers.get('BL')] ?? 0 },
      drive: (registers) => driveOf(4 - registers.get('MUX'), registers.get('B') ? 2 : 3),
      frameHz: (registers, clockHz) =>
        clockHz === undefined
          ? FRAME_STEP_HZ * (registers.get('FF') + 1)
          : clockHz / EXTERNAL_CLOCKS_PER_FRAME,
    },
    readout: readoutOf(commands),
    rules: [...COMMON_RULES, pointerAfterReset],
    sequences,
    wiring: (setup) => wiring(chip, setup, hasBothBuses),
    // A bare read gives whatever the pointer was left on.
    fitsRead: (_, reply) => reply !== undefined,
  };
  return chip;
}

const EXTERNAL_CLOCK = 'How it divides an external clock is not confirmed.';

const PCF8553: Member = {
  id: 'PCF8553',
  columns: 40,
  frameRateBits: 2,
  hasBothBuses: true,
  addresses: [0x38, 0x39, 0x3a, 0x3b],
  dataSheet: 'a summary of its data sheet (Rev. 5), and a public driver',
  caveat: EXTERNAL_CLOCK,
};

const MEMBERS: Member[] = [
  {
    ...PCF8553,
    id: 'PCF8551',
    columns: 36,
    hasBothBuses: false,
    addresses: [0x38],
    dataSheet:
      'two pages of its data sheet, public drivers, and a summary of the PCF8553 data sheet',
    caveat: `The A type has I²C and the B type SPI. The RAM layout of the PCF8553 is assumed. ${EXTERNAL_CLOCK}`,
  },
  PCF8553,
  {
    ...PCF8553,
    id: 'PCA8553',
    frameRateBits: 3,
    dataSheet: 'a summary of its data sheet (Rev. 4)',
  },
  {
    ...PCF8553,
    id: 'PCA8561',
    columns: 18,
    frameRateBits: 3,
    hasBothBuses: false,
    dataSheet: 'public drivers, and a summary of the PCA8553 data sheet',
    caveat: `Its supply limits, SPI, addresses other than 38h and frame rates above 128 Hz are assumed to be those of the PCA8553. ${EXTERNAL_CLOCK}`,
  },
];

export const pcf8553Family: Chip[] = MEMBERS.map(registerFileChip);
