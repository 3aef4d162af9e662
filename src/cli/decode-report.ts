/** What `cogbench decode` prints. */
import { hexByte } from '../lib/bus/hex.ts';
import { describeRecord } from '../lib/bus/trace.ts';
import { describeSkipped, type Capture } from '../lib/decoding/read.ts';
import type { Replay } from '../lib/decoding/replay.ts';
import { notesBeside, VERDICT_TITLES } from '../lib/decoding/verdict/words.ts';
import type { Difference } from '../lib/files/profiles/facts.ts';
import { traceObject } from '../lib/files/traces/writer.ts';
import type { Chip } from '../lib/model/chip.ts';
import { describeField } from '../lib/model/fields.ts';
import { ramRows } from '../lib/model/ram.ts';

const ENTRIES_PER_PIECE = 1000;

export const flagOf = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`)}`;

export const asJson = (
  chip: Chip,
  { format, guesses, skipped, warnings }: Capture,
  { entries, state, findings, verdict, guessed }: Replay,
): object => ({
  verdict,
  assumptions: guessed,
  transfers: entries
    .filter(({ record }) => record.kind === 'i2c' || record.kind === 'spi')
    .map(({ record }) => traceObject(record)),
  fields: state.registers.knownFields(),
  ram: ramRows(chip, state),
  findings,
  source: { format, guesses, skipped, warnings },
});

/** Yields the report in pieces, because that of a large capture has millions of lines. */
export function* asText(
  chip: Chip,
  capture: Capture,
  { entries, state, findings, verdict, guessed, place }: Replay,
  differing: Difference[] | undefined,
): Generator<string> {
  const fields = Object.entries(state.registers.knownFields()).map(([symbol, code]) =>
    describeField(chip, symbol, code),
  );
  const notes = notesBeside(verdict, findings).map(
    ({ line, rule, message }) => `${line ? `${place} ${line}: ` : ''}${message} [${rule}]`,
  );
  const section = (title: string, lines: string[]): string[] => [
    '',
    title,
    ...lines.map((line) => `  ${line}`),
  ];
  const assumed = Object.entries(guessed).map(
    ([key, value]) => `${flagOf(key)} ${key === 'address' ? `0x${hexByte(Number(value))}` : value}`,
  );
  yield printable([
    `Verdict: ${VERDICT_TITLES[verdict.kind]}`,
    `  ${verdict.line ? `${place} ${verdict.line}: ` : ''}${verdict.message}${verdict.rule ? ` [${verdict.rule}]` : ''}`,
    ...(verdict.checks ?? []).map((check) => `  - ${check}`),
    ...(assumed.length > 0 ? [`  Assumed: ${assumed.join(' ')}`] : []),
    ...capture.warnings.map((warning) => `  Warning: ${warning}`),
    '',
  ]);
  for (let first = 0; first < entries.length; first += ENTRIES_PER_PIECE)
    yield printable(entries.slice(first, first + ENTRIES_PER_PIECE).flatMap(trafficLines));
  yield printable([
    ...section('Fields', fields.length > 0 ? fields : ['none known']),
    ...(differing
      ? section(
          'Compared with the profile',
          differing.length > 0
            ? differing.map(
                ({ name, left = 'not known', right }) =>
                  `${name} is ${left}; the profile has ${right}`,
              )
            : ['no differences'],
        )
      : []),
    ...section('RAM', ramRows(chip, state)),
    ...section(`Read as: ${capture.format}`, [
      ...Object.entries(capture.guesses).map(([key, value]) => `assumed: ${flagOf(key)} ${value}`),
      ...(capture.analyzers.length > 0 ? [`analyzers: ${capture.analyzers.join(', ')}`] : []),
      ...(capture.skipped.length > 0 ? [describeSkipped(capture.skipped)] : []),
    ]),
    ...(notes.length > 0 ? section('Notes', notes) : []),
    ...(findings.length === 0 ? ['', 'No findings.'] : []),
  ]);
}

function trafficLines({ record, decoded }: Replay['entries'][number]): string[] {
  const { time, route, bytes } = describeRecord(record, 16);
  const meaning = decoded.map((phrase) => `${' '.repeat(24)}${phrase}`);
  return [`${time.padStart(12)}  ${route.padEnd(8)}  ${bytes}`, ...meaning];
}

/** A file's text must not steer the terminal. */
const printable = (lines: string[]): string =>
  lines.map((line) => line.replace(/\p{Cc}/gu, '\ufffd')).join('\n');
