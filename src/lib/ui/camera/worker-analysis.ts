/** The worker as the procedures see it. A rig stays on the page, and the worker calls it there. */
import { proxy } from 'comlink';
import type { Analysis } from '../../procedures/camera/analyser.ts';
import { analyse } from './analysis.ts';
import { savedRuns } from './saved-runs.svelte.ts';

export const workerAnalysis: Analysis = {
  outline: (rig, start) => analyse((it) => it.outline(proxy(rig), start)),
  sweep: (rig, plan) => analyse((it) => it.sweep(proxy(rig), plan)),
  takeRun: (rig, start, isChecked) =>
    savedRuns.track(analyse((it) => it.takeRun(proxy(rig), start, isChecked))),
  takeTimedRun: (rig, start, exposure) =>
    savedRuns.track(analyse((it) => it.takeTimedRun(proxy(rig), start, exposure))),
  sight: () => analyse((it) => it.sight()),
  map: (orientation) => analyse((it) => it.map(orientation)),
  goodUnit: () => analyse((it) => it.goodUnit()),
  inspect: (good) => analyse((it) => it.inspect(good)),
};
