import { describe, expect, test } from 'vitest';
import { testCommandTable } from '../../../../tests/support/command-table.ts';
import { play } from '../../../../tests/support/traffic.ts';
import { dutyFields, dutyOf, flicker, inversionFields } from '../../model/backlight.ts';
import { resetRegisters } from '../../model/fields.ts';
import { ramRows } from '../../model/ram.ts';
import { shownCells } from '../../model/visible-cells.ts';
import { pca8536 as chip, pca8546 } from './chips.ts';

const { outputs } = chip;
const INITIALIZE = '00 16';
const withFields = (fields) => resetRegisters(chip).with(fields);

const SHARED_ROWS = [
  ['OTP-refresh', {}, '00 F0'],
  ['mode-settings', { BPS: 1, INV: 0, PD: 0, E: 1 }, '00 59'],
  ['mode-settings', { BPS: 0, INV: 1, PD: 0, E: 0 }, '00 54'],
  ['mode-settings', { BPS: 0, INV: 0, PD: 1, E: 0 }, '00 52'],
  ['oscillator-control', { EFR: 1, COE: 0, OSC: 1 }, '00 1D'],
  ['oscillator-control', { EFR: 0, COE: 1, OSC: 0 }, '00 1A'],
  ['set-bias-mode', { B: 3 }, '00 07'],
];

describe('PCA8536 Table 4', () => {
  testCommandTable(chip, [
    ...SHARED_ROWS,
    ['initialize', {}, '00 16'],
    ['PWM-inversion', { PWMI: 1 }, '00 15'],
    ['GPO-output-config', { GPM1: 3, GPM0: 2 }, '00 CE'],
    ['GPO-output-config', { GPM3: 2, GPM2: 0 }, '00 D8'],
    ['GPO-output-config', { GPM5: 0, GPM4: 3 }, '00 E3'],
    ['set-MUX-mode', { M: 2 }, '00 02'],
    ['frame-frequency-LCD', { FD: 22 }, '00 36'],
    ['frame-frequency-PWM', { FP: 14 }, '00 4E'],
    ['GPO-static-data', { GPO2: 1, GPO1: 1, GPO0: 0 }, '00 66'],
    ['GPO-static-data', { GPO5: 0, GPO4: 0, GPO3: 1 }, '00 69'],
    ['load-data-pointer-LCD', { DP: 39 }, '00 A7'],
    ['load-data-pointer-PWM', { PP: 5 }, '00 75'],
    ...[0, 1, 2, 3, 4, 5].map((n) => ['write-PWM-data', { [`PWM${n}`]: 0x55 }, `80 7${n} 40 55`]),
  ]);

  test('initialize gives the state of Table 29', () => {
    const { FD, FP, ...rest } = play(chip, [INITIALIZE]).fields;
    expect([FD, FP, new Set(Object.values(rest))]).toEqual([14, 7, new Set([0])]);
  });

  test('PWM data steps through the channels, and stops after the last', () => {
    const { fields, rules } = play(chip, [INITIALIZE, '80 74 40 11 22 33']);
    expect([fields.PWM4, fields.PWM5, fields.PWM0, rules]).toEqual([
      0x11,
      0x22,
      0,
      ['ram-overrun'],
    ]);
  });

  test('the status is 54h + A0, and F0h + A0 in the test mode', () => {
    expect(play(chip, [' > 55'], { address: 0x39 }).rules).toEqual([]);
    expect(play(chip, [' > F0']).rules).toEqual(['emc-code']);
  });
});

describe('PCA8546 Table 5', () => {
  testCommandTable(pca8546, [
    ...SHARED_ROWS,
    ['initialize-MSB', {}, '00 16'],
    ['initialize-LSB', {}, '00 03'],
    ['frame-frequency', { FD: 14 }, '00 2E'],
    ['load-data-pointer', { DP: 43 }, '00 AB'],
  ]);

  test.each([
    [['00 16 03 07'], []],
    [['00 16', '00 03', '00 07'], []],
    [['00 16', '00 07'], ['no-initialize']],
    [['00 03', '00 07'], ['no-initialize']],
    [['00 16 03 15'], ['undefined-opcode']],
  ])('initialize takes both bytes: %j', (script, rules) =>
    expect(play(pca8546, script).rules).toEqual(rules),
  );
});

