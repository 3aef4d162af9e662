/** A status of all zeros or all ones may come from the chip, or from a data line that is dead. */
import { describe, expect, test } from 'vitest';
import { parseCapture } from '../src/lib/decoding/read.ts';
import { replay } from '../src/lib/decoding/replay.ts';
import { findChip } from '../src/lib/chips/registry.ts';
import { withFields } from '../src/lib/planning/settings.ts';
import { i2c, spi } from './support/ops.ts';
import { rig } from './support/rig.ts';
import { play } from './support/traffic.ts';

const chip = findChip('PCF8553');
/** Registers 01 to 03 at 00: 32 Hz, the internal clock, 1:4, and the display off. */
const ZEROS = { FF: 0, OSC: 0, COE: 0, BOOST: 0, MUX: 0, B: 0, DE: 0, BL: 0, INV: 0 };

/** Leaves the chip at 32 Hz, behind the bench's back. */
async function foundAtZeros(bus) {
  const it = await rig('PCF8553', { bus });
  await it.adapter.run([bus === 'spi' ? spi('01 00') : i2c('01 00', 0, 0x38)]);
  return it;
}

describe.each(['i2c', 'spi'])('a PCF8553 on %s that holds 00 00 00', (bus) => {
  test('is read while its registers are not known', async () => {
    const { bench } = await foundAtZeros(bus);
    expect((await bench.read()).status).toMatchObject({ values: ZEROS, doubt: undefined });
  });

  test('is powered down, and is left with its settings', async () => {
    const { powerDown, field } = await foundAtZeros(bus);
    expect([await powerDown(), field('FF'), field('INV')]).toEqual([{ kind: 'done' }, 0, 0]);
  });

  test('is read after a write that was done but reported as failed', async () => {
    const { bench, device, startUp } = await rig('PCF8553', { bus });
    await startUp();
    device.delayReply(Infinity);
    const write = bus === 'spi' ? spi('01 00 00') : i2c('01 00 00', 0, 0x38);
    await expect(bench.use((link) => link.send([write]))).rejects.toThrow('did not answer');
    expect((await bench.read()).status).toMatchObject({ values: ZEROS, doubt: undefined });
  });

  test('is decoded from a capture that begins late', () => {
    const read = bus === 'spi' ? { write: '81' } : { address: 0x38, write: '01' };
    const capture = parseCapture(JSON.stringify({ bus, ...read, read: '00 00 00' }), chip);
    const { entries, findings } = replay(chip, capture, { start: 'running' });
    expect(entries[0].decoded.at(-1)).toContain('Status FF=0');
    expect(findings.map(({ rule }) => rule)).not.toContain('status-invalid');
  });

  test('is read after an unexpected reset has made its registers unknown', () => {
    const read = bus === 'spi' ? 'spi 81' : '01';
    const traffic = ['01 08 01', `${read} > 04 00 00`, '01 00', `${read} > 00 00 00`];
    expect(play(chip, traffic).rules).toEqual(['unexpected-reset']);
  });
});

test('where 04 00 00 is due, zeros are a mismatch on I²C, and on SPI both causes are named', () => {
  expect(play(chip, ['00 2C', '01 > 00 00 00']).rules).toEqual(['status-mismatch']);
  expect(play(chip, ['spi 00 2C', 'spi 81 > 00 00 00']).findings).toMatchObject([
    { message: expect.stringMatching(/FF should not be 0.*data line stays low, or.*changed/) },
  ]);
});

test('all ones are a status only where every field was written so', () => {
  expect(play(chip, ['01 0F 1F 07', '01 > FF FF FF']).reading.doubt).toBeUndefined();
  expect(play(chip, ['01 0F 1F 06', '01 > FF FF FF']).reading.doubt.rule).toBe('status-invalid');
});

describe.each([0x00, 0xff])('an SPI data line that stays at %i', (byte) => {
  const dead = async (id, options) => {
    const it = await rig(id, { bus: 'spi', ...options });
    it.module.send = () => byte;
    return it;
  };

  test.each([
    ['PCF8553', {}],
    ['PCF8553', { FF: 0 }],
    ['PCA8539', {}],
    ['PCA8530', {}],
  ])('passes no start-up of a %s with %o, and confirms nothing', async (id, fields) => {
    const { startUp } = await dead(id, { settings: { fields } });
    expect(await startUp()).toMatchObject({ kind: 'failed', safety: 'failed' });
  });

  test.each(['PCF8553', 'PCA8539', 'PCA8530'])('confirms no power-down of a %s', async (id) => {
    const { powerDown } = await dead(id);
    expect(await powerDown()).toMatchObject({ kind: 'failed', safety: 'failed' });
  });

  test('gives no temperature', async () => {
    const { bench } = await dead('PCA8539');
    expect((await bench.read()).temperature).toBeUndefined();
  });

  test('does not show a display that may be on as off', async () => {
    const { bench, device, module, startUp } = await rig('PCF8553', { bus: 'spi' });
    await startUp();
    await bench.tune(withFields(bench.view.settings, { FF: 0 }));
    device.delayReply(Infinity);
    const switchOff = (link) => link.send([spi('02 00')]);
    await expect(bench.use(switchOff)).rejects.toThrow('did not answer');
    module.send = () => byte;
    await bench.read();
    expect(bench.view.phase).toBe('unknown');
  });
});
