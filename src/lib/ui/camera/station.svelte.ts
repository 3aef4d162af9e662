/** The camera at one connection: whether it is on, what it sees, and the one job that it is doing. */
import { proxy } from 'comlink';
import { tick } from 'svelte';
import { explain } from '../../bus/advice.ts';
import { unlessAborted } from '../../bus/clock.ts';
import type { Progress } from '../../procedures/camera/rig.ts';
import type { PlantedFault } from '../../sim/camera/faulty-glass.ts';
import type { View } from '../../vision/mapping/view.ts';
import type { AppConnection } from '../state/connection.svelte.ts';
import { RunningTask, type TaskNotice } from '../state/running-task.svelte.ts';
import type { Watched } from '../../procedures/camera/analyser.ts';
import { analyse } from './analysis.ts';
import { BenchRig } from '../../procedures/camera/loan-rig.ts';
import type { CameraSource } from './source.ts';
import { openVirtualCamera } from './virtual-source.ts';
import { listWebcams, openWebcam, UNPLUGGED } from './webcam.ts';

export type JobName = 'outline' | 'map' | 'sweep' | 'inspect';

/** What a job may use. Whatever it does to the module with a rig is undone when `withRig` ends. */
export interface Tools {
  readonly signal: AbortSignal;
  withRig<T>(work: (rig: BenchRig) => Promise<T>): Promise<T>;
  /** Makes a question end the job, because nobody is there to answer it. */
  runUnattended(): void;
  report(progress: Progress): void;
}

const STOPPED = 'Stopped.';

export class Station {
  source = $state.raw<CameraSource>();
  webcams = $state.raw<readonly MediaDeviceInfo[]>([]);
  /** Switching the camera on, and why it went off. */
  readonly switching = new RunningTask();
  /** Where the glass is in the picture, or why it was not found. */
  outline = $state.raw<{ view: View } | { problem: string }>();
  watched = $state.raw<Watched>();

  job = $state<JobName>();
  progress = $state.raw<Progress>();
  /** What a person has to do before the job can go on. */
  prompt = $state.raw<{ text: string; answer: string; done(): void }>();
  /** How the last job ended. */
  notice = $state.raw<TaskNotice>();
  plantedFaults = $state.raw<readonly PlantedFault[]>([]);

  private running: { aborter: AbortController; ended: Promise<unknown> } | undefined;
  /** Counts the times that the camera was switched off, so that one which starts too late is closed. */
  private switchedOff = 0;

  constructor(readonly connection: AppConnection) {}

  /** Whether a job runs that another has to wait for. Outlining gives way to any. */
  get isBusy(): boolean {
    return this.job !== undefined && this.job !== 'outline';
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
    this.stop(reason);
    this.switchedOff++;
    this.source?.close();
    this.source = this.outline = this.watched = undefined;
  }

  stop(reason = STOPPED): void {
    this.running?.aborter.abort(new Error(reason));
  }

  plant(faults: readonly PlantedFault[]): void {
    this.plantedFaults = faults;
  }

  /** Looks at the preview once, and outlines the glass if that is due. */
  async watch(): Promise<void> {
    const { source } = this;
    if (!source || this.job) return;
    if (this.connection.view.phase !== 'running') return;
    if (!this.outline || this.watched?.needsOutlining) return this.outlineGlass();
    const { photo } = await source.nextFrame();
    const watched = await analyse((it) => it.watch(photo));
    if (source === this.source) this.watched = watched;
  }

  outlineGlass(): Promise<void> {
    return this.run('outline', async ({ withRig, signal }) => {
      this.outline = this.watched = undefined;
      try {
        this.outline = {
          view: await withRig((rig) => analyse((it) => it.outline(proxy(rig), rig.start))),
        };
      } catch (error) {
        if (!signal.aborted) this.outline = { problem: explain(error) };
      }
      return this.notice;
    });
  }

  /** Runs a job, and shows its notice or its error. */
  async run(name: JobName, work: (tools: Tools) => Promise<TaskNotice | undefined>): Promise<void> {
    if (this.isBusy) return;
    this.job = name;
    if (name !== 'outline') this.notice = undefined;
    this.stop();
    const earlier = this.running?.ended;
    const aborter = new AbortController();
    const ended = (async () => {
      await earlier;
      // A page that has been showing something on the glass lets go of it first.
      await tick();
      const { signal } = aborter;
      try {
        this.notice = await work(this.toolsFor(signal));
      } catch (error) {
        const isWanted = signal.aborted && explain(error).startsWith('Stopped');
        this.notice = { tone: isWanted ? 'plain' : 'bad', text: explain(error) };
      }
    })();
    this.running = { aborter, ended };
    await ended;
    if (this.running?.aborter === aborter)
      this.running = this.job = this.progress = this.prompt = undefined;
  }

  private toolsFor(signal: AbortSignal): Tools {
    const report = (progress: Progress): void =>
      void (signal.aborted || (this.progress = progress));
    let isAttended = true;
    const ask = async (text: string, answer: string): Promise<void> => {
      if (!isAttended) throw new Error(text);
      const answered = new Promise<void>((done) => (this.prompt = { text, answer, done }));
      await unlessAborted(answered, signal).finally(() => (this.prompt = undefined));
    };
    const withRig: Tools['withRig'] = async (work) => {
      if (!this.source) throw new Error('Switch the camera on first.');
      const rig = new BenchRig(this.connection, this.source, { signal, report, ask });
      try {
        const result = await work(rig);
        await rig.restore();
        return result;
      } catch (cause) {
        throw new Error([explain(cause), await rig.restore()].filter(Boolean).join(' '), { cause });
      }
    };
    return { signal, report, withRig, runUnattended: () => (isAttended = false) };
  }

  private lose(): void {
    const wasBusy = this.isBusy;
    this.switchOff(UNPLUGGED);
    if (!wasBusy) void this.switching.run(async () => ({ tone: 'bad', text: UNPLUGGED }));
  }
}
