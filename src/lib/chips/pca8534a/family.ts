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
import { clockRow, I2C_PULL_UP, supplyRow, vlcdSupplyRow } from '../shared/wiring-rows.ts';
import {
  BLINK_FRAMES,
  continuationBitCommands,
  controlByteCommands,
  fieldsFor,
} from './commands.ts';
import type { FamilyMember } from './member.ts';
import { sequencesFor } from './sequences.ts';

const backplanes = (registers: Registers): number | undefined => [4, 1, 2, 3][registers.get('M')];

const oneSelect: Rule = ({ event, previous, written }) =>
  event === previous && written.has('A')
    ? unwise(
        'double-select',
        'The device-select command is sent twice in a row. One of them should probably be load-data-pointer.',
      )
    : undefined;

export function lowMultiplexChip(member: FamilyMember): Chip {
  const { id, dataSheet, caveat, vddVolts, clockHz } = member;
  const { segments, framing, firstAddress, clocksPerFrame, isFirstGeneration } = member;
  const chipsPerAddress = 2 ** member.subaddressBits;
  const frameHz = (_: Registers, hz = clockHz.typical): number => hz / clocksPerFrame;
  const hasControlByte = framing === 'control byte';
  const chip: Chip = {
    id,
    dataSheet,
    ...(caveat && { caveat }),
    vddVolts,
    clockHz,
    summary: `${segments} × 4 segments`,
    addresses: [firstAddress, firstAddress + 1],
    maxSpeedHz: { i2c: member.maxSpeedHz },
    vlcdVolts: {
      ...member.vlcdVolts,
      typical: 3.3,
      mayBeBelowVdd: true,
      countsDownFromVdd: isFirstGeneration,
    },
    // Table 20. No such figure was seen for the first generation.
    ...(!isFirstGeneration && { i2cMaxVolts: 5.5 }),
    mayStretchClock: isFirstGeneration,
    pins: [],
    framing: hasControlByte ? controlByteFraming(1) : continuationBitFraming,
    commands: hasControlByte ? controlByteCommands : continuationBitCommands(member),
    fields: fieldsFor(member),
    defaults: { ...(isFirstGeneration && { LP: 0 }), B: 0, M: 0, I: 0, O: 0, AB: 0, BF: 0 },
    // §14.1.
    cascade: { select: 'A', chipsPerAddress, mostChips: 2 * chipsPerAddress },
    // §7.10 and Table 15.
    ram: streamRam({
      rows: 4,
      columns: segments,
      pointer: 'P',
      backplanes,
      banks: { input: 'I', output: 'O', rowOf: (code) => 2 * code, rows: 4, codes: 2 },
      select: { symbol: 'A', spillsThrough: chipsPerAddress },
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
        hz: (registers, hz) => frameHz(registers, hz) / (BLINK_FRAMES[registers.get('BF')] ?? NaN),
      },
    },
    rules: [...COMMON_RULES, oneSelect],
    sequences: sequencesFor(member),
    wiring: (setup) => wiring(chip, setup, member),
    fitsRead: (_, reply) => reply === undefined,
  };
  return chip;
}

/** Table 4 and §14.1. */
function wiring(chip: Chip, setup: Setup, member: FamilyMember): WiringRow[] {
  const { isFirstGeneration, subaddressBits } = member;
  const isAlone = setup.cascade === 1;
  const onFirstAddress = positionsOf(chip, setup)[0].peers.length;
  const clock: WiringRow =
    setup.clock === 'external'
      ? { pin: 'OSC', to: 'VDD', note: 'Selects the external clock' }
      : {
          pin: 'OSC',
          to: 'VSS',
          note: isAlone ? 'Internal clock; CLK open' : 'First chip; the others to VDD',
        };
  return [
    { pin: 'SCL', signal: 'scl', ...I2C_PULL_UP },
    { pin: 'SDA', signal: 'sda', ...I2C_PULL_UP },
    { pin: 'VSS', signal: 'ground' },
    supplyRow('VDD', 'VDD', setup.vddVolts),
    isFirstGeneration
      ? { pin: 'VLCD', to: 'VDD − V_LCD', note: 'Below VDD: confirm in its data sheet' }
      : { ...vlcdSupplyRow('VLCD'), note: 'On and off with VDD' },
    ...(onFirstAddress < setup.cascade
      ? [
          {
            pin: 'SA0',
            to: 'VSS or VDD',
            note: `VDD from chip ${onFirstAddress + 1} on; the subaddress restarts at 0`,
          },
        ]
      : straps(['SA0'], setup.address - chip.addresses[0], 'Address')),
    ...subaddressWiring(setup, ['A0', 'A1', 'A2'].slice(0, subaddressBits)),
    ...(subaddressBits === 2 ? [{ pin: 'T1', to: 'VSS' }] : []),
    clock,
    ...(setup.clock === 'external' ? [clockRow('CLK', setup)] : []),
    isAlone ? { pin: 'SYNC', to: 'open' } : { pin: 'CLK, SYNC', to: 'all chips' },
  ];
}
