import { expect } from '@playwright/test';
import { LIMIT, REAL, test } from './app.ts';
import { plugIn } from './plug-in.ts';

const BOARD = { Adapter: 'MicroPython board', ...LIMIT };
const wiredTo = (page, chipPin) =>
  page
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name: chipPin, exact: true }) })
    .getByRole('cell')
    .first();

test('a Pico lights the glass on the pins that were typed, which Reconnect remembers', async ({
  page,
  app,
}) => {
  const wiring = { sda: 14, scl: 15, reset: 2 };
  const { module } = await plugIn(
    page,
    'PCA8539',
    { controlPins: true },
    { adapter: 'micropython', wiring },
  );
  await app.begin(REAL, BOARD);
  await expect(wiredTo(page, 'SDAIN')).toHaveText('GP4');
  await page.getByLabel('Adapter drives RST and PD').check();
  await app.type('SDA', '14');
  await app.type('SCL', 'gp15');
  await app.type('RST', '2');
  await app.field('Adapter').selectOption({ label: 'FT232H' });
  await app.field('Adapter').selectOption({ label: 'MicroPython board' });
  for (const [chipPin, boardPin] of Object.entries({
    SDAIN: 'GP14',
    SCL: 'GP15',
    RST: 'GP2',
    PD: 'GP21',
  }))
    await expect(wiredTo(page, chipPin)).toHaveText(boardPin);
  await app.expectAccessible();
  await app.startUp();
  expect(module.view()).toMatchObject({ driven: true, vlcdVolts: 7.99 });

  // The page goes away without a word, as in a crash.
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto('about:blank');
  await expect.poll(() => module.view().state.asleep).toBe(true);
  expect([...module.hazards]).toEqual([]);

  await page.goto('/');
  await expect(app.field('SCL')).toHaveValue('gp15');
  await app.click('Reconnect');
  await app.sees('state unknown');
  expect(module.view().state.asleep).toBe(false);
});

test("an ESP32 is refused a Pico's pins, and lights the glass over SPI on its own", async ({
  page,
  app,
}) => {
  const { module } = await plugIn(
    page,
    'PCA8539',
    { bus: 'spi' },
    { adapter: 'micropython', board: 'esp32' },
  );
  await app.begin(REAL, { ...BOARD, Bus: 'SPI' });
  await app.click('Connect');
  await expect(page.getByRole('alert')).toContainText('Choose "ESP32"');
  await app.field('Board').selectOption({ label: 'ESP32' });
  await expect(wiredTo(page, 'SDI')).toHaveText('GPIO23');
  await app.startUp();
  expect(module.view().driven).toBe(true);
});

test('an unusable pin is marked, and the port stays closed', async ({ page, app }) => {
  const { device } = await plugIn(page, 'PCA8539', {}, { adapter: 'micropython' });
  await app.begin(REAL, { ...BOARD, SDA: '4);print(1' });
  await app.sees('SDA takes a GPIO number');
  await expect(app.field('SDA')).toHaveAttribute('aria-invalid', 'true');
  await app.click('Connect');
  await app.sees('Not connected: see the marked field');
  await app.type('SDA', '5');
  await app.sees('SDA and SCL are both on GP5.');
  await app.click('Scan addresses');
  await expect(page.getByRole('alert')).toContainText('SDA and SCL are both on GP5.');
  expect([device.opened, device.typed]).toEqual([false, '']);
});

test('CircuitPython is named, with what to do', async ({ page, app }) => {
  await plugIn(page, 'PCA8539', {}, { adapter: 'micropython', firmware: 'circuitpython' });
  await app.begin(REAL, BOARD);
  await app.click('Connect');
  await app.sees(/runs CircuitPython.*install MicroPython in its place/);
});
