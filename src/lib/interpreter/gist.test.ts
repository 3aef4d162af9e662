import { expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { CHIPS } from '../chips/registry.ts';
import { lighting } from '../glass/picture.ts';

async function running(id, options) {
  const it = await rig(id, options);
  const gistsOf = async (work) => {
    const from = it.bench.trace.entries.length;
    await work();
    const transfers = it.bench.trace.entries.slice(from).filter(({ record }) => record.write);
    return transfers.map(({ gist }) => gist);
  };
  return { ...it, gistsOf, startUp: await gistsOf(it.startUp) };
}

test('a PCA8539 is started, read and tuned in plain words', async () => {
  const { startUp, gistsOf, bench, setVlcd, wait, module } = await running('PCA8539');
  expect(startUp).toEqual(
    expect.arrayContaining(['Initialize', 'OTP refresh', 'Display off, pump ready', 'Display on']),
  );
  await wait(2000);
  expect(await gistsOf(() => bench.read())).toEqual([
    'Temperature: 25.3 °C',
    'Display on, pump ready',
  ]);
  expect(await gistsOf(() => setVlcd(8.02))).toEqual(['V_LCD 8.02 V']);
  module.cyclePower();
  await wait(100);
  expect(await gistsOf(() => bench.read())).toContain('Display off, pump off, reset flag set');
});

test.each([
  [{}, 20, 'Wrote 1 byte of RAM from column 20'],
  [{ cascade: 2 }, 80, 'Wrote 1 byte of RAM from column 80'],
])('RAM data says where it begins: %o', async (options, segment, gist) => {
  const { gistsOf, bench } = await running('PCA8534A', options);
  await bench.draw(lighting([]));
  expect(await gistsOf(() => bench.draw(lighting([[0, segment]])))).toEqual([gist]);
});

test.each(CHIPS.map(({ id }) => id))(
  "no line of the %s's start-up needs a data sheet",
  async (id) => {
    const { startUp } = await running(id);
    expect(startUp.filter((it) => !it || /=|undefined/.test(it))).toEqual([]);
  },
);
