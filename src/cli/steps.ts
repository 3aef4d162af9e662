/** The steps of `cogbench simulate`. */
import type { Bench } from '../lib/bench/bench.ts';
import { describeSafety } from '../lib/bench/safety-report.ts';
import { messageOf } from '../lib/bus/error.ts';
import { describeReading } from '../lib/codec/readings.ts';
import { parseBitmap } from '../lib/files/images/bitmap.ts';
import { pictureOf } from '../lib/files/images/image.ts';
import { layoutOf, type Profile } from '../lib/files/profiles/profile.ts';
import { isPatternName, PATTERNS } from '../lib/glass/patterns.ts';
import { lighting } from '../lib/glass/picture.ts';
import { typeset } from '../lib/glass/typeset.ts';
import { canRead } from '../lib/model/chip-limits.ts';
import { BUS_NAMES } from '../lib/model/setup.ts';
import type { SequenceName } from '../lib/planning/sequences.ts';
import { withVlcd } from '../lib/planning/settings.ts';
import { frameOf } from '../lib/planning/target.ts';
import { parseVolts, readInput } from './arguments.ts';

export const STEP_FORMS = `start-up, power-down, status, vlcd=VOLTS, pattern=${Object.keys(PATTERNS).join('|')}, image=FILE, text=TEXT`;

/** Does a step, and gives any remarks for the trace. */
export type StepAction = (bench: Bench) => Promise<string[]>;

export async function parseStep(text: string, profile: Profile): Promise<StepAction> {
  const [name = '', ...rest] = text.split('=');
  const value = rest.join('=');
  const form = name.toLowerCase() + (rest.length > 0 ? '=' : '');
  switch (form) {
    case 'start-up':
    case 'power-down':
      return (bench) => runSequence(bench, form);
    case 'status':
      return readStatus;
    case 'image=': {
      if (!value) throw new Error('The file name is missing.');
      const frame = frameOf(profile.chip, profile.setup, profile.settings);
      const picture = pictureOf(parseBitmap(await readInput(value)), frame, profile.glass.layout);
      return (bench) => keptOrSent(bench, bench.draw(picture));
    }
    case 'text=': {
      const { on, problem } = typeset(layoutOf(profile), value);
      if (problem) throw new Error(problem);
      return (bench) => keptOrSent(bench, bench.draw(lighting(on)));
    }
    case 'vlcd=': {
      const volts = parseVolts(value);
      return (bench) =>
        keptOrSent(
          bench,
          bench.tune(withVlcd(bench.chip, bench.setup, bench.view.settings, volts)),
        );
    }
    case 'pattern=': {
      const pattern = value.toLowerCase();
      if (isPatternName(pattern))
        return (bench) => keptOrSent(bench, bench.draw(PATTERNS[pattern]));
    }
  }
  throw new Error(`No such step. Steps are ${STEP_FORMS}.`);
}

async function keptOrSent(bench: Bench, work: Promise<void>): Promise<string[]> {
  await work;
  return bench.view.phase === 'running'
    ? []
    : ['The module is not running, so this is kept for its start-up.'];
}

async function runSequence(bench: Bench, name: SequenceName): Promise<string[]> {
  const outcome = await bench.start(name, 'unattended');
  if (outcome.kind === 'done') return [];
  const reason = outcome.kind === 'failed' ? messageOf(outcome.error) : 'Aborted.';
  throw new Error(`${reason} ${describeSafety(bench.chip, bench.setup, outcome.safety)}`);
}

/** A chip that cannot be read is no reason to stop a script that serves several. */
async function readStatus(bench: Bench): Promise<string[]> {
  const { chip, setup } = bench;
  if (!canRead(chip, setup)) return [`The ${chip.id} cannot be read on ${BUS_NAMES[setup.bus]}.`];
  const { temperature, status } = await bench.read();
  if (status?.doubt) throw new Error(status.doubt.message);
  return [temperature, status].flatMap((reading) =>
    reading ? describeReading(chip, reading) : [],
  );
}
