/** The library as a script meets it, in real time. */
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import frozen from '../../../tests/support/profile-1.json?raw';
import {
  CHIP_IDS,
  connect,
  decode,
  exportProfile,
  FileError,
  readProfile,
  Refusal,
  virtualDevice,
} from '../index.ts';

const PCA8539 = { adapter: 'ft232h', chip: 'PCA8539', maxVlcdVolts: 9 };
const PCA8534A = { adapter: 'ft232h', chip: 'PCA8534A', maxVlcdVolts: 6 };

async function open(options) {
  const device = virtualDevice(options);
  const lcd = await connect(device, options);
  onTestFinished(lcd.close);
  const events = [];
  lcd.onTrace((event) => events.push(event));
  const decoded = () =>
    decode(lcd.profile().chip, events.map((it) => JSON.stringify(it)).join('\n'));
  return { lcd, device, events, decoded };
}

describe('options', () => {
  test.each([
    ['Supply', 'supply'],
    ['suply', 'supply', 'External'],
    ['vlcdV', 'vlcdVolts'],
    ['vdd1', 'vddVolts'],
    ['vlcd', 'vlcdVolts'],
    ['VLCD', 'vlcdVolts'],
    ['vdd', 'vddVolts'],
    ['vdd2', 'vdd2Volts'],
    ['maxVlcd', 'maxVlcdVolts'],
    ['max_vlcd_volts', 'maxVlcdVolts'],
    ['speed', 'speedHz'],
    ['pins', 'controlPins'],
    ['adress', 'address'],
    ['cascdae', 'cascade'],
    ['field', 'fields', {}],
  ])('%s is refused as a slip for %s', async (key, meant, value = 1) => {
    const options = { ...PCA8539, [key]: value };
    const refusal = new Refusal(`There is no option ${key}. Did you mean ${meant}?`);
    expect(() => virtualDevice(options)).toThrow(refusal);
    await expect(connect(virtualDevice(PCA8539), options)).rejects.toThrow(refusal);
  });

  test.each([
    [{ supply: 'Internal' }, "supply has to be 'internal' or 'external', not 'Internal'"],
    [{ clock: true }, 'clock has to be'],
    [{ vlcdVolts: '8' }, "vlcdVolts has to be a number, not '8'"],
    [{ controlPins: 'false' }, 'true or false'],
    [{ speedHz: 0 }, 'above 0'],
    [{ fields: [] }, 'not an array'],
    [{ profile: frozen }, 'what readProfile gives'],
    [{ chip: undefined }, 'chip or profile'],
    [{ adapter: 'i2cdriver', controlPins: true }, 'leave out controlPins'],
    [{ clock: 'external', clockFromAdapter: true }, 'no clock output'],
  ])('%o is refused', (wrong, message) => {
    expect(() => virtualDevice({ ...PCA8539, ...wrong })).toThrow(message);
  });

  test("a program's own keys only get a warning", async () => {
    const own = { station: 3, chips: 2, block: 'A', ready: () => 1, devices: [], boards: 2 };
    const { lcd } = await open({ ...PCA8539, ...own, note: undefined });
    expect(lcd.warnings).toEqual(
      Object.keys(own).map((key) => `There is no option ${key}, so it is ignored.`),
    );
  });

  test('decode and exportProfile check theirs too', () => {
    expect(() => decode('PCA8539', '74 00 01', { Address: 0x3a })).toThrow('mean address?');
    expect(() => exportProfile(readProfile(frozen), { format: 'c' })).toThrow('mean to?');
    expect(() => exportProfile(readProfile(frozen), { to: 'c', vlcdVolts: 5 })).toThrow(
      'no option vlcdVolts',
    );
    expect(() => exportProfile(readProfile(frozen), {})).toThrow('Give the option to');
  });

  test('a clock rate without an external clock gets a warning', async () => {
    const { lcd } = await open({ ...PCA8539, clockHz: 64_000 });
    expect(lcd.warnings).toEqual(["clockHz has no effect without clock: 'external'."]);
  });

  test('the bus speed is rounded down, and RST is pulsed where the pins are wired', async () => {
    const { lcd, events } = await open({ ...PCA8539, speedHz: 150_000, controlPins: true });
    await lcd.startUp();
    const resets = events.filter(({ pin }) => pin === 'reset').map(({ high }) => high);
    expect([lcd.speedHz, resets]).toEqual([100_000, [false, true]]);
  });
});

