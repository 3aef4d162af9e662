/** PCF8553 data sheet Rev. 5, Tables 4 to 8. */
import { hexByte } from '../../bus/hex.ts';
import { POINTER_RS } from '../../codec/framings.ts';
import { bits } from '../../model/bit-pattern.ts';
import type { Command, Field } from '../../model/command.ts';
import { OFF_ON, oneOf } from '../../model/fields.ts';
import type { Readout } from '../../model/readout.ts';

/** The address of the first byte of RAM. */
export const RAM_AT = 4;

export const FRAME_STEP_HZ = 32;
/** By the code of BL. */
export const BLINK_RATES_HZ = [0, 0.5, 1, 2];

const at = (index: number): NonNullable<Command['at']> => ({ pointer: 'AP', index });

/** The automotive members have a third bit in FF. */
export function commandsFor(frameRateBits: 2 | 3): Command[] {
  const deviceControl = `${frameRateBits === 3 ? '000 FF[2:0]' : '0000 FF[1:0]'} OSC COE`;
  // prettier-ignore
  return [
    { name: 'Address_pointer', rs: POINTER_RS,   pattern: bits('000 AP[4:0]'),             source: 'PCF8553 Table 4' },
    { name: 'Software_reset',  rs: 0, at: at(0), pattern: bits('00101100'),                source: 'PCF8553 Table 8', effect: 'reset' },
    { name: 'No_reset',        rs: 0, at: at(0), pattern: bits('x x x x x x x x'),         source: 'PCF8553 Table 8' },
    { name: 'Device_ctrl',     rs: 0, at: at(1), pattern: bits(deviceControl),             source: 'PCF8553 Table 5' },
    { name: 'Display_ctrl_1',  rs: 0, at: at(2), pattern: bits('000 BOOST MUX[1:0] B DE'), source: 'PCF8553 Table 6' },
    { name: 'Display_ctrl_2',  rs: 0, at: at(3), pattern: bits('00000 BL[1:0] INV'),       source: 'PCF8553 Table 7' },
  ];
}

export const fieldsFor = (ramBytes: number): Record<string, Field> => ({
  AP: {
    name: 'Address pointer',
    reset: 0,
    meaning: (address) => (address < RAM_AT + ramBytes ? `${hexByte(address)}h` : undefined),
  },
  FF: { name: 'Frame rate', reset: 1, meaning: (code) => `${FRAME_STEP_HZ * (code + 1)} Hz` },
  OSC: { name: 'Clock', reset: 0, meaning: oneOf('internal', 'external') },
  COE: { name: 'Clock output', reset: 0, meaning: OFF_ON },
  BOOST: { name: 'Drive boost', reset: 0, meaning: OFF_ON },
  MUX: { name: 'Multiplex', reset: 0, meaning: oneOf('1:4', '1:3', '1:2', 'static') },
  B: { name: 'Bias', reset: 0, meaning: oneOf('1/3', '1/2') },
  DE: { name: 'Display', reset: 0, meaning: OFF_ON },
  BL: {
    name: 'Blink rate',
    reset: 0,
    meaning: oneOf(...BLINK_RATES_HZ.map((hz) => (hz ? `${hz} Hz` : 'off'))),
  },
  INV: { name: 'Inversion', reset: 0, meaning: oneOf('line', 'frame') },
});

/** The three control registers are the status. What their unused bits read as is not known. */
export const readoutOf = (commands: readonly Command[]): Readout => ({
  buses: ['i2c', 'spi'],
  usesControlByte: false,
  dummyBytes: { registers: 0, ram: 0 },
  statusAt: { pointer: 'AP', address: 1 },
  status: commands
    .filter(({ at }) => at && at.index > 0)
    .map(({ pattern }) => ({ ...pattern, fixedMask: 0 })),
  flags: {},
  framing: 'relative',
});
