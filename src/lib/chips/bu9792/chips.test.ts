import { describe, expect, test } from 'vitest';
import { testCommandTable } from '../../../../tests/support/command-table.ts';
import { rig } from '../../../../tests/support/rig.ts';
import { play } from '../../../../tests/support/traffic.ts';
import { parseCapture } from '../../decoding/read.ts';
import { replay } from '../../decoding/replay.ts';
import { resetRegisters } from '../../model/fields.ts';
import { ramRows } from '../../model/ram.ts';
import { moduleCells } from '../../model/visible-cells.ts';
import { defaultSettings, defaultSetup } from '../../planning/defaults.ts';
import { refusalOf, vlcdRange } from '../../planning/settings-checks.ts';
import { findChip } from '../registry.ts';

const bu9792 = findChip('BU9792');
const bu9795 = findChip('BU9795A');
const bu9796 = findChip('BU9796A');
const zeros = (count) => ' 00'.repeat(count);
const decode = (chip, text) => replay(chip, parseCapture(text, chip));
const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);

describe.each([bu9792, bu9795])('$id commands', (chip) => {
  testCommandTable(
    chip,
    [
      ['ICSET-reset', {}, '6A'],
      ['ICSET', { A5: 1, OSC: 0 }, '6C'],
      ['ICSET', { A5: 0, OSC: 1 }, '69'],
      ['DISCTL', { FR: 3, INV: 1, SR: 2 }, '3E'],
      ['DISCTL', { FR: 1, INV: 0, SR: 1 }, '29'],
      ['BLKCTL', { BF: 1 }, '71'],
      ['APCTL', { APON: 1, APOFF: 0 }, '7E'],
      ['APCTL', { APON: 0, APOFF: 1 }, '7D'],
      ['MODESET', { E: 1, B: 0 }, '48'],
      ['MODESET', { E: 0, B: 1 }, '44'],
      ['ADSET', { P: 19 }, '13'],
    ],
    '',
  );
});

describe('start-ups from public drivers', () => {
  test('an Arduino library for the BU9796', () => {
    const result = decode(bu9796, `7C EA F0 BE E8 00${zeros(10)}\n7C C8`);
    expect(result.entries.flatMap(({ decoded }) => decoded)).toEqual([
      'ICSET-reset',
      'BLKCTL BF=0 (off)',
      'DISCTL FR=3 (53 Hz) INV=1 (frame) SR=2 (normal)',
      'ICSET OSC=0 (internal)',
      'ADSET P=0',
      'RAM data, 10 bytes',
      'MODESET E=1 (on) B=0 (1/3)',
    ]);
    expect(result.findings).toEqual([]);
  });

  test('one without a reset or RAM data lights random cells', () => {
    const result = decode(bu9796, '7C 3C\n7C 48');
    expect(result.state.registers.knownFields()).toMatchObject({ FR: 3, INV: 1, SR: 0, E: 1 });
    expect(rulesOf(result)).toEqual(['display-before-ram']);
  });

  test('a thermometer with the BU9792 switches on before it clears all 36 columns', () => {
    const result = decode(bu9792, `7C EA A4 AC BC F0 FC C8 00${zeros(18)}`);
    expect(ramRows(bu9792, result.state)).toEqual(Array(4).fill('0'.repeat(36)));
    expect(rulesOf(result)).toEqual(['display-before-ram']);
  });

  test('a serial driver for the BU9795A', () => {
    const result = decode(bu9795, `EA C0 00${zeros(18)}\nA7 F0 FC C8`);
    expect(result.entries.map(({ record }) => record.kind)).toEqual(['spi', 'spi']);
    expect(result.state.registers.knownFields()).toMatchObject({ FR: 0, INV: 1, SR: 3, E: 1 });
    expect(result.findings).toEqual([]);
  });

  test('taken for a PCF8566, which has the same address, they name the right family', () => {
    const { findings } = decode(findChip('PCF8566'), `7C EA F0 BE E8 00${zeros(10)}\n7C C8`);
    expect(findings.at(-1).message).toContain('would light a BU9796A');
  });
});

