import { describe, expect, test } from 'vitest';
import { goDeaf } from '../../../tests/support/deaf-module.ts';
import { rig } from '../../../tests/support/rig.ts';
import { writeFields } from '../console/commands.ts';
import { PATTERNS } from '../glass/patterns.ts';
import { ramRows } from '../model/ram.ts';
import { withVlcd } from '../planning/settings.ts';
import { verifyModule } from '../procedures/verify.ts';
import { endAfter } from './safe-end.ts';

const AT_5_V = { settings: { vlcdVolts: 5 } };

async function running(id, options) {
  const it = await rig(id, options);
  await it.startUp();
  return it;
}

describe('the operator', () => {
  test('is asked for each task, and one answer confirms one', async () => {
    const { session, operator, wait, field } = await rig('PCA8534A', {
      clock: 'external',
      ...AT_5_V,
    });
    const started = session.start('start-up');
    await wait(100);
    const { agree } = operator;
    agree();
    await wait(100);
    agree();
    await wait(100);
    expect([operator.requests.map(({ text }) => text.slice(0, 14)), field('E')]).toEqual([
      ['Apply V_LCD (5', 'Start the exte'],
      0,
    ]);
    operator.agree();
    expect(await started).toEqual({ kind: 'done' });
  });

  test('can fail, which ends the sequence safely', async () => {
    const { session, operator, wait } = await running('PCA8534A');
    const started = session.start('start-up');
    await wait(100);
    operator.decline(new Error('No.'));
    expect(await started).toMatchObject({ error: { message: 'No.' }, safety: 'sent' });
  });

  test('is not waited for with the module unwatched', async () => {
    const { session, module, clock } = await running('PCA8530', { cascade: 2, supply: 'external' });
    clock.after(1500, () => module.cyclePower());
    await expect(session.setVlcd(7)).rejects.toThrow('chip has reset');
  });

  test('confirms the V_LCD that was shown, which cannot change meanwhile', async () => {
    const { session, operator, module, wait } = await rig('PCA8534A', AT_5_V);
    const started = session.start('start-up');
    await wait(100);
    await expect(session.setVlcd(4)).rejects.toThrow('asks for a V_LCD of 5.00 V');
    operator.agree();
    await started;
    expect([session.view.settings.vlcdVolts, module.view().vlcdVolts]).toEqual([5, 5]);
  });
});

