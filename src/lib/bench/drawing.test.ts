import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fewestBytes } from '../../../tests/support/fewest-bytes.ts';
import { rig } from '../../../tests/support/rig.ts';
import { findChip } from '../chips/registry.ts';
import { PATTERNS } from '../glass/patterns.ts';
import { lighting, rowsOf } from '../glass/picture.ts';
import { choices } from '../model/fields.ts';
import { moduleCells } from '../model/visible-cells.ts';
import { drivenFrameOf } from '../planning/target.ts';

/** The first column of each of these words of a PCA8539 (Table 31). */
const lightingWords = (words) => lighting(words.map((it) => [Math.floor(it / 20), (it % 20) * 5]));

const CASES = [
  ['PCA8539', 1],
  ['PCA8530', 2],
  ['PCA8538', 1],
  ['PCA8534A', 1],
  ['PCA8534A', 3],
  ['PCF8576D', 2],
  ['PCA8536', 1],
].flatMap(([id, cascade]) => {
  const chip = findChip(id);
  return choices(chip, chip.display.multiplex).map(({ code, meaning }) => [
    id,
    cascade,
    meaning,
    { [chip.display.multiplex]: code },
  ]);
});

test.each(CASES)(
  '%s × %i in %s shows each edit, and nothing else',
  async (id, cascade, _, fields) => {
    const { chip, setup, bench, module, startUp } = await rig(id, {
      cascade,
      settings: { fields },
    });
    const frame = drivenFrameOf(chip, setup, bench.view.settings);
    const { segments, backplanes } = frame;
    await startUp();
    const seam = segments / cascade;
    const cell = fc.tuple(
      fc.nat(backplanes - 1),
      fc.oneof(fc.nat(segments - 1), fc.constantFrom(0, seam - 1, seam % segments)),
    );
    for (const cells of fc.sample(fc.array(cell, { maxLength: 8 }), { seed: 7, numRuns: 10 })) {
      await bench.draw(lighting(cells));
      expect(moduleCells(chip, module.view().state)).toEqual(rowsOf(lighting(cells), frame));
    }
    expect(bench.view.findings).toEqual([]);
  },
);

test('only what changed goes on the bus', async () => {
  const { bench, startUp, sentBy } = await rig('PCA8539');
  await bench.draw(PATTERNS['all-off']);
  await startUp();
  // Table 31: row 1, column 7 is word 21 of bank 1, and its middle bit.
  expect(await sentBy(() => bench.draw(lighting([[1, 7]])))).toEqual(['80 11 80 95 20 04']);
  expect(await sentBy(() => bench.draw(lighting([[1, 7]])))).toEqual([]);
});

test('single words share a transfer, with each other and with a burst', async () => {
  const { bench, startUp, sentBy } = await rig('PCA8539');
  await bench.draw(PATTERNS['all-off']);
  await startUp();
  // Table 32: A0 announces one byte of RAM data, and then another control byte.
  const words = [0, 1, 40, 300];
  expect(await sentBy(() => bench.draw(lightingWords(words)))).toEqual([
    '80 13 80 AC A0 10 80 11 80 A8 A0 10 80 80 20 10 10',
  ]);
});

test.each(['i2c', 'spi'])('on %s, no string of bytes makes a change with fewer', async (bus) => {
  const { chip, bench, device, module, startUp } = await rig('PCA8539', { bus });
  await bench.draw(PATTERNS['all-off']);
  await startUp();
  // Most words lie close together, and around the ends of the banks.
  const word = fc.oneof(
    fc.nat(359),
    fc.tuple(fc.constantFrom(0, 118, 246, 344), fc.nat(15)).map(([from, step]) => from + step),
  );
  const changes = fc.uniqueArray(word, { minLength: 1, maxLength: 6 });
  const lit = new Set();
  for (const words of fc.sample(changes, { seed: 7, numRuns: 60, unbiased: true })) {
    for (const it of words) if (!lit.delete(it)) lit.add(it);
    const { registers, overrun } = module.view().state;
    const fewest = fewestBytes(words, overrun ? undefined : registers.get('SMB'));
    const before = device.stats.busBytes;
    await bench.draw(lightingWords([...lit]));
    expect(device.stats.busBytes - before, words.join()).toBe(fewest);
    expect(moduleCells(chip, module.view().state)).toEqual(
      rowsOf(lightingWords([...lit]), { segments: 100, backplanes: 18 }),
    );
  }
  expect(bench.view.findings).toEqual([]);
});
