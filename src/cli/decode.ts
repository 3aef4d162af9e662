import { InvalidArgumentError, type Command } from 'commander';
import { setFlagsFromString } from 'node:v8';
import { findChip } from '../lib/chips/registry.ts';
import { statedConditions } from '../lib/decoding/conditions.ts';
import { CHANNEL_ROLES, GUESSES, NO_CHANNEL, type Overrules } from '../lib/decoding/guesses.ts';
import { checkTraffic, readCapture } from '../lib/decoding/read.ts';
import { replay } from '../lib/decoding/replay.ts';
import { STARTS, type CaptureStart } from '../lib/decoding/verdict/assumptions.ts';
import { comparedWith } from '../lib/files/profiles/facts.ts';
import {
  chipOption,
  choice,
  moduleOptions,
  openInput,
  parseRatio,
  type ModuleFlags,
} from './arguments.ts';
import { asJson, asText, flagOf } from './decode-report.ts';
import { profileOption, readProfile } from './module-options.ts';
import { withProgress } from './progress.ts';

interface Flags extends ModuleFlags, Overrules {
  chip?: string;
  profile?: string;
  start?: CaptureStart;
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
      choice(`${flagOf(key)} <how>`, `overrides the guess for "${label}"`, Object.keys(options)),
    );
  }
  for (const [role, { line, isOptional }] of Object.entries(CHANNEL_ROLES)) {
    const orNone = isOptional ? `, or ${NO_CHANNEL}` : '';
    command.option(`--${role} <channel>`, `the channel of ${line} in a raw capture${orNone}`);
  }
  command
    .addOption(
      choice('--start <when>', 'what the chip was doing when the capture began', [...STARTS]),
    )
    .option('--gap <n>', 'the pause that ends a transfer, in byte times', parseGap)
    .option('--analyzer <name>', 'the analyzer to read, if the file has several')
    .option('--json', 'print one JSON object')
    .action(decode);
}

function parseGap(text: string): number {
  const gap = parseRatio(text);
  if (gap >= 1) return gap;
  throw new InvalidArgumentError('Expected a number of 1 or more, such as 1.6.');
}

async function decode(file: string, flags: Flags): Promise<void> {
  // Left alone, V8 lets its heap grow to four times what a large capture needs.
  setFlagsFromString('--heap-growing-percent=30');
  const profile = await readProfile(flags);
  const given = profile?.chip ?? (flags.chip === undefined ? undefined : findChip(flags.chip));
  const { size, chunks } = await openInput(file);
  const trace = await withProgress('Reading', (onProgress) =>
    readCapture(chunks, given, flags, { size, onProgress }),
  );
  checkTraffic(trace);
  if (!given && trace.chipId === undefined)
    throw new Error('The trace does not name its chip: give --chip.');
  const chip = given ?? findChip(trace.chipId ?? '');
  const { vdd: vddVolts, vdd2: vdd2Volts, maxVlcd: maxVlcdVolts } = flags;
  const options = { ...flags, vddVolts, vdd2Volts, maxVlcdVolts };
  const { conditions, warnings } = statedConditions(chip, options, profile);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  const result = await withProgress('Decoding', (onProgress) =>
    replay(chip, trace, conditions, onProgress),
  );
  const differing = profile && comparedWith(profile, result.state.registers.knownFields());
  if (flags.json)
    console.log(JSON.stringify({ ...asJson(chip, trace, result), differences: differing }));
  else for (const piece of asText(chip, trace, result, differing)) console.log(piece);
}