describe('borrow', () => {
  /** A procedure that has changed V_LCD and picture, and then waits for `ending`. */
  async function borrowed(id, ending, options) {
    const it = await running(id, options);
    const { session, chip, setup } = it;
    const stopper = new AbortController();
    let loan;
    const result = session
      .borrow(
        'a test',
        async (given) => {
          loan = given;
          await loan.tune(withVlcd(chip, setup, loan.before.settings, 4.6));
          await loan.draw(PATTERNS['all-on']);
          await it.wait(1000);
          return ending(loan);
        },
        stopper.signal,
      )
      .catch((error) => error.message);
    await it.wait(900);
    const glass = async () => {
      await it.wait(500);
      const { vlcdVolts, state } = it.module.view();
      return [Number(vlcdVolts.toFixed(2)), ramRows(chip, state)[0].slice(0, 4)];
    };
    return { ...it, loan, result, stopper, glass };
  }
  const AS_BEFORE = [7.99, '1010'];
  const never = () => new Promise(() => undefined);

  test.each([
    ['a result', () => 'found', () => undefined, 'found'],
    ['an error', () => Promise.reject(new Error('Lost.')), () => undefined, 'Lost.'],
    ['its signal', never, (it) => it.stopper.abort(new Error('Stop.')), 'Stop.'],
    ['an abort', never, (it) => it.session.abort(), 'Stopped.'],
    ['closing', never, (it) => it.session.close(), 'the connection was closed'],
    ['a start-up', never, (it) => it.session.start('start-up'), 'a start-up began'],
  ])('puts picture and settings back after %s', async (_, ending, interfere, result) => {
    const it = await borrowed('PCA8539', ending);
    expect(it.session.kept.settings.vlcdVolts).toBe(8);
    await interfere(it);
    expect(await it.result).toContain(result);
    expect([await it.glass(), it.operator.reminder]).toEqual([AS_BEFORE, undefined]);
    await expect(it.loan.draw(PATTERNS['all-on'])).rejects.toThrow();
  });

  test('gives way to a power-down, and the next start-up is as before', async () => {
    const { session, result, glass } = await borrowed('PCA8539', never);
    expect(await session.start('power-down')).toEqual({ kind: 'done' });
    expect(await result).toContain('a power-down began');
    await session.start('start-up');
    expect(await glass()).toEqual(AS_BEFORE);
  });

  test('keeps settings that the procedure has found, but not its picture', async () => {
    const { result, glass } = await borrowed('PCA8539', (loan) => loan.keepSettings());
    await result;
    expect(await glass()).toEqual([4.6, '1010']);
  });

  test('refuses every other change meanwhile', async () => {
    const { session, glass } = await borrowed('PCA8539', never);
    for (const attempt of [
      session.borrow('another', never),
      session.setVlcd(7),
      session.draw(PATTERNS['all-off']),
      session.use(writeFields({ FF: 1 })),
    ])
      await expect(attempt).rejects.toThrow('The glass is in use by a test.');
    expect(await glass()).toEqual([4.6, '1111']);
  });

  test('needs a running module', async () => {
    const { session } = await rig('PCA8539');
    await expect(session.borrow('a test', never)).rejects.toThrow('Start the module first.');
  });

  test.each([
    ['a power-down', (session) => session.start('power-down', 'unattended')],
    ['a start-up', (session) => session.start('start-up', 'unattended')],
    ['another V_LCD', (session) => session.tune({ vlcdVolts: 4, fields: {} })],
  ])('reminds a person to set their supply back, until %s', async (_, outdate) => {
    const { result, operator, session } = await borrowed('PCA8534A', () => 'found', AT_5_V);
    await result;
    await session.tune({ vlcdVolts: 5, fields: { B: 1 } });
    expect(operator.reminder).toBe('Set your supply to 5.00 V again.');
    await outdate(session);
    expect(operator.reminder).toBeUndefined();
  });

  test('puts V_LCD back after a failed trial, though that takes another pump factor', async () => {
    const { result, glass, session, module } = await borrowed('PCA8539', (loan) => {
      module.missesNextAddress = true;
      return loan.tune({ vlcdVolts: 4.9, fields: {} });
    });
    expect(await result).toContain('acknowledged');
    expect([await glass(), session.view.settings.vlcdVolts]).toEqual([AS_BEFORE, 8]);
  });

  test.each([
    ['a bus fault', (it) => (it.device.faults.stuckLow = 'SDA'), 'may still be 4.60 V'],
    ['an unplug', (it) => it.session.lose(), 'no longer connected'],
  ])('tells the person if %s keeps the old V_LCD from the chip', async (_, fault, result) => {
    const it = await borrowed('PCA8539', () => 'found');
    fault(it);
    expect(await it.result).toContain(result);
    expect(it.operator.reminder).toContain('may still be 4.60 V instead of 8.00 V');
    expect(it.session.view.settings.vlcdVolts).toBe(8);
  });
});

describe('a wait', () => {
  test.each([0, 1, 2.5, 60])('of %f s polls once a second, and at its end', async (seconds) => {
    const { session, sentBy } = await running('PCA8539');
    const sent = await sentBy(() => session.wait(seconds));
    expect(sent.filter((it) => it === '00 05')).toHaveLength(Math.ceil(seconds) + 1);
  });

  test('with NACKs for 3.5 s ends with the glass off', async () => {
    const { session, module, clock, field } = await running('PCA8539');
    clock.after(1900, () => goDeaf({ module, clock }, 3500));
    const error = await session.wait(60).catch((it) => it);
    expect([await endAfter(error, session, () => undefined), field('D')]).toEqual([
      'The status confirms that display and pump are off.',
      0,
    ]);
  });

  test.each(['ft232h', 'ch341', 'mcp2221', 'i2cdriver', 'bridge-5v'])(
    'notices that the %s is gone, though the chip cannot be read',
    async (adapter) => {
      const { session, device, clock } = await running('PCA8534A', { emulator: { adapter } });
      clock.after(1500, () => device.unplug());
      await expect(session.wait(10)).rejects.toMatchObject({ fault: { kind: 'disconnected' } });
    },
  );
});

