import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, play, SEEDED } from '../../../tests/support/traffic.ts';
import { eventOf } from '../bus/ops.ts';
import { CHIPS, findChip } from '../chips/registry.ts';
import { encodeFields, writeOp } from '../codec/encode.ts';
import { bits, matches } from '../model/bit-pattern.ts';
import { carries, highestCode, unknownRegisters } from '../model/fields.ts';
import { pick } from '../model/registers.ts';
import { afterFailure, interlock } from './interpreter.ts';

const chip = findChip('PCA8539');
const INITIALIZE = '00 01';
const FILL = ['11', '12', '13'].map(
  (bank) => `80 ${bank} 80 80 20 ${'00 '.repeat(bank === '13' ? 104 : 128)}`,
);
const op = (text) => ({ kind: 'i2c', address: 0x3a, write: bytes(text), readLength: 0 });

describe.each(CHIPS)('$id', (chip) => {
  test('decoding inverts encoding', () => {
    const codes = Object.keys(chip.fields).map((it) => [it, fc.nat(highestCode(chip, it))]);
    const anyFields = fc.record(Object.fromEntries(codes), { requiredKeys: [] });
    const anyBus = fc.constantFrom(...Object.keys(chip.maxSpeedHz));
    fc.assert(
      fc.property(anyFields, anyBus, (fields, bus) => {
        const payloads = encodeFields(chip, fields, unknownRegisters(chip));
        const sent = writeOp(chip, { bus, address: chip.addresses[0] }, payloads);
        // A pointer into a row of registers moves on as they are written, and ADSET's takes more bits.
        const moves = (it) =>
          chip.commands.some(
            (command) => command.at?.pointer === it || (command.resolve && carries(command, it)),
          );
        const expected = pick(fields, (it) => !moves(it));
        expect(play(chip, [eventOf(sent)]).fields).toMatchObject(expected);
      }),
      SEEDED,
    );
  });

  test('no byte is two commands', () => {
    for (let code = 0; code < 1024; code++) {
      // A pattern without a fixed bit takes whatever is left.
      const places = chip.commands
        .filter((it) => it.rs === code >> 8 && it.pattern.fixedMask && matches(it.pattern, code))
        .map(({ at }) => at?.index);
      expect(new Set(places).size).toBe(places.length);
    }
  });

  // A RAM address may count further than its command can load it.
  const highestOf = (symbol) =>
    chip.ram.canLoad && chip.ram.pointer.includes(symbol)
      ? chip.ram.columns - 1
      : highestCode(chip, symbol);

  test('any traffic at all can be interpreted', () => {
    const anyEvent = fc.record({
      kind: fc.constantFrom('i2c', 'spi'),
      address: fc.constant(chip.addresses[0]),
      write: fc.uint8Array({ maxLength: 40 }),
      read: fc.uint8Array({ maxLength: 12 }),
    });
    fc.assert(
      fc.property(fc.array(anyEvent), (events) => {
        for (const [symbol, code] of Object.entries(play(chip, events).fields)) {
          expect(code).toBeLessThanOrEqual(highestOf(symbol));
        }
      }),
      { ...SEEDED, numRuns: 40 },
    );
  });
});

test('a bit pattern has to be eight bits long', () => {
  expect(() => bits('10000 CPE CPC[2:0]')).toThrow('9 bits');
});

describe('framing', () => {
  test('CO = 1 covers one byte, and CO = 0 the rest; unused bits do not matter', () => {
    expect(play(chip, ['9F 21 C0 24 7F 85 A1']).decoded).toEqual([
      'Clock_out_ctrl COE=1 (on)',
      'Display_control D=1 (on)',
      'Charge_pump_ctrl CPE=1 (on) CPC=1 (3 × VDD2)',
      'Set_VLCD VLCD[8:4]=1',
    ]);
  });

  test('another SPI subaddress or I²C address leaves the chip alone', () => {
    expect(play(chip, ['spi 40 40 24'])).toMatchObject({ fields: {}, rules: ['spi-subaddress'] });
    const other = { kind: 'i2c', address: 0x3b, write: bytes('40 24'), read: bytes('') };
    expect(play(chip, [other])).toMatchObject({ decoded: [], rules: [] });
  });
});