describe('RAM', () => {
  const columnOf = (chip, script, column) =>
    ramRows(chip, play(chip, script).state)
      .map((row) => row[column])
      .join('');

  test('bits 7 to 4 are COM0 to COM3 of the address, and bits 3 to 0 those of the next', () => {
    expect([5, 6].map((it) => columnOf(bu9796, ['05 C2'], it))).toEqual(['1100', '0010']);
  });

  test('the address wraps after the last column, in the middle of a byte if their count is odd', () => {
    expect(columnOf(bu9795, [`spi 00${zeros(17)} 0F`], 0)).toBe('1111');
    expect(columnOf(bu9796, ['12 00 90'], 0)).toBe('1001');
  });

  test('A5 counts at the next ADSET, and only there', () => {
    expect(columnOf(bu9792, ['EC 02 F0'], 34)).toBe('1111');
    expect(columnOf(bu9792, ['82 6C F0'], 2)).toBe('1111');
    expect(columnOf(bu9792, ['1E 00 00', '01 F0'], 1)).toBe('1111');
    expect(columnOf(bu9796, ['EC 02 F0'], 2)).toBe('1111');
  });

  test('an address beyond the last column becomes 0', () => {
    const { fields, rules } = play(bu9796, ['14']);
    expect([fields.P, rules]).toEqual([0, ['ram-overrun']]);
  });

  test('a reset keeps it, and switches the display off', () => {
    const script = ['C8 00 F0', '6A'];
    expect([columnOf(bu9796, script, 0), play(bu9796, script).fields.E]).toEqual(['1111', 0]);
  });

  test.each([
    ['7C', [1, 0]],
    ['7E', [1, 1]],
    ['7D', [0, 0]],
    ['7F', [0, 0]],
  ])('after APCTL %s the glass shows %j', (apctl, cells) => {
    const { state } = play(bu9796, [`00 F0${zeros(9)}`, `C8 ${apctl}`]);
    expect([...moduleCells(bu9796, state)[0].slice(0, 2)]).toEqual(cells);
  });

  test('a capture that ends with all forced off says so', () => {
    expect(rulesOf(decode(bu9796, `7C 00 F0${zeros(9)}\n7C C8 7D`))).toEqual(['elements-forced']);
  });
});

describe('V_LCD', () => {
  const setup = { ...defaultSetup(bu9792), vddVolts: 3 };
  const refusal = (vlcdVolts, fields = {}) => refusalOf(bu9792, setup, { vlcdVolts, fields });

  test('lies between 2.4 V and VDD', () => {
    const settings = defaultSettings(bu9792, setup);
    expect([settings.vlcdVolts, vlcdRange(bu9792, setup, settings)]).toEqual([
      3,
      { min: 2.4, max: 3 },
    ]);
    expect(refusal(3.1)).toContain('the glass gets VDD minus the VLCD pin');
    expect(refusal(2.3)).toContain('minimum of 2.40 V');
  });

  test('is at least 3 V at high power', () => {
    expect(refusal(2.9, { SR: 3 })).toContain('With SR=3 (high power)');
    expect([refusal(3, { SR: 3 }), refusal(2.9, { SR: 2 })]).toEqual([undefined, undefined]);
  });

  test("is asked for as the pin's voltage", async () => {
    const { bench } = await rig('BU9792', { vddVolts: 5, settings: { vlcdVolts: 3.2 } });
    expect(bench.steps('start-up')[0].title).toContain('set the VLCD pin to 1.80 V');
  });
});

test('an external clock is divided by 512, 576, 648 or 768', () => {
  const frameHz = (FR) => bu9792.display.frameHz(resetRegisters(bu9792).with({ FR }), 41_472);
  expect([0, 1, 2, 3].map(frameHz)).toEqual([81, 72, 64, 54]);
});

test('an external clock cannot be selected on a running module that has none', () => {
  expect(play(bu9796, ['C8 69'], { clock: 'internal' }).rules).toContain('no-clock');
});

test.each([
  ['BU9796A', ['', '6A', 'E8 A2 F0 FC 40', `00${' A5'.repeat(10)}`, '48']],
  ['BU9795A', ['6A', 'E8 A2 F0 FC 40', `E8 00${' A5'.repeat(17)} AA`, '48']],
])('the %s starts with %j', async (id, transfers) => {
  const { startUp, powerDown, sentBy } = await rig(id);
  expect(await sentBy(startUp)).toEqual(transfers);
  expect(await sentBy(powerDown)).toEqual(['40']);
});

test('a change beyond column 31 is written from column 30 on', async () => {
  const { bench, startUp, sentBy } = await rig('BU9792');
  await startUp();
  await bench.draw(() => false);
  expect(await sentBy(() => bench.draw((x, y) => x === 35 && y === 3))).toEqual(['E8 1E 00 00 01']);
});
