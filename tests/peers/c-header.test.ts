/** Exported headers are compiled by gcc, and run against the virtual module. */
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { cHeader } from '../../src/lib/files/exports/c-header.ts';
import { contentFrom, layoutOf } from '../../src/lib/files/profiles/profile.ts';
import { PATTERNS } from '../../src/lib/glass/patterns.ts';
import { lighting, rowsOf } from '../../src/lib/glass/picture.ts';
import { typeset } from '../../src/lib/glass/typeset.ts';
import { chipsOf } from '../../src/lib/model/state.ts';
import { moduleCells } from '../../src/lib/model/visible-cells.ts';
import { rig } from '../support/rig.ts';
import { MODULES, supply } from './exports/module.ts';

const [START_UP, POWER_DOWN, DRAW, TEXT, SET_VLCD, TEMPERATURE] = [0, 1, 2, 3, 4, 5];
const [OK, STATUS_ERROR, OUT_OF_RANGE] = [0, 2, 3];
const FLAGS = '-std=c99 -Wall -Wextra -Wpedantic -Werror'.split(' ');

async function firmware(id, wishes, options = {}) {
  const bench = await rig(id, wishes);
  const { chip, setup, adapter, module, wait } = bench;
  const parts = { chip, setup, settings: bench.bench.view.settings };
  const profile = {
    ...parts,
    name: 'A */ #error "\n??/ \\',
    glass: {},
    content: contentFrom(PATTERNS.checker, parts),
  };

  const folder = mkdtempSync(join(tmpdir(), 'cogbench-'));
  const header = cHeader(profile, options);
  const longest = Number(header.match(/^#define LCD_MAX_TRANSFER (\d+)$/m)[1]);
  expect(longest).toBeLessThanOrEqual(options.maxTransfer ?? 32);
  writeFileSync(join(folder, 'lcd.h'), header);
  execFileSync('gcc', [
    ...FLAGS,
    ...(setup.controlPins ? ['-DHAS_PINS'] : []),
    `-I${folder}`,
    'tests/peers/exports/harness.c',
    '-o',
    join(folder, 'lcd'),
  ]);
  const child = spawn(join(folder, 'lcd'));
  onTestFinished(() => void (child.kill(), rmSync(folder, { recursive: true })));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  supply(module, profile);

  async function call(command, argument = 0) {
    child.stdin.write(`${command} ${argument}\n`);
    for (;;) {
      const [word, ...rest] = (await lines.next()).value.split(' ');
      const [first, second, ...bytes] = rest.map(Number);
      if (word === 'result') return first;
      if (word === 'delay') await wait(first);
      else if (word === 'pin')
        await adapter.run([
          { kind: 'pin', pin: ['reset', 'powerDown'][first], high: second === 1 },
        ]);
      else {
        expect(Math.max(bytes.length, second)).toBeLessThanOrEqual(longest);
        const op = {
          kind: setup.bus,
          address: first,
          readLength: second,
          write: Uint8Array.from(bytes),
        };
        const reply = await adapter.run([op]).then(
          ([read]) => [0, ...read],
          () => [1],
        );
        child.stdin.write(`${reply.join(' ')}\n`);
      }
    }
  }
  return { ...bench, profile, call };
}

const stateOf = ({ chip, module }) => ({
  fields: chipsOf(module.view().state).map(({ registers }) => registers.knownFields()),
  cells: moduleCells(chip, module.view().state),
  driven: module.view().driven,
  hazards: [...module.hazards],
});

test.each([
  ...MODULES.map(([id, wishes]) => [id, wishes, {}]),
  ['PCA8539', {}, { maxTransfer: 255 }],
  ['PCA8534A', { ignoreAck: true }, {}],
  ['PCA8536', { bus: 'spi' }, { maxTransfer: 8 }],
  ['PCA8530', { bus: 'spi' }, { maxTransfer: 21 }],
  ['PCF8553', {}, { maxTransfer: 4 }],
  ['BU9795A', {}, { maxTransfer: 6 }],
])('%s %j %j does what the wizard does', async (id, wishes, options) => {
  const [wizard, c] = [await rig(id, wishes), await firmware(id, wishes, options)];
  await wizard.startUp();
  expect(await c.call(START_UP)).toBe(OK);
  expect(stateOf(c)).toEqual({ ...stateOf(wizard), driven: true, hazards: [] });

  const { cells } = stateOf(c);
  const frame = { backplanes: cells.length, segments: cells[0].length };
  expect(await c.call(DRAW, 3)).toBe(OK);
  expect(stateOf(c).cells).toEqual(rowsOf((x, y) => (x * x + y * 3) % 7 < 3, frame));

  const layout = layoutOf(c.profile);
  // One line of text stands in the middle of nine rows.
  expect(await c.call(TEXT, Number(frame.backplanes === 9))).toBe(OK);
  expect(stateOf(c).cells).toEqual(
    rowsOf(lighting(typeset(layout, layout.name === 'Dot matrix' ? '4' : '4.F').on), frame),
  );

  await wizard.powerDown();
  expect(await c.call(POWER_DOWN)).toBe(OK);
  expect(stateOf(c)).toMatchObject({ driven: false, hazards: [] });
  const pointer = [...c.chip.ram.pointer, c.chip.cascade?.select];
  const settled = (it) =>
    Object.entries(stateOf(it).fields[0]).filter(([symbol]) => !pointer.includes(symbol));
  expect(settled(c)).toEqual(settled(wizard));
});

test.each([
  ['PCA8539', 'i2c', 8020, 8.02],
  ['PCA8530', 'spi', 5500, 5.5],
])(
  '%s on %s sets V_LCD within its limits, and reads the temperature',
  async (id, bus, millivolts, volts) => {
    const { call, module, wait } = await firmware(id, { bus, maxVlcdVolts: 8.5 });
    module.setTemperature(-8);
    await call(START_UP);
    expect([await call(SET_VLCD, millivolts), await call(SET_VLCD, 8530)]).toEqual([
      OK,
      OUT_OF_RANGE,
    ]);
    await wait(3000);
    expect(module.view().vlcdVolts).toBeCloseTo(volts, 3);
    // Equation 4, for code 51.
    expect(await call(TEMPERATURE)).toBe(-800);
  },
);

test('a pump that never gets there fails the start-up, and is switched off', async () => {
  const { call, field } = await firmware('PCA8539', { hardware: { vddVolts: 2.5 } });
  expect([await call(START_UP), field('CPE'), field('D')]).toEqual([STATUS_ERROR, 0, 0]);
});
