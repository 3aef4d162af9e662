import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';

export const [REAL, VIRTUAL] = ['Connect an adapter', 'Try the virtual bench'];
export const LIMIT = { 'Glass limit (V)': 9 };

/** The pages that are not the first of their place, with the links that lead to them. */
const WAYS = {
  'Map by camera': ['Glass', 'Map by camera'],
  Backlight: ['Display', 'Backlight'],
  'By camera': ['Contrast', 'By camera'],
  Temperature: ['Contrast', 'Temperature'],
  Inspection: ['Monitor', 'Inspection'],
  Memory: ['Registers', 'Memory'],
  Report: ['Export', 'Report'],
};

export const placeOf = (page) => WAYS[page]?.[0] ?? page;

/** The app, in a user's terms. */
export function appOn(page) {
  const click = (name) => page.getByRole('button', { name, exact: true }).first().click();
  const field = (label) => page.getByLabel(label, { exact: true });
  const sees = (text) => expect(page.getByText(text).first()).toBeVisible();
  /** Replaces a field's text key by key, as a person would. */
  async function type(label, text) {
    await field(label).press('ControlOrMeta+a');
    await field(label).press('Backspace');
    await field(label).pressSequentially(text);
  }
  return {
    type,
    click,
    field,
    sees,
    async open(name) {
      if (name === 'Profiles') return page.getByTitle('Profiles:').click();
      const link = (name) => page.getByRole('link', { name, exact: true }).first();
      const [place, tab] = WAYS[name] ?? [name];
      if (!tab || !(await link(tab).isVisible())) await link(place).click();
      if (tab) await link(tab).click();
    },
    openTrace: () => page.getByRole('button', { name: 'Trace and console ▴' }).click(),
    async begin(way, choices = {}) {
      await page.goto('/');
      await page.getByRole('button', { name: way }).click();
      for (const [label, value] of Object.entries(choices)) {
        if (await field(label).evaluate((it) => it.tagName === 'INPUT'))
          await type(label, `${value}`);
        else await field(label).selectOption({ label: value });
        if (label === 'Chip') await field(label).press('Enter');
      }
    },
    async connect() {
      await click('Connect');
      await page.waitForURL('**/power/');
    },
    /** `confirmation` is the button for a step that asks something of a person. */
    async startUp(confirmation) {
      await click('Connect');
      await click('Run all');
      if (confirmation) await click(confirmation);
      await sees('The module is running.');
    },
    /** Hands a file to the chooser that a button opens. */
    async choose(button, name, content) {
      const choosing = page.waitForEvent('filechooser');
      await click(button);
      await (await choosing).setFiles({ name, mimeType: '', buffer: Buffer.from(content) });
    },
    /** The text of the file that a button saves. */
    async saved(button) {
      const saving = page.waitForEvent('download');
      await click(button);
      return readFile(await (await saving).path(), 'utf8');
    },
    async expectAccessible() {
      expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    },
    /** How dark an element of the live glass is, from 0 to 1. */
    ink: (segment, columns = 100) =>
      page
        .locator('figure canvas')
        .first()
        .evaluate(
          (canvas, [segment, columns]) => {
            const x = (segment * canvas.width) / columns;
            return canvas.getContext('2d').getImageData(x, 0, 1, 1).data[3] / 255;
          },
          [segment, columns],
        ),
  };
}

/** The name and the V_LCD of each profile in the browser's storage, the oldest first. */
export const storedProfiles = (page) =>
  page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith('cogbench.profile.'))
      .sort()
      .map((key) => JSON.parse(localStorage[key]))
      .map(({ name, vlcdVolts }) => `${name}: ${vlcdVolts}`),
  );

/** Any error in the page fails the test. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(appOn(page));
    expect(errors).toEqual([]);
  },
});
