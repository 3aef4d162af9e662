/** The steps of `cogbench run` and `cogbench simulate`. Each is a call of the library's or the session's. */
import { describeReading } from '../lib/codec/readings.ts';
import { layoutOf, type Profile } from '../lib/files/profiles/profile.ts';
import { isPatternName, PATTERNS } from '../lib/glass/patterns.ts';
import { lighting } from '../lib/glass/picture.ts';
import { typeset } from '../lib/glass/typeset.ts';
import type { Connection } from '../lib/library/connection.ts';
import { canRead } from '../lib/model/chip-limits.ts';
import { Refusal } from '../lib/model/finding.ts';
import { BUS_NAMES } from '../lib/model/setup.ts';
import { impossibleSetting } from '../lib/planning/settings-checks.ts';
import { withFields } from '../lib/planning/settings.ts';
import { checkVerifiable } from '../lib/procedures/verify.ts';
import type { Session } from '../lib/session/session.ts';
import { checkStillRunning } from '../lib/session/watch.ts';
import { parseField, parseSeconds, parseVolts } from './arguments.ts';
import { readPicture } from './image-step.ts';

export const STEP_FORMS = `start-up, power-down, status, verify, vlcd=VOLTS, set=FIELD:CODE, pattern=${Object.keys(PATTERNS).join('|')}, image=FILE, text=TEXT, wait=SECONDS`;

export interface StepContext {
  readonly lcd: Connection;
  readonly session: Session;
  /** Ends a wait or a question early. */
  readonly signal: AbortSignal;
}

export interface StepResult {
  /** For the trace. */
  readonly remarks?: readonly string[];
  /** For the line that answers a step from standard input. */
  readonly values?: object;
}

export type StepAction = (context: StepContext) => Promise<StepResult | undefined>;

/** Reads a step's file and value, so that a slip is found before the step runs. */
export async function parseStep(text: string, profile: Profile): Promise<StepAction> {
  const [name = '', ...rest] = text.split('=');
  const value = rest.join('=');
  const form = name.trim().toLowerCase() + (rest.length > 0 ? '=' : '');
  switch (form) {
    case 'start-up':
      return ({ lcd }) => lcd.startUp().then(() => undefined);
    case 'power-down':
      return ({ lcd }) => lcd.powerDown().then(() => undefined);
    case 'status':
      return readStatus;
    case 'verify':
      checkVerifiable(profile.chip, profile.setup);
      return verify;
    case 'image=': {
      const { picture, notes } = await readPicture(value, profile);
      return change(({ lcd }) => lcd.draw(picture), notes);
    }
    case 'text=': {
      const { on, problem } = typeset(layoutOf(profile), value);
      if (problem) throw new Error(problem);
      return change(({ lcd }) => lcd.draw(lighting(on)));
    }
    case 'vlcd=': {
      const volts = parseVolts(value);
      return change(({ session, signal }) => session.setVlcd(volts, signal));
    }
    case 'set=': {
      const fields = parseField(value, ':');
      const { chip, setup, settings } = profile;
      const impossible = impossibleSetting(chip, setup, withFields(settings, fields));
      if (impossible) throw new Refusal(impossible.message);
      return change(({ lcd }) => lcd.set(fields));
    }
    case 'wait=': {
      const seconds = parseSeconds(value);
      return ({ session, signal }) => session.wait(seconds, signal).then(() => undefined);
    }
    case 'pattern=': {
      const pattern = value.trim().toLowerCase();
      if (isPatternName(pattern)) return change(({ lcd }) => lcd.draw(PATTERNS[pattern]));
    }
  }
  throw new Error(`Unknown step. The steps are ${STEP_FORMS}.`);
}

const change =
  (work: (context: StepContext) => Promise<void>, notes: readonly string[] = []): StepAction =>
  async (context) => {
    await work(context);
    const isRunning = context.session.view.phase === 'running';
    const later = isRunning
      ? []
      : ['The module is not running, so this will be applied at start-up.'];
    return { remarks: [...notes, ...later] };
  };

/** One script may serve several chips, so one that cannot be read only gets a remark. */
async function readStatus({ lcd, session }: StepContext): Promise<StepResult> {
  const { chip, setup } = session;
  if (!canRead(chip, setup)) {
    return {
      remarks: [`The ${chip.id} cannot be read on ${BUS_NAMES[setup.bus]}.`],
      values: { celsius: null, status: {} },
    };
  }
  const { celsius = null, ...reading } = await lcd.read();
  checkStillRunning(session.bench);
  const { temperature, status } = session.view.readings;
  return {
    remarks: [temperature, status].flatMap((it) => (it ? describeReading(chip, it) : [])),
    values: { celsius: celsius === null ? null : Number(celsius.toFixed(1)), ...reading },
  };
}

async function verify({ lcd, session }: StepContext): Promise<StepResult> {
  const { problem, fields, cells } = await lcd.verify();
  if (problem) throw new Error(problem);
  const ram =
    cells > 0 ? `So do ${cells} RAM cells.` : `The ${session.chip.id}'s RAM cannot be read.`;
  return { remarks: [`${fields} fields read back as written. ${ram}`], values: { fields, cells } };
}
