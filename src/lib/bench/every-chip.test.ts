import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { SEEDED } from '../../../tests/support/traffic.ts';
import { CHIPS } from '../chips/registry.ts';
import { replay } from '../decoding/replay.ts';
import { choices } from '../model/fields.ts';
import { moduleCells } from '../model/visible-cells.ts';
import { withFields } from '../planning/settings.ts';
import { frameOf } from '../planning/target.ts';
import { identify } from './scan.ts';

const modesOf = (chip) => {
  const { multiplex } = chip.display;
  return multiplex ? choices(chip, multiplex).map(({ code }) => ({ [multiplex]: code })) : [{}];
};

async function expectImagesToArrive(id, fields, setup, numRuns) {
  const { chip, bench, module, startUp } = await rig(id, { ...setup, settings: { fields } });
  expect(await startUp()).toEqual({ kind: 'done' });
  const { segments, backplanes } = frameOf(chip, bench.setup, bench.view.settings);
  const anyRow = fc.uint8Array({ max: 1, minLength: segments, maxLength: segments });
  await fc.assert(
    fc.asyncProperty(
      fc.array(anyRow, { minLength: backplanes, maxLength: backplanes }),
      async (image) => {
        await bench.draw((x, y) => image[y][x] === 1);
        const cells = moduleCells(chip, module.view().state);
        expect(cells.map((row) => row.join(''))).toEqual(
          image.slice(0, cells.length).map((row) => row.join('')),
        );
        expect(moduleCells(chip, bench.view.state)).toEqual(cells);
      },
    ),
    { ...SEEDED, numRuns },
  );
  expect([bench.view.findings, [...module.hazards]]).toEqual([[], []]);
}

describe.each(CHIPS)('$id', (chip) => {
  const buses = Object.keys(chip.maxSpeedHz);

  test.each(buses.flatMap((bus) => modesOf(chip).map((fields) => [bus, fields])))(
    'on %s with %o, a random image arrives bit for bit',
    (bus, fields) => expectImagesToArrive(chip.id, fields, { bus }, 4),
  );

  test.each(['internal', 'external'])(
    'with an %s clock it goes up and down without a finding',
    async (clock) => {
      const { bench, module, records, setup, startUp, powerDown } = await rig(chip.id, {
        clock,
        controlPins: true,
      });
      for (let round = 0; round < 2; round++) {
        expect([await startUp(), module.view().driven]).toEqual([{ kind: 'done' }, true]);
        expect([await powerDown(), module.view().driven]).toEqual([{ kind: 'done' }, false]);
      }
      const trace = { conditions: setup, records: records.map((record) => ({ record })) };
      expect([bench.view.findings, replay(chip, trace).findings, [...module.hazards]]).toEqual([
        [],
        [],
        [],
      ]);
    },
  );

  test.runIf(chip.maxSpeedHz.i2c)(
    'identifying never rules the real chip out, and writes nothing',
    async () => {
      const { adapter, setup, module } = await rig(chip.id);
      const before = module.view().state.registers.knownFields();
      expect(await identify(adapter, setup.address, CHIPS)).toContain(chip);
      // A register file's pointer moves on with a read.
      const { [chip.framing.pointer]: pointer } = before;
      expect({
        ...module.view().state.registers.knownFields(),
        [chip.framing.pointer]: pointer,
      }).toEqual(before);
    },
  );
});

test.each([
  ['PCA8534A', { cascade: 2 }],
  ['PCA8534A', { cascade: 16 }],
  ['PCA8534A', { cascade: 3, subaddress: 6 }],
  ['PCF8566', { cascade: 9 }],
  ['PCA85276', { cascade: 8 }],
  ['PCA85276', { cascade: 2, subaddress: 3 }],
  ['PCA8530', { cascade: 4 }],
  ['PCA8530', { cascade: 2, bus: 'spi', supply: 'external', clock: 'external' }],
  ['PCA8538', { cascade: 2 }],
])('%s with %o is one wide display in every mode', async (id, setup) => {
  for (const fields of modesOf(CHIPS.find((chip) => chip.id === id))) {
    await expectImagesToArrive(id, fields, setup, 2);
  }
});

test('a missing chip of a cascade fails the start-up', async () => {
  const short = (id) => rig(id, { cascade: 3, hardware: { cascade: 2 } });
  expect((await (await short('PCA8534A')).startUp()).error.fault).toMatchObject({
    kind: 'nack',
    byte: 7,
  });
  expect((await (await short('PCA8530')).startUp()).error.message).toContain('reads as FF');
});

test('a PCA8530 master passes its clock on straight after Initialize', async () => {
  const { startUp, sentBy, field } = await rig('PCA8530', { cascade: 2 });
  expect((await sentBy(startUp)).slice(0, 3)).toEqual(['00 3A', '00 D5', '00 D8']);
  expect(field('OE')).toBe(1);
});

test.each([
  ['PCA8534A', 0x38, /^(?!.*PCA853[069] )(?=.*PCA8534A)(?=.*PCA8546)(?=.*PCF8576)/],
  ['PCA8536', 0x39, /^(?!.*PCA8534A)(?=.*PCA8536)/],
  ['PCA8539', 0x3a, /^PCA8539 PCA8530 PCA8538 PCF8538 PCF8553 PCA8553 PCA8561 $/],
])('a read narrows down what a %s could be', async (id, address, pattern) => {
  const { adapter } = await rig(id, { address });
  expect((await identify(adapter, address, CHIPS)).map(({ id }) => `${id} `).join('')).toMatch(
    pattern,
  );
});

test('the PCA8546 starts with both bytes, and powers down after the display', async () => {
  const { startUp, powerDown, sentBy } = await rig('PCA8546', {
    clock: 'external',
    clockHz: 230_000,
  });
  const sent = (await sentBy(startUp)).map((bytes) => bytes.slice(0, 14));
  expect(sent).toEqual(['00 16', '00 03', '00 F0', '00 50 1D 07 2E', '80 80 20 A5 A5', '00 51']);
  expect(await sentBy(powerDown)).toEqual(['00 50', '00 52']);
});

test('a backplane swap is made with the display off', async () => {
  const { bench, startUp, sentBy } = await rig('PCA8536');
  await startUp();
  const sent = await sentBy(() => bench.tune(withFields(bench.view.settings, { BPS: 1 })));
  const modeSettings = sent.map((it) => it.slice(0, 5)).filter((it) => it.startsWith('00 5'));
  expect([modeSettings, bench.view.findings]).toEqual([['00 58', '00 59'], []]);
});

test('a picture goes into the input bank, and shows when that is the output bank', async () => {
  const { chip, bench, module, startUp } = await rig('PCA8530', {
    settings: { fields: { M: 7, IB: 3 } },
  });
  const glass = () => moduleCells(chip, module.view().state)[0].join('').slice(0, 4);
  await startUp();
  await bench.draw(() => true);
  expect(glass()).toBe('1010');
  await bench.tune(withFields(bench.view.settings, { OB: 3 }));
  expect(glass()).toBe('1111');
});
