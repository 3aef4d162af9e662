/** What a capture's missing ACKs say. */
import { formatAddress, hexByte } from '../../bus/hex.ts';
import { Transaction } from '../../interpreter/transaction.ts';
import { positionsOf } from '../../model/cascade.ts';
import type { Chip } from '../../model/chip.ts';
import { unwise } from '../../model/finding.ts';
import type { Conditions } from '../../model/setup.ts';
import { chipsOf, copyState, type ChipState } from '../../model/state.ts';
import type { TraceLine } from '../../files/traces/reader.ts';
import type { LineFinding, TransferLine } from './capture-summary.ts';
import type { ReplayedCapture, CaptureRule } from './replayed-capture.ts';

export const transfersToChip = ({ conditions, transfers }: ReplayedCapture): TransferLine[] =>
  transfers.filter(({ record }) => record.kind === 'i2c' && record.address === conditions.address);

export const addressRefused: CaptureRule = (capture) => {
  const own = transfersToChip(capture);
  // Drivers probe with a bare address until the chip is ready, and some chips need that to wake up.
  const isEverAccepted = own.some(({ isRefused }) => !isRefused);
  const first = own.find(
    ({ isRefused, record }) => isRefused && (record.write.length > 0 || !isEverAccepted),
  );
  if (!first) return undefined;
  const pins = capture.chip.isBareDie
    ? 'the address pins and SDAOUT'
    : 'the address pins and the pull-ups';
  const message = `Address ${formatAddress(capture.conditions.address)} is not acknowledged. Check the supply, ${pins}.`;
  return { ...unwise('address-refused', message), line: first.line };
};

/** A byte without an ACK, unless it runs over the end of RAM, where the data sheet says that it gets none. */
export function dataRefused(
  chip: Chip,
  conditions: Conditions,
  before: ChipState,
  { record, line, isRefused, refusedAt }: TraceLine,
): LineFinding | undefined {
  if (record.kind !== 'i2c' || isRefused || refusedAt === undefined) return undefined;
  const states = chipsOf(before);
  const responses = positionsOf(chip, conditions).flatMap((position, index) => {
    if (position.address !== record.address) return [];
    const state = copyState(states[index] ?? before);
    const transaction = new Transaction({ chip, conditions, position, state }, 'i2c', undefined);
    const receipts = Array.from(record.write.subarray(0, refusedAt + 1), (it) =>
      transaction.write(it),
    );
    const goesNowhere = transaction.findings.some(({ rule }) => rule === 'ram-not-selected');
    return { receipt: receipts.at(-1), goesNowhere };
  });
  if (responses.every(({ receipt, goesNowhere }) => !receipt?.acknowledged && !goesNowhere))
    return undefined;

  const byte = hexByte(record.write[refusedAt] ?? 0);
  const message =
    responses[0]?.receipt?.role === 'data' && chip.cascade
      ? `The chip acknowledges its address and the commands, but not the RAM data (${byte}). Its subaddress pins do not match the device that is selected: check ${chip.cascade.chipsPerAddress > 4 ? 'A0 to A2' : 'A0 and A1'}.`
      : `The chip acknowledges its address, but not the byte ${byte}. Check the chip type, the bus speed and the pull-ups.`;
  return { ...unwise('data-refused', message), line };
}
