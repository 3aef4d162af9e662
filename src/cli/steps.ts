/** The steps of `cogbench simulate` and `cogbench run`. */
import type { Bench } from '../lib/bench/bench.ts';
import type { Safety } from '../lib/bench/phase.ts';
import { describeSafety } from '../lib/bench/safety-report.ts';
import type { Clock } from '../lib/bus/clock.ts';
import { messageOf } from '../lib/bus/error.ts';
import { describeReading } from '../lib/codec/readings.ts';
import { layoutOf, type Profile } from '../lib/files/profiles/profile.ts';
import { isPatternName, PATTERNS } from '../lib/glass/patterns.ts';
import { lighting } from '../lib/glass/picture.ts';
import { typeset } from '../lib/glass/typeset.ts';
import { canRead, supplySetting } from '../lib/model/chip-limits.ts';
import { BUS_NAMES } from '../lib/model/setup.ts';
import { formatVolts } from '../lib/numbers/format.ts';
import type { SequenceName } from '../lib/planning/sequences.ts';
import { withVlcd } from '../lib/planning/settings.ts';
import { parseSeconds, parseVolts } from './arguments.ts';
import { readPicture } from './image-step.ts';
import { naming } from './module-options.ts';
import type { Person } from './person.ts';
import { wait } from './wait.ts';

export const STEP_FORMS = `start-up, power-down, status, vlcd=VOLTS, pattern=${Object.keys(PATTERNS).join('|')}, image=FILE, text=TEXT, wait=SECONDS`;

export interface StepContext {
  readonly clock: Clock;
  /** Ends a wait early. */
  readonly signal?: AbortSignal;
  /** Without one, what a person would have to do is taken as done. */
  readonly person?: Person;
}

/** Does a step, and gives any remarks for the trace. */
type StepAction = (bench: Bench, context: StepContext) => Promise<string[]>;

export interface CommandStep {
  /** As the user typed it. */
  readonly text: string;
  readonly action: StepAction;
}

/** A sequence has failed or was aborted, and has then tried to switch the module off. */
export class SequenceStopped extends Error {
  constructor({ chip, setup }: Bench, safety: Safety, cause: unknown) {
    super(`${messageOf(cause)} ${describeSafety(chip, setup, safety)}`, { cause });
  }
}

/** Reads every step's file and value, so that a slip in the last is found before the first runs. */
export const parseSteps = (texts: readonly string[], profile: Profile): Promise<CommandStep[]> =>
  Promise.all(
    texts.map(async (text) => ({
      text,
      action: await naming(text, () => parseStep(text, profile)),
    })),
  );

async function parseStep(text: string, profile: Profile): Promise<StepAction> {
  const [name = '', ...rest] = text.split('=');
  const value = rest.join('=');
  const form = name.toLowerCase() + (rest.length > 0 ? '=' : '');
  switch (form) {
    case 'start-up':
    case 'power-down':
      return (bench, context) => runSequence(bench, context, form);
    case 'status':
      return readStatus;
    case 'image=': {
      const { picture, notes } = await readPicture(value, profile);
      return async (bench) => [...notes, ...(await keptOrSent(bench, bench.draw(picture)))];
    }
    case 'text=': {
      const { on, problem } = typeset(layoutOf(profile), value);
      if (problem) throw new Error(problem);
      return (bench) => keptOrSent(bench, bench.draw(lighting(on)));
    }
    case 'vlcd=': {
      const volts = parseVolts(value);
      return (bench, context) => keptOrSent(bench, setVlcd(bench, context, volts));
    }
    case 'wait=': {
      const seconds = parseSeconds(value);
      return (bench, { clock, signal }) => wait(bench, seconds, clock, signal).then(() => []);
    }
    case 'pattern=': {
      const pattern = value.toLowerCase();
      if (isPatternName(pattern))
        return (bench) => keptOrSent(bench, bench.draw(PATTERNS[pattern]));
    }
  }
  throw new Error(`Unknown step. The steps are ${STEP_FORMS}.`);
}

async function keptOrSent(bench: Bench, work: Promise<void>): Promise<string[]> {
  await work;
  return bench.view.phase === 'running'
    ? []
    : ['The module is not running, so this will be applied at start-up.'];
}

async function setVlcd(bench: Bench, { person }: StepContext, volts: number): Promise<void> {
  const { chip, setup } = bench;
  await bench.tune(withVlcd(chip, setup, bench.view.settings, volts));
  if (!person || setup.supply !== 'external' || bench.view.phase !== 'running') return;
  bench.trace.note(`Set ${supplySetting(chip, setup, volts)} (V_LCD ${formatVolts(volts)})`);
  await person.confirm();
}

async function runSequence(
  bench: Bench,
  { person }: StepContext,
  name: SequenceName,
): Promise<string[]> {
  const outcome = await bench.start(name, person ? 'all' : 'unattended');
  if (outcome.kind === 'done') return [];
  const cause = outcome.kind === 'failed' ? outcome.error : 'Aborted.';
  throw new SequenceStopped(bench, outcome.safety, cause);
}

/** One script may serve several chips, so one that cannot be read only gets a remark. */
async function readStatus(bench: Bench): Promise<string[]> {
  const { chip, setup } = bench;
  if (!canRead(chip, setup)) return [`The ${chip.id} cannot be read on ${BUS_NAMES[setup.bus]}.`];
  const { temperature, status } = await bench.read();
  if (status?.doubt) throw new Error(status.doubt.message);
  return [temperature, status].flatMap((reading) =>
    reading ? describeReading(chip, reading) : [],
  );
}
