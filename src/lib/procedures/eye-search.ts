/**
 * A contrast search by eye on the live module. Its answers survive a change of page and a
 * reconnect.
 */
import { search, type Look, type Search } from '../glass/eye-search.ts';
import { PATTERNS } from '../glass/patterns.ts';
import type { Drive } from '../model/display.ts';
import type { Picture } from '../glass/picture.ts';
import { withVlcd } from '../planning/settings.ts';
import type { AppConnection } from '../ui/state/connection.svelte.ts';
import { tuningOf } from '../ui/tune/tuning.ts';

/** The voltages and the drive of a search. Its answers are valid only while these stay the same. */
interface Scale extends Partial<Drive> {
  readonly lowestVolts: number;
  readonly stepVolts: number;
  readonly steps: number;
}

export interface EyeSearch {
  readonly scale: Scale;
  readonly looks: readonly Look[];
}

export const resultOf = ({ scale, looks }: EyeSearch): Search => search(scale.steps, looks);

export const voltsAt = ({ scale }: EyeSearch, step: number): number =>
  Number((scale.lowestVolts + step * scale.stepVolts).toFixed(3));

/**
 * Runs a search on the glass while the Tune page is open: a checker, at each voltage to be judged.
 */
export class EyeRun {
  /** What the glass showed before the checker. */
  private picture: Picture | undefined;

  constructor(private readonly connection: AppConnection) {}

  start(): void {
    this.show({ scale: this.scale(), looks: [] });
  }

  /**
   * Resumes a paused search. Returns true if it had to start again, because its scale has changed.
   */
  resume(): boolean {
    const { search } = this.connection.glassState.work;
    if (!search || resultOf(search).kind !== 'look') return false;
    const isStale = JSON.stringify(search.scale) !== JSON.stringify(this.scale());
    if (isStale) this.start();
    else this.show(search);
    return isStale;
  }

  answer(seen: Omit<Look, 'step'>): void {
    const { search } = this.connection.glassState.work;
    const result = search && resultOf(search);
    if (!search || result?.kind !== 'look') return;
    this.show({ ...search, looks: [...search.looks, { ...seen, step: result.step }] });
  }

  undo(): void {
    const { search } = this.connection.glassState.work;
    if (search) this.show({ ...search, looks: search.looks.slice(0, -1) });
  }

  /** Puts V_LCD and the picture back, and keeps the answers. */
  pause(): void {
    const { beforeTrial } = this.connection;
    // Without a picture to put back, the trial is the camera's.
    if (beforeTrial && this.picture) this.endTrial(beforeTrial.vlcdVolts);
  }

  cancel(): void {
    this.pause();
    this.connection.glassState.update({ search: undefined });
  }

  private scale(): Scale {
    const { form, settingsToStore } = this.connection;
    const { range, stepVolts, drive } = tuningOf(form.chip, form.setup, settingsToStore);
    const steps = Math.floor((range.max - range.min) / stepVolts + 1e-6) + 1;
    return { lowestVolts: range.min, stepVolts, steps, ...drive };
  }

  private show(search: EyeSearch): void {
    const { connection } = this;
    const result = resultOf(search);
    connection.glassState.update({ search });
    if (result.kind !== 'look') {
      const { vlcdVolts } = connection.settingsToStore;
      return this.endTrial('step' in result ? voltsAt(search, result.step) : vlcdVolts);
    }
    if (!connection.beforeTrial) {
      connection.beginTrial();
      this.picture = connection.view.picture;
      connection.draw(PATTERNS.checker);
    }
    this.setVolts(voltsAt(search, result.step));
  }

  private endTrial(volts: number): void {
    this.connection.endTrial();
    this.setVolts(volts);
    if (this.picture) this.connection.draw(this.picture);
    this.picture = undefined;
  }

  private setVolts(volts: number): void {
    const { chip, setup, view } = this.connection.bench;
    this.connection.tune(withVlcd(chip, setup, view.settings, volts));
  }
}
