/** A transfer on each line, as people type it or firmware prints it. Any list of numbers looks so. */
import { parseHex } from '../../bus/hex.ts';
import { interpret } from '../../interpreter/interpreter.ts';
import type { Chip } from '../../model/chip.ts';
import { recordingStart } from '../../model/resets.ts';
import { defaultBus } from '../../planning/defaults.ts';
import type { Recording } from '../recording.ts';
import { isCode } from './source-code.ts';
import {
  isAddressOf,
  isSpiHeaderOf,
  recordList,
  type ByteList,
  type FirstByte,
} from './byte-lists.ts';
import { likeliestFirstByte } from './first-byte.ts';
import type { Format } from './format.ts';
import { decimalBytes, hexBytes, wordsIn, type Words } from './number-words.ts';
import { withoutTimestamp } from './timestamps.ts';

const WIRE_RESULT = { done: 0, addressRefused: 2, dataRefused: 3 };
/** The ruler above the tables of `i2cdetect` and `i2cdump`, and a row of those or of a hex dump. */
const RULER = /^0?0\s+0?1\s+0?2\s+0?3\s+0?4\s+0?5\s+0?6\s+0?7\s+0?8\s+0?9\s+0?a\s/i;
const DUMP_ROW = /^(0x)?[\da-f]+0:\s/i;

/** An array's rows have commas. Among source code, only lines without them can be a log. */
const mayBeCode = (text: string): boolean => /[,;{}]/.test(withoutTimestamp(text));

/** Whether the line is a transfer to the chip, in hex or in decimal. */
export function startsWithAddress(text: string, chip: Chip, isAmongCode: boolean): boolean {
  const words = isAmongCode && mayBeCode(text) ? undefined : wordsIn(text);
  if (!words || DUMP_ROW.test(text)) return false;
  return [hexBytes(words), decimalBytes(words)].some(
    ([first = -1, second] = []) => second !== undefined && isAddressOf(chip, first),
  );
}

interface Survey {
  readonly radix: 'hex' | 'decimal';
  readonly firstByte: FirstByte;
  readonly isAmongCode: boolean;
  readonly hasDump: boolean;
}

function surveyOf(opening: readonly string[], { chip, overrules }: Recording): Survey {
  const isAmongCode = opening.some(isCode);
  const hasDump = opening.some((text) => RULER.test(text) || /^(0x)?0+:\s/i.test(text));
  const lines = opening.flatMap((text) => usableWords(text, { isAmongCode, hasDump }) ?? []);
  const listsOf = (bytesOf: typeof hexBytes): number[][] =>
    lines.map(bytesOf).filter((it) => it !== undefined);
  const addressed = (lists: number[][]): number =>
    lists.filter(([first = 0]) => isAddressOf(chip, first)).length;
  const isDecimal = overrules.radix
    ? overrules.radix === 'decimal'
    : addressed(listsOf(decimalBytes)) > addressed(listsOf(hexBytes));
  const likeliest = likeliestFirstByte(chip, listsOf(isDecimal ? decimalBytes : hexBytes));
  return {
    radix: isDecimal ? 'decimal' : 'hex',
    firstByte: overrules.firstByte ?? likeliest,
    isAmongCode,
    hasDump,
  };
}

function usableWords(
  text: string,
  { isAmongCode, hasDump }: Pick<Survey, 'isAmongCode' | 'hasDump'>,
): Words | undefined {
  const isTable = hasDump && (RULER.test(text) || DUMP_ROW.test(text));
  return isTable || (isAmongCode && mayBeCode(text)) ? undefined : wordsIn(text);
}

