import { deflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import frozen from '../../../../tests/support/profile-1.json?raw';
import { parseCapture } from '../../decoding/read.ts';
import { replay } from '../../decoding/replay.ts';
import { profileOf } from '../../decoding/to-bench.ts';
import { EXPORTS } from '../exports/formats.ts';
import { traceCsv } from '../traces/csv.ts';
import { exampleProfiles } from './examples.ts';
import { comparedWith, differences, profileFacts } from './facts.ts';
import { parseProfile, writeProfile } from './file.ts';
import { fragmentFor, profileIn } from './link.ts';
import { layoutOf, profileProblem } from './profile.ts';

test('version 1 opens whole', () => {
  expect(JSON.parse(writeProfile(parseProfile(frozen)))).toEqual(JSON.parse(frozen));
  expect(parseProfile(frozen).settings).toEqual({
    vlcdVolts: 8.02,
    fields: { FF: 9, TCE: 1, TSB: 2 },
  });
});

test.each([
  ['"version": 1', '"version": 2', 'has version 2, so it needs a newer cogbench'],
  ['"PCA8539"', '"PCA1"', 'The profile has an error in chip'],
  ['"vddVolts": 3.3', '"vddVolts": "3.3"', 'The profile has an error in wiring.vddVolts'],
  ['"address": 58', '"address": 56', 'The profile has an error in wiring.address'],
  [
    '"maxVlcdVolts": 9',
    '"maxVlcdVolts": 8',
    'The profile has an error in vlcdVolts. A V_LCD of 8.02 V is above the glass limit',
  ],
  ['"FF": 9', '"FF": 99', 'The profile has an error in fields.FF'],
  ['"FF": 9', '"FX": 9', 'The profile has an error in fields.FX'],
  ['"limits"', '"limit"', 'The profile has an error in limits'],
  ['"#.#"', '"#x#"', 'The profile has an error in content[1]'],
])('with %s as %s it is refused', (from, to, message) => {
  expect(() => parseProfile(frozen.replace(from, to))).toThrow(message);
});

describe('a second glass limit', () => {
  const twice = frozen.replace('"maxVlcdVolts": 9', '"maxVlcdVolts": 9,\n"maxVlcdVolts": 16');
  const line = frozen.split('\n').findIndex((it) => it.includes('maxVlcdVolts')) + 1;
  const message = `error in limits.maxVlcdVolts. The key appears twice, on lines ${line} and ${line + 1}.`;

  test('is refused by name in a file and in a link', () => {
    const link = `#profile=${deflateRawSync(twice).toString('base64url')}`;
    expect(() => parseProfile(`\uFEFF${twice}`)).toThrow(message);
    expect(() => profileIn(link)).toThrow(message);
  });

  test('is refused by name under wiring', () => {
    const both = frozen.replace('"vddVolts"', '"maxVlcdVolts": 16, "vddVolts"');
    expect(() => parseProfile(both)).toThrow(/error in wiring\..*"maxVlcdVolts"/);
  });
});

test('a link holds all of it, and one that is cut short says so', () => {
  const fragment = fragmentFor(parseProfile(frozen));
  expect(profileIn(fragment)).toEqual(parseProfile(frozen));
  expect(() => profileIn(fragment.slice(0, -40))).toThrow('damaged or cut short');
});

test('an example that is stored under its earlier name is still selected', () => {
  const dashboard = exampleProfiles().find(({ chip }) => chip.id === 'PCA8530');
  expect(layoutOf(dashboard).name).toBe('Dashboard');

  const earlier = { ...dashboard, glass: { example: 'Digits, as in Fig 12' } };
  for (const opened of [parseProfile(writeProfile(earlier)), profileIn(fragmentFor(earlier))])
    expect(layoutOf(opened).name).toBe('Digits (PCA8534A data sheet, Fig 12)');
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

    test.each(['i2ctransfer', 'buspirate', 'buspirate3'])(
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

describe('a profile that a corrected limit forbids', () => {
  const base = { ...JSON.parse(frozen), glass: {} };
  const stored = (chip, wiring, rest) => ({
    ...base,
    chip,
    fields: {},
    ...rest,
    wiring: { ...base.wiring, address: 56, ...wiring },
  });
  test.each([
    [stored('PCF8545', { supply: 'external' }), "above the PCF8545's limit of 5.50 V"],
    [stored('PCA8530', { subaddress: 1, cascade: 2 }), 'has to begin at subaddress 0'],
    [
      stored('PCA8539', { address: 58 }, { vlcdVolts: 6, fields: { TCE: 1, TSC: 4, TSD: 4 } }),
      'above VDD2',
    ],
    [
      stored(
        'PCA8536',
        { supply: 'external' },
        { fields: { GPM0: 3 }, glass: { example: 'Dot matrix' } },
      ),
      'GP0 to the glass',
    ],
  ])('opens whole, says what to change, and is not exported: %#', (file, problem) => {
    const profile = parseProfile(JSON.stringify(file));
    expect(JSON.parse(writeProfile(profile))).toMatchObject(file);
    expect(profileFacts(profile).Chip).toContain(file.chip);
    expect(profileProblem(profile)).toContain(problem);
    for (const { write } of Object.values(EXPORTS))
      expect(() => write(profile, 'start-up')).toThrow(problem);
  });
});

test('VDD2 and resting levels survive the file', () => {
  const [dotMatrix, , , thermostat] = exampleProfiles();
  for (const profile of [
    { ...dotMatrix, setup: { ...dotMatrix.setup, vdd2Volts: 5 } },
    { ...thermostat, settings: { ...thermostat.settings, restingLevels: { GP1: 1 } } },
  ]) {
    expect(parseProfile(writeProfile(profile))).toEqual(profile);
  }
});
