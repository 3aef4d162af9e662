import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Command } from 'commander';
import { writeLayout } from '../lib/files/layouts/file.ts';
import { readRunArchive } from '../lib/files/images/run-archive.ts';
import { PATTERN_FILE, patternFiles, readRun } from '../lib/files/images/run-folder.ts';
import type { Frame } from '../lib/glass/picture.ts';
import { summaryOf } from '../lib/glass/summary.ts';
import { drivenFrameOf } from '../lib/planning/target.ts';
import { glassMapOf } from '../lib/vision/naming/layout.ts';
import { describeOrientation, SIDE_NAMES, type Side } from '../lib/vision/naming/orientation.ts';
import { codedPatterns } from '../lib/vision/mapping/patterns.ts';
import type { CameraRun } from '../lib/vision/mapping/run.ts';
import { sightingOf } from '../lib/vision/mapping/sighting.ts';
import { cannotRead, choice } from './arguments.ts';
import { naming, profileFrom, profileOptions, type ProfileFlags } from './module-options.ts';

interface Flags extends ProfileFlags {
  patterns?: string;
  up: Side;
  mirrored?: boolean;
}

export function addMap(program: Command): void {
  const command = program
    .command('map')
    .description('map an unknown glass from photographs, and write its layout to stdout')
    .argument(
      '[dir]',
      'a folder with the patterns and one photograph of each, or a run that the app has saved',
    )
    .option('--patterns <dir>', 'only write the patterns to photograph: 00.pbm, 01.pbm and so on')
    .addOption(
      choice('--up <side>', 'where the top of the glass is in the photographs', SIDE_NAMES).default(
        'top',
      ),
    )
    .option('--mirrored', 'the photographs are mirror images')
    .action(async (dir: string | undefined, flags: Flags) => {
      if (flags.patterns !== undefined && dir === undefined)
        return writePatterns(flags.patterns, await frameFrom(flags));
      if (flags.patterns === undefined && dir !== undefined) return printLayout(dir, flags);
      throw new Error(
        'Give either --patterns DIR to write the patterns, or DIR to read the photographs.',
      );
    });
  for (const option of profileOptions()) command.addOption(option);
}

async function frameFrom(flags: Flags): Promise<Frame> {
  const { chip, setup, settings } = (await profileFrom(flags)).profile;
  return drivenFrameOf(chip, setup, settings);
}

const sizeOf = ({ segments, backplanes }: Frame): string =>
  `${segments} segments by ${backplanes} backplanes`;

async function writePatterns(dir: string, frame: Frame): Promise<void> {
  const files = patternFiles(frame, codedPatterns(frame));
  await naming(`Cannot write to ${dir}`, async () => {
    await mkdir(dir, { recursive: true });
    // Photographs of other patterns would be read as if they showed these.
    for (const name of (await readdir(dir)).filter((it) => PATTERN_FILE.test(it))) {
      const isSame = (await readFile(join(dir, name))).equals(files.get(name) ?? new Uint8Array());
      if (!isSame)
        throw new Error('it has the patterns of another module. Choose an empty folder.');
    }
    for (const [name, file] of files) await writeFile(join(dir, name), file);
  });
  console.error(
    `Wrote ${files.size} patterns of ${sizeOf(frame)}. Show each one, and save its photograph beside it: 00.jpg for 00.pbm. Keep the camera and the glass still.`,
  );
}

async function runIn(path: string): Promise<CameraRun> {
  const found = await stat(path).catch((error: unknown) => Promise.reject(cannotRead(path, error)));
  return naming(path, async () =>
    found.isDirectory()
      ? readRun({ names: await readdir(path), read: (name) => readFile(join(path, name)) })
      : readRunArchive(await readFile(path)),
  );
}

async function printLayout(path: string, flags: Flags): Promise<void> {
  const wanted =
    flags.chip === undefined && flags.profile === undefined ? undefined : await frameFrom(flags);
  const run = await runIn(path);
  if (wanted && sizeOf(wanted) !== sizeOf(run.frame))
    throw new Error(
      `The patterns are for ${sizeOf(run.frame)}, but this module drives ${sizeOf(wanted)}. Give the options with which they were written.`,
    );

  const orientation = { up: flags.up, isMirrored: flags.mirrored ?? false };
  const { layout, warnings, suggestion } = glassMapOf(sightingOf(run), orientation);
  process.stdout.write(writeLayout(layout));
  console.error(`Found ${summaryOf(layout)}.`);
  for (const warning of warnings) console.error(`warning: ${warning}`);
  if (suggestion) {
    const options = `--up ${suggestion.up}${suggestion.isMirrored ? ' --mirrored' : ''}`;
    console.error(
      `warning: The characters suggest that ${describeOrientation(suggestion)}. If so, the names are wrong: give ${options}.`,
    );
  }
}