describe('a profile', () => {
  test('gives the module, and other options override it', async () => {
    const profile = readProfile(Buffer.from(frozen));
    const { lcd } = await open({ adapter: 'ft232h', profile, fields: { FF: 3 } });
    await lcd.startUp();
    expect((await lcd.read()).status).toMatchObject({ VLCD: 134, TSB: 2, FF: 3 });
    expect(() => virtualDevice({ ...PCA8534A, profile })).toThrow('is for the PCA8539');
  });

  test('is checked again after a script has changed it', () => {
    const profile = { ...readProfile(frozen), vlcdVolts: 12 };
    expect(() => exportProfile(profile, { to: 'c' })).toThrow(FileError);
  });

  test('is given back with what has been tuned and drawn', async () => {
    const { lcd } = await open(PCA8539);
    await lcd.setVlcd(8.02);
    await lcd.draw((segment) => segment === 1);
    const profile = readProfile(JSON.stringify(lcd.profile()));
    expect(profile.content[0]).toMatch(/^\.#\.+$/);
    expect(exportProfile(profile, { to: 'buspirate' })).toContain('0xA8 0x96');
  });
});

describe('pictures', () => {
  test('a function that throws leaves the old picture, also for the next start-up', async () => {
    const { lcd, decoded } = await open(PCA8534A);
    let lit = [4, 0, 4];
    await lcd.draw((segment) => lit.at(segment));
    lit = undefined;
    await expect(lcd.draw((segment) => lit[segment])).rejects.toThrow(TypeError);
    await lcd.startUp();
    expect(decoded().ram[0]).toMatch(/^1010+$/);
  });

  test('text lights its strokes, and what the glass cannot show is refused', async () => {
    const { lcd, decoded } = await open(PCA8534A);
    const litCells = () => decoded().ram.join('').replaceAll('0', '').length;
    await lcd.startUp();
    await lcd.print('88.');
    expect(litCells()).toBe(7 + 7 + 1);
    await expect(lcd.print('W')).rejects.toThrow(Refusal);
    await lcd.print('1');
    expect(litCells()).toBe(2);
  });
});

test('a fit takes points or a table, and switches the compensation on', async () => {
  const { lcd } = await open(PCA8539);
  await lcd.startUp();
  const points = [-40, -10, 20, 50, 80].map((celsius) => ({ celsius, volts: 8 - celsius / 83 }));
  const { report } = await lcd.fit(points);
  expect((await lcd.read()).status.TCE).toBe(1);
  const table = points.map(({ celsius, volts }) => `${celsius} °C; ${volts} V`).join('\n');
  expect([(await lcd.fit(table)).report, report]).toEqual([report, expect.stringMatching(/^Base/)]);
  await expect(lcd.fit([[20, 8]])).rejects.toThrow(Refusal);
});

test('a scan names the chips that could be there, and the module still verifies', async () => {
  const { lcd } = await open({ ...PCA8539, address: 0x3b });
  await lcd.startUp();
  await lcd.verify();
  expect(await lcd.scan()).toEqual([{ address: 0x3b, chips: expect.arrayContaining(['PCA8539']) }]);
  await lcd.draw(() => true);
  expect(await lcd.verify()).toMatchObject({ problem: undefined, cells: 1800 });
});

test('a module that cannot be read is not called verified', async () => {
  const { lcd } = await open(PCA8534A);
  await lcd.startUp();
  await expect(lcd.verify()).rejects.toThrow('Nothing can be verified');
});

test.each(CHIP_IDS)('a field that the %s lacks is refused by its name', async (chip) => {
  const options = { adapter: 'ft232h', chip, maxVlcdVolts: 20 };
  const refusal = { constructor: Refusal, message: expect.stringContaining('has no field XYZ') };
  const { lcd, device } = await open(options);
  await expect(lcd.set({ XYZ: 1 })).rejects.toMatchObject(refusal);
  await expect(connect(device, { ...options, fields: { XYZ: 1 } })).rejects.toMatchObject(refusal);
});

test('an async function, whose promises would light every cell, draws nothing', async () => {
  const { lcd } = await open(PCA8534A);
  await expect(lcd.draw(async () => false)).rejects.toThrow('cannot take an async function');
});

test('an abort ends a start-up with display and pump off', async () => {
  const { lcd } = await open(PCA8539);
  lcd.onTrace(({ note }) => note === 'Wait for V_LCD' && lcd.abort());
  await expect(lcd.startUp()).rejects.toThrow(Refusal);
  expect((await lcd.read()).status).toMatchObject({ D: 0, CPE: 0 });
});

test('a watch tells of readings and of the loss of the adapter, though its listener throws', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => logged.mockRestore());
  const { lcd, device } = await open(PCA8539);
  await lcd.startUp();
  const readings = [];
  lcd.watch(
    (reading) => {
      if (readings.push(reading) === 2) device.unplug();
      throw new Error('A slip in the script.');
    },
    { periodMs: 10 },
  );
  await expect.poll(() => readings.at(-1)?.isRunning, { timeout: 40_000 }).toBe(false);
  expect(readings[0]).toMatchObject({ celsius: expect.closeTo(25, 0), isRunning: true });
  expect(readings.at(-1).problem).toContain('no longer connected');
  expect(logged).toHaveBeenCalledTimes(readings.length);
});
