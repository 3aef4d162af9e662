import type { Command } from 'commander';
import { EXPORTS, type ExportName } from '../lib/files/exports/formats.ts';
import { SEQUENCE_NAMES, type SequenceName } from '../lib/planning/sequences.ts';
import { choice } from './arguments.ts';
import { profileFrom, profileOptions, type ProfileFlags } from './module-options.ts';

interface Flags extends ProfileFlags {
  to: ExportName;
  sequence?: SequenceName;
}

export function addExport(program: Command): void {
  const command = program
    .command('export')
    .description('write a C header or a script for a module to stdout')
    .addOption(choice('--to <format>', 'what to write', Object.keys(EXPORTS)).makeOptionMandatory())
    .addOption(
      choice('--sequence <name>', 'what a script does (default: start-up)', SEQUENCE_NAMES),
    )
    .action(async (flags: Flags) => {
      const sequence = flags.sequence ?? 'start-up';
      const { profile, notices } = await profileFrom(flags);
      process.stdout.write(EXPORTS[flags.to].write(profile, sequence));
      for (const notice of notices) console.error(notice);
    });
  for (const option of profileOptions()) command.addOption(option);
}
