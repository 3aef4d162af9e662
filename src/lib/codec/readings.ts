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
  /**
   * Set for zeros that the chip may well hold, but that a dead SPI data line gives too. They can be
   * shown, but they prove nothing.
   */
  readonly mayBeIdleLine?: boolean;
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

/** In a cascade the first chip is read last, so that its status is the one that is kept. */
export const everyStatusOps = (chip: Chip, setup: Setup, registers: Registers): BusOp[] =>
  positionsOf(chip, setup)
    .toReversed()
    .flatMap((position) => readoutOps(chip, setup, registers, 'status', position));

export function ramReadOps(
  chip: Chip,
  setup: Setup,
  registers: Registers,
  { start, length }: Burst,
): BusOp[] {
  const select = [...encodeFields(chip, start, registers), { rs: RAM_RS, bytes: [] }];
  return readOps(chip, setup, select, dummyBytes(chip, setup, 'ram') + length);
}

const CHECK_OUTPUT =
  'Check its supply and its data output. If that is not wired, switch Reads off.';
const CHECK_TYPE =
  'Check the chip type. If the reply is correct but one byte late, connect with "Skip a dummy byte".';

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
  const read = Object.fromEntries(whole);
  const isAll = (level: number): boolean =>
    bytes.length >= readout.status.length && bytes.every((byte) => byte === level);
  const rejected = (reason: string): StatusReading => ({
    kind: 'status',
    values: {},
    written: known,
    doubt: fault('status-invalid', `The status reads as ${hex(bytes)}, ${reason}`),
  });

  // All ones would need unused bits to read as 1, so they count only where they were written.
  const isAsWritten = whole.every(([symbol, code]) => known[symbol] === code);
  if ((isAll(0xff) && !isAsWritten) || (isAll(0) && readout.emcCode))
    return rejected(`which this chip does not send. ${CHECK_OUTPUT}`);
  if (patterns.some((pattern, index) => !matches(pattern, bytes[index] ?? 0)))
    return rejected(`which this chip does not send. ${CHECK_TYPE}`);

  // An idle I²C line is high, and one that is held low fails the transfer. There, zeros are in
  // question only if it is not certain how the chip is read.
  const mayBeIdleLine = isAll(0) && route.bus === 'spi';
  if (mayBeIdleLine || (isAll(0) && readout.framing === 'unconfirmed')) {
    const set = Object.keys(read).find(
      (it) => !(it in readout.flags) && registers.range(it)[0] > 0,
    );
    const causes = "Either the data line stays low, or the chip's settings have changed.";
    if (set) return rejected(`but ${set} should not be 0. ${causes} ${CHECK_OUTPUT}`);
  }
  const doubt = emcFinding(readout, values, route);
  return {
    kind: 'status',
    values: read,
    written: known,
    doubt,
    ...(mayBeIdleLine && { mayBeIdleLine }),
  };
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
  const caveat = reading.mayBeIdleLine ? ' (or the data line stays low)' : '';
  return `Status ${values.join(' ') || 'invalid'}${caveat}`;
}

export const formatCelsius = (celsius: number | undefined): string =>
  celsius === undefined ? 'no measurement yet' : `${celsius.toFixed(1)} °C`;
