import { describe, expect, test } from 'vitest';
import { rig } from '../../../../tests/support/rig.ts';
import { play } from '../../../../tests/support/traffic.ts';
import { verifyDisplay } from '../../procedures/memory.ts';
import { hex } from '../../bus/hex.ts';
import { parseCapture } from '../../decoding/read.ts';
import { replay } from '../../decoding/replay.ts';
import { encode } from '../../library/codec.ts';
import { ramRows } from '../../model/ram.ts';
import { withFields } from '../../planning/settings.ts';
import { findChip } from '../registry.ts';

const chip = findChip('PCF8553');
const repeat = (byte, count) => ` ${byte}`.repeat(count);

function decode(id, text) {
  const result = replay(findChip(id), parseCapture(text, findChip(id)));
  return {
    ...result,
    decoded: result.entries.flatMap(({ decoded }) => decoded),
    fields: result.state.registers.knownFields(),
    rows: ramRows(findChip(id), result.state),
  };
}

describe('registers', () => {
  test.each([
    ['PCF8553', { FF: 3, OSC: 0, COE: 1 }, '01 0D'],
    ['PCF8553', { FF: 0, OSC: 1, COE: 0 }, '01 02'],
    ['PCA8553', { FF: 7, OSC: 0, COE: 0 }, '01 1C'],
    ['PCF8553', { BOOST: 1, MUX: 1, B: 0, DE: 1 }, '02 15'],
    ['PCF8553', { BOOST: 0, MUX: 2, B: 1, DE: 0 }, '02 0A'],
    ['PCF8553', { BL: 2, INV: 1 }, '03 05'],
    ['PCF8553', { FF: 2, BL: 1 }, '01 08 00 02'],
  ])('on the %s, %o is %s on either bus', (id, fields, bytes) => {
    expect([hex(encode(id, fields)), hex(encode(id, fields, 'spi'))]).toEqual([bytes, bytes]);
    for (const transfer of [bytes, `spi ${bytes}`]) {
      expect(play(findChip(id), [transfer])).toMatchObject({ fields, rules: [] });
    }
  });

  test('codes mean what the tables say', () => {
    expect(play(chip, ['01 08 04 06']).decoded.slice(1)).toEqual([
      'Device_ctrl FF=2 (96 Hz) OSC=0 (internal) COE=0 (off)',
      'Display_ctrl_1 BOOST=0 (off) MUX=1 (1:3) B=0 (1/3) DE=0 (off)',
      'Display_ctrl_2 BL=3 (2 Hz) INV=0 (line)',
    ]);
  });

  test('a bit that a register lacks is refused, and the pointer moves on', () => {
    expect(play(chip, ['01 10 01'])).toMatchObject({
      rules: ['undefined-opcode'],
      fields: { DE: 1 },
    });
  });

  test('2C resets registers and RAM', () => {
    const { fields, state } = play(chip, ['01 0C 01 02 FF', '00 2C']);
    expect([fields, ramRows(chip, state)[0]]).toMatchObject([
      { FF: 1, DE: 0, BL: 0 },
      '0'.repeat(40),
    ]);
    expect(play(chip, ['00 2C 04']).rules).toEqual(['ram-pointer-unset']);
  });

  test('an SPI transfer with bit 6 or 5 set in its first byte is ignored', () => {
    expect(play(chip, ['spi 22 01'])).toMatchObject({
      rules: ['spi-subaddress'],
      fields: { DE: 0 },
    });
  });
});

describe('RAM', () => {
  test.each([
    ['PCF8553', ['04', '09', '0E', '13']],
    ['PCF8551', ['04', '09', '0E', '13']],
    ['PCA8561', ['04', '07', '0A', '0D']],
  ])("the %s's rows start at %j, with SEG0 in bit 0", (id, starts) => {
    starts.forEach((start, row) => {
      const { rows } = decode(id, `70 02 0D\n70 ${start} 03 01`);
      expect(rows.map((it) => it.slice(0, 10))).toEqual(
        [0, 1, 2, 3].map((it) => (it === row ? '1100000010' : '0000000000')),
      );
    });
  });

  test('the pointer stops after 17h', () => {
    expect(play(chip, ['17 80']).rules).toEqual([]);
    expect(play(chip, ['17 80 2C 2C'])).toMatchObject({
      rules: ['ram-overrun'],
      fields: { AP: 0x18 },
    });
  });
});

