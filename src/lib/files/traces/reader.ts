import * as z from 'zod';
import { parseHex } from '../../bus/hex.ts';
import type { BusEvent } from '../../bus/ops.ts';
import type { TraceRecord } from '../../bus/trace.ts';
import type { Finding } from '../../model/finding.ts';
import type { Conditions } from '../../model/setup.ts';
import { checkByteCount, checkTransferCount } from './limits.ts';
import { repeatedKey } from '../text/repeated-key.ts';
import { FileError } from '../text/text.ts';
import { TRACE_FORMAT, TRACE_VERSION } from './writer.ts';

export interface TraceLine {
  readonly line: number;
  readonly record: TraceRecord;
  /** Whether a capture shows the address as not acknowledged. */
  readonly isRefused?: boolean | undefined;
  /** The index of the first written byte that a capture shows as not acknowledged. */
  readonly refusedAt?: number | undefined;
  /** Whether the capture recorded this transfer's ACKs at all. */
  readonly hasAcks?: boolean | undefined;
}

export interface ParsedTrace {
  /** The chip that the header names, if there is a header. */
  readonly chipId: string | undefined;
  readonly conditions: Conditions;
  readonly records: readonly TraceLine[];
  /** How many records are missing from its start. */
  readonly dropped: number;
  /** The lines that are notes, and not part of the format. */
  readonly skipped: readonly number[];
  /** What is wrong with the signals, for a capture of edges. */
  readonly findings?: readonly Finding[] | undefined;
}

const HEX_BYTES = 'has to be hex bytes such as "60 A8 96"';
const ADDRESS = 'has to be a 7-bit address, as a number from 0 to 127';

const bytes = z.string(HEX_BYTES).transform((text, context) => {
  const parsed = parseHex(text);
  if (!parsed) context.addIssue(HEX_BYTES);
  return parsed ?? z.NEVER;
});
const atUs = z.number('has to be a number of microseconds').optional();
const address = z.int(ADDRESS).min(0, ADDRESS).max(127, ADDRESS);
const data = { atUs, write: bytes, read: bytes.default(() => new Uint8Array()) };

const transfer = z
  .discriminatedUnion(
    'bus',
    [
      z.object({ bus: z.literal('i2c'), address, ...data }),
      z.object({ bus: z.literal('spi'), ...data }),
    ],
    'has to be "i2c" or "spi"',
  )
  .transform((line): BusEvent => {
    const { atUs, write, read } = line;
    if (line.bus === 'spi') return { kind: 'spi', atUs, write, read };
    return { kind: 'i2c', atUs, address: line.address, write, read };
  });

const pin = z
  .object({ atUs, pin: z.enum(['reset', 'powerDown']), high: z.boolean() })
  .transform((line): BusEvent => ({ kind: 'pin', ...line }));

const failure = z
  .object({ atUs, error: z.string(), attempted: z.array(z.union([transfer, pin])) })
  .transform(({ error, ...rest }): TraceRecord => ({ kind: 'error', message: error, ...rest }));

const gap = z
  .object({ atUs, note: z.string().default('') })
  .transform(({ atUs, note }): TraceRecord => ({ kind: 'note', atUs, text: note, isGap: true }));

const source = z.enum(['internal', 'external']).optional();
const header = z.object({
  version: z.int().min(1),
  chip: z.string().optional(),
  dropped: z.int().min(0).catch(0),
  setup: z
    .object({
      address: address.optional(),
      subaddress: z.int().min(0).max(7).optional(),
      cascade: z.int().min(1).max(16).optional(),
      answers: z.record(z.string(), z.string()).optional(),
      reads: z.enum(['direct', 'after-dummy', 'none']).optional(),
      supply: source,
      clock: source,
      clockHz: z.number().positive().optional().catch(undefined),
      vddVolts: z.number().positive().optional(),
      vdd2Volts: z.number().positive().optional(),
      maxVlcdVolts: z.number().positive().optional(),
    })
    .default({}),
});

const KNOWN_KEY = /"(format|write|read|attempted|pin|gap)"\s*:/;
const BYTES = /"(?:write|read)"\s*:\s*"([^"]*)/g;
const LINES_PER_REPORT = 10_000;

