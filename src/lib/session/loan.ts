/** The glass while one procedure has it alone. */
import type { Bench } from '../bench/bench.ts';
import { isExposed } from '../bench/phase.ts';
import type { Picture } from '../glass/picture.ts';
import { supplySetting } from '../model/chip-limits.ts';
import { formatVolts } from '../numbers/format.ts';
import type { Settings } from '../planning/settings.ts';

/** Each method throws once the loan has ended, or if the module is no longer running. */
export interface Loan {
  /** Aborted, with the reason, when the loan ends. */
  readonly signal: AbortSignal;
  /** What is put back. */
  readonly before: { readonly settings: Settings; readonly picture: Picture };
  draw(picture: Picture): Promise<void>;
  /** Telling a person to set an external supply is left to the procedure. */
  tune(settings: Settings): Promise<void>;
  /** Makes the settings that are in force now the ones to stay. */
  keepSettings(): void;
  /** Only throws. What was seen on the glass counts if this passes afterwards. */
  checkUsable(): void;
}

/** What a person has to put right, because the session could not. */
export interface LooseEnd {
  readonly text: string;
  /** Set if the cause is a failure, and not a supply that only a person can set. */
  readonly error?: unknown;
}

export class OpenLoan implements Loan {
  before: Loan['before'];

  private readonly aborter = new AbortController();
  private returned: Promise<LooseEnd | undefined> | undefined;

  /** `borrower` completes "The glass is in use by". */
  constructor(
    readonly borrower: string,
    private readonly bench: Bench,
    private readonly retune: (settings: Settings) => Promise<void>,
  ) {
    const { settings, picture } = bench.view;
    this.before = { settings, picture };
  }

  get signal(): AbortSignal {
    return this.aborter.signal;
  }

  draw(picture: Picture): Promise<void> {
    return this.write(() => this.bench.draw(picture));
  }

  tune(settings: Settings): Promise<void> {
    return this.write(() => this.retune(settings));
  }

  keepSettings(): void {
    this.signal.throwIfAborted();
    this.before = { ...this.before, settings: this.bench.view.settings };
  }

  /**
   * The bench has the old picture and settings again as soon as this returns, so a sequence that
   * begins next uses them. The promise tells when the chip has them too.
   */
  end(reason: unknown): Promise<LooseEnd | undefined> {
    this.aborter.abort(reason);
    return (this.returned ??= this.putBack());
  }

  checkUsable(): void {
    this.signal.throwIfAborted();
    if (this.bench.view.phase !== 'running') throw new Error('The module has stopped running.');
  }

  private async write(work: () => Promise<void>): Promise<void> {
    this.checkUsable();
    await work();
    this.checkUsable();
  }

  private async putBack(): Promise<LooseEnd | undefined> {
    const { bench, before } = this;
    const { settings: last, picture } = bench.view;
    // The picture goes first, because tuning may switch the display on again. The view reports a
    // picture that was not written.
    const [, tuned] = await Promise.allSettled([
      picture === before.picture ? undefined : bench.draw(before.picture),
      last === before.settings ? undefined : bench.restore(before.settings),
    ]);
    const { chip, setup, view } = bench;
    // After a sequence, the chip and the supply get the settings anew.
    if (last === before.settings || !isExposed(view.phase)) return undefined;

    const { vlcdVolts } = before.settings;
    if (setup.supply === 'external' && last.vlcdVolts !== vlcdVolts)
      return { text: `Set ${supplySetting(chip, setup, vlcdVolts)} again.` };
    const isOutOfReach = view.phase === 'lost' || view.phase === 'unknown';
    if (tuned.status === 'fulfilled' && !isOutOfReach) return undefined;
    return {
      text: `The settings could not be put back, and V_LCD may still be ${formatVolts(last.vlcdVolts)} instead of ${formatVolts(vlcdVolts)}. Power the module down.`,
      error: tuned.status === 'rejected' ? tuned.reason : view.problem,
    };
  }
}