describe('interlocks', () => {
  const GLASS = { supply: 'internal', vddVolts: 5, maxVlcdVolts: 9 };
  const attempt = (before, text, conditions) => () =>
    interlock(chip, conditions, play(chip, before, conditions).state, [op(text)]);
  const RUNNING = [INITIALIZE, '60 A8 96 84'];

  test.each([
    ['the pump against a supply', [INITIALIZE], '60 84', { supply: 'external' }, 'external supply'],
    ['above the glass', RUNNING, '60 AA 97', GLASS, '9.01 V, above the glass limit'],
    ['above the glass, pump off', [INITIALIZE], '60 AA 97', GLASS, 'glass limit'],
    ['above the chip', [INITIALIZE], '60 B9 91', {}, "PCA8539's limit of 16.00 V"],
    ['a value on the way', [INITIALIZE, '60 A8 9F 84'], '60 AA 90', GLASS, '9.25 V'],
    ['compensation', RUNNING, '60 0C 05', GLASS, 'compensation V_LCD could reach 9.82 V'],
    ['not above VDD2', [INITIALIZE], '60 A2 91 84', GLASS, '4.99 V, but the pump needs it above'],
    ['the same when hot', RUNNING, '60 24 05', GLASS, '4.72 V with temperature compensation'],
    ['beyond the factor', [INITIALIZE], '60 A8 96 84', { vddVolts: 3.3 }, '2 × 3.30 V = 6.60 V'],
    ['direct mode', [INITIALIZE], '60 87', { vddVolts: 5, maxVlcdVolts: 4.5 }, 'Direct mode'],
    [
      'a held chip',
      [{ kind: 'pin', pin: 'powerDown', high: true }],
      '60 BF 85',
      GLASS,
      'keeps it inactive',
    ],
    ['an unknown V_LCD', [], '60 00 84', GLASS, 'not known'],
    ['an undefined opcode', RUNNING, '40 FF', GLASS, 'FF with RS = 10 is not a PCA8539 command'],
    ['an undefined code', RUNNING, '00 17', GLASS, 'SMB=7 is an undefined code'],
  ])('refuse %s', (_, before, text, conditions, reason) => {
    expect(attempt(before, text, conditions)).toThrow(reason);
  });

  test.each([
    ['the last code under the limit', RUNNING, '60 AA 96', GLASS],
    ['exactly factor × VDD2', [INITIALIZE], '60 AC 98 84', { vddVolts: 5 }],
    ['direct mode with any V_LCD', [INITIALIZE], '60 87', GLASS],
    ['slopes while compensation is off', RUNNING, '60 0C 14', GLASS],
    ['switching off from any state', [], '60 80 00', GLASS],
    ['writing a lost V_LCD afresh', [], '60 00 90 A8 96', GLASS],
  ])('let through %s', (_, before, text, conditions) => {
    expect(attempt(before, text, conditions)).not.toThrow();
  });
});

describe('findings', () => {
  const PUMP_ON = '60 A8 96 84';
  test.each([
    [['00 20'], ['no-initialize']],
    [[INITIALIZE, '00 02 1F'], ['otp-wait']],
    [[INITIALIZE, '00 02', 9, '00 1F'], ['otp-wait']],
    [[INITIALIZE, '00 02', 10, '00 1F'], []],
    [[INITIALIZE, '00 02', '00 1F'], []],
    [[INITIALIZE, ...FILL.slice(0, 2), '40 24'], ['display-before-ram']],
    [[INITIALIZE, '00 54', ...FILL.slice(0, 2), '40 24'], []],
    [[INITIALIZE, ...FILL, PUMP_ON, 20, '40 24'], ['display-before-pump']],
    [[INITIALIZE, ...FILL, PUMP_ON, 60, '40 24'], []],
    [[INITIALIZE, ...FILL, '40 24', PUMP_ON], ['display-before-pump']],
    [
      [INITIALIZE, ...FILL, PUMP_ON, 90, '00 05 > 00 08 07 00 10 86 00 00 00 02', '40 24'],
      ['display-before-pump'],
    ],
    [[INITIALIZE, ...FILL, PUMP_ON, 1, '00 05 > 00 08 07 00 10 86 00 00 00 06', '40 24'], []],
  ])('case %#', (script, rules) => {
    const { findings, rules: found } = play(chip, script);
    expect(found).toEqual(rules);
    expect(findings.filter(({ severity }) => severity === 'harmful')).toEqual([]);
  });
});

test('what a failed batch would have changed is unknown, and the rest is kept', () => {
  const { state } = play(chip, [INITIALIZE, '60 A8 96', ...FILL]);
  const after = afterFailure(
    chip,
    {},
    state,
    [op('60 97'), op('80 11 80 80 20 10')].map((it) => eventOf(it)),
  );
  expect([after.registers.known('VLCD'), after.registers.known('FF')]).toEqual([undefined, 7]);
  expect([...after.ram.slice(0, 2)]).toEqual([2, 0]);
});
