import { InvalidArgumentError, type Command } from 'commander';
import { setFlagsFromString } from 'node:v8';
import { describeRecord } from '../lib/bus/trace.ts';
import { findChip } from '../lib/chips/registry.ts';
import { GUESSES, type Overrules } from '../lib/files/captures/guesses.ts';
import {
  describeSkipped,
  MOST_CAPTURE_MEGABYTES,
  parseCapture,
  type Capture,
} from '../lib/files/captures/read.ts';
import { replay, type Replay } from '../lib/files/captures/replay.ts';
import { comparedWith, type Difference } from '../lib/files/profiles/facts.ts';
import { glassSegmentsOf } from '../lib/files/profiles/profile.ts';
import { decodeText } from '../lib/files/text/text.ts';
import { traceObject } from '../lib/files/traces/writer.ts';
import type { Chip } from '../lib/model/chip.ts';
import { describeField } from '../lib/model/fields.ts';
import { ramRows } from '../lib/model/ram.ts';
import { glassLimitWarning, impossibleWiring } from '../lib/model/setup-checks.ts';
import type { Conditions } from '../lib/model/setup.ts';
import { defaultSetup } from '../lib/planning/defaults.ts';
import {
  chipOption,
  choice,
  moduleOptions,
  parseRatio,
  readInput,
  type ModuleFlags,
} from './arguments.ts';
import { profileOption, readProfile } from './module-options.ts';

interface Flags extends ModuleFlags, Overrules {
  chip?: string;
  profile?: string;
  json?: boolean;
}

export function addDecode(program: Command): void {
  const command = program
    .command('decode')
    .description(
      "explain a trace or a capture: each transfer, the chip's final state, and any broken rules",
    )
    .argument('<file>', 'the file, or - for standard input')
    .addOption(chipOption())
    .addOption(profileOption());
  for (const option of moduleOptions()) command.addOption(option);
  for (const [key, { label, options }] of Object.entries(GUESSES)) {
    command.addOption(
      choice(`${flagOf(key)} <how>`, `overrules the guess: ${label}`, Object.keys(options)),
    );
  }
  command
    .option('--gap <n>', 'the pause that ends a transfer, in byte times', parseGap)
    .option('--analyzer <name>', 'the one analyzer to read, of several')
    .option('--json', 'print one JSON object')
    .action(decode);
}

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/, (it) => `-${it.toLowerCase()}`)}`;

function parseGap(text: string): number {
  const gap = parseRatio(text);
  if (gap >= 1) return gap;
  throw new InvalidArgumentError('Expected a number from 1 up, such as 1.6.');
}

async function decode(file: string, flags: Flags): Promise<void> {
  // Left alone, V8 lets its heap grow to four times what a large capture needs.
  setFlagsFromString('--heap-growing-percent=30');
  const profile = await readProfile(flags);
  const given = profile?.chip ?? (flags.chip === undefined ? undefined : findChip(flags.chip));
  const trace = parseCapture(
    decodeText(await readInput(file, MOST_CAPTURE_MEGABYTES)),
    given,
    flags,
  );
  if (!given && trace.chipId === undefined)
    throw new Error('The trace does not name its chip: give --chip.');
  const chip = given ?? findChip(trace.chipId ?? '');
  const setup: Conditions = profile?.setup ?? {};
  const {
    address = setup.address,
    subaddress = setup.subaddress,
    cascade = setup.cascade,
    supply = setup.supply,
  } = flags;
  const { vdd: vddVolts = setup.vddVolts, maxVlcd: maxVlcdVolts = setup.maxVlcdVolts } = flags;
  const { vdd2: vdd2Volts = setup.vdd2Volts } = flags;
  const defaults = defaultSetup(chip);
  // A capture is explained even if the module ran beyond a limit.
  const [problem] = Object.values(
    impossibleWiring(chip, {
      ...defaults,
      vdd2Volts,
      address: address ?? defaults.address,
      subaddress: subaddress ?? defaults.subaddress,
      cascade: cascade ?? defaults.cascade,
    }),
  );
  if (problem) throw new Error(problem);
  const warning = maxVlcdVolts !== undefined && glassLimitWarning(chip, maxVlcdVolts);
  if (warning) console.error(`warning: ${warning}`);
  const { reads, clock, clockHz, answers } = setup;
  const result = replay(chip, trace, {
    reads,
    clock,
    clockHz,
    answers,
    address,
    subaddress,
    cascade,
    supply,
    vddVolts,
    vdd2Volts,
    maxVlcdVolts,
    glassSegments: profile && glassSegmentsOf(profile, profile.glass),
  });
  const differing = profile && comparedWith(profile, result.state.registers.knownFields());
  console.log(
    flags.json
      ? JSON.stringify({ ...asJson(chip, trace, result), differences: differing })
      : asText(chip, trace, result, differing),
  );
}

const asJson = (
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

function asText(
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
