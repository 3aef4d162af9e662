/** Inspecting one unit after another against a good one. */
import { nextSerial, type LogRow } from '../../files/inspection/log.ts';
import {
  inspectUnit,
  recordGoodUnit,
  type InspectedUnit,
} from '../../procedures/camera/inspection.ts';
import type { CameraJob } from '../../procedures/camera/job.ts';
import { UnitDoesNotStart, withUnit } from '../../procedures/camera/unit-power.ts';
import type { TaskNotice } from '../state/running-task.svelte.ts';
import { historyKey } from '../storage/history-key.ts';
import { InspectionRecords } from './inspection-records.svelte.ts';
import type { Station } from './station.svelte.ts';

export interface Inspected {
  readonly row: LogRow;
  /** Missing if the unit did not start. */
  readonly seen?: InspectedUnit | undefined;
}

const NOT_STORED: TaskNotice = {
  tone: 'busy',
  text: 'The browser could not store this, so it is lost when the page closes. Save the log as CSV.',
};

export class Inspection {
  readonly records: InspectionRecords;
  last = $state.raw<Inspected>();
  /** The number of the next unit. */
  serial = $state('');
  /** So that the next unit can be put in safely. */
  powersDown = $state(true);

  constructor(private readonly station: Station) {
    const { openProfile, form } = station.connection;
    this.records = new InspectionRecords(() => historyKey(openProfile.key, form.virtual));
    void this.records.load().then(() => {
      this.serial ||= nextSerial(this.records.rows.at(-1)?.serial ?? '');
    });
  }

  recordGoodUnit(): Promise<void> {
    const { session } = this.station.connection;
    return this.station.run('inspect', (job) =>
      this.withUnit(job, async (): Promise<TaskNotice> => {
        const { reference, warnings } = await recordGoodUnit(session, job);
        if (!(await this.records.setReference({ ...reference, atMs: Date.now() })))
          return NOT_STORED;
        const recorded = `The good unit is recorded, with ${reference.unit.probes.length} elements.`;
        return {
          tone: warnings.length > 0 ? 'busy' : 'good',
          text: [recorded, ...warnings].join(' '),
        };
      }),
    );
  }

  /** With a number of its own, as for a unit that is tried again, the next number stays. */
  async inspect(serial = this.serial.trim()): Promise<void> {
    const { records, station } = this;
    const { reference } = records;
    if (!reference) return;
    await station.run('inspect', async (job) => {
      try {
        return await this.withUnit(job, async () => {
          const seen = await inspectUnit(station.connection.session, job, reference);
          return this.log(serial, seen.sentences, seen);
        });
      } catch (error) {
        if (!(error instanceof UnitDoesNotStart)) throw error;
        return this.log(serial, [error.message]);
      }
    });
  }

  private async log(
    serial: string,
    faults: readonly string[],
    seen?: InspectedUnit,
  ): Promise<TaskNotice | undefined> {
    const { view } = this.station.connection;
    const row = {
      atMs: Date.now(),
      serial,
      faultyElements: seen?.faults.length ?? 0,
      faults,
      vlcdVolts: view.settings.vlcdVolts,
    };
    this.last = { row, seen };
    if (serial === this.serial.trim()) this.serial = nextSerial(serial);
    return (await this.records.add(row)) ? undefined : NOT_STORED;
  }

  private withUnit<T>(job: CameraJob, work: () => Promise<T>): Promise<T> {
    this.last = undefined;
    const { connection } = this.station;
    const unitJob = { ...job, powersDown: () => this.powersDown };
    return connection.withOtherUnit(() => withUnit(connection.session, unitJob, work));
  }
}