export const isTraceLine = (text: string): boolean =>
  /^\{\s*"\w+"\s*:/.test(text) && KNOWN_KEY.test(text);

/**
 * Takes a trace line by line. Lines are only counted as they arrive, and parsed at the end, so that
 * a trace that is too long is refused within seconds.
 */
export class TraceReader {
  private readonly texts: string[] = [];
  private readonly lines: number[] = [];
  private headerCount = 0;
  private byteCount = 0;

  /** False for a line that is no part of a trace. Kinds of line from later versions are passed over. */
  take(text: string, line: number): boolean {
    if (!/^\s*(\{|\[\s*[{"]|\[[^\]]*\]$)|"(write|read)"/.test(text)) return false;
    if (!KNOWN_KEY.test(text)) return !('bus' in parseObject(text, line));
    if (text.includes(TRACE_FORMAT)) this.headerCount = 1;
    this.texts.push(text);
    checkTransferCount(this.lines.push(line) - this.headerCount, line);
    for (const [, digits = ''] of text.matchAll(BYTES)) this.byteCount += pairsIn(digits);
    checkByteCount(this.byteCount, line);
    return true;
  }

  end(onProgress?: (share: number) => void): ParsedTrace {
    const records: TraceLine[] = [];
    let head: z.output<typeof header> | undefined;
    for (const [index, line] of this.lines.entries()) {
      if (index % LINES_PER_REPORT === 0) onProgress?.(index / this.lines.length);
      const text = this.texts[index] ?? '';
      const object = parseObject(text, line);
      checkKeys(text, object, line);
      this.texts[index] = '';
      if (object.format === TRACE_FORMAT) {
        checkVersion(object.version);
        head ??= check(header, object, line);
      } else {
        const record = recordOf(object, line);
        if (record) records.push({ line, record });
      }
    }
    if (!head && records.length === 0) throw new FileError('The file contains no transfers.');
    const { chip, setup = {}, dropped = 0 } = head ?? {};
    return { chipId: chip, conditions: setup, records, dropped, skipped: [] };
  }
}

export function parseTrace(text: string): ParsedTrace {
  const reader = new TraceReader();
  const skipped = text
    .split(/\r\n|\r|\n/)
    .flatMap((content, index) =>
      !content.trim() || reader.take(content, index + 1) ? [] : index + 1,
    );
  return { ...reader.end(), skipped };
}

function pairsIn(digits: string): number {
  let count = 0;
  for (let index = 0; index < digits.length; index++) if (digits[index] !== ' ') count++;
  return count / 2;
}

function recordOf(object: Record<string, unknown>, line: number): TraceRecord | undefined {
  if ('attempted' in object) return check(failure, object, line);
  if ('write' in object || 'read' in object) return check(transfer, { write: '', ...object }, line);
  if ('pin' in object && 'high' in object) return check(pin, object, line);
  return object.gap === true ? check(gap, object, line) : undefined;
}

function parseObject(content: string, line: number): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(content.trim());
  } catch (cause) {
    throw new FileError(`Line ${line} is not JSON. A trace has one JSON object per line.`, {
      cause,
    });
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return { ...value };
  throw new FileError(`Line ${line} is not a JSON object. A trace has one JSON object per line.`);
}

function checkKeys(text: string, object: object, line: number): void {
  // Most lines have just one colon for each of their keys, and so need no closer look.
  let colons = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) colons++;
  const repeated = colons > Object.keys(object).length && repeatedKey(text);
  if (!repeated) return;
  throw new FileError(
    `Line ${line}, "${repeated.path.join('.')}": the key appears twice. Remove one of them.`,
  );
}

function checkVersion(version: unknown): void {
  if (typeof version !== 'number' || version <= TRACE_VERSION) return;
  throw new FileError(
    `This trace is of version ${version}, from a newer cogbench; this one reads up to version ${TRACE_VERSION}.`,
  );
}

function check<T>(schema: z.ZodType<T>, object: unknown, line: number): T {
  const result = schema.safeParse(object);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new FileError(`Line ${line}, "${issue?.path.join('.')}": ${issue?.message}.`);
}
