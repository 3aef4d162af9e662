/** Exported lines are typed into strict models of both terminals, which drive the virtual module. */
import { describe, expect, test } from 'vitest';
import { EXPORTS } from '../../src/lib/files/exports/formats.ts';
import { TERMINALS, typeInto } from './exports/bus-pirate.ts';
import {
  expectOff,
  expectStarted,
  moduleOnBus,
  MODULES,
  profileFor,
  supply,
} from './exports/module.ts';

describe.each(Object.entries(TERMINALS))('%s', (format, terminal) => {
  test.each([...MODULES, ['PCA8539', { ignoreAck: true }]])(
    'lights a %s %j, and powers it down',
    (id, wishes) => {
      const profile = profileFor(id, wishes);
      const bench = moduleOnBus(profile);
      const type = (sequence) => {
        const text = EXPORTS[format].write(profile, sequence);
        expect(text).not.toMatch(/.{121}/);
        typeInto(terminal, text, profile.setup.bus, bench);
      };
      supply(bench.module, profile);
      type('start-up');
      expectStarted(bench.module, profile);
      type('power-down');
      expectOff(bench.module);
    },
  );
});

test.each([
  ['buspirate', 'D:15\n', 'Invalid command'],
  ['buspirate', '[0x70 0x00\n0x01]\n', 'Invalid command'],
  ['buspirate', '> %:15\n', 'Syntax error'],
  ['buspirate', '[0x71 r\n]\n', 'without a NACK'],
  ['buspirate3', 'D:15\n', 'Syntax error'],
  ['buspirate3', '> %:15\n', 'Syntax error'],
  ['buspirate3', `[${'0x00 '.repeat(26)}]\n`, 'Too long'],
])('the model of %s refuses %j', (format, text, message) => {
  const bench = moduleOnBus(profileFor('PCA8530'));
  expect(() => typeInto(TERMINALS[format], text, 'i2c', bench)).toThrow(message);
});
