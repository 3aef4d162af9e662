/** Inspecting one unit after another against a good one, and their log. */
import { proxy } from 'comlink';
import { explain } from '../../bus/advice.ts';
import { nextSerial, type LogRow } from '../../files/inspection/log.ts';
import type { Reference } from '../../files/inspection/reference.ts';
import { cellName } from '../../glass/picture.ts';
import { cellTitles } from '../../glass/summary.ts';
import type { ElementFault } from '../../vision/inspection/inspect.ts';
import { describeFaults } from '../../vision/inspection/verdict.ts';
import type { GreyPhoto } from '../../vision/image/photo.ts';
import type { TaskNotice } from '../state/running-task.svelte.ts';
import { historyKey } from '../storage/stored-history.ts';
import { dropLog, loadInspection, storeReference, storeRow } from '../storage/stored-inspection.ts';
import { analyse } from './analysis.ts';
import { runSequence } from '../../procedures/camera/unit-power.ts';
import { savedRuns } from './saved-runs.svelte.ts';
import type { Station, Tools } from './station.svelte.ts';

export interface Inspected {
  readonly row: LogRow;
  readonly faults: readonly ElementFault[];
  readonly photo: GreyPhoto;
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

  private get vlcdVolts(): number {
    return this.station.connection.view.settings.vlcdVolts;
  }

  toggle(): void {
    this.isOpen = !this.isOpen;
  }

  recordGoodUnit(): Promise<void> {
    return this.withUnit(async (tools): Promise<TaskNotice> => {
      const exposure = await savedRuns.track(
        tools.withRig((rig) => analyse((it) => it.takeRun(proxy(rig), rig.start, false))),
      );
      tools.report({ text: 'Reading the pictures' });
      const { unit, warnings } = await analyse((it) => it.goodUnit());
      this.reference = { unit, exposure, atMs: Date.now(), vlcdVolts: this.vlcdVolts };
      if (!(await storeReference(this.key, this.reference))) return NOT_STORED;
      const text = [
        `The good unit is recorded, with ${unit.probes.length} elements.`,
        ...warnings,
      ].join(' ');
      return { tone: warnings.length > 0 ? 'busy' : 'good', text };
    });
  }

  async inspect(): Promise<void> {
    if (!this.reference) return;
    const { unit, exposure } = this.reference;
    const { frame, layout } = this.station.connection.glassState;
    await this.withUnit(
      async (tools) => {
        if (frame.segments !== unit.frame.segments || frame.backplanes !== unit.frame.backplanes)
          throw new Error('The good unit was recorded in another multiplex mode. Record it again.');
        await savedRuns.track(
          tools.withRig((rig) => analyse((it) => it.takeTimedRun(proxy(rig), rig.start, exposure))),
        );
        tools.report({ text: 'Reading the pictures' });
        const { faults, photo } = await analyse((it) => it.inspect(unit));
        const titles = cellTitles(layout);
        const sentences = describeFaults(
          faults,
          unit.probes.map(({ cell }) => cell),
          (cell) => titles.get(cellName(cell)),
        );
        const row = this.rowFor(sentences, faults.length);
        this.last = { row, faults, photo };
        return this.log(row);
      },
      (failure) => this.log(this.rowFor([failure], 0)),
    );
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
      vlcdVolts: this.vlcdVolts,
    };
  }

  private async log(row: LogRow): Promise<TaskNotice | undefined> {
    this.rows = [...this.rows, row];
    this.serial = nextSerial(row.serial);
    return (await storeRow(this.key, row)) ? undefined : NOT_STORED;
  }

  /** Works on the unit, starting it up first if need be. It is powered down whatever comes of that. */
  private withUnit(
    work: (tools: Tools) => Promise<TaskNotice | undefined>,
    onFailedStartUp?: (failure: string) => Promise<unknown>,
  ): Promise<void> {
    const { connection } = this.station;
    const isRunning = (): boolean => connection.view.phase === 'running';
    return this.station.run('inspect', async (tools) => {
      this.last = undefined;
      try {
        if (!isRunning()) await runSequence(connection, 'start-up', tools);
      } catch (error) {
        // A unit that does not answer has failed. A lost adapter or a Stop says nothing about it.
        if (!tools.signal.aborted && connection.view.phase !== 'lost')
          await onFailedStartUp?.(explain(error));
        throw error;
      }
      try {
        return await work(tools);
      } finally {
        if (this.powersDown && isRunning()) await runSequence(connection, 'power-down', tools);
      }
    });
  }
}
