/**
 * The PCA8530's data sheet was available up to §8.7.3. Bus framing, RAM order, the sensor's scale
 * and the compensation come from its relative, the PCA8538 (Rev. 4).
 */
import { controlByteFraming, SUBADDRESS_HEADER } from '../../codec/framings.ts';
import { COMMON_RULES, initializeFirst, wholePointer } from '../../interpreter/common-rules.ts';
import { PUMP_RULES } from '../../interpreter/pump-rules.ts';
import { bits } from '../../model/bit-pattern.ts';
import type { Chip, WiringRow } from '../../model/chip.ts';
import { driveOf } from '../../model/display.ts';
import { oneOf } from '../../model/fields.ts';
import type { Pump } from '../../model/pump.ts';
import type { Readout } from '../../model/readout.ts';
import type { Registers } from '../../model/registers.ts';
import type { Setup } from '../../model/setup.ts';
import {
  COLDEST_CODE,
  HOTTEST_CODE,
  LOWEST_VLCD_VOLTS,
  sensor,
  SLOPE_FACTORS,
  VLCD_STEP_VOLTS,
  ZERO_OFFSET_CODE,
} from '../shared/chip-on-glass/analog.ts';
import { cogSequences } from '../shared/chip-on-glass/sequences.ts';
import { busWiring, supplyWiring } from '../shared/chip-on-glass/wiring.ts';
import { subaddressWiring } from '../shared/straps.ts';
import { streamRam } from '../shared/stream-ram.ts';
import {
  CLOCKS_HZ,
  CLOCKS_PER_FRAME,
  coldBreakPoint,
  commands,
  FACTORS,
  fields,
  hotBreakPoint,
} from './commands.ts';

/** PCA8538 Table 47. */
const FIRST_ADDRESS = 0x38;

/** Tables 20 and 16. */
const BACKPLANES: Record<number, number> = { 0b101: 4, 0b110: 2, 0b111: 1 };
const BIAS_LEVELS: Record<number, number> = { 0b10: 2, 0b11: 3 };
const backplanes = (registers: Registers): number | undefined => BACKPLANES[registers.get('M')];

const pump: Pump = {
  enable: 'CPE',
  factor: 'CPC',
  voltage: 'V',
  factors: FACTORS,
  stepVolts: VLCD_STEP_VOLTS,
  // §8.3.2.
  topCode: 0x10c,
  definesHigherCodes: true,
  // The rules for live changes are in the missing §8.10.3, so the pump is stopped for it.
  liveFactorChange: false,
  compensation: {
    enable: 'TCE',
    fields: ['TCE', 'TSA', 'TSB', 'TSC', 'TSD', 'TSE', 'TSF'],
    zeroAtCode: ZERO_OFFSET_CODE,
    slopeFactors: SLOPE_FACTORS,
    breakPointFields: ['T1T', 'T2T', 'T3T', 'T4T'],
    breakPoints: 'unconfirmed',
    // PCA8538 Table 35. A break point that lies inside its neighbour leaves its region empty.
    regions(registers) {
      const t2 = coldBreakPoint(registers.get('T2T'));
      const t3 = hotBreakPoint(registers.get('T3T'));
      return {
        cold: [
          { slope: 'TSC', until: t2 },
          { slope: 'TSB', until: Math.min(t2, coldBreakPoint(registers.get('T1T'))) },
          { slope: 'TSA', until: COLDEST_CODE },
        ],
        hot: [
          { slope: 'TSD', until: t3 },
          { slope: 'TSE', until: Math.max(t3, hotBreakPoint(registers.get('T4T'))) },
          { slope: 'TSF', until: HOTTEST_CODE },
        ],
      };
    },
  },
};

/** Table 12. */
const FLAGS = { pumpReady: 'SR5', resetFlag: 'SR4' };
const readout: Readout = {
  buses: ['i2c', 'spi'],
  select: 'SO',
  usesControlByte: false,
  status: [bits('DE CPE SR5 SR4 SR[3:0]')],
  aliases: { DE: 'SR7', CPE: 'SR6' },
  flags: {
    SR5: { name: 'Pump ready', meaning: oneOf('no', 'yes') },
    SR4: { name: 'Reset flag', meaning: oneOf('no', 'yes') },
    SR: { name: 'EMC code', meaning: (code) => code.toString(2).padStart(4, '0') },
  },
  ...FLAGS,
  emcCode: {
    symbol: 'SR',
    expected: (bus, address) => (bus === 'spi' ? 0b0101 : 0b0100 | (address - FIRST_ADDRESS)),
  },
  framing: 'relative',
};

