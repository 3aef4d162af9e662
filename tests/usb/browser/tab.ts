import type { Browser, Page } from '@playwright/test';
import { expect, onTestFinished, vi } from 'vitest';
import { APP_URL } from './chromium.ts';

/** The limit ends a test that hangs, and does not measure speed. */
export const PATIENTLY = { timeout: 300_000, interval: 1500 };

/**
 * The app in a tab of its own, in a user's terms. Playwright's locators would cost the emulated
 * processor more than the app does, so this asks the page directly.
 */
export class Tab {
  private constructor(readonly page: Page) {}

  /** The tab closes with the test, and takes what it stored along. An error in it fails the test. */
  static async open(browser: Browser): Promise<Tab> {
    const [context] = browser.contexts();
    const page = await context.newPage();
    const errors: string[] = [];
    page.setDefaultTimeout(PATIENTLY.timeout);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('dialog', (dialog) => dialog.accept());
    onTestFinished(async () => {
      await page.close();
      const session = await context.newCDPSession(context.pages()[0]);
      const { origin } = new URL(APP_URL);
      const storageTypes = 'local_storage,indexeddb';
      await session.send('Storage.clearDataForOrigin', { origin, storageTypes });
      expect(errors).toEqual([]);
    });
    await page.goto(APP_URL);
    return new Tab(page);
  }

  /** Fills in the Connect page's fields, by their labels. */
  async begin(choices: Record<string, string>): Promise<void> {
    await this.click('Connect an adapter');
    for (const field of Object.entries({ ...choices, 'Glass limit (V)': '9' })) {
      await this.retry(`set ${field.join(' to ')}`, setField, field);
    }
  }

  /** A button, or the label of a checkbox. */
  click(name: string): Promise<void> {
    return this.retry(`click "${name}"`, clickControl, name);
  }

  sees(text: string): Promise<void> {
    return this.retry(`see "${text}"`, (it) => document.body.innerText.includes(it), text);
  }

  async runAll(): Promise<void> {
    await this.click('Run all');
    await this.sees('The module is running.');
  }

  /** The command that the app offers as the cure. */
  advice(): Promise<string> {
    return this.page.evaluate(() => document.querySelector('main pre code')?.textContent ?? '');
  }

  /** Nobody sees the guest's screen, so a failure quotes the page. */
  private async retry<T>(what: string, inPage: (it: T) => boolean, argument: T): Promise<void> {
    try {
      await vi.waitUntil(() => this.page.evaluate(inPage, argument), PATIENTLY);
    } catch (cause) {
      const text = await this.page.evaluate(() => document.body.innerText);
      throw new Error(`Could not ${what}. The page says:\n${text}`, { cause });
    }
  }
}

/** Runs in the page. */
function clickControl(name: string): boolean {
  const control = [...document.querySelectorAll<HTMLElement>('button:enabled, label')].find(
    (it) => (it.querySelector('strong') ?? it).textContent.trim() === name,
  );
  control?.click();
  return control !== undefined;
}

/** Runs in the page. */
function setField([name, text]: [string, string]): boolean {
  const field = [...document.querySelectorAll('label')].find(
    (it) => it.textContent.trim() === name,
  )?.control;
  if (field instanceof HTMLInputElement) field.value = text;
  else if (field instanceof HTMLSelectElement) {
    field.selectedIndex = [...field.options].findIndex((it) => it.text === text);
    if (field.selectedIndex < 0) return false;
  } else return false;
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
  return true;
}
