import { expect, test } from 'vitest';
import {
  agreeToAll,
  fakeJob,
  GOOD_UNIT,
  INTERRUPTIONS,
  runningRig,
} from '../../../../tests/support/procedure-rig.ts';
import { rig } from '../../../../tests/support/rig.ts';
import { showPicture } from '../show-picture.ts';
import { inspectUnit, recordGoodUnit } from './inspection.ts';
import { UnitDoesNotStart, withUnit } from './unit-power.ts';

const inspect = ({ session }, job, unit = GOOD_UNIT) =>
  withUnit(session, { powersDown: () => true, ...job }, () => inspectUnit(session, job, { unit }));

test('a good unit is recorded with its exposure and its V_LCD', async () => {
  const it = await runningRig();
  expect(await recordGoodUnit(it.session, fakeJob(it))).toEqual({
    reference: { unit: GOOD_UNIT, exposure: 'exposure', vlcdVolts: expect.closeTo(8, 1) },
    warnings: ['Faint.'],
  });
  await it.expectPutBack();
});

test('a unit is started, judged and powered down', async () => {
  const it = await runningRig();
  await it.powerDown();
  const job = fakeJob(it, { faults: [{ kind: 'dead', cell: [1, 1] }] });
  expect((await inspect(it, job)).sentences).toEqual([expect.stringMatching(/S1.* is dead\.$/)]);
  expect([it.session.view.isPoweredDown, it.module.view().driven]).toEqual([true, false]);
  await it.expectPutBack();
});

test('a unit stays on if that is wanted', async () => {
  const it = await runningRig();
  expect((await inspect(it, { ...fakeJob(it), powersDown: () => false })).sentences).toEqual([]);
  expect(it.module.view().driven).toBe(true);
});

test('a good unit from another multiplex mode is refused', async () => {
  const it = await runningRig();
  const unit = { ...GOOD_UNIT, frame: { segments: 100, backplanes: 9 } };
  await expect(inspect(it, fakeJob(it), unit)).rejects.toThrow('another multiplex mode');
  expect(it.session.view.isPoweredDown).toBe(true);
});

test.each(INTERRUPTIONS)(
  'after %s there is no verdict, and no unit left on',
  async (name, midway, message) => {
    const it = await runningRig();
    const job = fakeJob(it, { midway });
    await expect(inspect(it, job)).rejects.toThrow(message);
    await job.happened;
    expect(it.session.view.phase).toBe(name === 'an unplug' ? 'lost' : 'off');
    await it.expectPutBack();
  },
);

test('a unit that does not answer has failed', async () => {
  const it = await rig('PCA8539', { hardware: { address: 0x3b } });
  await expect(inspect(it, fakeJob(it))).rejects.toThrow(UnitDoesNotStart);
});

test.each(INTERRUPTIONS.filter(([name]) => name !== 'a reset'))(
  '%s during the start-up says nothing about the unit',
  async (name, interrupt) => {
    const it = await runningRig();
    await it.powerDown();
    const happened = it.wait(20).then(() => interrupt(it));
    const error = await inspect(it, fakeJob(it)).catch((error) => error);
    await happened;
    expect(error.message).toMatch(/^Start-up (was stopped|failed)/);
    expect(error).not.toBeInstanceOf(UnitDoesNotStart);
    expect(it.session.view.mayBeOn).toBe(name === 'an unplug');
  },
);

test('a person switches an external supply, and Stop does not abort the power-down', async () => {
  const it = await rig('PCA8534A');
  agreeToAll(it);
  const stopper = new AbortController();
  const job = {
    ...fakeJob(it),
    signal: stopper.signal,
    report: ({ text }) => text === 'Power-down' && it.clock.after(500, () => stopper.abort()),
  };
  await inspect(it, job, { ...GOOD_UNIT, frame: { segments: 60, backplanes: 4 } });
  expect(it.operator.requests).toMatchObject([
    { kind: 'task', text: expect.stringContaining('Apply V_LCD') },
    { kind: 'task', text: expect.stringContaining('Remove V_LCD') },
  ]);
  expect([stopper.signal.aborted, it.session.view.isPoweredDown]).toEqual([true, true]);
});

test('it does not power down under another procedure', async () => {
  const it = await runningRig();
  showPicture(it.session, 'the check', () => false, it.signal).catch(() => undefined);
  await expect(inspect(it, fakeJob(it))).rejects.toThrow('in use by the check');
  expect(it.session.view.phase).toBe('running');
});
