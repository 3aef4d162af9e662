/** Reading temperature and status, and what a reading says about the chip. */
import { countBytes, hex } from '../bus/hex.ts';
import type { Bus, BusOp } from '../bus/ops.ts';
import { matches, unpack } from '../model/bit-pattern.ts';
import { mustBeSelected, positionsOf, type CascadePosition } from '../model/cascade.ts';
import type { Chip } from '../model/chip.ts';
import { fault, type Finding } from '../model/finding.ts';
import { RAM_RS } from '../model/framing.ts';
import type { Burst } from '../model/ram-map.ts';
import type { Readout } from '../model/readout.ts';
import type { Fields, Registers } from '../model/registers.ts';
import type { Conditions, Setup } from '../model/setup.ts';
import { encodeFields, readOps } from './encode.ts';

export interface TemperatureReading {
  readonly kind: 'temperature';
  readonly code: number;
  /** `undefined` while there is no measurement yet. */
  readonly celsius: number | undefined;
}

export interface StatusReading {
  readonly kind: 'status';
  /** The codes read, by symbol. Empty if the bytes cannot be a status. */
  readonly values: Fields;
  /** The fields as they had been written, to compare with. */
  readonly written: Fields;
  /** Why the values cannot be trusted, if they cannot. */
  readonly doubt: Finding | undefined;
}

export interface RamReading {
  readonly kind: 'ram';
  readonly bytes: Uint8Array;
  /** The cells that do not hold what was written. */
  readonly differing: readonly number[];
}

export type Reading = TemperatureReading | StatusReading | RamReading;

export function dummyBytes(
  { readout }: Chip,
  { reads }: Conditions,
  kind: Reading['kind'],
): number {
  const known = readout?.dummyBytes?.[kind === 'ram' ? 'ram' : 'registers'];
  return known ?? Number(reads === 'after-dummy');
}

/** Reads from the first chip of the module, or from the one in `position`. */
export function readoutOps(
  chip: Chip,
  setup: Setup,
  registers: Registers,
  kind: 'temperature' | 'status',
  position: CascadePosition = positionsOf(chip, setup)[0],
): BusOp[] {
  const { readout, cascade } = chip;
  if (!readout || (kind === 'temperature' && !chip.sensor)) return [];
  const choice = {
    ...(cascade && mustBeSelected(position) && { [cascade.select]: position.subaddress }),
    ...(readout.select && { [readout.select]: Number(kind === 'status') }),
    ...(readout.statusAt && { [readout.statusAt.pointer]: readout.statusAt.address }),
  };
  const length = dummyBytes(chip, setup, kind) + (kind === 'status' ? readout.status.length : 1);
  const route = { bus: setup.bus, address: position.address };
  return readOps(chip, route, encodeFields(chip, choice, registers), length);
}

export function ramReadOps(
  chip: Chip,
  setup: Setup,
  registers: Registers,
  { start, length }: Burst,
): BusOp[] {
  const select = [...encodeFields(chip, start, registers), { rs: RAM_RS, bytes: [] }];
  return readOps(chip, setup, select, dummyBytes(chip, setup, 'ram') + length);
}

/** `first` is the index of the status byte with which the read began. */
export function parseStatus(
  readout: Readout,
  registers: Registers,
  bytes: Uint8Array,
  route: { bus: Bus; address: number },
  first = 0,
): StatusReading {
  const patterns = readout.status.slice(first, first + bytes.length);
  const values: Record<string, number> = {};
  patterns.forEach(({ slices }, index) => {
    for (const slice of slices) {
      values[slice.symbol] = (values[slice.symbol] ?? 0) | unpack(slice, bytes[index] ?? 0);
    }
  });
  // A short read can end between the halves of a field.
  const cut = readout.status.slice(first + bytes.length).flatMap(({ slices }) => slices);
  const whole = Object.entries(values).filter(([key]) => !cut.some(({ symbol }) => symbol === key));

  const known = registers.knownFields();
  const predictsZeros = whole.every(([symbol]) => symbol in readout.flags || known[symbol] === 0);
  const isIdleLine =
    bytes.length >= readout.status.length &&
    (bytes.every((byte) => byte === 0xff) ||
      (bytes.every((byte) => byte === 0) && (readout.emcCode !== undefined || !predictsZeros)));
  if (isIdleLine || patterns.some((pattern, index) => !matches(pattern, bytes[index] ?? 0))) {
    const advice = isIdleLine
      ? 'Check its supply and its data output. If that is not wired, set Reads to Off on the Connect page.'
      : 'Check the chip type. If the reply is correct but one byte late, connect with "Skip a dummy byte".';
    const doubt = fault(
      'status-invalid',
      `The status reads as ${hex(bytes)}, which this chip does not send. ${advice}`,
    );
    return { kind: 'status', values: {}, written: known, doubt };
  }
  const doubt = emcFinding(readout, values, route);
  return { kind: 'status', values: Object.fromEntries(whole), written: known, doubt };
}

function emcFinding(
  { emcCode, flags }: Readout,
  values: Fields,
  { bus, address }: { bus: Bus; address: number },
): Finding | undefined {
  if (!emcCode) return;
  const read = values[emcCode.symbol] ?? 0;
  const expected = emcCode.expected(bus, address);
  if (read === expected) return;
  const shown = (code: number): string | undefined => flags[emcCode.symbol]?.meaning(code);
  return fault(
    'emc-code',
    `The EMC code reads ${shown(read)} instead of ${shown(expected)}. An EMC or ESD event may have changed bits in the chip. Start the module again.`,
  );
}

export function describeReading(chip: Chip, reading: Reading): string {
  if (reading.kind === 'ram') return `RAM read, ${countBytes(reading.bytes.length)}`;
  if (reading.kind === 'temperature') {
    return `Temperature ${formatCelsius(reading.celsius)} (TD=${reading.code})`;
  }
  const values = Object.entries(reading.values).map(
    ([symbol, code]) =>
      `${chip.readout?.aliases?.[symbol] ?? symbol}=${(code > 1 && chip.readout?.flags[symbol]?.meaning(code)) || code}`,
  );
  return `Status ${values.join(' ') || 'invalid'}`;
}

export const formatCelsius = (celsius: number | undefined): string =>
  celsius === undefined ? 'no measurement yet' : `${celsius.toFixed(1)} °C`;
