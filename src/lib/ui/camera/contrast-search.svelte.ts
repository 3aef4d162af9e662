/** What the app shows of the sweeps: a single one, or those in a climate chamber. */
import { explain } from '../../bus/advice.ts';
import type { CurvePoint } from '../../planning/compensation-fit.ts';
import { ChamberRun } from '../../procedures/camera/chamber.ts';
import { describeContrast, findContrast, glassSeenIn } from '../../procedures/camera/contrast.ts';
import type { Sweep } from '../../procedures/camera/sweep.ts';
import type { TaskNotice } from '../state/running-task.svelte.ts';
import { addPoint } from '../temperature/add-point.ts';
import type { Station } from './station.svelte.ts';

/** The temperature for which the virtual liquid's thresholds hold. */
const VIRTUAL_CELSIUS = 25;

export class ContrastSearch {
  /** The last sweep, with the V_LCD that it ended at. */
  result = $state.raw<Sweep>();
  everyCelsius = $state(5);
  /** The points that the repeated sweeps have found, or why they found none. */
  found = $state.raw<readonly (CurvePoint | { celsius: number; problem: string })[]>([]);

  private chamber = $state.raw<ChamberRun>();

  constructor(private readonly station: Station) {}

  get repeats(): boolean {
    return this.chamber !== undefined;
  }

  find(): Promise<void> {
    const { connection } = this.station;
    return this.station.run('sweep', async (job): Promise<TaskNotice> => {
      this.result = undefined;
      const sweep = (this.result = await findContrast(connection.session, job));
      // The profile's thresholds are the virtual liquid itself, so warmed ones must not replace them.
      const isWarmed = connection.module && connection.celsius !== VIRTUAL_CELSIUS;
      const seen = isWarmed ? undefined : glassSeenIn(sweep);
      if (seen) connection.glassState.note(seen);
      const text = describeContrast(connection.session, sweep);
      connection.progress.noteCheck('camera-contrast', {
        result: sweep.isAtLimit ? 'unconfirmed' : 'passed',
        text,
      });
      return {
        tone: sweep.isAtLimit ? 'busy' : 'good',
        text: seen ? `${text} The thresholds V10 and V90 are filled in.` : text,
      };
    });
  }

  setRepeating(repeats: boolean): void {
    this.chamber = repeats ? new ChamberRun(this.station.connection.session) : undefined;
  }

  /** Goes on with the sweeps of a connection that was lost. */
  carryOn({ everyCelsius, found, repeats }: ContrastSearch): void {
    this.everyCelsius = everyCelsius;
    this.found = found;
    this.setRepeating(repeats);
  }

  setStep(celsius: number): void {
    this.everyCelsius = celsius;
  }

  /** Sweeps, and adds a point to the compensation fit, if that is due and the glass is free. */
  async repeatIfDue(): Promise<void> {
    const { station, chamber } = this;
    const { connection } = station;
    const celsius = chamber?.dueCelsius(this.everyCelsius);
    if (!chamber || celsius === undefined || station.isBusy || !station.source) return;
    connection.endBackgroundLoan();
    if (connection.borrower) return;
    await station.run(
      'chamber',
      async (job): Promise<undefined> => {
        this.result = undefined;
        try {
          const point = await chamber.findPoint(job, (sweep) => (this.result = sweep));
          addPoint(connection.glassState, point);
          this.found = [...this.found, point];
        } catch (error) {
          if (this.repeats) this.found = [...this.found, { celsius, problem: explain(error) }];
          throw error;
        }
      },
      () => this.setRepeating(false),
    );
  }
}
