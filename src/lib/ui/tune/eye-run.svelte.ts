/** A search by eye on the live module. */
import type { Picture } from '../../chips/ram.ts';
import { withVlcd, type Settings } from '../../chips/settings.ts';
import { search, type Look, type Search } from '../../glass/eye-search.ts';
import { PATTERNS } from '../../glass/patterns.ts';
import type { Connection } from '../connection.svelte.ts';
import { tuningOf } from './tuning.ts';

export class EyeRun {
  looks = $state.raw<Look[]>([]);

  private readonly before: { settings: Settings; picture: Picture };
  private readonly lowestVolts: number;
  private readonly stepVolts: number;
  private readonly steps: number;

  constructor(private readonly connection: Connection) {
    const { form, view } = connection;
    const { range, stepVolts } = tuningOf(form.chip, form.setup, view.settings);
    this.before = view;
    this.lowestVolts = range.min;
    this.stepVolts = stepVolts;
    this.steps = Math.floor((range.max - range.min) / stepVolts + 1e-6) + 1;
    connection.draw(PATTERNS.checker);
    this.show();
  }

  get state(): Search {
    return search(this.steps, this.looks);
  }

  voltsAt(step: number): number {
    return Number((this.lowestVolts + step * this.stepVolts).toFixed(3));
  }

  answer(seen: Omit<Look, 'step'>): void {
    const { state } = this;
    if (state.kind !== 'look') return;
    this.looks = [...this.looks, { ...seen, step: state.step }];
    this.show();
  }

  undo(): void {
    this.looks = this.looks.slice(0, -1);
    this.show();
  }

  /** A search that has not come to its end leaves no trace. */
  cancel(): void {
    if (this.state.kind !== 'look') return;
    this.connection.beforeTrial = undefined;
    this.setVolts(this.before.settings.vlcdVolts);
    this.connection.draw(this.before.picture);
  }

  private show(): void {
    const { state } = this;
    this.connection.beforeTrial = state.kind === 'look' ? this.before.settings : undefined;
    this.setVolts('step' in state ? this.voltsAt(state.step) : this.before.settings.vlcdVolts);
    if (state.kind !== 'look') this.connection.draw(this.before.picture);
  }

  private setVolts(volts: number): void {
    const { bench } = this.connection;
    this.connection.tune(withVlcd(bench.chip, bench.view.settings, volts));
  }
}
