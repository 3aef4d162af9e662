import type { Chip } from '../../model/chip.ts';
import { lowMultiplexChip } from './family.ts';
import type { FamilyMember } from './member.ts';

/** Tables 7, 17, 20 and 21. */
const PCA8534A: FamilyMember = {
  id: 'PCA8534A',
  dataSheet: 'Rev. 4, 16 April 2015',
  segments: 60,
  framing: 'control byte',
  firstAddress: 0x38,
  maxSpeedHz: 400_000,
  vddVolts: { min: 1.8, max: 5.5 },
  vlcdVolts: { min: 2.5, max: 6.5 },
  clockHz: { min: 797, max: 3046, typical: 1536 },
  clocksPerFrame: 24,
  isFirstGeneration: false,
  subaddressBits: 3,
  hasPowerOnReset: true,
};

const RELATIVE: FamilyMember = {
  ...PCA8534A,
  dataSheet: 'a few pages of its data sheet, public drivers, and the PCA8534A data sheet',
  caveat:
    'Where its own values were not available, the supply limits and clock of the PCA8534A are assumed.',
};
const CONTINUED: FamilyMember = { ...RELATIVE, framing: 'continuation bit', segments: 40 };
const FIRST_GENERATION: FamilyMember = {
  ...CONTINUED,
  isFirstGeneration: true,
  maxSpeedHz: 100_000,
  vddVolts: { min: 2, max: 6 },
  vlcdVolts: { min: 2, max: 6 },
  clockHz: { min: 125_000, max: 315_000, typical: 184_320 },
  clocksPerFrame: 2880,
  caveat:
    'Its clock and bus speed are not confirmed. The glass is assumed to get VDD minus the VLCD pin.',
};

// The relatives' frame rates and V_LCD are those of PCA8534A Table 26 and PCA8539 Table 46.
const framesAt = (hz: number): FamilyMember['clockHz'] => ({
  ...PCA8534A.clockHz,
  typical: 24 * hz,
});
const UP_TO_8_V = { min: 2.5, max: 8 };
const DERATED_8_V = { ...UP_TO_8_V, derated: { belowVddVolts: 2.5, max: 6.5 } };

export const pca8534a = lowMultiplexChip(PCA8534A);

const RELATIVES: FamilyMember[] = [
  { ...RELATIVE, id: 'PCF8534A' },
  { ...RELATIVE, id: 'PCF85134', clockHz: framesAt(82) },
  {
    ...RELATIVE,
    id: 'PCA85134',
    vlcdVolts: UP_TO_8_V,
    clockHz: framesAt(82),
    caveat: `The commands of the PCF85134 are assumed. ${RELATIVE.caveat}`,
  },
  { ...FIRST_GENERATION, id: 'PCF8576' },
  { ...FIRST_GENERATION, id: 'PCF8576C' },
  { ...CONTINUED, id: 'PCF8576D', clockHz: framesAt(77) },
  { ...CONTINUED, id: 'PCF85176', clockHz: framesAt(82) },
  {
    ...CONTINUED,
    id: 'PCA85176',
    vlcdVolts: DERATED_8_V,
    clockHz: { ...framesAt(110), max: 3600 },
    caveat: `${RELATIVE.caveat} The frame rate shown is for the T package; the H package has 82 Hz.`,
  },
  {
    ...CONTINUED,
    id: 'PCA85276',
    subaddressBits: 2,
    hasPowerOnReset: false,
    vlcdVolts: DERATED_8_V,
    clockHz: { ...framesAt(200), max: 4800 },
    caveat: `${RELATIVE.caveat} It has no power-on reset, so a scan may miss it until it has been started once.`,
  },
  {
    ...CONTINUED,
    id: 'PCF8562',
    segments: 32,
    clockHz: framesAt(82),
    caveat: 'The RAM order, supply limits and clock of the PCF85162 are assumed.',
  },
  { ...CONTINUED, id: 'PCF85162', segments: 32, clockHz: framesAt(82) },
  { ...CONTINUED, id: 'PCA85162', segments: 32, vlcdVolts: UP_TO_8_V, clockHz: framesAt(110) },
  {
    ...FIRST_GENERATION,
    id: 'PCF8566',
    segments: 24,
    firstAddress: 0x3e,
    clockHz: { ...FIRST_GENERATION.clockHz, typical: 2880 * 69 },
    vddVolts: { min: 2.5, max: 6 },
    vlcdVolts: { min: 2.5, max: 6 },
  },
];

export const pca8534aRelatives: Chip[] = RELATIVES.map(lowMultiplexChip);
