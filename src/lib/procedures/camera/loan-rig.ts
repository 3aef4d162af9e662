/** Lends the live module and the camera to a procedure, and puts everything back afterwards. */
import { explain } from '../../bus/advice.ts';
import { sleep, unlessAborted } from '../../bus/clock.ts';
import type { Progress, Rig, GlassAtStart } from './rig.ts';
import type { Picture } from '../../glass/picture.ts';
import { supplySetting } from '../../model/chip-limits.ts';
import { externalClockHz } from '../../model/setup.ts';
import { formatVolts } from '../../numbers/format.ts';
import { withVlcd, type Settings } from '../../planning/settings.ts';
import { patternOf, patternPicture, type Pattern } from '../../vision/mapping/patterns.ts';
import { pageClock } from '../../ui/browser/page-clock.ts';
import type { AppConnection } from '../../ui/state/connection.svelte.ts';
import { tuningOf } from '../../ui/tune/tuning.ts';
import type { CameraSource } from '../../ui/camera/source.ts';

export interface RigHooks {
  readonly signal: AbortSignal;
  report(progress: Progress): void;
  /** Asks a person to do something, and resolves when they have. */
  ask(text: string, answer: string): Promise<void>;
}

export class BenchRig implements Rig {
  readonly start: GlassAtStart;

  private readonly before: { picture: Picture; settings: Settings };
  /** What the rig has last written. If the bench holds anything else, someone has interfered. */
  private written: { picture: Picture; settings: Settings };
  private size: string | undefined;

  constructor(
    private readonly connection: AppConnection,
    private readonly source: CameraSource,
    private readonly hooks: RigHooks,
  ) {
    const { chip, setup, view } = connection.bench;
    const { frame } = connection.glassState;
    if (view.phase !== 'running') throw new Error('Start the module first.');
    if (chip.display.blink?.hz(view.state.registers, externalClockHz(setup)))
      throw new Error('The glass is blinking. Switch that off on the Display page first.');
    this.before = this.written = { picture: view.picture, settings: view.settings };
    this.start = { frame, shown: patternOf(frame, view.picture) };
  }

  async show(pattern: Pattern): Promise<number> {
    this.checkUndisturbed();
    const picture = patternPicture(this.start.frame, pattern);
    this.written = { ...this.written, picture };
    return this.write(this.connection.bench.draw(picture));
  }

  async setVlcd(wantedVolts: number): Promise<{ volts: number; atMs: number }> {
    this.checkUndisturbed();
    const { connection } = this;
    const { chip, setup } = connection.bench;
    const { range, stepVolts } = tuningOf(chip, setup, this.before.settings);
    const step = Math.round((wantedVolts - range.min) / stepVolts);
    const volts = Number(Math.min(range.max, range.min + Math.max(0, step) * stepVolts).toFixed(3));
    const settings = withVlcd(chip, setup, this.before.settings, volts);
    if (!connection.beforeTrial) connection.beginTrial();
    this.written = { ...this.written, settings };
    await this.write(connection.bench.tune(settings));
    if (setup.supply === 'external')
      await this.hooks.ask(`Set ${supplySetting(chip, setup, volts)}.`, 'Done');
    return { volts, atMs: performance.now() };
  }

  async photograph(notBeforeMs: number): ReturnType<Rig['photograph']> {
    const { signal } = this.hooks;
    await sleep(pageClock, notBeforeMs - performance.now(), signal);
    const frame = await unlessAborted(this.source.nextFrame(), signal);
    this.checkUndisturbed();
    const size = `${frame.photo.width} × ${frame.photo.height}`;
    if (size !== (this.size ??= size))
      throw new Error(`The camera has changed its picture size to ${size}. Try again.`);
    return frame;
  }

  confirm(text: string): Promise<void> {
    return this.hooks.ask(text, 'Continue');
  }

  report(progress: Progress): void {
    this.hooks.report(progress);
  }

  /** Makes the V_LCD that was last set the one to stay. */
  keepVlcd(): void {
    this.connection.endTrial();
  }

  /** Puts the picture back, and V_LCD unless it was kept. Gives a sentence that says so. */
  async restore(): Promise<string | undefined> {
    const { connection, before, written } = this;
    const { bench } = connection;
    if (bench.view.picture === written.picture) connection.draw(before.picture);
    if (!connection.beforeTrial) return undefined;
    connection.endTrial();
    const { vlcdVolts } = before.settings;
    // A change that someone has made to another setting meanwhile is theirs to keep.
    const { settings } = bench.view;
    const restored =
      settings === written.settings
        ? before.settings
        : withVlcd(bench.chip, bench.setup, settings, vlcdVolts);
    const isWritten = await bench.tune(restored).then(
      () => bench.view.phase === 'running',
      () => false,
    );
    const isExternal = bench.setup.supply === 'external';
    if (!isExternal && (isWritten || !bench.view.mayBeOn))
      return `V_LCD is back at ${formatVolts(vlcdVolts)}.`;
    // This has to reach the user on whatever page they are now.
    const reminder = isExternal
      ? `The sweep has ended early. Set ${supplySetting(bench.chip, bench.setup, vlcdVolts)} again.`
      : `V_LCD could not be set back to ${formatVolts(vlcdVolts)}, and may still be ${formatVolts(settings.vlcdVolts)}. Power the module down.`;
    connection.remind(reminder);
    return undefined;
  }

  /** Errors cross to the worker as plain text, so the advice is added here. */
  private async write(writing: Promise<void>): Promise<number> {
    await writing.catch((cause: unknown) => Promise.reject(new Error(explain(cause), { cause })));
    this.checkUndisturbed();
    this.source.glassChanged?.();
    return performance.now();
  }

  private checkUndisturbed(): void {
    this.hooks.signal.throwIfAborted();
    const { phase, picture, settings } = this.connection.bench.view;
    if (phase !== 'running') throw new Error('The module has stopped running.');
    if (picture !== this.written.picture || settings !== this.written.settings)
      throw new Error('The picture or a setting was changed during the measurement.');
  }
}
