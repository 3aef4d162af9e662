/** What `cogbench decode` prints. */
import { describeRecord } from '../lib/bus/trace.ts';
import { describeSkipped, type Capture } from '../lib/files/captures/read.ts';
import type { Replay } from '../lib/files/captures/replay.ts';
import type { Difference } from '../lib/files/profiles/facts.ts';
import { traceObject } from '../lib/files/traces/writer.ts';
import type { Chip } from '../lib/model/chip.ts';
import { describeField } from '../lib/model/fields.ts';
import { ramRows } from '../lib/model/ram.ts';

export const flagOf = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`)}`;

export const asJson = (
  chip: Chip,
  { format, guesses, skipped, warnings }: Capture,
  { entries, state, findings }: Replay,
): object => ({
  transfers: entries
    .filter(({ record }) => record.kind === 'i2c' || record.kind === 'spi')
    .map(({ record }) => traceObject(record)),
  fields: state.registers.knownFields(),
  ram: ramRows(chip, state),
  findings,
  source: { format, guesses, skipped, warnings },
});

export function asText(
  chip: Chip,
  capture: Capture,
  { entries, state, findings }: Replay,
  differing: Difference[] | undefined,
): string {
  const traffic = entries.flatMap(({ record, decoded }) => {
    const { time, route, bytes } = describeRecord(record, 16);
    const meaning = decoded.map((phrase) => `${' '.repeat(24)}${phrase}`);
    return [`${time.padStart(12)}  ${route.padEnd(8)}  ${bytes}`, ...meaning];
  });
  const fields = Object.entries(state.registers.knownFields()).map(([symbol, code]) =>
    describeField(chip, symbol, code),
  );
  const findingLines = findings.map(
    ({ line, rule, message }) => `${line ? `line ${line}: ` : ''}${message} [${rule}]`,
  );
  const section = (title: string, lines: string[]): string[] => [
    '',
    title,
    ...lines.map((line) => `  ${line}`),
  ];
  return [
    ...traffic,
    ...section('Fields', fields.length > 0 ? fields : ['none known']),
    ...(differing
      ? section(
          'Against the profile',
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
      ...Object.entries(capture.guesses).map(([key, value]) => `taken as ${flagOf(key)} ${value}`),
      ...(capture.analyzers.length > 0 ? [`analyzers: ${capture.analyzers.join(', ')}`] : []),
      ...(capture.skipped.length > 0 ? [describeSkipped(capture.skipped)] : []),
      ...capture.warnings,
    ]),
    ...(findingLines.length > 0 ? section('Findings', findingLines) : ['', 'No findings.']),
  ]
    .map(printable)
    .join('\n');
}

/** A file's text must not steer the terminal. */
const printable = (line: string): string => line.replace(/\p{Cc}/gu, '\ufffd');
