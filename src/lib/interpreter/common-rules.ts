/** The rules that hold for every chip, or for several families. */
import type { Moment, Rule } from '../model/chip.ts';
import { carries } from '../model/fields.ts';
import { unwise } from '../model/finding.ts';
import { elapsedMs, UNKNOWN } from '../model/state.ts';
import { shownCells } from '../model/visible-cells.ts';
import { CLOCK_RULES } from './clock-rules.ts';

/** Whether this command takes a field to 1 from anything else. */
export const switchesOn = ({ event, state, before, written }: Moment, symbol: string): boolean =>
  event !== 'end' &&
  written.has(symbol) &&
  state.registers.known(symbol) === 1 &&
  before.known(symbol) !== 1;

export const initializeFirst: Rule = ({ event, chip, state }) => {
  if (event === 'end' || state.initialized !== false) return;
  if (event !== 'data' && event.effect === 'initialize') return;
  // The poll that finds a reset goes on to the other chips of a cascade, and all hear it.
  const selectsRead = [chip.readout?.select, chip.cascade?.select].some(
    (symbol) => event !== 'data' && symbol !== undefined && carries(event, symbol),
  );
  if (state.wasResetUnexpected && selectsRead) return;
  return unwise(
    'no-initialize',
    'The chip is used without Initialize, which has to be the first command after power-on or a reset.',
  );
};

const waitWhileBusy: Rule = (moment) => {
  const { event, state } = moment;
  if (event === 'end' || !state.busy) return;
  const { name, effect, busyMs = 0, delays } = state.busy.command;
  const tooEarly = delays?.find((symbol) => switchesOn(moment, symbol));
  if (delays && !tooEarly) return;
  const waitedMs = elapsedMs(state, state.busy.since);
  if (waitedMs === undefined || waitedMs >= busyMs) return;
  return unwise(
    effect === 'refreshOtp' ? 'otp-wait' : 'reset-wait',
    `The chip needs ${busyMs} ms after ${name}, and ${tooEarly ? `setting ${tooEarly}` : 'the next byte'} does not wait.`,
  );
};

const ramBeforeDisplay: Rule = (moment) => {
  const { event, chip, state, before } = moment;
  const { enable, multiplex } = chip.display;
  const showsOtherCells =
    event !== 'end' &&
    state.registers.known(enable) === 1 &&
    [multiplex, chip.ram.banks?.output].some(
      (it) => it && before.get(it) !== state.registers.get(it),
    );
  if (!switchesOn(moment, enable) && !showsOtherCells) return;
  const unwritten = shownCells(chip, state)
    .flatMap((row) => [...row])
    .filter((cell) => cell === UNKNOWN).length;
  if (unwritten === 0) return;
  return unwise(
    'display-before-ram',
    `The display shows ${unwritten} RAM cells that have not been written. They are random after power-on.`,
  );
};

const driveBeforeDisplay: Rule = (moment) => {
  const { chip, state } = moment;
  if (!state.initialized || !switchesOn(moment, chip.display.enable)) return;
  const { multiplex, bias } = chip.display;
  const isStatic = chip.display.drive(state.registers)?.backplanes === 1;
  const unset = [multiplex, isStatic ? undefined : bias].filter(
    (symbol) => symbol && state.registers.known(symbol) === undefined,
  );
  if (unset.length === 0) return;
  return unwise(
    'drive-unset',
    `The display goes on although ${unset.join(' and ')} was never written, and its reset value is unconfirmed.`,
  );
};

/** For a pointer that takes several commands, all of which have to be sent. */
export const wholePointer =
  (symbol: string): Rule =>
  ({ event, chip, state }) => {
    if (event !== 'data') return;
    const parts = chip.commands.filter((command) => carries(command, symbol));
    const missing = parts.filter((command) => !state.sinceData.includes(command));
    if (missing.length === 0 || missing.length === parts.length) return;
    const names = missing.map(({ name }) => name).join(' and ');
    return unwise('partial-pointer', `The data pointer is loaded without ${names}.`);
  };

export const COMMON_RULES = [waitWhileBusy, ramBeforeDisplay, driveBeforeDisplay, ...CLOCK_RULES];
