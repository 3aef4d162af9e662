/** Traffic that is meant for another address or another chip. */
import { formatAddress, hexByte } from '../../bus/hex.ts';
import { CHIPS } from '../../chips/registry.ts';
import { concerns, interpret } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import { unwise } from '../../model/finding.ts';
import { recordingStart } from '../../model/resets.ts';
import type { RuleId } from '../../model/rule-ids.ts';
import { continuationBit } from './continuation-bit.ts';
import { CaptureSummary, type LineFinding, type TransferLine } from './capture-summary.ts';
import type { ReplayedCapture, CaptureRule } from './replayed-capture.ts';

/** Fewer than elsewhere, as every chip is tried. */
const TRIED_TRANSFERS = 200;
const LISTED_ADDRESSES = 8;

/** How many rules the transfers break on a chip, or `Infinity` if they would not light it. */
function complaints(chip: Chip, address: number, transfers: readonly TransferLine[]): number {
  const summary = new CaptureSummary(chip, recordingStart(chip));
  const rules = new Set<RuleId>();
  for (const { record, line } of transfers) {
    const result = interpret(chip, { address }, summary.state, record);
    summary.follow(result, line);
    for (const { rule } of result.findings) rules.add(rule);
  }
  const isLit = summary.lastLit && !summary.drawsWhileOff && !rules.has('undefined-opcode');
  return isLit ? rules.size : Infinity;
}

function chipLitBy(
  address: number,
  transfers: readonly TransferLine[],
  chips: readonly Chip[] = CHIPS,
): Chip | undefined {
  const scores = chips
    .filter(({ addresses }) => addresses.includes(address))
    .map((chip) => ({ chip, count: complaints(chip, address, transfers) }))
    .filter(({ count }) => count <= 1);
  return scores.sort((a, b) => a.count - b.count)[0]?.chip;
}

const openingOf = ({ chip, conditions: { address }, transfers }: ReplayedCapture): TransferLine[] =>
  transfers.filter(({ record }) => concerns(chip, { address }, record)).slice(0, TRIED_TRANSFERS);

/** An I²C library sends the address by itself, and firmware may write it once more as data. */
export const addressRepeated: CaptureRule = (capture) => {
  const {
    chip,
    conditions: { address },
  } = capture;
  const writes = openingOf(capture).filter(
    ({ record }) => record.kind === 'i2c' && record.write.length > 0,
  );
  const [first] = writes;
  if (
    !first ||
    !writes.every(({ record }) => [address, address * 2].includes(record.write[0] ?? 0))
  )
    return undefined;
  const rest = writes.map((it) => ({
    ...it,
    record: { ...it.record, write: it.record.write.subarray(1) },
  }));
  if (complaints(chip, address, rest) >= complaints(chip, address, writes)) return undefined;
  const message = `Every transfer repeats the address (${hexByte(first.record.write[0] ?? 0)}) as its first byte, which the chip interprets as a command. Leave that byte out: the I²C library sends the address.`;
  return { ...unwise('address-repeated', message), line: first.line };
};

/** The chips' opcodes collide, so another chip's start-up decodes as nonsense, not as errors. */
export const otherFamily: CaptureRule = (capture) => {
  const {
    chip,
    conditions: { address },
  } = capture;
  const opening = openingOf(capture);
  // Control bytes sent to a chip without them can light it, and look like wrong continuation bits.
  const isLit = complaints(chip, address, opening) < Infinity;
  if (isLit && !continuationBit(capture)) return undefined;
  const better = chipLitBy(
    address,
    opening,
    isLit ? CHIPS.filter(({ framing }) => framing !== chip.framing) : CHIPS,
  );
  if (!better) return undefined;
  const message = `These bytes would light a ${better.id}, whose framing and commands differ from the ${chip.id}'s. Is the driver meant for another family?`;
  return { ...unwise('other-family', message), ...(opening[0] && { line: opening[0].line }) };
};

/** For a capture in which nothing goes to the chip. */
export function noTraffic({
  chip,
  conditions: { address },
  transfers,
}: ReplayedCapture): LineFinding {
  const sentTo = (to: number): TransferLine[] =>
    transfers.filter(({ record }) => record.kind === 'i2c' && record.address === to);
  for (const own of chip.addresses) {
    const [first] = sentTo(own * 2);
    if (!first) continue;
    const message = `Nothing goes to the chip, but some traffic goes to address 0x${hexByte(own * 2)}, which is the chip's 8-bit write address. Give the firmware's I²C library the 7-bit address, 0x${hexByte(own)}.`;
    return { ...unwise('address-8-bit', message), line: first.line };
  }

  const seen = [
    ...new Set(transfers.flatMap(({ record }) => (record.kind === 'i2c' ? record.address : []))),
  ];
  const listed = seen.slice(0, LISTED_ADDRESSES);
  const sentences = [
    `No transfer goes to a ${chip.id}${chip.maxSpeedHz.i2c ? ` at ${formatAddress(address)}` : ' on SPI'}.`,
  ];
  if (listed.length > 0) {
    const list = listed.map((it) => `0x${hexByte(it)}`).join(', ');
    sentences.push(`The traffic goes to ${list}${seen.length > listed.length ? ', …' : '.'}`);
  }
  for (const other of listed) {
    const lit = chipLitBy(other, sentTo(other).slice(0, TRIED_TRANSFERS));
    if (lit) sentences.push(`It would light a ${lit.id} at 0x${hexByte(other)}.`);
  }
  return unwise('no-traffic', sentences.join(' '));
}
