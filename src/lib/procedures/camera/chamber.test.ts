import { expect, test } from 'vitest';
import { fakeJob, FOUND, runningRig } from '../../../../tests/support/procedure-rig.ts';
import { showPicture } from '../show-picture.ts';
import { ChamberRun } from './chamber.ts';

async function inChamber() {
  const it = await runningRig();
  const warmTo = async (celsius) => {
    it.module.setTemperature(celsius);
    await it.session.wait(3);
  };
  await warmTo(25);
  return { ...it, warmTo, chamber: new ChamberRun(it.session) };
}

test('it finds a point at each step of temperature, and V_LCD goes back each time', async () => {
  const { chamber, ...it } = await inChamber();
  expect(chamber.dueCelsius(5)).toBeCloseTo(25, 0);
  expect(await chamber.findPoint(fakeJob(it))).toEqual({ celsius: 25.3, volts: 7.51 });
  await it.expectPutBack();

  await it.warmTo(28);
  expect(chamber.dueCelsius(5)).toBeUndefined();
  await it.warmTo(19);
  expect(chamber.dueCelsius(5)).toBeCloseTo(19, 0);
  const job = fakeJob(it, { found: { ...FOUND, volts: 7.6 } });
  expect(await chamber.findPoint(job)).toMatchObject({ volts: 7.6 });
  // The glass may show nothing at the stored V_LCD by now, so a sweep starts where the last ended.
  expect(job.plans).toMatchObject([{ vlcdVolts: expect.closeTo(7.51) }]);
  await it.expectPutBack();
});

test('a peak at the limit is no point, and is tried twice at one temperature', async () => {
  const { chamber, ...it } = await inChamber();
  const job = fakeJob(it, { found: { ...FOUND, isAtLimit: true } });
  for (const due of [expect.closeTo(25, 0), undefined]) {
    await expect(chamber.findPoint(job)).rejects.toThrow('may be beyond 7.51 V');
    expect(chamber.dueCelsius(5)).toEqual(due);
  }
  await it.expectPutBack();
});

test('a sweep stays due for as long as another procedure has the glass', async () => {
  const { chamber, ...it } = await inChamber();
  showPicture(it.session, 'the check', () => false, it.signal).catch(() => undefined);
  await expect(chamber.findPoint(fakeJob(it))).rejects.toThrow('in use by the check');
  await expect(chamber.findPoint(fakeJob(it))).rejects.toThrow('in use by the check');
  expect(chamber.dueCelsius(5)).toBeCloseTo(25, 0);
});

test('nobody is asked whether V_LCD may go up', async () => {
  const { chamber, ...it } = await inChamber();
  const job = fakeJob(it);
  job.analysis.sweep = (rig) => rig.confirm('The camera sees no change.');
  await expect(chamber.findPoint(job)).rejects.toThrow('The camera sees no change.');
  expect(it.operator.requests).toEqual([]);
});

test('no sweep is due on a module that is off', async () => {
  const { chamber, ...it } = await inChamber();
  await it.powerDown();
  expect(chamber.dueCelsius(5)).toBeUndefined();
});
