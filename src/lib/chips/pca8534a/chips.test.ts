import { describe, expect, test } from 'vitest';
import { testCommandTable } from '../../../../tests/support/command-table.ts';
import { rig } from '../../../../tests/support/rig.ts';
import { play, written } from '../../../../tests/support/traffic.ts';
import { pictureOps } from '../../codec/picture-ops.ts';
import { positionsOf } from '../../model/cascade.ts';
import { resetRegisters } from '../../model/fields.ts';
import { ramRows } from '../../model/ram.ts';
import { moduleCells } from '../../model/visible-cells.ts';
import { defaultSetup } from '../../planning/defaults.ts';
import { findChip } from '../registry.ts';
import { pca8534a as chip } from './chips.ts';

const corner = (script, width) =>
  ramRows(chip, play(chip, script).state).map((row) => row.slice(0, width));

describe('Table 11', () => {
  testCommandTable(chip, [
    ['mode-set', { E: 1, B: 0, M: 0 }, '00 C8'],
    ['mode-set', { E: 0, B: 1, M: 2 }, '00 C6'],
    ['load-data-pointer', { P: 59 }, '00 3B'],
    ['device-select', { A: 5 }, '00 E5'],
    ['bank-select', { I: 1, O: 0 }, '00 FA'],
    ['bank-select', { I: 0, O: 1 }, '00 F9'],
    ['blink-select', { AB: 1, BF: 2 }, '00 F6'],
  ]);

  test.each([
    ['00 3C', 'undefined-code'],
    ['00 D0', 'undefined-opcode'],
    ['00 FC', 'undefined-opcode'],
  ])('%s is an %s', (bytes, rule) => expect(play(chip, [bytes]).rules).toEqual([rule]));
});

describe('with a continuation bit', () => {
  testCommandTable(findChip('PCF8576C'), [
    ['mode-set', { LP: 1, E: 1, B: 0, M: 1 }, '59'],
    ['load-data-pointer', { P: 39 }, '27'],
    ['device-select', { A: 3 }, '63'],
    ['bank-select', { I: 1, O: 0 }, '7A'],
    ['blink-select', { AB: 1, BF: 1 }, '75'],
  ]);

  test('a frame selects, loads the pointer, and only then clears C', () => {
    const relative = findChip('PCA85162');
    const ops = pictureOps(relative, defaultSetup(relative), resetRegisters(relative), () => true);
    expect(written(ops)).toEqual([`E0 F8 00 ${'FF '.repeat(16).trim()}`]);
  });

  test("the other family's data control byte blanks it", () => {
    expect(play(findChip('PCF85176'), ['80 C8', '40 FF']).fields.E).toBe(0);
  });
});

describe('RAM', () => {
  // 0xB5 is 1 0 1 1 0 1 0 1.
  test.each([
    ['static', 'C1', ['10110101?', '?????????', '?????????', '?????????'], 8],
    ['1:2', 'C2', ['1100?????', '0111?????', '?????????', '?????????'], 4],
    ['1:3', 'C3', ['110??????', '001??????', '11???????', '?????????'], 3],
    ['1:4', 'C0', ['10???????', '01???????', '10???????', '11???????'], 2],
    ['static, bank 1', 'C1 FA', ['?????????', '?????????', '10110101?', '?????????'], 8],
    ['1:2, bank 1', 'C2 FA', ['?????????', '?????????', '1100?????', '0111?????'], 4],
    ['1:3, bank 1', 'C3 FA', ['110??????', '001??????', '11???????', '?????????'], 3],
  ])('Fig 12: %s', (_, mode, rows, step) => {
    const script = [`00 ${mode} 00`, '40 B5'];
    expect([corner(script, 9), play(chip, script).fields.P]).toEqual([rows, step]);
  });

  test('Table 8: a plain 1:3 burst leaves every third cell of row 2 out', () => {
    expect(corner(['00 C3', '40 FF FF FF'], 9).slice(1, 3)).toEqual(['111111111', '11?11?11?']);
  });

  test('Table 9: a byte at every second column overwrites the last two bits before it', () => {
    expect(corner(['00 C3', '80 00 40 FF', '80 02 40 20'], 4).slice(0, 3)).toEqual([
      '1100',
      '1100',
      '1110',
    ]);
  });

  test.each([
    [
      1,
      [
        ['00', 7],
        ['34', 1],
      ],
    ],
    [2, [['00', 15]]],
    [
      3,
      [
        ['3A', 1, true],
        ['00', 20],
        ['01', 19],
      ],
    ],
    [0, [['00', 30]]],
  ])(
    'with M = %i each burst selects its chip, and only a lone byte crosses the end',
    (M, bursts) => {
      const ops = pictureOps(
        chip,
        defaultSetup(chip),
        resetRegisters(chip).with({ M }),
        () => false,
      );
      expect(ops.map((op) => [written([op])[0], op.mayNack])).toEqual(
        bursts.map(([pointer, length, mayNack]) => [
          `80 E0 80 F8 80 ${pointer} 40${' 00'.repeat(length)}`,
          mayNack,
        ]),
      );
    },
  );

  test('after the last column a lone chip takes no data until it is selected again', () => {
    const full = `40 ${'00 '.repeat(30)}`;
    const trapped = play(chip, [full, '80 00 40 FF']);
    expect([trapped.rules, ramRows(chip, trapped.state)[0][0]]).toEqual([
      ['ram-not-selected'],
      '0',
    ]);
    expect(play(chip, [full, '80 E0 80 00 40 FF']).rules).toEqual([]);
  });

  test('in a cascade the bits past the end go to the next chip, in the middle of a byte', () => {
    const { state, rules } = play(chip, ['80 C1 80 38 40 F5 FF'], { cascade: 2 });
    expect(ramRows(chip, state)[0].slice(55)).toBe('?1111');
    expect([ramRows(chip, state.followers[0])[0].slice(0, 13), rules]).toEqual([
      '010111111111?',
      [],
    ]);
  });

  test('Table 22: the ninth chip is the first on the other address', () => {
    const positions = positionsOf(chip, { cascade: 16 }).map(({ address, subaddress }) => [
      address,
      subaddress,
    ]);
    expect([positions[7], positions[8], positions[15]]).toEqual([
      [0x38, 7],
      [0x39, 0],
      [0x39, 7],
    ]);
  });
});

