/** Sweeps in a climate chamber: one whenever the temperature has moved far enough. */
import { formatVolts } from '../../numbers/format.ts';
import type { CurvePoint } from '../../planning/compensation-fit.ts';
import type { Session } from '../../session/session.ts';
import { presentCelsius, presentPoint } from '../present-point.ts';
import { sweepOn } from './contrast.ts';
import type { CameraJob } from './job.ts';
import { withRig } from './loan-rig.ts';
import type { Sweep } from './sweep.ts';

/** How often a sweep is tried at one temperature. */
const TRIES = 2;

export class ChamberRun {
  private lastCelsius: number | undefined;
  private lastVolts: number | undefined;
  private failures = 0;

  constructor(private readonly session: Session) {}

  /** The present temperature, if a sweep is due at it. */
  dueCelsius(everyCelsius: number): number | undefined {
    const celsius = presentCelsius(this.session.view);
    if (celsius === undefined) return undefined;
    return Math.abs(celsius - (this.lastCelsius ?? Infinity)) < everyCelsius ? undefined : celsius;
  }

  /**
   * Finds the best V_LCD for the present temperature, and asks nobody anything. V_LCD goes back each
   * time, or a value for the cold would be stored for the next start-up.
   */
  async findPoint(job: CameraJob, onSweep?: (sweep: Sweep) => void): Promise<CurvePoint> {
    // Having to wait for the glass uses up no try.
    this.session.checkFree();
    const celsius = presentCelsius(this.session.view);
    try {
      const point = await this.measure({ ...job, isUnattended: true }, onSweep);
      this.failures = 0;
      return point;
    } catch (error) {
      this.failures++;
      throw error;
    } finally {
      if (this.failures % TRIES === 0) this.lastCelsius = celsius;
    }
  }

  private measure(job: CameraJob, onSweep?: (sweep: Sweep) => void): Promise<CurvePoint> {
    const { session } = this;
    return withRig(session, job, async (rig) => {
      if (this.lastVolts !== undefined) await rig.setVlcd(this.lastVolts);
      const sweep = await sweepOn(rig, session, job);
      onSweep?.(sweep);
      this.lastVolts = sweep.volts;
      if (sweep.isAtLimit)
        throw new Error(
          `The best V_LCD may be beyond ${formatVolts(sweep.volts)}, the end of the allowed range.`,
        );
      const point = presentPoint(session);
      if (!point) throw new Error('The temperature was not read.');
      return point;
    });
  }
}
