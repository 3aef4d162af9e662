import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';

export const [REAL, VIRTUAL] = ['Connect an adapter', 'Try the virtual bench'];
export const LIMIT = { 'Glass limit (V)': 9 };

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
    open: (name) => page.getByRole('link', { name, exact: true }).click(),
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
    /** How dark an element of the glass beside the page is, from 0 to 1. */
    ink: (segment, columns = 100) =>
      page.locator('aside canvas').evaluate(
        (canvas, [segment, columns]) => {
          const x = (segment * canvas.width) / columns;
          return canvas.getContext('2d').getImageData(x, 0, 1, 1).data[3] / 255;
        },
        [segment, columns],
      ),
  };
}

/** Any error in the page fails the test. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(appOn(page));
    expect(errors).toEqual([]);
  },
});
