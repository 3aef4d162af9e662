/** What a script can do with a module: a session's calls, in volts, text and pixels. */
import { withSafety } from '../bench/safety-report.ts';
import { contentFrom, type Profile } from '../files/profiles/profile.ts';
import { parseVoltageTable } from '../files/tables/voltages/voltage-table.ts';
import { edited } from '../glass/picture.ts';
import { typeset } from '../glass/typeset.ts';
import { Refusal } from '../model/finding.ts';
import type { Fields } from '../model/registers.ts';
import type { CurvePoint } from '../planning/compensation-fit.ts';
import { fitSettings } from '../planning/fitted-settings.ts';
import type { SequenceName } from '../planning/sequences.ts';
import { withFields } from '../planning/settings.ts';
import { frameOf } from '../planning/target.ts';
import { verifyModule, type Verification } from '../procedures/verify.ts';
import type { Session } from '../session/session.ts';
import { checkedFields, checkedPoints, checkedText, fixedPicture } from './arguments.ts';
import { cameraCalls, type CameraCalls } from './camera.ts';
import { onTrace, readingOf, watch, type ModuleReading, type TraceEvent } from './events.ts';
import { dataOf, type ProfileData } from './profiles.ts';

/** Every call passes the interlock, and rejects with a `Refusal` if it could do harm. */
export interface Connection extends CameraCalls {
  /** What the app would warn of, and any option that was ignored. */
  readonly warnings: readonly string[];
  /** The rate at which the adapter runs the bus. */
  readonly speedHz: number;
  /** An external V_LCD or clock has to be on before this, and to stay on until after `powerDown`. */
  startUp(): Promise<void>;
  powerDown(): Promise<void>;
  /** Stops a sequence or a procedure, which then rejects. A sequence switches the module off first. */
  abort(): Promise<void>;
  /** While the module is not running, this and the next four only prepare the next start-up. */
  setVlcd(volts: number): Promise<void>;
  /** Raw codes, by the data sheet's symbols. */
  set(fields: Fields): Promise<void>;
  /** Fits the compensation to points or to the text of a V_LCD table, and switches it on. */
  fit(points: readonly CurvePoint[] | string): Promise<FitReport>;
  draw(isOn: (segment: number, backplane: number) => boolean): Promise<void>;
  /** Writes text on the layout's characters or dots. Icons stay as they are. */
  print(text: string): Promise<void>;
  read(): Promise<ModuleReading>;
  /** Reads the settings and the RAM back, as far as the chip allows. */
  verify(): Promise<Verification>;
  /** The I²C addresses that answer, with the chips that could be there. No byte is written. */
  scan(): Promise<{ address: number; chips: string[] }[]>;
  /** Polls and guards the module while it may be on, until the returned function is called. */
  watch(listener?: (reading: ModuleReading) => void, options?: { periodMs?: number }): () => void;
  /** Tells of each transfer, pin change, error and note, until the returned function is called. */
  onTrace(listener: (event: TraceEvent) => void): () => void;
  /** The module with its present settings and picture, to save or to export. */
  profile(): ProfileData;
  /** Lets go of the adapter. The module stays as it is, unless a dead-man switch powers it down. */
  close(): Promise<void>;
}

export interface FitReport {
  /** The base voltage, the error, and the regions that the points leave open. */
  readonly report: string;
  /** Whether the curve is close to every point, and the points settle every slope. */
  readonly isSound: boolean;
  /** What was doubtful in the table. */
  readonly warnings: readonly string[];
}

/** No method needs `this`, so each can be passed on by itself, as in `.finally(lcd.close)`. */
export function connectionTo(
  session: Session,
  profile: Profile,
  warnings: readonly string[] = [],
): Connection {
  const { chip, setup } = session;
  const frame = (): ReturnType<typeof frameOf> => frameOf(chip, setup, session.view.settings);
  return {
    warnings: [...warnings, ...session.warnings],
    speedHz: setup.speedHz,
    startUp: () => runSequence(session, 'start-up'),
    powerDown: () => runSequence(session, 'power-down'),
    abort: () => session.abort(),
    setVlcd: (volts) => session.setVlcd(volts),
    set: async (fields) => session.tune(withFields(session.view.settings, checkedFields(fields))),
    async fit(given) {
      const { points, warnings } =
        typeof given === 'string'
          ? parseVoltageTable(given)
          : { points: checkedPoints(given), warnings: [] };
      const { settings, report, isSound } = fitSettings(chip, setup, session.view.settings, points);
      await session.tune(settings);
      return { report, isSound, warnings };
    },
    draw: async (isOn) => session.draw(fixedPicture(isOn, frame())),
    async print(text) {
      const { on, off, problem } = typeset(session.layout, checkedText(text));
      if (problem) throw new Refusal(problem);
      await session.draw(edited(session.view.picture, frame(), { on, off }));
    },
    async read() {
      const { status } = await session.bench.read();
      if (status?.doubt) throw new Error(status.doubt.message);
      return readingOf(session.view);
    },
    verify: () => verifyModule(session),
    async scan() {
      if (setup.bus !== 'i2c' || setup.ignoreAck)
        throw new Refusal('Only an I²C bus whose chips acknowledge can be scanned.');
      const found = await session.use((link) => link.scan());
      return found.map(({ address, candidates }) => ({
        address,
        chips: candidates.map(({ id }) => id),
      }));
    },
    ...cameraCalls(session),
    watch: (listener, options) => watch(session, listener, options),
    onTrace: (listener) => onTrace(session, listener),
    profile() {
      const { settings, picture } = session.kept;
      const module = { chip, setup, settings };
      return dataOf({ ...profile, ...module, content: contentFrom(picture, module) });
    },
    close: () => session.close(),
  };
}

async function runSequence(session: Session, name: SequenceName): Promise<void> {
  const outcome = await session.start(name);
  if (outcome.kind === 'done') return;
  const error =
    outcome.kind === 'failed'
      ? outcome.error
      : new Refusal(`The ${name} was stopped by a later call.`);
  throw outcome.safety === 'failed'
    ? withSafety(error, session.chip, session.setup, 'failed')
    : error;
}
