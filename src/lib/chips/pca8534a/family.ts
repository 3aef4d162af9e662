/** The low-multiplex drivers: one design, which differs in size, framing and supplies. */
import { continuationBitFraming, controlByteFraming } from '../../codec/framings.ts';
import { COMMON_RULES } from '../../interpreter/common-rules.ts';
import { positionsOf } from '../../model/cascade.ts';
import type { Chip, Rule, WiringRow } from '../../model/chip.ts';
import { driveOf } from '../../model/display.ts';
import { unwise } from '../../model/finding.ts';
import type { Registers } from '../../model/registers.ts';
import type { Setup } from '../../model/setup.ts';
import { straps, subaddressWiring } from '../shared/straps.ts';
import { streamRam } from '../shared/stream-ram.ts';
import {
  BLINK_FRAMES,
  continuationBitCommands,
  controlByteCommands,
  fieldsFor,
} from './commands.ts';
import { sequences } from './sequences.ts';

export interface Member extends Pick<Chip, 'id' | 'dataSheet' | 'caveat' | 'vddVolts' | 'clockHz'> {
  readonly segments: number;
  readonly framing: 'control byte' | 'continuation bit';
  readonly firstAddress: number;
  readonly maxSpeedHz: number;
  readonly vlcdVolts: Pick<Chip['vlcdVolts'], 'min' | 'max' | 'derated'>;
  readonly clocksPerFrame: number;
  /** The oldest members have a power-saving bit, and drive the glass between VDD and their VLCD pin. */
  readonly isFirstGeneration: boolean;
}

const backplanes = (registers: Registers): number | undefined => [4, 1, 2, 3][registers.get('M')];

const oneSelect: Rule = ({ event, previous, written }) =>
  event === previous && written.has('A')
    ? unwise(
        'double-select',
        'device-select comes twice in a row. Was one meant to load the data pointer?',
      )
    : undefined;

export function lowMultiplexChip(member: Member): Chip {
  const { segments, framing, firstAddress, clocksPerFrame, isFirstGeneration, ...facts } = member;
  const frameHz = (_: Registers, clockHz = member.clockHz.typical): number =>
    clockHz / clocksPerFrame;
  const hasControlByte = framing === 'control byte';
  const chip: Chip = {
    ...facts,
    summary: `${segments} × 4 segments`,
    addresses: [firstAddress, firstAddress + 1],
    maxSpeedHz: { i2c: member.maxSpeedHz },
    vlcdVolts: { ...member.vlcdVolts, typical: 3.3, mayBeBelowVdd: true },
    // Table 20. No such figure was seen for the first generation.
    ...(!isFirstGeneration && { i2cMaxVolts: 5.5 }),
    mayStretchClock: isFirstGeneration,
    pins: [],
    framing: hasControlByte ? controlByteFraming(1) : continuationBitFraming,
    commands: hasControlByte
      ? controlByteCommands
      : continuationBitCommands(segments, isFirstGeneration),
    fields: fieldsFor(segments, member.clockHz.typical / clocksPerFrame, isFirstGeneration),
    defaults: { ...(isFirstGeneration && { LP: 0 }), B: 0, M: 0, I: 0, O: 0, AB: 0, BF: 0 },
    // §14.1.
    cascade: { select: 'A', chipsPerAddress: 8, mostChips: 16 },
    // §7.10 and Table 15.
    ram: streamRam({
      rows: 4,
      columns: segments,
      pointer: 'P',
      backplanes,
      banks: { input: 'I', output: 'O', rowOf: (code) => 2 * code, rows: 4, codes: 2 },
      select: { symbol: 'A', spills: true },
    }),
    display: {
      enable: 'E',
      multiplex: 'M',
      bias: 'B',
      drive: (registers) => driveOf(backplanes(registers), registers.get('B') ? 2 : 3),
      frameHz,
      blink: {
        rate: 'BF',
        alternate: 'AB',
        hz: (registers, clockHz) =>
          frameHz(registers, clockHz) / (BLINK_FRAMES[registers.get('BF')] ?? NaN),
      },
    },
    rules: [...COMMON_RULES, oneSelect],
    sequences,
    wiring: (setup) => wiring(chip, setup, isFirstGeneration),
    fitsRead: (_, reply) => reply === undefined,
  };
  return chip;
}

/** Table 4 and §14.1. */
function wiring(chip: Chip, setup: Setup, isFirstGeneration: boolean): WiringRow[] {
  const isAlone = setup.cascade === 1;
  const onFirstAddress = positionsOf(chip, setup)[0].peers.length;
  const clock: WiringRow =
    setup.clock === 'external'
      ? { pin: 'OSC', to: 'VDD', note: `External clock of ${setup.clockHz} Hz on CLK` }
      : {
          pin: 'OSC',
          to: 'VSS',
          note: isAlone ? 'Internal clock; CLK open' : 'First chip; the others to VDD',
        };
  return [
    { pin: 'SCL', signal: 'scl', note: 'Pull-up to VDD' },
    { pin: 'SDA', signal: 'sda', note: 'Pull-up to VDD' },
    { pin: 'VSS', signal: 'ground' },
    { pin: 'VDD', to: `${setup.vddVolts} V supply` },
    isFirstGeneration
      ? { pin: 'VLCD', to: 'VDD − V_LCD', note: 'Below VDD: confirm in its data sheet' }
      : { pin: 'VLCD', to: 'V_LCD supply', note: 'On and off with VDD' },
    ...(onFirstAddress < setup.cascade
      ? [
          {
            pin: 'SA0',
            to: 'VSS or VDD',
            note: `VDD from chip ${onFirstAddress + 1} on; A0 to A2 restart at 0`,
          },
        ]
      : straps(['SA0'], setup.address - chip.addresses[0], 'Address')),
    ...subaddressWiring(setup, ['A0', 'A1', 'A2']),
    clock,
    isAlone ? { pin: 'SYNC', to: 'open' } : { pin: 'CLK, SYNC', to: 'all chips' },
  ];
}
