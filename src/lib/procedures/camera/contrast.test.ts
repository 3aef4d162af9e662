import { expect, test } from 'vitest';
import {
  agreeToAll,
  fakeJob,
  FOUND,
  INTERRUPTIONS,
  runningRig,
} from '../../../../tests/support/procedure-rig.ts';
import { describeContrast, findContrast, glassSeenIn } from './contrast.ts';

test('a sweep stays at the best V_LCD, and puts the picture back', async () => {
  const it = await runningRig();
  const job = fakeJob(it);
  const sweep = await findContrast(it.session, job);
  expect(job.plans).toMatchObject([{ vlcdVolts: 7.99, biasLevels: 4, isManual: false }]);
  // Equation 1: 7.51 V is 4 V and 117 times 30 mV.
  expect(it.onChip()).toEqual({ ...it.before, pump: 117 });
  expect(it.session.kept.settings.vlcdVolts).toBe(7.51);
  expect(describeContrast(it.session, sweep)).toBe(
    'The contrast is best at 7.51 V. V_LCD is now set to this value.',
  );
  expect(describeContrast(it.session, { ...sweep, isAtLimit: true, liquid: undefined })).toMatch(
    /may be better beyond it.*thresholds are not known/,
  );
});

test('the thresholds are rounded, and stay apart', () => {
  expect(glassSeenIn(FOUND)).toEqual({
    liquid: { offThresholdVolts: 2, onThresholdVolts: 2.5 },
    rest: 'white',
  });
  const liquid = { offThresholdVolts: 2.001, onThresholdVolts: 2.002 };
  expect(glassSeenIn({ liquid, isNegative: true })).toEqual({
    liquid: { offThresholdVolts: 2, onThresholdVolts: 2.01 },
    rest: 'black',
  });
  expect(glassSeenIn({ ...FOUND, liquid: undefined })).toBeUndefined();
});

test.each([
  ['Stop', [expect.closeTo(8, 1)], undefined],
  ['an unplug', [], expect.stringContaining('could not be put back')],
])('after %s it says truly whether V_LCD is back', async (name, voltsBack, reminder) => {
  const it = await runningRig();
  const [, midway, message] = INTERRUPTIONS.find(([own]) => own === name);
  const job = fakeJob(it, { midway });
  await expect(findContrast(it.session, job)).rejects.toThrow(message);
  expect(job.voltsBack).toEqual(voltsBack);
  expect(it.operator.reminder).toEqual(reminder);
});

test('with an external supply a person sets each step, and leaves the last', async () => {
  const it = await runningRig('PCA8534A');
  agreeToAll(it);
  const job = fakeJob(it, { found: { ...FOUND, volts: 3.52 } });
  const sweep = await findContrast(it.session, job);
  expect(job.plans).toMatchObject([{ isManual: true }]);
  expect(it.operator.requests).toEqual([
    { kind: 'task', text: 'Set your supply to 2.95 V.' },
    { kind: 'task', text: 'Set your supply to 3.50 V.' },
  ]);
  expect(describeContrast(it.session, sweep)).toContain('Leave your supply at 3.50 V.');
});

test('Stop at a prompt reminds the person to set the supply back', async () => {
  const it = await runningRig('PCA8534A');
  const job = fakeJob(it);
  const sweeping = findContrast(it.session, job);
  await it.wait(60_000);
  it.stop();
  await expect(sweeping).rejects.toThrow('Stopped.');
  expect(it.operator.requests).toEqual([{ kind: 'task', text: 'Set your supply to 2.95 V.' }]);
  expect(it.operator.reminder).toBe('Set your supply to 3.30 V again.');
  expect(job.voltsBack).toEqual([]);
  await it.expectPutBack();
});

test.each([
  ['an external supply that nobody sets', 'PCA8534A', { policy: 'library' }, 'only in the app'],
  [
    'direct mode',
    'PCA8539',
    { vddVolts: 5, settings: { vlcdVolts: 5, fields: { CPC: 3 } } },
    'direct mode',
  ],
])('%s is refused before anything is sent', async (_, chip, options, message) => {
  const it = await runningRig(chip, options);
  const refused = () => expect(findContrast(it.session, fakeJob(it))).rejects.toThrow(message);
  expect(await it.sentBy(refused)).toEqual([]);
});
