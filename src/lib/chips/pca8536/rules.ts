/** PCA8536 §8.1.2, §8.1.4 and §8.1.5, which the PCA8546 shares. */
import { switchesOn } from '../../interpreter/common-rules.ts';
import { flicker, outputOnGlass, outputsOnGlass } from '../../model/backlight.ts';
import type { Rule } from '../../model/chip.ts';
import { unwise } from '../../model/finding.ts';
import { isOutput } from '../../model/outputs.ts';
import { pick } from '../../model/registers.ts';
import { externalClockHz } from '../../model/setup.ts';
import { FRAME_RATES_HZ, frameHz, isFast } from './clock.ts';

const clockRate: Rule = ({ conditions, state: { registers }, written }) => {
  const clockHz = externalClockHz(conditions);
  if (clockHz === undefined || !written.has('EFR') || registers.known('OSC') !== 1) return;
  if (registers.known('EFR') === Number(isFast(clockHz))) return;
  return unwise('clock-rate', `EFR does not match the external clock of ${clockHz} Hz.`);
};

const frameRateInRange: Rule = ({ event, conditions, state: { registers }, written }) => {
  const clockHz = externalClockHz(conditions);
  if (event !== 'end' || clockHz === undefined || registers.known('E') !== 1) return;
  if (!['E', 'FD', 'EFR'].some((symbol) => written.has(symbol))) return;
  const hz = Math.round(frameHz(registers, clockHz));
  const { min, max } = FRAME_RATES_HZ;
  if (!(hz < min || hz > max)) return;
  return unwise(
    'frame-rate',
    `The external clock of ${clockHz} Hz gives a frame rate of ${hz} Hz, outside the data sheet's ${min} to ${max} Hz.`,
  );
};

const otpBeforeDisplay: Rule = (moment) =>
  switchesOn(moment, 'E') && moment.state.initialized && !moment.state.otpRefreshed
    ? unwise('display-before-otp', 'The display goes on without an OTP-refresh since the reset.')
    : undefined;

const offBeforeSleep: Rule = (moment) =>
  switchesOn(moment, 'PD') && moment.before.known('E') === 1
    ? unwise('sleep-before-off', 'Power-down is entered before the display has been switched off.')
    : undefined;

const offBeforeSwap: Rule = ({ event, before, state: { registers } }) => {
  if (event === 'end' || before.known('E') !== 1 || registers.known('E') !== 1) return;
  if (before.known('BPS') === registers.known('BPS')) return;
  return unwise('swap-while-on', 'The backplanes are swapped while the display is on.');
};

const noFlicker: Rule = ({ event, chip, conditions, state: { registers }, written }) => {
  const { outputs } = chip;
  if (event !== 'end' || !outputs || registers.known('E') !== 1) return;
  const modes = outputs.channels.map(({ mode }) => mode);
  if (!modes.some((mode) => registers.known(mode) === outputs.modes.pwm)) return;
  if (![...modes, 'E', 'FD', 'FP', 'EFR'].some((symbol) => written.has(symbol))) return;
  const { flickers, text } = flicker(chip, outputs, registers, externalClockHz(conditions));
  return flickers ? unwise('pwm-flicker', text) : undefined;
};

const noOutputOnGlass: Rule = ({ event, chip, conditions, state, written }) => {
  if (event === 'end' || !conditions.glassSegments) return;
  const fields = pick(state.registers.knownFields(), (symbol) => written.has(symbol));
  return outputOnGlass(outputsOnGlass(chip, fields, conditions.glassSegments));
};

/**
 * Warns of an output that is made by hand. Under Backlight, the user first confirms that the pin is
 * not on the glass.
 */
const outputsChosen: Rule = ({
  event,
  chip: { outputs },
  conditions: { chosen },
  state,
  written,
}) => {
  if (event !== 'end' || !outputs || !chosen) return;
  const pins = outputs.channels.filter(
    ({ mode }) =>
      written.has(mode) &&
      isOutput(outputs, state.registers.known(mode)) &&
      !isOutput(outputs, chosen[mode]),
  );
  if (pins.length === 0) return;
  return unwise(
    'output-on-glass',
    `${pins.map(({ name }) => name).join(', ')}: set as a backlight output, which applies DC. If such a pin is wired to the glass, make it a segment again immediately.`,
  );
};

export const rules = [
  noOutputOnGlass,
  outputsChosen,
  clockRate,
  frameRateInRange,
  otpBeforeDisplay,
  offBeforeSleep,
  offBeforeSwap,
  noFlicker,
];
