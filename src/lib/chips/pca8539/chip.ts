import { controlByteFraming, SUBADDRESS_HEADER } from '../../codec/framings.ts';
import { COMMON_RULES, initializeFirst } from '../../interpreter/common-rules.ts';
import { PUMP_RULES } from '../../interpreter/pump-rules.ts';
import type { Chip } from '../../model/chip.ts';
import type { Pump } from '../../model/pump.ts';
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
import { PULL_DOWN } from '../shared/wiring-rows.ts';
import { check } from './check.ts';
import { CLOCKS_PER_FRAME, commands, FACTORS, fields, internalClockHz } from './commands.ts';
import { CRC_VARIANTS } from './crc.ts';
import { wordRam } from './ram.ts';
import { FLAGS, readout } from './readout.ts';

/** Table 33. */
const FIRST_ADDRESS = 0x3a;

const pump: Pump = {
  enable: 'CPE',
  factor: 'CPC',
  voltage: 'VLCD',
  factors: FACTORS,
  stepVolts: VLCD_STEP_VOLTS,
  topCode: 400,
  // Above it only a protective limiter holds V_LCD at 16 V (§8.4.3.1).
  definesHigherCodes: false,
  liveFactorChange: true,
  compensation: {
    enable: 'TCE',
    fields: ['TCE', 'TSA', 'TSB', 'TSC', 'TSD'],
    zeroAtCode: ZERO_OFFSET_CODE,
    slopeFactors: SLOPE_FACTORS,
    breakPointFields: [],
    breakPoints: 'documented',
    // Table 29.
    regions: () => ({
      cold: [
        { slope: 'TSB', until: 48 },
        { slope: 'TSA', until: COLDEST_CODE },
      ],
      hot: [
        { slope: 'TSC', until: 143 },
        { slope: 'TSD', until: HOTTEST_CODE },
      ],
    }),
  },
};

export const pca8539: Chip = {
  id: 'PCA8539',
  summary: '100 × 18 dot matrix',
  dataSheet: 'Rev. 0.04, 29 August 2013',
  addresses: [FIRST_ADDRESS, FIRST_ADDRESS + 1],
  // Tables 38 to 41.
  maxSpeedHz: { i2c: 400_000, spi: 3_000_000 },
  vddVolts: { min: 2.5, max: 5.5 },
  vdd2Volts: { min: 2.5, max: 5.5 },
  i2cMaxVolts: 5.5,
  isBareDie: true,
  vlcdVolts: { min: LOWEST_VLCD_VOLTS, max: 16, typical: 8 },
  clockHz: { min: 36_000, max: 288_000, typical: 64_000 },
  pins: ['reset', 'powerDown'],
  framing: controlByteFraming(2),
  spiHeader: SUBADDRESS_HEADER,
  commands,
  fields,
  // prettier-ignore
  defaults: {
    COE: 0, XC: 0, GMX: 0, I_D: 1, INV: 0, FF: 7, P: 0,
    TCE: 0, TMF: 0, TME: 1, TSA: 0, TSB: 0, TSC: 0, TSD: 0,
  },
  ram: wordRam('wraps'),
  display: {
    enable: 'D',
    multiplex: 'GMX',
    inversion: 'INV',
    frameRate: 'FF',
    mirror: 'P',
    // Table 30.
    drive: (registers) => ({ backplanes: registers.get('GMX') ? 12 : 18, biasLevels: 4 }),
    frameHz: (registers, clockHz = internalClockHz(registers.get('FF'))) =>
      clockHz / CLOCKS_PER_FRAME,
  },
  pump,
  sensor,
  readout: readout(CRC_VARIANTS['msb-first']),
  check,
  rules: [initializeFirst, ...COMMON_RULES, ...PUMP_RULES],
  sequences: cogSequences(pump, FLAGS),
  fitsRead: (_, reply) => reply !== undefined,
  wiring: (setup) => [
    ...busWiring(setup, ['SA0'], FIRST_ADDRESS),
    ...supplyWiring(setup, 'VDD2'),
    setup.controlPins ? { pin: 'PD', signal: 'powerDown', ...PULL_DOWN } : { pin: 'PD', to: 'VSS' },
    { pin: 'PWRIN, T3', to: 'PWROUT', note: 'T4 open' },
  ],
};
