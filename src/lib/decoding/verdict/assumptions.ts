/** What a capture does not say about its module, guessed from the traffic. */
import { concerns } from '../../interpreter/interpreter.ts';
import { Transaction } from '../../interpreter/transaction.ts';
import { mostChips } from '../../model/cascade.ts';
import type { Chip } from '../../model/chip.ts';
import { recordingStart } from '../../model/resets.ts';
import type { Conditions } from '../../model/setup.ts';
import type { TransferLine } from './capture-summary.ts';
import { OPENING_TRANSFERS } from './replayed-capture.ts';

/** What the chip was doing when a capture began. */
export const STARTS = ['power-on', 'running'] as const;
export type CaptureStart = (typeof STARTS)[number];

export interface Assumptions {
  readonly address: number;
  readonly subaddress: number;
  readonly cascade: number;
  readonly start: CaptureStart;
}

type Stated = { readonly [Key in keyof Assumptions]?: Assumptions[Key] | undefined };

/** `guessed` holds those that were not stated, as far as this chip and this traffic depend on them. */
export function assume(
  chip: Chip,
  transfers: readonly TransferLine[],
  stated: Stated,
): { assumed: Assumptions; guessed: Partial<Assumptions> } {
  const address = stated.address ?? likeliestAddress(chip, transfers);
  const present = subaddressesInUse(chip, { address }, transfers);
  const subaddress = stated.subaddress ?? (present.size > 0 ? Math.min(...present) : 0);
  const most = mostChips(chip, { address, subaddress });
  let inUse = 1;
  while (inUse < most && present.has(subaddress) && present.has(subaddress + inUse)) inUse++;
  const assumed = {
    address,
    subaddress,
    cascade: stated.cascade ?? inUse,
    start: stated.start ?? 'power-on',
  };

  const matters: Record<keyof Assumptions, boolean> = {
    address: chip.addresses.length > 1 && transfers.some(({ record }) => record.kind === 'i2c'),
    subaddress: chip.cascade !== undefined,
    cascade: chip.cascade !== undefined,
    start: true,
  };
  const keys = Object.keys(matters) as (keyof Assumptions)[];
  const open = keys.filter((key) => matters[key] && stated[key] === undefined);
  return { assumed, guessed: Object.fromEntries(open.map((key) => [key, assumed[key]])) };
}

/** The lowest of the chip's addresses that is written to; failing that, that answers; or that is tried. */
function likeliestAddress({ addresses }: Chip, transfers: readonly TransferLine[]): number {
  const lowestWith = (test: (transfer: TransferLine) => boolean): number | undefined =>
    addresses.find((address) =>
      transfers.some((it) => it.record.kind === 'i2c' && it.record.address === address && test(it)),
    );
  return (
    lowestWith(({ record }) => record.write.length > 0) ??
    lowestWith(({ isRefused }) => !isRefused) ??
    lowestWith(() => true) ??
    addresses[0]
  );
}

/**
 * The subaddresses at which there seems to be a chip: RAM data for them was acknowledged or, in a
 * capture without ACKs, they were selected and given data. Data that only runs on into the next
 * subaddress proves nothing without an ACK, because an overrun looks the same.
 */
function subaddressesInUse(
  chip: Chip,
  conditions: Conditions & { address: number },
  transfers: readonly TransferLine[],
): Set<number> {
  const present = new Set<number>();
  if (!chip.cascade) return present;
  const { select } = chip.cascade;
  const state = recordingStart(chip);
  const position = { address: conditions.address, subaddress: 0, peers: [0] };
  const listener = { chip: { ...chip, rules: [] }, conditions, position, state };
  let selectedByCommand = 0;

  let count = 0;
  for (const { record, hasAcks, isRefused, refusedAt = Infinity } of transfers) {
    if (isRefused || !concerns(chip, conditions, record)) continue;
    if (++count > OPENING_TRANSFERS) break;
    const transaction = new Transaction(listener, record.kind, undefined);
    record.write.forEach((byte, index) => {
      const selected = state.registers.get(select);
      const { role, command } = transaction.write(byte);
      if (command?.pattern.slices.some(({ symbol }) => symbol === select))
        selectedByCommand = state.registers.get(select);
      const isAccepted = index < refusedAt && (hasAcks || selected === selectedByCommand);
      if (role === 'data' && isAccepted) present.add(selected);
    });
  }
  return present;
}
