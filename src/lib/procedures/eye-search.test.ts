import { expect, test } from 'vitest';
import { INTERRUPTIONS, runningRig } from '../../../tests/support/procedure-rig.ts';
import { Refusal } from '../model/finding.ts';
import { withFields } from '../planning/settings.ts';
import { resultOf, searchByEye } from './eye-search.ts';
import { showPicture } from './show-picture.ts';

const goodBetween = (low, high) => (volts) => ({ isSolid: volts >= low, isGhosting: volts > high });

/** `atSecond` is called while the second question is open. */
function person(it, { sees = goodBetween(6.2, 6.7), atSecond, earlier } = {}) {
  const job = {
    earlier,
    signal: it.signal,
    asked: [],
    onChange: (search) => (job.search = search),
    async judge(volts) {
      job.asked.push(volts);
      if (job.asked.length !== 2) return sees(volts);
      job.happened = atSecond?.(it);
      return (await job.happened) === 'back' ? 'back' : sees(volts);
    },
  };
  return job;
}

test('it ends in the middle of the good range, with the picture from before', async () => {
  const it = await runningRig();
  const sees = (volts) => {
    // Equation 1: V_LCD is 4 V, and 30 mV for each code.
    expect(4 + 0.03 * it.onChip().pump).toBeCloseTo(volts);
    expect(it.onChip().cells).not.toBe(it.before.cells);
    expect(it.session.kept.settings.vlcdVolts).toBeCloseTo(8, 1);
    return goodBetween(6.2, 6.7)(volts);
  };
  const search = await searchByEye(it.session, person(it, { sees }));
  expect(resultOf(search).kind).toBe('window');
  expect(it.session.view.settings.vlcdVolts).toBeCloseTo(6.45, 1);
  expect(4 + 0.03 * it.onChip().pump).toBeCloseTo(6.45, 1);
  expect(it.onChip().cells).toBe(it.before.cells);
});

test('a glass that is faint at every voltage gets its old V_LCD back', async () => {
  const it = await runningRig();
  const job = person(it, { sees: goodBetween(99, 99) });
  expect(resultOf(await searchByEye(it.session, job)).kind).toBe('always-faint');
  expect(Math.max(...job.asked)).toBeLessThanOrEqual(it.setup.maxVlcdVolts);
  await it.expectPutBack();
});

test('Back asks the question before again', async () => {
  const it = await runningRig();
  const job = person(it, { atSecond: () => 'back' });
  await searchByEye(it.session, job);
  expect(job.asked[2]).toBe(job.asked[0]);
});

test.each(INTERRUPTIONS)(
  'after %s all is put back, and only the answer from before counts',
  async (_, atSecond, message) => {
    const it = await runningRig();
    const job = person(it, { atSecond });
    await expect(searchByEye(it.session, job)).rejects.toThrow(message);
    await job.happened;
    expect(job.search.looks).toHaveLength(1);
    await it.expectPutBack();
  },
);

test('a result that fails to reach the chip is not kept, and its question is open again', async () => {
  const it = await runningRig();
  const job = person(it);
  job.onChange = (search) => {
    job.search = search;
    if (resultOf(search).kind === 'window') it.module.missesNextAddress = true;
  };
  await expect(searchByEye(it.session, job)).rejects.toMatchObject({ fault: { kind: 'nack' } });
  expect(resultOf(job.search).kind).toBe('look');
  await it.expectPutBack();
});

test('it goes on in another session, unless the drive has changed', async () => {
  const first = await runningRig();
  const stopped = person(first, { atSecond: first.stop });
  await expect(searchByEye(first.session, stopped)).rejects.toThrow('Stopped.');

  const it = await runningRig();
  const resumed = person(it, { earlier: stopped.search });
  await searchByEye(it.session, resumed);
  expect(resumed.asked[0]).toBe(stopped.asked[1]);

  await it.session.tune(withFields(it.session.view.settings, { GMX: 1 }));
  const stale = person(it, { earlier: stopped.search });
  await searchByEye(it.session, stale);
  expect(stale.asked[0]).toBe(stopped.asked[0]);
});

test('it is refused while a picture is being shown, which goes when that ends', async () => {
  const it = await runningRig();
  const showing = showPicture(it.session, 'the check', () => false, it.signal);
  await it.wait(1000);
  expect(it.onChip().cells).not.toContain('1');
  const job = person(it);
  await expect(searchByEye(it.session, job)).rejects.toThrow(
    new Refusal('The glass is in use by the check. Stop that first.'),
  );
  expect(job.search).toBeUndefined();
  it.stop();
  await expect(showing).rejects.toThrow('Stopped.');
  await it.expectPutBack();
});

test('a reminder to set an external supply back stands until the search goes on', async () => {
  const it = await runningRig('PCA8534A');
  const job = person(it, { atSecond: it.stop });
  await expect(searchByEye(it.session, job)).rejects.toThrow('Stopped.');
  expect(it.operator.reminder).toBe('Set your supply to 3.30 V again.');

  const resumed = person(it, { earlier: job.search, sees: goodBetween(3, 4) });
  await searchByEye(it.session, { ...resumed, signal: new AbortController().signal });
  expect(it.operator.reminder).toBeUndefined();
});