describe('a change that has to switch something on', () => {
  const NEW_BIAS = { vlcdVolts: 3.3, fields: { B: 1 } };

  test('says that the module is off, if it fails', async () => {
    const { session, module } = await running('PCA8534A');
    module.missesNextAddress = true;
    await expect(session.tune(NEW_BIAS)).rejects.toThrow('switch the display off were sent');
  });

  test('says that switching off fails too, meanwhile and afterwards', async () => {
    const it = await running('PCA8534A');
    goDeaf(it, Infinity);
    const tuned = it.session.tune(NEW_BIAS).catch((error) => error.message);
    await it.wait(1000);
    expect(it.announced().switchOffTrouble).toBe('retrying');
    expect(await tuned).toContain('the glass may still be driven');
    expect(it.announced().switchOffTrouble).toBe('failed');
  });

  test.each(['abort', 'close'])('fails if %s cuts it short', async (how) => {
    const { session, wait } = await running('PCA8534A');
    const tuned = session.tune(NEW_BIAS).catch((error) => error.message);
    await wait(1);
    await session[how]();
    expect(await tuned).toMatch(/stopped half-way.*display off were sent/);
  });

  test('leaves no advice to start again, once it has done that itself', async () => {
    const { session, module, wait } = await running('PCA8530', { cascade: 2 });
    module.cyclePower();
    await wait(100);
    await session.setVlcd(6.9);
    expect(session.view).toMatchObject({ phase: 'running', findings: [] });
  });
});

describe('verifying', () => {
  test('switches off a pump that reads back above the limit', async () => {
    const { session, module, field } = await running('PCA8539', { maxVlcdVolts: 9 });
    const { state } = module;
    state.registers = state.registers.with({ VLCD: 400 });
    await expect(verifyModule(session)).rejects.toThrow('above the glass limit');
    expect([field('D'), field('CPE')]).toEqual([0, 0]);
  });

  test('does not pass a picture that was not written', async () => {
    const { session, module } = await running('PCA8539');
    module.missesNextAddress = true;
    await session.draw(PATTERNS['all-on']).catch(() => undefined);
    expect((await verifyModule(session)).problem).toBe('The picture did not reach the chip.');
  });
});

test('the view says when a picture has not reached the chip, until it has', async () => {
  const { session, module } = await running('PCA8534A');
  module.missesNextAddress = true;
  await expect(session.draw(PATTERNS['all-on'])).rejects.toThrow('acknowledged');
  await session.wait(2);
  expect(session.view.isPictureUnwritten).toBe(true);
  await session.draw(session.view.picture);
  expect(session.view.isPictureUnwritten).toBe(false);
  expect(ramRows(session.chip, module.view().state)[0]).toMatch(/^1+$/);
});

test('a change that cannot be written, because the adapter is gone, fails', async () => {
  const { session } = await running('PCA8539');
  session.lose();
  for (const change of [session.draw(PATTERNS['all-on']), session.setVlcd(7)])
    await expect(change).rejects.toMatchObject({ fault: { kind: 'disconnected' } });
});

test.each([
  [{ suply: 'external' }, 'suply'],
  [{ settings: { vlcd: 5 } }, 'settings.vlcd'],
  [{ hardware: { adress: 1 } }, 'hardware.adress'],
  [{ emulator: { adaptor: 'ch341' } }, 'emulator.adaptor'],
])('the test rig refuses %o', async (options, key) => {
  await expect(rig('PCA8539', options)).rejects.toThrow(`no option ${key}.`);
});
