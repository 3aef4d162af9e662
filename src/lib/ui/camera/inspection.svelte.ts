/** Inspecting one unit after another against a good one, and their log. */
import { nextSerial, type LogRow } from '../../files/inspection/log.ts';
import type { Reference } from '../../files/inspection/reference.ts';
import {
  inspectUnit,
  recordGoodUnit,
  type InspectedUnit,
} from '../../procedures/camera/inspection.ts';
import type { CameraJob } from '../../procedures/camera/job.ts';
import { UnitDoesNotStart, withUnit } from '../../procedures/camera/unit-power.ts';
import type { TaskNotice } from '../state/running-task.svelte.ts';
import { historyKey } from '../storage/stored-history.ts';
import { dropLog, loadInspection, storeReference, storeRow } from '../storage/stored-inspection.ts';
import type { Station } from './station.svelte.ts';

export interface Inspected extends InspectedUnit {
  readonly row: LogRow;
}

const NOT_STORED: TaskNotice = {
  tone: 'busy',
  text: 'The browser could not store this, so it is lost when the page closes. Save the log as CSV.',
};

export class Inspection {
  isOpen = $state(false);
  reference = $state.raw<Reference>();
  rows = $state.raw<readonly LogRow[]>([]);
  last = $state.raw<Inspected>();
  serial = $state('');
  /** So that the next unit can be put in safely. */
  powersDown = $state(true);

  constructor(private readonly station: Station) {
    void loadInspection(this.key).then(({ reference, rows }) => {
      this.reference = reference;
      this.rows = rows;
      this.serial ||= nextSerial(rows.at(-1)?.serial ?? '');
    });
  }

  private get key(): string {
    const { openProfile, form } = this.station.connection;
    return historyKey(openProfile.key, form.virtual);
  }

  toggle(): void {
    this.isOpen = !this.isOpen;
  }

  recordGoodUnit(): Promise<void> {
    const { session } = this.station.connection;
    return this.station.run('inspect', (job) =>
      this.withUnit(job, async (): Promise<TaskNotice> => {
        const { reference, warnings } = await recordGoodUnit(session, job);
        this.reference = { ...reference, atMs: Date.now() };
        if (!(await storeReference(this.key, this.reference))) return NOT_STORED;
        const recorded = `The good unit is recorded, with ${reference.unit.probes.length} elements.`;
        return {
          tone: warnings.length > 0 ? 'busy' : 'good',
          text: [recorded, ...warnings].join(' '),
        };
      }),
    );
  }

  async inspect(): Promise<void> {
    const { reference, station } = this;
    if (!reference) return;
    await station.run('inspect', async (job) => {
      try {
        return await this.withUnit(job, async () => {
          const inspected = await inspectUnit(station.connection.session, job, reference);
          const row = this.rowFor(inspected.sentences, inspected.faults.length);
          this.last = { ...inspected, row };
          return this.log(row);
        });
      } catch (error) {
        if (error instanceof UnitDoesNotStart) await this.log(this.rowFor([error.message], 0));
        throw error;
      }
    });
  }

  async clearLog(): Promise<void> {
    this.rows = [];
    await dropLog(this.key);
  }

  private rowFor(faults: readonly string[], faultyElements: number): LogRow {
    return {
      atMs: Date.now(),
      serial: this.serial.trim(),
      faultyElements,
      faults,
      vlcdVolts: this.station.connection.view.settings.vlcdVolts,
    };
  }

  private async log(row: LogRow): Promise<TaskNotice | undefined> {
    this.rows = [...this.rows, row];
    this.serial = nextSerial(row.serial);
    return (await storeRow(this.key, row)) ? undefined : NOT_STORED;
  }

  private withUnit<T>(job: CameraJob, work: () => Promise<T>): Promise<T> {
    this.last = undefined;
    const { session } = this.station.connection;
    return withUnit(session, { ...job, powersDown: () => this.powersDown }, work);
  }
}
