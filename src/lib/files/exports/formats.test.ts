/** Refusals, notes and names. The exports are run by their consumers in tests/peers. */
import { expect, test } from 'vitest';
import { findChip } from '../../chips/registry.ts';
import { defaultSetup } from '../../planning/defaults.ts';
import { exampleProfiles } from '../profiles/examples.ts';
import { EXPORTS } from './formats.ts';

const [dotMatrix, , multimeter] = exampleProfiles();
const wired = (profile, wiring) => ({ ...profile, setup: { ...profile.setup, ...wiring } });
const header = (profile, options) => EXPORTS.c.write(profile, 'start-up', options);

test.each(['arduino', 'i2ctransfer'])(
  '%s is refused for a module that cannot acknowledge',
  (format) => {
    const profile = wired(dotMatrix, { ignoreAck: true });
    expect(() => EXPORTS[format].write(profile, 'start-up')).toThrow(
      'cannot work with "ignore ACK"',
    );
  },
);

test("the header states the callback's duty when ACK is ignored", () => {
  const text = header(wired(dotMatrix, { ignoreAck: true }));
  expect(text).toContain('#define LCD_IGNORE_ACK 1');
  expect(text).toContain('has to ignore every NACK');
  expect(header(dotMatrix)).not.toContain('ignore every NACK');
});

test('the address is written once, and a long cascade counts on from it', () => {
  const text = header(wired(multimeter, { cascade: 10 }));
  expect(text).toContain('#define LCD_ADDRESS 0x38');
  const addresses = text.matchAll(/lcd_(?:send_\(bus|write_burst_\(bus, frame), ([^,]+),/g);
  expect(new Set(Array.from(addresses, ([, it]) => it))).toEqual(
    new Set(['LCD_ADDRESS', 'LCD_ADDRESS + 1']),
  );
});

test.each(exampleProfiles().map((it) => [it.chip.id, it]))(
  'too short a limit for the %s is refused with the shortest that works',
  (_, profile) => {
    const needed = (maxTransfer) => {
      try {
        header(profile, { maxTransfer });
      } catch ({ message }) {
        return Number(message.match(/needs transfers of (\d+) bytes/)[1]);
      }
    };
    const shortest = needed(0);
    expect(needed(shortest - 1)).toBe(shortest);
    expect(header(profile, { maxTransfer: shortest })).toContain(`LCD_MAX_TRANSFER ${shortest}\n`);
  },
);

test.each(['', '2nd', 'a-b', '_lcd', 'a__b', 'é', 'a\n', 'x;y'])('%j is no prefix', (prefix) => {
  expect(() => header(dotMatrix, { prefix })).toThrow('A prefix begins with a letter');
});

test("a prefix renames all the code, and none of the user's words", () => {
  const text = header({ ...multimeter, name: 'lcd_2' }, { prefix: 'front' });
  expect(text.match(/\blcd_\w*/gi)).toEqual(['lcd_2']);
});

test('what Bus Pirate lines leave to a person is said beside them', () => {
  const profile = wired(dotMatrix, { clock: 'external', controlPins: true });
  expect(EXPORTS.buspirate3.notes(profile, 'power-down')).toEqual([
    'After these lines: Stop the external clock.',
    'These lines drive no control pins. Hold RST high and PD low.',
  ]);
  expect(EXPORTS.buspirate.notes(dotMatrix, 'start-up')).toEqual([]);
});

test('a sketch without a picture comes with a warning', () => {
  expect(EXPORTS.arduino.notes({ ...dotMatrix, content: [] })).toEqual([
    expect.stringContaining('is blank'),
  ]);
  expect(EXPORTS.arduino.notes(dotMatrix)).toEqual([]);
});

test('where V_LCD counts down from VDD, every export names the voltage of the pin', () => {
  const chip = findChip('PCF8576C');
  const setup = { ...defaultSetup(chip), vddVolts: 5 };
  const profile = {
    ...multimeter,
    chip,
    setup,
    settings: { vlcdVolts: 3.5, fields: {} },
    content: [],
  };
  for (const { write, notes } of Object.values(EXPORTS)) {
    const told = [write(profile, 'start-up'), notes?.(profile, 'start-up')].join();
    expect(told).toContain('the VLCD pin to 1.50 V');
    expect(told).not.toMatch(/supply to/);
  }
  expect(header(profile)).toContain('Set the VLCD pin to 1.50 V. */\n#define LCD_VLCD_MV 3500');
});
