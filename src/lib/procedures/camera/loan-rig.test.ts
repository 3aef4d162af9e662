import { describe, expect, test } from 'vitest';
import {
  fakeJob,
  GOOD_UNIT,
  INTERRUPTIONS,
  runningRig,
} from '../../../../tests/support/procedure-rig.ts';
import { BusError } from '../../bus/error.ts';
import { Refusal } from '../../model/finding.ts';
import { withFields } from '../../planning/settings.ts';
import { searchByEye } from '../eye-search.ts';
import { ChamberRun } from './chamber.ts';
import { findContrast } from './contrast.ts';
import { inspectUnit, recordGoodUnit } from './inspection.ts';
import { withRig } from './loan-rig.ts';
import { mapGlass, outlineGlass } from './map-glass.ts';

const FAULTS = [
  ['a camera that fails', () => Promise.reject(new Error('No frame.')), /No frame/],
  ...INTERRUPTIONS,
];

describe.each([
  ['outlining', outlineGlass],
  ['mapping', mapGlass],
  ['a sweep', findContrast],
  ['a sweep in a chamber', (session, job) => new ChamberRun(session).findPoint(job)],
  ['recording a good unit', recordGoodUnit],
  ['an inspection', (session, job) => inspectUnit(session, job, { unit: GOOD_UNIT })],
])('%s', (_, procedure) => {
  test.each(FAULTS)('puts picture and settings back after %s', async (_, midway, message) => {
    const it = await runningRig();
    const job = fakeJob(it, { midway });
    await expect(procedure(it.session, job)).rejects.toThrow(message);
    await Promise.allSettled([job.happened]);
    await it.expectPutBack();
  });

  test('is refused during a search by eye, and leaves its glass alone', async () => {
    const it = await runningRig();
    const judge = async () => {
      const sent = await it.sentBy(() =>
        expect(procedure(it.session, fakeJob(it))).rejects.toThrow('in use by the search by eye'),
      );
      expect(sent).toEqual([]);
      return { isSolid: true, isGhosting: false };
    };
    await searchByEye(it.session, { signal: it.signal, onChange() {}, judge });
  });
});

test('mapping and outlining give their results, and put the picture back', async () => {
  const it = await runningRig();
  expect(await outlineGlass(it.session, fakeJob(it))).toBe('view');
  expect(await mapGlass(it.session, fakeJob(it))).toMatchObject({
    sighting: 'sighting',
    layout: 'layout',
    orientation: { up: 'top', isMirrored: false },
  });
  await it.expectPutBack();
});

test('a bus error keeps its class on its way through the analysis', async () => {
  const it = await runningRig();
  const midway = () => void (it.module.missesNextAddress = true);
  await expect(findContrast(it.session, fakeJob(it, { midway }))).rejects.toThrow(BusError);
  await it.expectPutBack();
});

test("a photograph waits on the session's clock, and V_LCD stays within the limits", async () => {
  const it = await runningRig('PCA8539', { maxVlcdVolts: 9 });
  await withRig(it.session, fakeJob(it), async (rig) => {
    expect((await rig.setVlcd(1)).volts).toBe(4);
    const { volts, atMs } = await rig.setVlcd(20);
    expect(volts).toBe(8.98);
    expect((await rig.photograph(atMs + 5000)).atMs).toBeCloseTo(atMs + 5000);
  });
});

test('a camera that changes its picture size ends the work', async () => {
  const it = await runningRig();
  let width = 640;
  const nextFrame = async () => ({ photo: { width: (width /= 2), height: 90 }, atMs: 0 });
  await expect(mapGlass(it.session, { ...fakeJob(it), camera: { nextFrame } })).rejects.toThrow(
    'changed its picture size to 160 × 90',
  );
});

test('a blinking glass is refused', async () => {
  const it = await runningRig('PCA8534A');
  await it.session.tune(withFields(it.session.view.settings, { BF: 1 }));
  await expect(mapGlass(it.session, fakeJob(it))).rejects.toThrow('The glass is blinking.');
});

test('a question goes to the person', async () => {
  const it = await runningRig();
  const asking = withRig(it.session, fakeJob(it), (rig) => rig.confirm('Go higher?'));
  expect(it.operator.requests).toEqual([{ kind: 'question', text: 'Go higher?' }]);
  it.operator.decline(new Error('No.'));
  await expect(asking).rejects.toThrow('No.');
});

test.each([
  ['the job is unattended', 'run', true],
  ['the front end asks nobody', 'library', false],
])('a question is never taken as agreed where %s', async (_, policy, isUnattended) => {
  const it = await runningRig('PCA8539', { policy });
  await expect(
    withRig(it.session, { ...fakeJob(it), isUnattended }, (rig) => rig.confirm('Go higher?')),
  ).rejects.toThrow(new Refusal('Go higher?'));
  expect(it.operator.requests).toEqual([]);
});
