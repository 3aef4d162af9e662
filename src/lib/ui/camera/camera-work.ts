/** All the camera's work at one connection. It outlives the page, so that sweeps can go on in a climate chamber. */
import { pageClock } from '../browser/page-clock.ts';
import type { AppConnection } from '../state/connection.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { ContrastSearch } from './contrast-search.svelte.ts';
import { Inspection } from './inspection.svelte.ts';
import { Station } from './station.svelte.ts';

const BEAT_MS = 700;

export class CameraWork {
  private static readonly all = new WeakMap<AppConnection, CameraWork>();

  readonly station: Station;
  readonly contrast: ContrastSearch;
  readonly inspection: Inspection;

  private isShown = false;
  /** The camera to switch on again when the user comes back to the page. */
  private resumes: { deviceId?: string | undefined } | undefined;

  static of(connection: AppConnection): CameraWork {
    const work = CameraWork.all.get(connection) ?? new CameraWork(connection);
    CameraWork.all.set(connection, work);
    return work;
  }

  private constructor(connection: AppConnection) {
    this.station = new Station(connection);
    this.contrast = new ContrastSearch(this.station);
    this.inspection = new Inspection(this.station);
    this.resumes = connection.module && {};
    pageClock.after(0, () => void this.beat());
  }

  /** Call this when the page appears, and the returned function when it goes. */
  show(): () => void {
    const { station, resumes } = this;
    this.isShown = true;
    if (resumes && !station.source) void station.switchOn(resumes.deviceId);
    return () => {
      this.isShown = false;
      station.connection.endBackgroundLoan();
      this.resumes = station.source && { deviceId: station.source.deviceId };
      if (!this.contrast.repeats) station.switchOff('Stopped, because another page was opened.');
    };
  }

  private async beat(): Promise<void> {
    const { station, contrast } = this;
    const { connection } = workspace;
    if (connection !== station.connection) return this.handOver(connection);
    this.announcePause();
    await contrast.repeatIfDue();
    // A camera that fails here is reported when its track ends, or by the next job.
    if (this.isShown) await station.watch().catch(() => undefined);
    this.beatLater();
  }

  /** A chamber's sweeps outlast an unplug, and go on once the module has been reconnected. */
  private handOver(next: AppConnection | undefined): void {
    const { station, contrast } = this;
    if (station.source) this.resumes = { deviceId: station.source.deviceId };
    station.switchOff();
    if (!contrast.repeats) return;
    if (next?.logbook === station.connection.logbook) CameraWork.of(next).carryOn(this);
    else if (!next && workspace.mayResume(station.connection)) this.beatLater();
  }

  private carryOn({ contrast, resumes }: CameraWork): void {
    const { station } = this;
    this.contrast.carryOn(contrast);
    if (resumes && !station.source) void station.switchOn(resumes.deviceId);
  }

  private announcePause(): void {
    const { station, contrast } = this;
    const { connection } = station;
    const awaited = !station.source
      ? 'the camera is on'
      : connection.view.phase !== 'running' && 'the module is running';
    const stop = (): void => {
      contrast.setRepeating(false);
      connection.announcePause(undefined);
    };
    const text = `The sweeps in the climate chamber are paused until ${awaited} again.`;
    connection.announcePause(contrast.repeats && awaited ? { text, stop } : undefined);
  }

  private beatLater(): void {
    pageClock.after(BEAT_MS, () => void this.beat());
  }
}
