/** The rig that a borrowed module and a live camera make. */
import { sleep, unlessAborted } from '../../bus/clock.ts';
import { supplySetting } from '../../model/chip-limits.ts';
import { Refusal } from '../../model/finding.ts';
import { externalClockHz } from '../../model/setup.ts';
import { isWritten } from '../../monitor/readouts.ts';
import { withVlcd } from '../../planning/settings.ts';
import { drivenFrameOf } from '../../planning/target.ts';
import { vlcdScaleOf } from '../../planning/vlcd-scale.ts';
import type { Loan } from '../../session/loan.ts';
import type { OperatorRequest } from '../../session/operator.ts';
import type { Session } from '../../session/session.ts';
import { patternOf, patternPicture, type Pattern } from '../../vision/mapping/patterns.ts';
import type { CameraJob } from './job.ts';
import type { GlassAtStart, Progress, Rig } from './rig.ts';

/** Borrows the glass for the camera. Whatever the work does with the rig is undone afterwards. */
export async function withRig<T>(
  session: Session,
  job: CameraJob,
  work: (rig: LoanRig) => Promise<T>,
): Promise<T> {
  let rig: LoanRig | undefined;
  const lend = (loan: Loan): Promise<T> => work((rig = new LoanRig(session, loan, job)));
  try {
    return await session.borrow('the camera', lend, job.signal);
  } catch (error) {
    const { chip, setup, view } = session;
    const isBack = !view.mayBeOn || (view.phase === 'running' && isWritten(chip, setup, view));
    if (rig?.hasTuned && setup.supply === 'internal' && isBack)
      job.onVlcdBack?.(vlcdScaleOf(chip, setup, view.settings).volts);
    throw rig?.failure ?? error;
  }
}

export class LoanRig implements Rig {
  readonly start: GlassAtStart;
  hasTuned = false;
  /** Why the rig has stopped the work. An error that comes back from a worker has lost its class. */
  failure: unknown;

  private size: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly loan: Loan,
    private readonly job: CameraJob,
  ) {
    const { chip, setup, view } = session;
    if (chip.display.blink?.hz(view.state.registers, externalClockHz(setup)))
      throw new Refusal('The glass is blinking. Switch the blinking off first.');
    const { segments, backplanes } = drivenFrameOf(chip, setup, view.settings);
    const frame = { segments, backplanes };
    this.start = { frame, shown: patternOf(frame, view.picture) };
  }

  show(pattern: Pattern): Promise<number> {
    return this.notingFailure(async () => {
      await this.loan.draw(patternPicture(this.start.frame, pattern));
      this.job.camera.glassChanged?.();
      return this.nowMs();
    });
  }

  setVlcd(wantedVolts: number): Promise<{ volts: number; atMs: number }> {
    const { chip, setup } = this.session;
    const { settings } = this.loan.before;
    const { range, stepVolts } = vlcdScaleOf(chip, setup, settings);
    const step = Math.round((wantedVolts - range.min) / stepVolts);
    const volts = Number(Math.min(range.max, range.min + Math.max(0, step) * stepVolts).toFixed(3));
    return this.notingFailure(async () => {
      this.hasTuned = true;
      await this.loan.tune(withVlcd(chip, setup, settings, volts));
      this.job.camera.glassChanged?.();
      if (setup.supply === 'external')
        await this.ask({ kind: 'task', text: `Set ${supplySetting(chip, setup, volts)}.` });
      return { volts, atMs: this.nowMs() };
    });
  }

  photograph(notBeforeMs: number): ReturnType<Rig['photograph']> {
    const { signal } = this.loan;
    return this.notingFailure(async () => {
      await sleep(this.session.clock, notBeforeMs - this.nowMs(), signal);
      const frame = await unlessAborted(this.job.camera.nextFrame(), signal);
      this.loan.checkUsable();
      const size = `${frame.photo.width} × ${frame.photo.height}`;
      if (size !== (this.size ??= size))
        throw new Error(`The camera has changed its picture size to ${size}. Try again.`);
      return frame;
    });
  }

  confirm(text: string): Promise<void> {
    return this.notingFailure(() => this.ask({ kind: 'question', text }));
  }

  report(progress: Progress): void {
    if (!this.loan.signal.aborted) this.job.report?.(progress);
  }

  /** Makes the V_LCD that was last set the one to stay. */
  keepVlcd(): void {
    this.loan.keepSettings();
  }

  /** A front end that asks nobody takes everything as agreed, which must not raise V_LCD. */
  private async ask(request: OperatorRequest): Promise<void> {
    const { session, loan, job } = this;
    if (job.isUnattended || !session.policy.asksForTasks) throw new Refusal(request.text);
    loan.checkUsable();
    await session.ask(request, loan.signal);
  }

  private nowMs(): number {
    return this.session.clock.nowUs() / 1000;
  }

  private async notingFailure<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      this.failure ??= error;
      throw error;
    }
  }
}