describe('start-ups from public drivers', () => {
  test('a PCF8551 driver whose 2B resets nothing', () => {
    const result = decode('PCF8551', `70 00 2B 04 01 00${repeat('00', 20)}`);
    expect([result.decoded[1], result.decoded.at(-1)]).toEqual(['No_reset', 'RAM data, 20 bytes']);
    expect(result).toMatchObject({ fields: { FF: 1, MUX: 0, DE: 1 }, findings: [] });
  });

  test('an Arduino library for the PCA8561, which relies on the power-on reset', () => {
    const result = decode('PCA8561', `70 02 01\n70 04${repeat('FF', 12)}`);
    expect(result).toMatchObject({ rows: Array(4).fill('1'.repeat(18)), findings: [] });
  });

  test('a flow meter with the PCF8553 on SPI', () => {
    const result = decode('PCF8553', `01 00 01 00\n04${repeat('FF', 20)}`);
    expect(result.entries[0].record.kind).toBe('spi');
    expect(result).toMatchObject({
      fields: { FF: 0, DE: 1 },
      rows: Array(4).fill('1'.repeat(40)),
      findings: [],
    });
  });
});

describe('reads', () => {
  const running = ['01 08 01 00 AA'];

  test.each([
    ['01 > 08 01 00', []],
    ['spi 81 > 08 01 00', []],
    ['02 > 01', []],
    ['03 > 00', []],
    ['00 > 00 08 01 00 AA 00', []],
    ['00 > 00 08 01 00 AB', ['ram-mismatch']],
    ['spi 84 > AB', ['ram-mismatch']],
    ['02 > 05', ['status-mismatch']],
    ['01 > 04 00 00', ['unexpected-reset']],
    ['01 > FF FF FF', ['status-invalid']],
    ['spi 81 > 00 00 00', ['status-invalid']],
  ])('%s finds %j', (read, rules) => {
    expect(play(chip, [...running, read]).rules).toEqual(rules);
  });

  test('after a reset between pointer and read, nothing counts as known', () => {
    const { fields, state } = play(chip, [...running, '01 > 00 04 00']);
    expect([fields, ramRows(chip, state)[0]]).toEqual([{}, '?'.repeat(40)]);
  });

  test('a second read carries on where the first ended', () => {
    expect(play(chip, [...running, '01 > 08 01', '> 00 AA']).rules).toEqual([]);
  });
});

describe.each([
  ['i2c', '04', '01'],
  ['spi', '84', '81'],
])('a module on %s', (bus, readRam, readStatus) => {
  test('is reset, set up, filled, switched on and read back', async () => {
    const { startUp, powerDown, sentBy } = await rig('PCA8561', { bus });
    expect(await sentBy(startUp)).toEqual([
      '00 2C',
      '01 04 00 00',
      `04${' 55 55 01 AA AA 02'.repeat(2)}`,
      readStatus,
      '02 01',
      readRam,
      readStatus,
    ]);
    expect(await sentBy(powerDown)).toEqual(['02 00', readStatus]);
  });

  test('keeps running while the registers either side of DE change', async () => {
    const { bench, startUp, sentBy } = await rig('PCF8553', { bus });
    await startUp();
    const tune = () => bench.tune(withFields(bench.view.settings, { FF: 2, INV: 1 }));
    expect(await sentBy(tune)).toEqual(['01 08 01 01', readStatus, readRam]);
  });

  test('shows a cell that has flipped, and a reset', async () => {
    const { bench, module, startUp } = await rig('PCF8553', { bus });
    await startUp();
    module.view().state.ram[45] ^= 1;
    expect(await bench.use(verifyDisplay)).toEqual({ compared: 160, differing: [45] });
    module.cyclePower();
    await bench.read();
    expect(bench.view.phase).toBe('reset');
  });

  test('fails its start-up if it is a smaller chip, and is switched off', async () => {
    const { startUp, field } = await rig('PCF8553', { bus, hardware: { chip: 'PCA8561' } });
    const { error, safety } = await startUp();
    expect([error.message, safety, field('DE')]).toEqual([
      expect.stringMatching(/^\d+ RAM cells read back differently/),
      'confirmed',
      0,
    ]);
  });
});
