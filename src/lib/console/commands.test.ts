import { describe, expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { bytes } from '../../../tests/support/traffic.ts';
import { parseScript } from './pirate.ts';
import { runChipCheck } from '../procedures/chip-check.ts';
import { previewScript, runScript, writeFields } from './commands.ts';
import { compareChecksums, readArea, verifyDisplay, writeArea } from '../procedures/memory.ts';

async function running(options) {
  const it = await rig('PCA8539', options);
  await it.startUp();
  const byHand = (job) => it.bench.use(job, { updatesSettings: true });
  return { ...it, byHand, type: (text) => byHand(runScript(parseScript(text, it.setup.bus))) };
}

describe('registers', () => {
  test('staged edits are one transfer, which tuning does not undo', async () => {
    const { byHand, sentBy, setVlcd } = await running();
    expect(await sentBy(() => byHand(writeFields({ FF: 9, TMF: 1, VLCD: 134 })))).toEqual([
      'C0 89 60 03 96',
    ]);
    expect(await sentBy(() => setVlcd(8.05))).toEqual(['60 97']);
  });

  test('a field that shares a byte with the pump does not start it', async () => {
    const { bench, sentBy } = await rig('PCA8539');
    expect(await sentBy(() => bench.use(writeFields({ CPC: 2 })))).toEqual(['60 82']);
  });

  test.each([
    [{ VLCD: 200 }, 'glass limit'],
    [{ CPC: 0 }, 'at most 2 ×'],
    [{ FF: 40 }, 'from 0 to 31'],
  ])('%o is refused', async (fields, reason) => {
    const { byHand, sentBy } = await running({ maxVlcdVolts: 9 });
    expect(await sentBy(() => expect(byHand(writeFields(fields))).rejects.toThrow(reason))).toEqual(
      [],
    );
  });
});

describe('console', () => {
  test('a harmful byte stops the whole line before any of it leaves', async () => {
    const { type, sentBy } = await running({ maxVlcdVolts: 9 });
    const line = '[0x74 0x40 0x89] D:5 [0x74 0x60 0xAF]';
    expect(await sentBy(() => expect(type(line)).rejects.toThrow('limit'))).toEqual([]);
  });

  test("bytes for another address cannot be checked, so they don't leave", async () => {
    await expect((await running()).type('[0x76 0x60 0xBF]')).rejects.toThrow('cannot be checked');
  });

  test('a display switched off by hand stays off through tuning', async () => {
    const { bench, type, setVlcd, field } = await running();
    await type('[0x74 0x40 0x20]');
    await setVlcd(8.2);
    expect([bench.view.phase, field('D')]).toEqual(['altered', 0]);
    await type('[0x74 0x40 0x24]');
    expect(bench.view.phase).toBe('running');
  });

  test('a display switched on by hand counts as on', async () => {
    const { bench } = await rig('PCA8534A');
    await bench.use(runScript(parseScript('[0x70 0x80 0xC8]', 'i2c')), { updatesSettings: true });
    expect(bench.view).toMatchObject({ mayBeOn: true, findings: [{ rule: 'display-before-ram' }] });
  });

  test('the preview counts the waits', async () => {
    const { chip, setup, bench } = await running();
    const rules = (text) =>
      previewScript(chip, setup, bench.view.state, parseScript(text, 'i2c')).findings;
    expect(rules('[0x74 0 2] [0x74 0 0x1F]')).toMatchObject([{ rule: 'otp-wait' }]);
    expect(rules('[0x74 0 2] D:10 [0x74 0 0x1F]')).toEqual([]);
  });

  test.each([
    ['PCA8530', { cascade: 2 }, '[0x70 0 0xD4]', 'clock output of the master is off'],
    ['PCA8530', { bus: 'spi' }, '[0x20 0 r]', 'has to start with A0'],
    ['PCA8536', { clock: 'external' }, '[0x70 0 0x1B]', 'OSCCLK could be an output'],
  ])('on a running %s with %o, %s is refused', async (id, setup, line, reason) => {
    const { bench, startUp } = await rig(id, setup);
    await startUp();
    await expect(bench.use(runScript(parseScript(line, bench.setup.bus)))).rejects.toThrow(reason);
  });

  test('the display does not go on while its clock source is unknown', async () => {
    const { bench } = await rig('PCA8536');
    await expect(bench.use(runScript(parseScript('[0x70 0 0x51]', 'i2c')))).rejects.toThrow(
      'DC on the glass',
    );
  });

  test('power down does not wait for a script, whose rest is dropped', async () => {
    const { type, powerDown, wait, clock, field } = await running();
    const script = expect(type('D:10000 [0x74 0x40 0x89]')).rejects.toThrow('was stopped');
    await wait(1);
    await Promise.all([powerDown(), script]);
    expect([clock.nowUs() < 1e6, field('FF')]).toEqual([true, 7]);
  });

  test('nothing is taken as known that is not', async () => {
    const { bench, startUp, powerDown } = await rig('PCA8534A', { cascade: 9 });
    const type = (line) =>
      bench.use(runScript(parseScript(line, 'i2c')), { updatesSettings: true });
    await type('[0x70 0x40 0xFF]');
    expect(new Set(bench.view.state.ram)).toEqual(new Set([2]));
    await startUp();
    await type('[0x72 0 0xC9]');
    expect(bench.view.phase).toBe('altered');
    await powerDown();
    expect(bench.view.state.registers.knownFields()).toEqual({});
  });

  test('a multiplex mode that shows unwritten RAM is a finding', async () => {
    const { bench, startUp } = await rig('PCA8536');
    await startUp();
    await bench.use(writeFields({ M: 3 }));
    expect(bench.view.findings).toMatchObject([{ rule: 'display-before-ram' }]);
  });

  test('nothing lands inside a sequence', async () => {
    const { bench, type } = await running();
    bench.start('power-down', 'step');
    await expect(type('[0x74 0x40 0x24]')).rejects.toThrow('in progress');
  });
});

describe.each(['i2c', 'spi'])('memory on %s', (bus) => {
  test.each([0, 1])('verify finds exactly the pixels that differ, with I_D = %i', async (I_D) => {
    const { bench, module } = await running({ bus, settings: { fields: { I_D } } });
    expect(await bench.use(verifyDisplay)).toEqual({ compared: 1800, differing: [] });
    for (const cell of [0, 641, 1799]) module.view().state.ram[cell] ^= 1;
    expect((await bench.use(verifyDisplay)).differing).toEqual([0, 641, 1799]);
  });

  test('both general-purpose RAMs keep what is written, apart from the display', async () => {
    const { bench, chip, field } = await running({ bus, settings: { fields: { I_D: 0 } } });
    const [wide, narrow] = chip.ram.areas;
    await bench.use(writeArea(wide, bytes('FF'.repeat(80))));
    await bench.use(writeArea(narrow, bytes('1F 00 15')));
    expect(await bench.use(readArea(wide))).toEqual(bytes('FF'.repeat(80)));
    expect((await bench.use(readArea(narrow))).slice(0, 3)).toEqual(bytes('1F 00 15'));
    await expect(bench.use(writeArea(narrow, bytes('00 20')))).rejects.toThrow(
      'byte 2 is too large',
    );
    expect([(await bench.use(verifyDisplay)).differing, field('I_D'), bench.view.findings]).toEqual(
      [[], 0, []],
    );
  });

  test('a bank with one word lit has that word for its XOR, and 31h for its CRC', async () => {
    const { bench, field } = await running({ bus });
    await bench.draw((x, y) => x === 99 && y === 17);
    const last = async (mode) => (await bench.use(compareChecksums(mode))).at(-1);
    expect([await last(0), await last(1)]).toEqual([
      { expected: 1, read: 1 },
      { expected: 0x31, read: 0x31 },
    ]);
    expect(field('XC')).toBe(0);
  });

  test.each([
    ['none', 'none', 'msb-first', 'wraps', '0'],
    ['one', 'one', 'lsb-first', 'next-bank', '1'],
    ['none', 'one', 'seed-ff', 'stops', '0'],
    ['one', 'none', 'unflushed', 'wraps', '1'],
    ['none', 'none', 'five-bits', 'stops', '1'],
    ['none', 'none', 'cleared', 'next-bank', '0'],
  ])('the chip check finds %s, %s, %s, %s, %s, and then goes by it', async (...outcomes) => {
    const [statusDummy, ramDummy, crc, rollOver, gmxReset] = outcomes;
    const answers = { statusDummy, ramDummy, crc, rollOver, gmxReset };
    const { bench, module, startUp } = await rig('PCA8539', { bus, hardware: { answers } });
    expect(await bench.use(runChipCheck())).toEqual(answers);
    expect(module.view().peakVolts).toBe(0);

    expect(await startUp()).toEqual({ kind: 'done' });
    expect((await bench.use(verifyDisplay)).differing).toEqual([]);
    for (const { expected, read } of await bench.use(compareChecksums(1)))
      expect(read).toBe(expected);
  });
});

test('the chip check settles nothing on a dead data line', async () => {
  const { bench } = await rig('PCA8539', { bus: 'spi', hardware: { reads: 'none' } });
  expect(await bench.use(runChipCheck())).toEqual({});
});
