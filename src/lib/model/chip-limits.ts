/** What a chip can do, once it is wired and supplied in some way. */
import { formatVolts } from '../numbers/format.ts';
import type { Chip } from './chip.ts';
import { vdd2Of, type Answers, type Setup } from './setup.ts';

/** A chip that cannot pull SDA low for an ACK cannot do it for data either. */
export const canRead = (chip: Chip, setup: Setup): boolean =>
  chip.readout?.buses.includes(setup.bus) === true &&
  setup.reads !== 'none' &&
  !(setup.bus === 'i2c' && setup.ignoreAck);

export const canReadRam = (chip: Chip, setup: Setup): boolean =>
  canRead(chip, setup) && (chip.readout?.usesControlByte || chip.readout?.statusAt !== undefined);

/** Whether a status tells that the chip has reset: by a flag, or because the settings read back. */
export const showsReset = ({ readout }: Chip): boolean =>
  readout?.resetFlag !== undefined || readout?.statusAt !== undefined;

/** The supply that V_LCD must not be below, as the data sheet calls it. */
export const vdd2Name = ({ vdd2Volts }: Chip): string => (vdd2Volts ? 'VDD2' : 'VDD');

export const lowestVlcd = ({ vlcdVolts }: Chip, setup: Setup): number =>
  Math.max(vlcdVolts.min, vlcdVolts.mayBeBelowVdd ? 0 : vdd2Of(setup));

/** The chip's own maximum, whatever the glass allows. */
export function highestVlcd({ vlcdVolts }: Chip, { vddVolts }: Setup): number {
  const { max, derated, isAtMostVdd } = vlcdVolts;
  if (isAtMostVdd) return Math.min(max, vddVolts);
  return derated && vddVolts < derated.belowVddVolts ? derated.max : max;
}

/** What a person has to set for an external V_LCD, such as "your supply to 5.00 V". */
export const supplySetting = ({ vlcdVolts }: Chip, { vddVolts }: Setup, volts: number): string =>
  vlcdVolts.countsDownFromVdd
    ? `the VLCD pin to ${formatVolts(vddVolts - volts)}`
    : `your supply to ${formatVolts(volts)}`;

/** The description with a chip check's answers in place of its guesses. */
export const answered = (chip: Chip, answers: Answers | undefined): Chip =>
  answers && chip.check ? chip.check.withAnswers(chip, answers) : chip;
