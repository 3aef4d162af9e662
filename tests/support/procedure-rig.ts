/** A running module for a procedure to borrow, and the ways in which a procedure can be cut short. */
import { expect } from 'vitest';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { moduleCells } from '../../src/lib/model/visible-cells.ts';
import { rig } from './rig.ts';

export async function runningRig(chipId = 'PCA8539', options = {}) {
  const it = await rig(chipId, options);
  await it.startUp();
  await it.session.draw(PATTERNS['all-on']);
  const stopper = new AbortController();
  const { settings, picture } = it.session.view;
  const onChip = () => {
    const { state } = it.module.view();
    const pump = it.chip.pump && it.field(it.chip.pump.voltage);
    return { cells: moduleCells(it.chip, state, false).join(), pump };
  };
  const before = onChip();
  return {
    ...it,
    signal: stopper.signal,
    stop: () => stopper.abort(new Error('Stopped.')),
    onChip,
    before,
    /** The session has the user's own again, and so has the chip, if need be after a start-up. */
    async expectPutBack() {
      expect(it.session.view.settings).toBe(settings);
      expect(it.session.view.picture).toBe(picture);
      expect(() => it.session.checkFree()).not.toThrow();
      if (it.session.view.phase === 'lost') return;
      if (it.session.view.phase !== 'running') await it.startUp();
      expect(onChip()).toEqual(before);
      expect([...it.module.hazards]).toEqual([]);
    },
  };
}

/** What happens in the middle of a procedure, and what the procedure then says. */
export const INTERRUPTIONS = [
  ['Stop', (it) => it.stop(), /^Stopped\.$/],
  ['an abort', (it) => it.session.abort(), /^Stopped\.$/],
  ['a power-down', (it) => it.session.start('power-down', 'unattended'), /a power-down began/],
  [
    'a reset',
    (it) => {
      it.module.cyclePower();
      return it.bench.poll();
    },
    /stopped running/,
  ],
  [
    'an unplug',
    (it) => {
      it.device.unplug();
      it.session.lose();
    },
    /no longer connected/,
  ],
];

export const FOUND = {
  volts: 7.51,
  isAtLimit: false,
  isNegative: false,
  readings: [],
  liquid: { offThresholdVolts: 2.004, onThresholdVolts: 2.496 },
};
export const GOOD_UNIT = {
  frame: { segments: 100, backplanes: 18 },
  probes: [{ cell: [0, 0] }, { cell: [1, 1] }, { cell: [2, 2] }],
};

/**
 * A camera job whose analysis only goes through the motions. `midway` is called while its second
 * frame is awaited. As from a worker, errors come back as plain ones.
 */
export function fakeJob(it, { midway = () => undefined, ...results } = {}) {
  const { found = FOUND, faults = [] } = results;
  const photo = { width: 2, height: 1, channels: 1, data: new Uint8Array(2) };
  let frames = 0;
  const look = async (rig, { shown }) => {
    await rig.photograph(0);
    await rig.photograph((await rig.show(shown.map(() => 0))) + 200);
  };
  const analysis = {
    outline: (rig, start) => look(rig, start).then(() => 'view'),
    takeRun: (rig, start) => look(rig, start).then(() => 'exposure'),
    takeTimedRun: look,
    async sweep(rig, plan) {
      job.plans.push(plan);
      await rig.setVlcd(0.9 * plan.vlcdVolts);
      await look(rig, plan);
      return { ...found, volts: (await rig.setVlcd(found.volts)).volts };
    },
    sight: async () => ({ sighting: 'sighting', photo }),
    map: async () => ({ layout: 'layout' }),
    goodUnit: async () => ({ unit: GOOD_UNIT, warnings: ['Faint.'] }),
    inspect: async () => ({ faults, photo }),
  };
  const job = {
    analysis,
    plans: [],
    voltsBack: [],
    signal: it.signal,
    camera: {
      async nextFrame() {
        if (++frames === 2) await (job.happened = midway(it));
        return { photo, atMs: it.clock.nowUs() / 1000 };
      },
    },
    analyse: (work) => work(analysis).catch(({ message }) => Promise.reject(new Error(message))),
    onVlcdBack: (volts) => job.voltsBack.push(volts),
  };
  return job;
}

/** Agrees to each request as it comes, a second later. */
export function agreeToAll({ operator, wait }) {
  operator.ask = (request) => {
    operator.requests.push(request);
    return wait(1000);
  };
}