describe('rates', () => {
  test('Table 21', () => {
    // prettier-ignore
    const table = [
      59.9, 70.5, 79.9, 90.4, 99.8, 108.9, 119.8, 129.5, 140.9, 149.7, 159.7, 171.1, 177.5, 191.7, 199.7,
      208.3, 217.8, 228.3, 239.6, 252.2, 266.2, 281.9, 299.5,
    ];
    // The table's 228.3 is 228.17 by its own equation.
    table.forEach((hz, FD) => {
      expect(Math.abs(chip.display.frameHz(withFields({ FD })) - hz)).toBeLessThan(
        FD === 17 ? 0.13 : 0.05,
      );
    });
    expect(chip.fields.FD.meaning(23)).toBeUndefined();
  });

  test('Table 23', () => {
    // prettier-ignore
    const table = [59.9, 69.1, 81.7, 89.8, 99.8, 112.3, 119.8, 128.3, 138.2, 149.7, 163.4, 179.7, 199.7, 224.6, 256.7, 299.5];
    table.forEach((hz, FP) => expect(outputs.rateHz(withFields({ FP }))).toBeCloseTo(hz, 1));
  });

  test('Table 15: a 9.6 kHz clock gives 200 Hz whatever FD is, and the PWM keeps its own', () => {
    const slow = withFields({ OSC: 1, FD: 0 });
    expect([chip.display.frameHz(slow, 9600), Math.round(outputs.rateHz(slow, 9600))]).toEqual([
      200, 128,
    ]);
    expect(chip.display.frameHz(withFields({ OSC: 1, EFR: 1 }), 230_400)).toBe(200);
  });

  test.each([
    [4, []],
    [5, [10]],
    [6, [0, 1, 11, 15]],
    [9, [0, 1, 2, 3, 13]],
    [14, [0, 1, 2, 3, 4, 5, 6, 7, 8, 14, 15]],
  ])('at FD = %i the PWM rates that keep 50 Hz away are %j', (FD, passing) => {
    const codes = Array.from({ length: 16 }, (_, FP) => FP);
    expect(codes.filter((FP) => !flicker(chip, outputs, withFields({ FD, FP })).flickers)).toEqual(
      passing,
    );
    expect(flicker(chip, outputs, withFields({ FD })).proposal).toBe(passing.at(-1));
  });
});

describe('outputs', () => {
  const [channel] = outputs.channels;

  test.each([
    [0, 0.25, { GPM0: 3, PWM0: 32 }],
    [1, 0.25, { GPM0: 3, PWM0: 96 }],
    [0, 0, { GPM0: 3, PWM0: 0 }],
    [0, 1, { GPM0: 2, GPO0: 1 }],
    [1, 1, { GPM0: 3, PWM0: 0 }],
    [1, 0, { GPM0: 2, GPO0: 0 }],
  ])('with PWMI = %i a duty of %f is %o', (PWMI, duty, fields) => {
    expect(dutyFields(outputs, withFields({ PWMI }), channel, duty)).toEqual(fields);
    expect(dutyOf(outputs, withFields({ PWMI, ...fields }), channel)).toBe(duty);
  });

  test('inversion keeps the brightness', () => {
    expect(inversionFields(outputs, withFields({ GPM0: 3, PWM0: 32, GPM1: 3 }), true)).toEqual({
      ...{ PWMI: 1, GPM0: 3, PWM0: 96 },
      ...{ GPM1: 2, GPO1: 0 },
    });
  });

  test('an output takes its segment away, and no column shifts', () => {
    const { state } = play(chip, [INITIALIZE, '00 CC', '20 FF FF FF']);
    expect([...shownCells(chip, state)[0].slice(0, 3)]).toEqual([1, 0, 1]);
  });
});

