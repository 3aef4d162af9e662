/** One table of policies, through every front end. */
import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { appOn, LIMIT, REAL, test as base } from './app.ts';
import { FRONT_ENDS } from './front-ends.ts';
import { plugIn } from './plug-in.ts';

const test = base.extend({
  /** Opens a profile's text in the named front end. */
  openIn: async ({ page, app }, use, testInfo) => {
    const cleanUps = [];
    const onTestFinished = (cleanUp) => cleanUps.push(cleanUp);
    await use((name, text, more) =>
      FRONT_ENDS[name](text, { page, app, testInfo, onTestFinished, ...more }),
    );
    for (const cleanUp of cleanUps) cleanUp();
  },
});

const FROZEN = JSON.parse(readFileSync('tests/support/profile-1.json', 'utf8'));
const profileWith = ({ wiring, fields, ...changes }) =>
  JSON.stringify({
    ...FROZEN,
    wiring: { ...FROZEN.wiring, controlPins: false, speedHz: 100_000, ...wiring },
    fields: { ...FROZEN.fields, ...fields },
    ...changes,
  });

const runs = (warnings = [], asked = []) => ({
  warnings: warnings.map((words) => expect.stringContaining(words)),
  asked,
});
const refuses = (words) => ({ refusal: expect.stringContaining(words) });
const HIGH_LIMIT = 'The glass limit of 90 V is above';

/** What all front ends do with a profile, and where one differs on purpose. */
const POLICIES = {
  'a sound module': [{}, { all: runs() }],
  'settings that are unwise': [{ fields: { TME: 0 } }, { all: runs(['is not measured']) }],
  'a picture larger than the chip': [{ content: ['#'.repeat(101)] }, { all: runs(['101 × 1']) }],
  'a supply beyond the data sheet': [{ wiring: { vddVolts: 6 } }, { all: refuses('needs a VDD') }],
  'a limit that protects nothing': [
    { limits: { maxVlcdVolts: 90 } },
    { all: runs([HIGH_LIMIT]), app: runs([HIGH_LIMIT], ['confirmation']) },
  ],
  'a placeholder for the limit': [
    { limits: { maxVlcdVolts: 9, madeUp: true } },
    { all: refuses("that the glass's data sheet allows"), simulate: runs() },
  ],
  'an external supply': [
    { wiring: { supply: 'external' }, fields: { TCE: 0 } },
    { all: runs([], ['task']), simulate: runs(), library: runs() },
  ],
};

for (const [title, [changes, outcomes]] of Object.entries(POLICIES)) {
  test(`what is refused, warned of and asked: ${title}`, async ({ openIn }) => {
    for (const name of ['app', 'run', 'simulate', 'library']) {
      const { refusal, warnings, asked } = await openIn(name, profileWith(changes));
      expect({ refusal, warnings, asked }, name).toEqual(outcomes[name] ?? outcomes.all);
    }
  });
}

for (const [name, { polls, staysLit }] of Object.entries({
  app: { polls: true, staysLit: true },
  run: { polls: false, staysLit: true },
  'run -': { polls: true, staysLit: false },
  library: { polls: false, staysLit: true },
})) {
  test(`${name} ${polls ? 'polls' : 'does not poll'} unasked, and ends ${staysLit ? 'lit' : 'off'}`, async ({
    page,
    openIn,
  }) => {
    const { bus, leave } = await openIn(name, profileWith({}));
    const { reads } = bus;
    // Long enough for two polls, so that none is an answer too.
    await page.waitForTimeout(2500);
    await expect.poll(() => bus.reads > reads).toBe(polls);
    await leave();
    expect(bus.isLit()).toBe(staysLit);
  });
}

test('a profile tuned in the app gives the same bytes and warnings everywhere', async ({
  browser,
  page,
  app,
  openIn,
}) => {
  await plugIn(page, 'PCA8539', {}, { adapter: 'i2cdriver' });
  await app.begin(REAL, { Adapter: 'I2CDriver', ...LIMIT, Speed: '400 kHz' });
  await app.startUp();
  await app.open('Contrast');
  await app.field('V_LCD slider').fill('8.2');
  await app.open('Display');
  await app.field('Text').fill('Same');
  await app.open('Profiles');
  const profile = await app.saved('Export');

  const second = await browser.newPage();
  const results = [];
  for (const name of ['app', 'run -', 'library']) {
    const more = name === 'app' && { page: second, app: appOn(second) };
    const { bus, warnings, powerDown } = await openIn(name, profile, more);
    expect(bus.isLit(), name).toBe(true);
    await powerDown();
    results.push({ warnings, writes: bus.writes.map((it) => Buffer.from(it).toString('hex')) });
  }
  await second.close();
  // 8.2 V is code 140, 8Ch: A8h and 9Ch after the pump's byte (Table 24).
  expect(results[0]).toEqual({
    warnings: [expect.stringContaining('Use 100 kHz')],
    writes: expect.arrayContaining([expect.stringMatching(/^608.a89c$/), '4024', '4020']),
  });
  expect(results).toEqual(Array(3).fill(results[0]));
});