/** Table 4. */
function cascadeWiring(setup: Setup): WiringRow[] {
  const straps = subaddressWiring(setup, ['A0', 'A1']);
  if (setup.cascade === 1) {
    const note =
      'Makes it a slave (PCA8530 data sheet, Table 8). A slave may not run without a master';
    const marked = setup.subaddress === 0 ? straps : straps.map((row) => ({ ...row, note }));
    return [...marked, { pin: 'SYNC0, SYNC1', to: 'open' }];
  }
  return [
    ...straps,
    { pin: 'CLK, SYNC0', to: 'all chips', note: 'OSC of the slaves to VDD' },
    setup.supply === 'internal' ? { pin: 'SYNC1', to: 'all chips' } : { pin: 'SYNC1', to: 'open' },
  ];
}

export const pca8530: Chip = {
  id: 'PCA8530',
  summary: '102 × 4 segments',
  dataSheet: 'Rev. 2, 25 September 2014',
  addresses: [FIRST_ADDRESS, FIRST_ADDRESS + 1, FIRST_ADDRESS + 2, FIRST_ADDRESS + 3],
  // §2. The clock's range is that of the internal one (Table 24).
  maxSpeedHz: { i2c: 400_000, spi: 3_000_000 },
  vddVolts: { min: 2.5, max: 5.5 },
  vdd2Volts: { min: 2.5, max: 5.5 },
  i2cMaxVolts: 5.5,
  isBareDie: true,
  vlcdVolts: { min: LOWEST_VLCD_VOLTS, max: 12, typical: 6 },
  clockHz: { min: 6472, max: 42_667, typical: 11_520 },
  pins: ['reset'],
  framing: controlByteFraming(2),
  spiHeader: SUBADDRESS_HEADER,
  commands,
  fields,
  // prettier-ignore
  defaults: {
    OE: 0, COE: 0, B: 0b11, M: 0b101, INV: 0, FF: 7, IB: 0, OB: 0,
    TCE: 0, TMF: 0, TME: 1, TSA: 0, TSB: 0, TSC: 0, TSD: 0, TSE: 0, TSF: 0,
    // The break points are spread out, so that none of the six regions is empty.
    T1T: 2, T2T: 5, T3T: 2, T4T: 5,
  },
  // In a cascade the master puts out its clock and, if the pumps run, the signal that keeps them in
  // step (Tables 9 and 10).
  fixedBy: ({ cascade, clock, supply }) =>
    cascade > 1 ? { COE: Number(clock === 'internal'), OE: Number(supply === 'internal') } : {},
  // Table 8.
  cascade: {
    select: 'A',
    chipsPerAddress: 4,
    mostChips: 4,
    masterSubaddress: 0,
    clockOutput: 'COE',
  },
  ram: streamRam({
    rows: 4,
    columns: 102,
    pointer: 'PX',
    backplanes,
    banks: { input: 'IB', output: 'OB', rowOf: (code) => code, rows: 4, codes: 4 },
    select: { symbol: 'A' },
  }),
  display: {
    enable: 'DE',
    multiplex: 'M',
    bias: 'B',
    inversion: 'INV',
    frameRate: 'FF',
    drive: (registers) => driveOf(backplanes(registers), BIAS_LEVELS[registers.get('B')]),
    frameHz: (registers, clockHz = CLOCKS_HZ[registers.get('FF')] ?? NaN) =>
      clockHz / CLOCKS_PER_FRAME,
  },
  pump,
  sensor,
  readout,
  rules: [initializeFirst, wholePointer('PX'), ...COMMON_RULES, ...PUMP_RULES],
  sequences: cogSequences(pump, FLAGS),
  fitsRead: (_, reply) => reply !== undefined,
  wiring: (setup) => [
    ...busWiring(setup, ['SA0', 'SA1'], FIRST_ADDRESS),
    ...supplyWiring(setup, 'VDD2, VDD3'),
    ...cascadeWiring(setup),
    { pin: 'T3', to: 'T5', note: 'T4 and T6 open' },
  ],
};