describe('blinking', () => {
  test('Tables 7 and 10: 64 Hz frames; 2, 1 and 0.5 Hz', () => {
    const registers = resetRegisters(chip);
    expect(chip.display.frameHz(registers)).toBe(64);
    expect([0, 1, 2, 3].map((BF) => chip.display.blink.hz(registers.with({ BF })))).toEqual([
      0, 2, 1, 0.5,
    ]);
  });

  test.each([
    ['C9 F0', [1, 0]],
    ['C9 F1', [0, 0]],
    ['C9 F5', [0, 1]],
    ['C8 F5', [0, 0]],
  ])('after %s the second half of a blink shows %j', (commands, cells) => {
    const { state } = play(chip, ['80 C1 40 80', '80 FA 80 00 40 40', `00 ${commands}`]);
    expect([...moduleCells(chip, state)[0].slice(0, 2)]).toEqual([1, 0]);
    expect([...moduleCells(chip, state, true)[0].slice(0, 2)]).toEqual(cells);
  });
});

describe('further relatives', () => {
  test('a public Arduino driver runs the PCF8562 in static drive', () => {
    const pcf8562 = findChip('PCF8562');
    const { fields, state } = play(pcf8562, ['CD E0 F0 00', '18 B5']);
    expect(fields).toMatchObject({ E: 1, B: 1, M: 1, BF: 0 });
    expect(ramRows(pcf8562, state)[0].slice(23)).toBe('?10110101');
  });

  test.each([
    ['PCA85134', 82, 8],
    ['PCA85276', 200, 8],
    ['PCF8562', 82, 6.5],
  ])('the %s has %i Hz frames and takes %f V', (id, hz, volts) => {
    const relative = findChip(id);
    const frameHz = relative.display.frameHz(resetRegisters(relative));
    expect([frameHz, relative.vlcdVolts.max]).toEqual([hz, volts]);
  });

  test('the PCA85276 has two subaddress bits', () => {
    const relative = findChip('PCA85276');
    expect([play(relative, ['63']).fields.A, play(relative, ['64']).rules]).toEqual([
      3,
      ['undefined-opcode'],
    ]);
  });

  test('the PCA85276 starts with a byte 00 and all five commands', async () => {
    const { startUp, sentBy, records } = await rig('PCA85276');
    expect((await sentBy(startUp)).slice(0, 2)).toEqual(['', 'C0 E0 F8 F0 00']);
    expect(records.find(({ kind }) => kind === 'i2c').address).toBe(0);
  });

  test('the PCA85276 has no data pointer until one is loaded', () => {
    expect(play(findChip('PCA85276'), ['C0 60 FF']).rules).toContain('ram-pointer-unset');
  });
});

test.each([
  [5, 3, '2.00 V'],
  [3.3, 5, '-1.70 V'],
])(
  'on %f V, a PCF8576 gives its glass %f V with the VLCD pin at %s',
  async (vddVolts, vlcdVolts, pin) => {
    const { bench } = await rig('PCF8576', { vddVolts, settings: { vlcdVolts } });
    expect(bench.steps('start-up')[0].title).toContain(`set the VLCD pin to ${pin}`);
  },
);