describe('RAM', () => {
  const columns = (script, count, of = chip) => {
    const rows = ramRows(of, play(of, script).state);
    return Array.from({ length: count }, (_, column) => rows.map((row) => row[column]).join(''));
  };

  test('1:8 is a byte a column, bit 7 on BP0', () => {
    expect(columns([INITIALIZE, '20 B1 0F'], 2)).toEqual(['10110001', '00001111']);
  });

  test('1:6 is three bytes to four columns, also across transfers', () => {
    const expected = ['101100??', '010000??', '111111??', '001010??'];
    expect(columns([INITIALIZE, '00 02', '20 B1 0F CA'], 4)).toEqual(expected);
    expect(columns([INITIALIZE, '00 02', '20 B1', '20 0F CA'], 4)).toEqual(expected);
  });

  test('1:4 is a byte to two columns', () => {
    expect(columns([INITIALIZE, '00 03', '20 B1'], 2)).toEqual(['1011????', '0001????']);
    expect(columns(['00 16 03', '20 B1'], 2, pca8546)).toEqual(['1011', '0001']);
  });

  test.each([
    ['00', 40, 40],
    ['02', 32, 42],
    ['03', 22, 44],
  ])(
    'mode %s fills in %i bytes, to %i columns, and no further (Table 25)',
    (mode, length, width) => {
      const fill = (count) => play(chip, [INITIALIZE, `00 ${mode}`, `20 ${'FF '.repeat(count)}`]);
      expect([ramRows(chip, fill(length).state)[0], fill(length).rules]).toEqual([
        '1'.repeat(width).padEnd(44, '?'),
        [],
      ]);
      expect(fill(length + 1).rules).toEqual(['ram-overrun']);
    },
  );
});

test('the backplane swap moves the pins of Table 3', () => {
  const jobs = (of, fields) => {
    const pins = of.pinout(resetRegisters(of).with(fields));
    return [12, 16, 19, 32, 36, 39].map((number) => pins.find(({ pin }) => pin === number).job);
  };
  expect(jobs(chip, { BPS: 0 })).toEqual(['BP0', 'BP4', 'BP7', 'S32', 'S36', 'S39']);
  expect(jobs(chip, { BPS: 1, M: 2 })).toEqual(['S32', 'S36', 'S39', 'S40', 'BP3', 'BP0']);
  expect(jobs(pca8546, { BPS: 0 })).toEqual(['BP0', 'S43', 'S40', 'S32', 'S36', 'S39']);
});

const READY = [INITIALIZE, '00 F0', `20 ${'00 '.repeat(40)}`];
test.each([
  [['00 16 07'], {}, 'reset-wait'],
  [[INITIALIZE, 2, READY[2], '00 F0', 29, '00 51'], {}, 'otp-wait'],
  [[INITIALIZE, 2, '00 F0', 29, '00 52'], {}, 'otp-wait'],
  [[...READY, '00 19', '00 51'], { clock: 'external', clockHz: 32_768 }, 'frame-rate'],
  [[...READY, '00 19', '00 51'], { clock: 'external', clockHz: 2400 }, 'frame-rate'],
  [[...READY, '00 1D 20', '00 51'], { clock: 'external', clockHz: 100_000 }, 'frame-rate'],
  [[...READY, '00 C8'], { glassSegments: new Set([1]) }, 'output-on-glass'],
  [[INITIALIZE, READY[2], '00 51'], {}, 'display-before-otp'],
  [[...READY, '00 51', '00 53'], {}, 'sleep-before-off'],
  [[...READY, '00 51', '00 59'], {}, 'swap-while-on'],
  [[...READY, '00 51', '00 4C C3'], {}, 'pwm-flicker'],
  [[...READY, '00 51', '00 19'], { clock: 'internal' }, 'no-clock'],
  [[...READY, '00 19', '00 51'], { clock: 'internal' }, 'no-clock'],
  [[...READY, '00 1A'], { clock: 'external' }, 'clock-contention'],
  [[...READY, '00 1D'], { clock: 'external', clockHz: 9600 }, 'clock-rate'],
])('rule %#', (script, conditions, rule) =>
  expect(play(chip, script, conditions).rules).toEqual([rule]),
);

test.each([
  [
    'settings and RAM during the OTP refresh (§8.1.2)',
    [INITIALIZE, 2, '00 F0 07', READY[2], 30, '00 51'],
    {},
  ],
  [
    '4800 Hz, for 100 Hz frames (equation 1)',
    [...READY, '00 19', '00 51'],
    { clock: 'external', clockHz: 4800 },
  ],
  [
    'the slowest row of Table 21',
    [...READY, '00 1D 20', '00 51'],
    { clock: 'external', clockHz: 230_000 },
  ],
  ['an output beside the glass', [...READY, '00 C2'], { glassSegments: new Set([1]) }],
])('there is nothing wrong with %s', (_, script, conditions) =>
  expect(play(chip, script, conditions).rules).toEqual([]),
);
