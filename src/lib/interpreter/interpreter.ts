/**
 * The one way from traffic to state. It keeps the bench's shadow state, tries bytes on a copy for
 * the interlock, and decodes traces; the virtual module drives the same `Transaction`.
 */
import { formatAddress } from '../bus/hex.ts';
import { eventOf, type BusEvent, type BusOp, type PinOp } from '../bus/ops.ts';
import type { Reading } from '../codec/readings.ts';
import { positionsOf, type CascadePosition } from '../model/cascade.ts';
import type { Chip } from '../model/chip.ts';
import { harmful, Refusal, type Finding } from '../model/finding.ts';
import { reset } from '../model/resets.ts';
import type { Conditions } from '../model/setup.ts';
import { describeSpiHeader, spiDirection } from '../model/spi-header.ts';
import { chipsOf, copyState, isHeld, UNKNOWN, type ChipState } from '../model/state.ts';
import { Transaction, type Listener } from './transaction.ts';

export interface Interpretation {
  readonly state: ChipState;
  /** What the bytes meant, a phrase for each command. Empty for another device's traffic. */
  readonly decoded: readonly string[];
  readonly findings: readonly Finding[];
  readonly written: ReadonlySet<string>;
  readonly reading?: Reading | undefined;
  readonly ramBytes?: number;
  /** The module's column in which RAM data began. It is missing for RAM that is not displayed. */
  readonly firstColumn?: number | undefined;
  /** Whether a command reset the chip. */
  readonly hasReset?: boolean;
}

const unmoved = (state: ChipState): Interpretation => ({
  state,
  decoded: [],
  findings: [],
  written: new Set(),
});

/**
 * Applies an event to every chip of a cascade. The decoded text is that of the chip that answered,
 * or else of the first.
 */
export function interpret(
  chip: Chip,
  conditions: Conditions,
  before: ChipState,
  event: BusEvent,
): Interpretation {
  const [firstPosition, ...positions] = positionsOf(chip, conditions);
  const first = interpretForChip(
    { chip, conditions, position: firstPosition, state: before },
    event,
  );
  if (before.followers.length === 0) return first;

  const others = before.followers.map((state, index) =>
    interpretForChip(
      { chip, conditions, position: positions[index] ?? firstPosition, state },
      event,
    ),
  );
  const all = [first, ...others];
  const findings = new Map(all.flatMap((it) => it.findings).map((it) => [it.message, it]));
  return {
    ...(all.find((it) => it.reading) ?? all.find((it) => it.decoded.length > 0) ?? first),
    state: { ...first.state, followers: others.map(({ state }) => state) },
    findings: [...findings.values()],
    firstColumn: all.flatMap(({ firstColumn }, index) =>
      firstColumn === undefined ? [] : index * chip.ram.columns + firstColumn,
    )[0],
  };
}

function interpretForChip(listener: Listener, event: BusEvent): Interpretation {
  const { chip, conditions, position } = listener;
  if (!reaches(chip, position, event)) return unmoved(listener.state);

  const state = copyState(listener.state);
  if (event.kind === 'pin') {
    drivePin(chip, state, event);
    return unmoved(state);
  }
  const transaction = new Transaction(
    { chip, conditions, position, state },
    event.kind,
    event.atUs,
  );
  for (const byte of event.write) transaction.write(byte);
  transaction.read(event.read);
  transaction.end();
  const { decoded, findings, written, reading, ramBytes, firstCell, hasReset } = transaction;
  const { rows, columns } = chip.ram;
  const firstColumn =
    firstCell !== undefined && firstCell < rows * columns ? firstCell % columns : undefined;
  return { state, decoded, findings, written, reading, ramBytes, firstColumn, hasReset };
}

function reaches(chip: Chip, position: CascadePosition, event: BusEvent | BusOp): boolean {
  if (event.kind === 'pin') return chip.pins.includes(event.pin);
  if (chip.maxSpeedHz[event.kind] === undefined) return false;
  return event.kind === 'spi' || event.address === position.address;
}

export const concerns = (chip: Chip, conditions: Conditions, event: BusEvent | BusOp): boolean =>
  positionsOf(chip, conditions).some((position) => reaches(chip, position, event));

export function drivePin(chip: Chip, state: ChipState, { pin, high }: PinOp): void {
  if (pin === 'reset') state.heldInReset = !high;
  else state.asleep = high;
  if (isHeld(state)) reset(chip, state);
  if (state.asleep) state.ram.fill(UNKNOWN);
}

/**
 * What an op would do if it were sent. It also objects to ops whose effect could not be checked.
 */
export function foresee(
  chip: Chip,
  conditions: Conditions,
  before: ChipState,
  op: BusOp,
  atUs?: number,
): Interpretation {
  const refused = (finding: Finding): Interpretation => ({
    ...unmoved(before),
    findings: [finding],
  });
  if (op.kind === 'i2c' && op.write.length > 0 && !concerns(chip, conditions, op)) {
    const message = `Address ${formatAddress(op.address)} is not this module's, so its bytes cannot be checked.`;
    return refused(harmful('other-address', message));
  }
  const isRead = op.kind === 'spi' && op.readLength > 0;
  if (isRead && spiDirection(chip, op.write[0]) !== 'read') {
    const message = chip.spiHeader
      ? `An SPI read has to start with ${describeSpiHeader(chip.spiHeader, 'read')}. Otherwise the chip receives the read clocks as 00h bytes.`
      : `The ${chip.id} cannot be read, and would receive the read clocks as 00h bytes.`;
    return refused(harmful('spi-read-header', message));
  }
  return interpret(chip, conditions, before, eventOf(op, atUs));
}

/** Runs the ops on a copy of the state, and throws a `Refusal` if they could do harm. */
export function interlock(
  chip: Chip,
  conditions: Conditions,
  before: ChipState,
  ops: readonly BusOp[],
): void {
  ops.reduce((state, op) => {
    const result = foresee(chip, conditions, state, op);
    const harm = result.findings.find(({ severity }) => severity === 'harmful');
    if (harm) throw new Refusal(harm.message);
    return result.state;
  }, before);
}

/** The state after a batch that failed, of which any part may have reached the module. */
export function afterFailure(
  chip: Chip,
  conditions: Conditions,
  before: ChipState,
  attempted: readonly BusEvent[],
): ChipState {
  const doubted = { ...copyState(before), followers: before.followers.map(copyState) };
  attempted.reduce((previous, event) => {
    const { state, written } = interpret(chip, conditions, previous, event);
    const possible = chipsOf(state);
    chipsOf(doubted).forEach((each, index) => widen(each, possible[index] ?? each, written));
    return state;
  }, before);
  // A read whose selecting write was refused may have gone to RAM instead.
  for (const each of chipsOf(doubted)) each.registers = each.registers.forget(chip.ram.pointer);
  return doubted;
}

/** For a chip that may be in `state` or in `other`: makes unknown whatever differs between them. */
function widen(state: ChipState, other: ChipState, written: ReadonlySet<string>): void {
  state.registers = state.registers.either(other.registers).forget(written);
  state.ram = state.ram.map((cell, index) => (cell === other.ram[index] ? cell : UNKNOWN));
  state.heldInReset &&= other.heldInReset;
  state.asleep &&= other.asleep;
  state.resetFlagCleared &&= other.resetFlagCleared;
  if (state.initialized !== other.initialized) state.initialized = undefined;
}