/** The transfer on a line, if it fits in with the rest of the file. */
function transferIn(
  text: string,
  survey: Survey,
  chip: Chip,
): { words: Words; bytes: number[] } | undefined {
  const words = usableWords(text, survey);
  const bytes = words && (survey.radix === 'hex' ? hexBytes : decimalBytes)(words);
  if (!words || !bytes) return undefined;
  const [first = 0] = bytes;
  const [spelled = ''] = words.numbers;
  const isBare = !words.isPrefixed && !words.hasAcks && words.result === undefined;
  if (!isBare || isAddressOf(chip, first) || isAddressOf(chip, first - 1)) return { words, bytes };
  // A counter or a reading that the firmware prints is no transfer, and no address is below 8.
  const isNumber = words.numbers.length === 1 && /^\d+$/.test(spelled);
  const isStray =
    survey.firstByte === 'address'
      ? words.numbers.length === 1 || first < 8
      : isNumber && spelled.length !== 2;
  return isStray ? undefined : { words, bytes };
}

/** Whether every line is pairs of digits that the chip defines, as when `60 85` is pasted. */
function isPlainlyCommands(opening: readonly string[], chip: Chip): boolean {
  const [address] = chip.addresses;
  const kind = defaultBus(chip);
  return opening.every((text) => {
    if (/^(#|\/\/|$)/.test(text)) return true;
    const write = /^\d\d( \d\d)*$/.test(text) ? parseHex(text) : undefined;
    if (!write) return false;
    const event = { kind, address, write, read: new Uint8Array() } as const;
    const { findings } = interpret(chip, { address }, recordingStart(chip), event);
    return !findings.some(({ rule }) => rule === 'undefined-opcode' || rule === 'undefined-code');
  });
}

/** Whether the evidence is good enough to take a file's lists of numbers for traffic. */
export function holdsHexLines(opening: readonly string[], recording: Recording): boolean {
  const { chip, overrules } = recording;
  const survey = surveyOf(opening, recording);
  const transfers = opening.flatMap((text) => transferIn(text, survey, chip) ?? []);
  if (transfers.length === 0 || overrules.firstByte) return transfers.length > 0;

  const isSurelyHex = transfers.some(
    ({ words }) => words.isPrefixed || words.numbers.some((it) => /^0.|[a-f]/i.test(it)),
  );
  const forChip = transfers.filter(({ bytes: [first = 0] }) =>
    (survey.firstByte === 'address' ? isAddressOf : isSpiHeaderOf)(chip, first),
  );
  // A table of decimal numbers may have the chip's address here and there, but not in most rows.
  if (!isSurelyHex && forChip.length < transfers.length / 2)
    return isPlainlyCommands(opening, chip);
  if (survey.firstByte === 'address' && forChip.some(({ bytes }) => bytes.length > 1)) return true;
  const notComments = opening.filter((text) => !/^(#|\/\/)/.test(text));
  return transfers.length >= notComments.length / 2;
}

export const hexLines: Format = {
  name: 'Lines of hex',
  addresses: 'either',
  recognises: (text, chip) => startsWithAddress(text, chip, false),
  open(recording, opening) {
    const survey = surveyOf(opening, recording);
    if (survey.radix === 'decimal' || recording.overrules.radix)
      recording.guess('radix', survey.radix);
    recording.guess('firstByte', survey.firstByte);
    return {
      take(text, line) {
        const transfer = transferIn(text, survey, recording.chip);
        if (!transfer) return false;
        const { hasAcks, refusedAt, result } = transfer.words;
        const list = { line, sent: transfer.bytes, received: [], hasAcks, refusedAt };
        if (result !== undefined) noteResult(list, result);
        recordList(list, recording, survey.firstByte);
        return true;
      },
    };
  },
};

function noteResult(list: ByteList, result: number): void {
  list.hasAcks = true;
  if (result === WIRE_RESULT.addressRefused) list.refusedAt = 0;
  // Wire does not tell which data byte was refused.
  else if (result === WIRE_RESULT.dataRefused) list.refusedAt = list.sent.length - 1;
  else if (result !== WIRE_RESULT.done) list.failure = `Wire.endTransmission() returned ${result}.`;
}
