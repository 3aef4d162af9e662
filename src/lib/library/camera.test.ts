import { expect, test } from 'vitest';
import { runningRig } from '../../../tests/support/procedure-rig.ts';
import { Refusal } from '../model/finding.ts';
import { connectionTo } from './connection.ts';

const grey = async () => ({ width: 64, height: 48, data: new Uint8Array(64 * 48).fill(128) });

async function connected() {
  const it = await runningRig('PCA8539', { policy: 'library' });
  return { ...it, lcd: connectionTo(it.session, {}) };
}

test.each([
  ['findContrast', [], 'findContrast takes a function, not undefined.'],
  ['recordGoodUnit', ['/dev/video0'], "recordGoodUnit takes a function, not '/dev/video0'."],
  ['inspect', [grey], 'inspect takes what recordGoodUnit has given, not undefined.'],
  ['inspect', [grey, { elements: 3 }], 'has given, not an object.'],
  ['findContrast', [async () => null], 'in a Uint8Array, and gave null.'],
  ['findContrast', [async () => ({ width: 1, height: 1, data: [0] })], 'and gave an object.'],
  [
    'recordGoodUnit',
    [async () => ({ width: 2, height: 2, data: new Uint8Array(12) })],
    'A frame of 2 × 2 has 4 bytes in grey, or 16 in RGBA, not 12.',
  ],
])('%s refuses a wrong argument or frame (%#)', async (method, given, message) => {
  const { lcd, sentBy } = await connected();
  let error;
  expect(await sentBy(() => lcd[method](...given).catch((it) => (error = it)))).toEqual([]);
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message).toContain(message);
});

test('a camera that sees nothing never makes V_LCD go up', async () => {
  const it = await connected();
  const codes = [];
  const camera = async () => {
    codes.push(it.onChip().pump);
    await it.wait(200);
    return grey();
  };
  await expect(it.lcd.findContrast(camera)).rejects.toThrow('sees no change at 7.99 V or below');
  expect(Math.max(...codes)).toBe(it.before.pump);
  await it.expectPutBack();
});

test('other changes are refused meanwhile, and abort ends the wait for a frame', async () => {
  const { lcd, expectPutBack } = await connected();
  const sweeping = lcd.findContrast(() => new Promise(() => undefined));
  await expect(lcd.setVlcd(7)).rejects.toThrow('The glass is in use by the camera.');
  await Promise.all([lcd.abort(), expect(sweeping).rejects.toThrow('Stopped.')]);
  await expectPutBack();
});
