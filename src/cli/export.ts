import { InvalidArgumentError, type Command } from 'commander';
import { EXPORTS, type ExportName } from '../lib/files/exports/formats.ts';
import {
  DEFAULT_MAX_TRANSFER,
  DEFAULT_PREFIX,
  prefixProblem,
  type ExportOptions,
} from '../lib/files/exports/options.ts';
import { SEQUENCE_NAMES, type SequenceName } from '../lib/planning/sequences.ts';
import { choice, parseInteger } from './arguments.ts';
import { profileFrom, profileOptions, type ProfileFlags } from './module-options.ts';

interface Flags extends ProfileFlags, ExportOptions {
  to: ExportName;
  sequence?: SequenceName;
}

function parsePrefix(text: string): string {
  const problem = prefixProblem(text);
  if (problem) throw new InvalidArgumentError(problem);
  return text;
}

export function addExport(program: Command): void {
  const command = program
    .command('export')
    .description('write a C header, an Arduino sketch or a script for a module to stdout')
    .addOption(choice('--to <format>', 'what to write', Object.keys(EXPORTS)).makeOptionMandatory())
    .addOption(
      choice('--sequence <name>', 'what a script does (default: start-up)', SEQUENCE_NAMES),
    )
    .option(
      '--prefix <name>',
      `the prefix of all C names (default: ${DEFAULT_PREFIX})`,
      parsePrefix,
    )
    .option(
      '--max-transfer <bytes>',
      `the longest transfer, without the I²C address (default: ${DEFAULT_MAX_TRANSFER})`,
      parseInteger,
    )
    .action(async (flags: Flags) => {
      const sequence = flags.sequence ?? 'start-up';
      const { profile, notices } = await profileFrom(flags);
      const format = EXPORTS[flags.to];
      process.stdout.write(format.write(profile, sequence, flags));
      const notes = format.notes?.(profile, sequence) ?? [];
      for (const notice of [...notices, ...notes]) console.error(notice);
    });
  for (const option of profileOptions()) command.addOption(option);
}
