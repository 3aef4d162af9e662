/** Inspecting one unit after another against a good one, and their log. */
import { proxy } from 'comlink';
import { describeSafety } from '../../bench/safety-report.ts';
import { explain } from '../../bus/advice.ts';
import { nextSerial, type LogRow } from '../../files/inspection/log.ts';
import type { Reference } from '../../files/inspection/reference.ts';
import { cellName } from '../../glass/picture.ts';
import { cellTitles } from '../../glass/summary.ts';
import { SEQUENCE_TITLES, type SequenceName } from '../../planning/sequences.ts';
import type { ElementFault } from '../../vision/inspection/inspect.ts';
import { describeFaults } from '../../vision/inspection/verdict.ts';
import type { GreyPhoto } from '../../vision/photo.ts';
import type { TaskNotice } from '../state/running-task.svelte.ts';
import { historyKey } from '../storage/stored-history.ts';
import { dropLog, loadInspection, storeReference, storeRow } from '../storage/stored-inspection.ts';
import { analyse } from './analysis.ts';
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
    return this.station.run('inspect', async (tools): Promise<TaskNotice> => {
      const exposure = await this.photographed(tools, () =>
        tools.withRig((rig) => analyse((it) => it.takeRun(proxy(rig), rig.start, false))),
      );
      const { unit, warnings } = await analyse((it) => it.goodUnit());
      this.reference = { unit, exposure, atMs: Date.now(), vlcdVolts: this.vlcdVolts };
      this.last = undefined;
      if (!(await storeReference(this.key, this.reference))) return NOT_STORED;
      const text = [
        `The good unit is recorded, with ${unit.probes.length} elements.`,
        ...warnings,
      ].join(' ');
      return { tone: warnings.length > 0 ? 'busy' : 'good', text };
    });
  }

  inspect(): Promise<void> {
    const { reference, station } = this;
    const { frame, layout } = station.connection.glassState;
    const serial = this.serial.trim();
    return station.run('inspect', async (tools) => {
      if (!reference) throw new Error('Record a good unit first.');
      const { unit, exposure } = reference;
      if (frame.segments !== unit.frame.segments || frame.backplanes !== unit.frame.backplanes)
        throw new Error('The good unit was recorded in another multiplex mode. Record it again.');
      this.last = undefined;
      await this.photographed(tools, () =>
        tools.withRig((rig) => analyse((it) => it.takeTimedRun(proxy(rig), rig.start, exposure))),
      );

      const { faults, photo } = await analyse((it) => it.inspect(unit));
      const names = cellTitles(layout);
      const sentences = describeFaults(
        faults,
        unit.probes.map(({ cell }) => cell),
        (cell) => names.get(cellName(cell)),
      );
      const row = {
        atMs: Date.now(),
        serial,
        faultyElements: faults.length,
        faults: sentences,
        vlcdVolts: this.vlcdVolts,
      };
      this.last = { row, faults, photo };
      this.rows = [...this.rows, row];
      if (this.serial.trim() === serial) this.serial = nextSerial(serial);
      return (await storeRow(this.key, row)) ? undefined : NOT_STORED;
    });
  }

  async clearLog(): Promise<void> {
    this.rows = [];
    await dropLog(this.key);
  }

  /** Takes a run of the unit, starting it up first if need be. It is powered down whatever comes of that. */
  private async photographed<T>(tools: Tools, takeRun: () => Promise<T>): Promise<T> {
    const { connection } = this.station;
    if (connection.view.phase !== 'running') await this.runSequence('start-up', tools);
    try {
      const result = await takeRun();
      savedRuns.offer();
      return result;
    } finally {
      if (this.powersDown && connection.view.phase === 'running')
        await this.runSequence('power-down', tools);
      tools.report({ text: 'Reading the pictures' });
    }
  }

  /** Stopping aborts a start-up, but never a power-down. */
  private async runSequence(name: SequenceName, { signal, report }: Tools): Promise<void> {
    const { connection } = this.station;
    const { bench } = connection;
    const abort = (): void => bench.run?.abort();
    report({ text: SEQUENCE_TITLES[name] });
    if (name === 'start-up') signal.addEventListener('abort', abort);
    await connection.start(name, 'all').finally(() => signal.removeEventListener('abort', abort));
    const outcome = bench.view.run?.outcome;
    if (!outcome || outcome.kind === 'done') return;
    const cause = outcome.kind === 'failed' ? `failed. ${explain(outcome.error)}` : 'was stopped.';
    throw new Error(
      `${SEQUENCE_TITLES[name]} ${cause} ${describeSafety(bench.chip, bench.setup, outcome.safety)}`,
    );
  }
}
