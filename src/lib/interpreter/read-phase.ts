/** A read as the chip sees it: what it would send, and what the bytes that came say about it. */
import type { Bus } from '../bus/ops.ts';
import {
  dummyBytes,
  parseStatus,
  type RamReading,
  type Reading,
  type StatusReading,
} from '../codec/readings.ts';
import { mustBeSelected } from '../model/cascade.ts';
import type { Chip } from '../model/chip.ts';
import { describeField } from '../model/fields.ts';
import { fault, type Finding } from '../model/finding.ts';
import { RAM_RS } from '../model/framing.ts';
import { NOWHERE } from '../model/ram-map.ts';
import { advance } from '../model/ram.ts';
import type { Readout } from '../model/readout.ts';
import type { Fields } from '../model/registers.ts';
import { forgetAll, unknownContents } from '../model/resets.ts';
import { celsiusOf } from '../model/sensor.ts';
import { UNKNOWN, type ChipState } from '../model/state.ts';
import type { Listener } from './transaction.ts';

type Report = (finding: Finding | undefined) => void;

export function readSource(
  { chip: { readout, cascade }, state, position }: Listener,
  bus: Bus,
): Reading['kind'] | 'another chip' | undefined {
  if (!readout?.buses.includes(bus)) return undefined;
  const answersIfSelected = cascade && mustBeSelected(position);
  if (answersIfSelected && state.registers.get(cascade.select) !== position.subaddress)
    return 'another chip';
  if (readout.statusAt) {
    const { pointer, address } = readout.statusAt;
    return state.registers.get(pointer) < address + readout.status.length ? 'status' : 'ram';
  }
  if (readout.usesControlByte && state.rs !== 0) return state.rs === RAM_RS ? 'ram' : undefined;
  return readout.select && !state.registers.get(readout.select) ? 'temperature' : 'status';
}

export function takeRead(
  listener: Listener,
  bus: Bus,
  kind: Reading['kind'],
  received: Uint8Array,
  report: Report,
): Reading | undefined {
  const { chip, conditions } = listener;
  const bytes = received.subarray(dummyBytes(chip, conditions, kind));
  const [code] = bytes;
  if (code === undefined || !chip.readout) return undefined;
  if (kind === 'ram') return compareRam(listener, bytes, report);
  if (kind === 'temperature') {
    const { sensor } = chip;
    return {
      kind,
      code,
      celsius: sensor && code !== sensor.noMeasurement ? celsiusOf(sensor, code) : undefined,
    };
  }
  return takeStatus(listener, chip.readout, bus, bytes, report);
}

/** A read of a register file may begin before the status or inside it, and run on into RAM. */
function takeStatus(
  listener: Listener,
  readout: Readout,
  bus: Bus,
  bytes: Uint8Array,
  report: Report,
): StatusReading {
  const { chip, state, position } = listener;
  const { statusAt } = readout;
  const first = statusAt ? state.registers.get(statusAt.pointer) - statusAt.address : 0;
  const end = statusAt ? Math.min(bytes.length, readout.status.length - first) : bytes.length;
  const statusBytes = bytes.subarray(Math.max(0, -first), end);
  const route = { bus, address: position.address };
  const status = parseStatus(readout, state.registers, statusBytes, route, Math.max(0, first));
  if (statusAt)
    state.registers = state.registers.with({ [statusAt.pointer]: statusAt.address + first + end });
  report(reconcile(chip, readout, state, status));
  if (end < bytes.length) compareRam(listener, bytes.subarray(end), report);
  return status;
}

/**
 * Compares RAM bytes with what was written. The state is not corrected, so a second read finds the
 * same difference.
 */
function compareRam(
  { chip, state, position }: Listener,
  bytes: Uint8Array,
  report: Report,
): RamReading {
  const differing = [...bytes].flatMap((byte) => {
    const { cells, finding } = advance(chip, state, position);
    report(finding);
    return cells.filter((cell, index) => {
      const written = cell === NOWHERE ? UNKNOWN : state.ram[cell];
      return written !== UNKNOWN && written !== ((byte >> (7 - index)) & 1);
    });
  });
  if (differing.length > 0) {
    report(fault('ram-mismatch', 'RAM reads back differently from what was written.'));
  }
  return { kind: 'ram', bytes, differing };
}

/** Compares a status with what was written. What it contradicts is no longer known. */
function reconcile(
  chip: Chip,
  readout: Readout,
  state: ChipState,
  { values, doubt }: StatusReading,
): Finding | undefined {
  if (doubt) {
    if (readout.statusAt) state.registers = state.registers.forget([readout.statusAt.pointer]);
    return doubt;
  }
  const known = state.registers.knownFields();
  const differing = Object.entries(values).filter(([key, code]) => (known[key] ?? code) !== code);
  // Without a flag, a reset shows as a whole status of reset values where others were written.
  const hasReset = readout.resetFlag
    ? state.resetFlagCleared && values[readout.resetFlag] === 1
    : differing.length > 0 && holdsResetValues(chip, readout, values);
  if (hasReset) {
    forgetAll(chip, state);
    return fault(
      'unexpected-reset',
      'The chip has reset unexpectedly and lost its settings. Check VDD and the RST line, then start the module again.',
    );
  }

  const ready = readout.pumpReady ? values[readout.pumpReady] : undefined;
  if (state.pumpStart && ready !== undefined) {
    state.pumpStart = { ...state.pumpStart, ready: ready === 1 };
  }

  if (differing.length === 0) return;
  state.registers = state.registers.forget(differing.map(([symbol]) => symbol));
  // A reset in the middle of a read clears the pointer, so the bytes come from other registers.
  if (readout.statusAt) Object.assign(state, unknownContents(chip));
  const list = differing.map(
    ([symbol, code]) => `${describeField(chip, symbol, code)} instead of ${known[symbol]}`,
  );
  return fault('status-mismatch', `The chip reports ${list.join(', ')}.`);
}

const holdsResetValues = ({ fields }: Chip, { status }: Readout, values: Fields): boolean =>
  status.every(({ slices }) =>
    slices.every(({ symbol }) => values[symbol] === fields[symbol]?.reset),
  );
