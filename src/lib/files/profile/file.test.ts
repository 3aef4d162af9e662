import { describe, expect, test } from 'vitest';
import frozen from '../../../../tests/support/profile-1.json?raw';
import { parseCapture } from '../capture/read.ts';
import { replay } from '../capture/replay.ts';
import { profileOf } from '../capture/to-bench.ts';
import { EXPORTS } from '../export/formats.ts';
import { traceCsv } from '../export/trace-csv.ts';
import { exampleProfiles } from './examples.ts';
import { comparedWith, differences, profileFacts } from './facts.ts';
import { parseProfile, writeProfile } from './file.ts';
import { fragmentFor, profileIn } from './link.ts';

test('version 1 opens whole', () => {
  expect(JSON.parse(writeProfile(parseProfile(frozen)))).toEqual(JSON.parse(frozen));
  expect(parseProfile(frozen).settings).toEqual({
    vlcdVolts: 8.02,
    fields: { FF: 9, TCE: 1, TSB: 2 },
  });
});

test.each([
  ['"version": 1', '"version": 2', 'has version 2, so it needs a newer cogbench'],
  ['"PCA8539"', '"PCA1"', "The profile's chip is wrong"],
  ['"vddVolts": 3.3', '"vddVolts": "3.3"', "The profile's wiring.vddVolts is wrong"],
  ['"address": 58', '"address": 56', "The profile's wiring.address is wrong"],
  [
    '"maxVlcdVolts": 9',
    '"maxVlcdVolts": 8',
    "The profile's vlcdVolts is wrong. A V_LCD of 8.02 V is above the glass's limit",
  ],
  ['"FF": 9', '"FF": 99', "The profile's fields.FF is wrong"],
  ['"FF": 9', '"FX": 9', "The profile's fields.FX is wrong"],
  ['"limits"', '"limit"', "The profile's limits is wrong"],
  ['"#.#"', '"#x#"', "The profile's content[1] is wrong"],
])('with %s as %s it is refused', (from, to, message) => {
  expect(() => parseProfile(frozen.replace(from, to))).toThrow(message);
});

test('a link holds all of it, and one that is cut short says so', () => {
  const fragment = fragmentFor(parseProfile(frozen));
  expect(profileIn(fragment)).toEqual(parseProfile(frozen));
  expect(() => profileIn(fragment.slice(0, -40))).toThrow('damaged or cut short');
});

test('two profiles are compared field by field', () => {
  const [left, right] = [frozen, frozen.replace('"TSB": 2', '"TSB": 1')].map((it) =>
    profileFacts(parseProfile(it)),
  );
  expect(differences(left, right)).toEqual([
    { name: 'Slope B (TSB)', left: '2: -12 mV/°C', right: '1: -6 mV/°C' },
  ]);
});

describe.each(exampleProfiles().map((it) => [it.chip.id, it]))(
  'the example for the %s',
  (_, profile) => {
    test('survives its file', () => expect(parseProfile(writeProfile(profile))).toEqual(profile));

    test.each(['i2ctransfer', 'buspirate'])(
      'comes back from %s with its settings and its picture',
      (format) => {
        const { chip } = profile;
        const result = replay(chip, parseCapture(EXPORTS[format].write(profile, 'start-up'), chip));
        expect([
          result.findings,
          comparedWith(profile, result.state.registers.knownFields()),
        ]).toEqual([[], []]);
        expect(profile.content.join('')).toContain('#');
        expect(parseProfile(writeProfile(profileOf('Back', chip, result))).content).toEqual(
          profile.content,
        );
      },
    );
  },
);

test("a user's words stay words in a script and in a spreadsheet", () => {
  const script = EXPORTS.i2ctransfer.write(
    { ...parseProfile(frozen), name: 'a\nreboot\r$(b)\\' },
    'power-down',
  );
  expect(script.split(/[\r\n]/).filter((line) => line.includes('reboot'))).toEqual([
    expect.stringMatching(/^# /),
  ]);
  expect(traceCsv([{ record: { kind: 'note', text: '=1+1' }, decoded: [] }])).toContain(`"'=1+1"`);
});
