/** The camera at one connection: whether it is on, what it sees, and the one job that it is doing. */
import { explain } from '../../bus/advice.ts';
import { formatVolts } from '../../numbers/format.ts';
import type { Watched } from '../../procedures/camera/analyser.ts';
import type { CameraJob } from '../../procedures/camera/job.ts';
import { outlineGlass } from '../../procedures/camera/map-glass.ts';
import type { Progress } from '../../procedures/camera/rig.ts';
import type { PlantedFault } from '../../sim/camera/faulty-glass.ts';
import type { View } from '../../vision/mapping/view.ts';
import type { AppConnection } from '../state/connection.svelte.ts';
import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';
import { analyse } from './analysis.ts';
import type { CameraSource } from './source.ts';
import { openVirtualCamera } from './virtual-source.ts';
import { listWebcams, openWebcam, UNPLUGGED } from './webcam.ts';
import { workerAnalysis } from './worker-analysis.ts';

/** What other pages say while each job runs. */
const ANNOUNCEMENTS = {
  map: 'The camera is mapping the glass.',
  sweep: 'The camera is finding the best contrast.',
  chamber: 'The camera is finding the best contrast for this temperature.',
  inspect: 'The camera is inspecting a unit.',
};

export type JobName = keyof typeof ANNOUNCEMENTS;

const STOPPED = 'Stopped.';

export class Station {
  source = $state.raw<CameraSource>();
  webcams = $state.raw<readonly MediaDeviceInfo[]>([]);
  /** Switching the camera on, and why it went off. */
  readonly switching = new RunningTask();
  /** Where the glass is in the picture, or why it was not found. */
  outline = $state.raw<{ view: View } | { problem: string }>();
  watched = $state.raw<Watched>();

  /** Outlining is no job: it runs in the background, and ends when anything else needs the glass. */
  isOutlining = $state(false);
  /** Whether a job runs, for which another has to wait. */
  isBusy = $state(false);
  progress = $state.raw<Progress>();
  lastJob = $state<JobName>();
  /** How the last job ended. */
  notice = $state.raw<TaskNotice>();
  plantedFaults = $state.raw<readonly PlantedFault[]>([]);

  private running: { aborter: AbortController; onStop: (() => void) | undefined } | undefined;
  /** Counts the times that the camera was switched off, so that one which starts too late is closed. */
  private switchedOff = 0;

  constructor(readonly connection: AppConnection) {}

  get canOutline(): boolean {
    const isIdle = !this.isBusy && !this.isOutlining;
    return isIdle && this.source !== undefined && this.connection.view.phase === 'running';
  }

  async switchOn(deviceId?: string): Promise<void> {
    this.switchOff();
    const { connection, switchedOff } = this;
    await this.switching.run(async () => {
      const source = connection.module
        ? openVirtualCamera(connection, connection.module, () => this.plantedFaults)
        : await openWebcam(deviceId, () => this.lose());
      if (this.switchedOff !== switchedOff) return void source.close();
      this.source = source;
    });
    // The browser names the cameras once it may use one, even if that one has failed.
    if (!connection.module) this.webcams = await listWebcams();
  }

  switchOff(reason = STOPPED): void {
    this.running?.aborter.abort(new Error(reason));
    if (this.isOutlining) this.connection.endBackgroundLoan();
    this.switchedOff++;
    this.source?.close();
    this.source = this.outline = this.watched = undefined;
  }

  /** The user's Stop. */
  stop(): void {
    this.running?.onStop?.();
    this.running?.aborter.abort(new Error(STOPPED));
  }

  clearNotice(): void {
    this.notice = undefined;
  }

  plant(faults: readonly PlantedFault[]): void {
    this.plantedFaults = faults;
  }

  /** Looks at the preview once, and outlines the glass if that is due. */
  async watch(): Promise<void> {
    const { source } = this;
    if (!source || !this.canOutline) return;
    if (!this.outline || this.watched?.needsOutlining) return this.outlineGlass();
    const { photo } = await source.nextFrame();
    const watched = await analyse((it) => it.watch(photo));
    if (source === this.source) this.watched = watched;
  }

  async outlineGlass(): Promise<void> {
    const { connection, source } = this;
    if (!source || !this.canOutline) return;
    const signal = connection.beginBackgroundLoan();
    this.isOutlining = true;
    this.outline = this.watched = undefined;
    try {
      const view = await outlineGlass(connection.session, jobFor(source, signal));
      if (source === this.source) this.outline = { view };
    } catch (error) {
      const wasInterrupted = signal.aborted || connection.view.phase !== 'running';
      if (!wasInterrupted) this.outline = { problem: explain(error) };
    }
    this.isOutlining = false;
  }

  /** Runs a job, and shows its notice or its error. `onStop` is called if the user stops it. */
  async run(
    name: JobName,
    work: (job: CameraJob) => Promise<TaskNotice | undefined>,
    onStop?: () => void,
  ): Promise<void> {
    const { connection, source } = this;
    if (!source || this.isBusy) return;
    const aborter = new AbortController();
    this.running = { aborter, onStop };
    this.isBusy = true;
    this.lastJob = name;
    this.notice = undefined;
    connection.endBackgroundLoan();
    connection.announce({ text: ANNOUNCEMENTS[name], stop: () => this.stop() });
    let aftermath = '';
    try {
      this.notice = await work({
        ...jobFor(source, aborter.signal),
        report: (progress) => (this.progress = progress),
        onVlcdBack: (volts) => (aftermath = ` V_LCD is back at ${formatVolts(volts)}.`),
      });
    } catch (error) {
      const text = explain(error) + aftermath;
      this.notice = { tone: text.startsWith('Stopped') ? 'plain' : 'bad', text };
    }
    connection.announce(undefined);
    this.running = this.progress = undefined;
    this.isBusy = false;
  }

  private lose(): void {
    const wasBusy = this.isBusy;
    this.switchOff(UNPLUGGED);
    if (!wasBusy) void this.switching.run(async () => ({ tone: 'bad', text: UNPLUGGED }));
  }
}

function jobFor(camera: CameraSource, signal: AbortSignal): CameraJob {
  return { camera, signal, analyse: (work) => work(workerAnalysis) };
}
