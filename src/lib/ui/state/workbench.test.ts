/** Several tabs on one browser storage. Nothing that was saved may be lost or replaced in silence. */
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { findAdapter } from '../../adapters/registry.ts';
import { findChip } from '../../chips/registry.ts';
import { parseProfile, writeProfile } from '../../files/profiles/file.ts';
import { withAdapter, withChip, withSetup } from '../connect/form.ts';
import { savedProfiles } from '../storage/saved-profiles.ts';
import { storedReportNotes, storeReportNotes } from '../storage/stored-report-notes.ts';
import { Workbench } from './workbench.svelte.ts';

afterEach(() => vi.unstubAllGlobals());

const FROZEN = parseProfile(readFileSync('tests/support/profile-1.json', 'utf8'));
const layoutNamed = (name) => ({ name, lines: [[{ kind: 'icon', name: 'A', cell: [0, 9] }]] });

const emptyStorage = () =>
  Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    setItem(key, text) {
      this[key] = text;
    },
    removeItem(key) {
      Reflect.deleteProperty(this, key);
    },
  });

/** A tab does what the pages do with a workbench. After each act it saves, and the others hear of it. */
function browser() {
  vi.stubGlobal('localStorage', emptyStorage());
  const tabs = [];
  return function openTab(virtual = false) {
    const own = emptyStorage();
    const enter = () => vi.stubGlobal('sessionStorage', own);
    const act =
      (work) =>
      (...args) => {
        enter();
        work(...args);
        tab.bench.save();
        for (const other of tabs.filter((it) => it !== tab)) other.hear();
        return tab;
      };
    const edit = (change) => tab.bench.edit(change(tab.bench.form));
    const disconnect = (isInterrupted) => {
      if (tab.isConnected) tab.bench.noteDisconnected(isInterrupted);
      tab.isConnected = false;
    };
    const tab = {
      isConnected: false,
      get open() {
        return tab.bench.openProfile;
      },
      hear: () => (enter(), tab.bench.followStorage()),
      typeLimit: act((maxVlcdVolts) => edit((form) => withSetup(form, { maxVlcdVolts }))),
      chooseChip: act((id) => edit((form) => withChip(form, findChip(id)))),
      chooseBench: act((virtual) => edit((form) => withAdapter(form, form.adapter, virtual))),
      useLayout: act((name) =>
        tab.open.change({ glass: { ...tab.open.profile.glass, layout: layoutNamed(name) } }),
      ),
      connect: act(() => {
        tab.bench.followStorage();
        const { profile } = tab.bench;
        if (profile) tab.bench.noteConnected(profile);
        tab.isConnected = profile !== undefined;
      }),
      tune: act((vlcdVolts) => {
        const { setup, settings } = tab.open.profile;
        tab.bench.noteLive({ setup, settings: { ...settings, vlcdVolts }, mayBeOn: true });
      }),
      unplug: act(() => disconnect(true)),
      reload: act(() => {
        tab.bench.save();
        tab.bench = new Workbench();
        tab.isConnected = false;
      }),
      newModule: act(() => (disconnect(false), tab.bench.newModule())),
      openSaved: act((entry) => {
        disconnect(false);
        tab.bench.open(entry.profile, tab.bench.form.virtual, entry);
      }),
      importFile: act(
        (profile) => (disconnect(false), tab.bench.open(profile, tab.bench.form.virtual)),
      ),
      delete: act((key) => tab.bench.delete(key)),
    };
    enter();
    tab.bench = new Workbench();
    if (!tab.bench.welcomed) tab.bench.begin(findAdapter('ft232h'), virtual);
    tabs.push(tab);
    return tab;
  };
}

const stored = () =>
  savedProfiles()
    .map(({ profile }) => `${profile.name}: ${profile.settings.vlcdVolts}`)
    .sort();
const connected = (openTab) => openTab().typeLimit(9).connect();

describe('the profile is the one truth', () => {
  test('after a second tab has tuned it, a reload and a reconnection', () => {
    const openTab = browser();
    const first = connected(openTab);
    openTab().connect().tune(8.5);
    first.reload().connect();
    expect([first.bench.form.settings.vlcdVolts, ...stored()]).toEqual([8.5, 'My PCA8539: 8.5']);
  });

  test('also after an unplug in place of the reload, which is said', () => {
    const openTab = browser();
    const first = connected(openTab);
    openTab().connect().tune(8.5);
    first.unplug().connect();
    expect(stored()).toEqual(['My PCA8539: 8.5']);
    expect(first.open.notice).toContain('now shows those changes');
  });

  test('a second module of the same chip leaves the first alone, and asks for its own limit', () => {
    const tab = connected(browser()).tune(8.5).newModule();
    expect(tab.bench.form.setup.maxVlcdVolts).toBeNaN();
    tab.typeLimit(8).connect().tune(7);
    expect(stored()).toEqual(['My PCA8539 2: 7', 'My PCA8539: 8.5']);
  });

  test('each tab comes back to its own module', () => {
    const openTab = browser();
    const first = connected(openTab);
    openTab().newModule().typeLimit(16).connect();
    expect(first.reload().bench.form.setup.maxVlcdVolts).toBe(9);
  });

  test('a file that was opened, and a layout, outlast a reload without a connection', () => {
    const tab = browser()().importFile(FROZEN).useLayout('Mine').reload();
    expect(tab.open.profile).toMatchObject({ name: 'Frozen', glass: { layout: { name: 'Mine' } } });
    expect(tab.bench.isInterrupted).toBe(false);
  });

  test('a form that is not sound stays out of it', () => {
    const tab = connected(browser()).unplug();
    for (const limit of [NaN, 5, 90]) {
      tab.typeLimit(limit).useLayout(`At ${limit}`);
      expect(savedProfiles()[0].profile).toMatchObject({
        setup: { maxVlcdVolts: 9 },
        glass: { layout: { name: `At ${limit}` } },
      });
    }
  });

  test("the first release's workbench becomes a profile, if it has none", () => {
    const openTab = browser();
    const { settings } = FROZEN;
    const setup = { ...FROZEN.setup, answers: undefined };
    const record = {
      version: 1,
      adapter: 'ft232h',
      virtual: false,
      chip: 'PCA8539',
      mayBeOn: true,
    };
    localStorage.setItem('cogbench.workbench', JSON.stringify({ ...record, setup, settings }));
    const { bench } = openTab().reload();
    expect([bench.form.setup, bench.form.settings]).toEqual([setup, settings]);
    expect([bench.leftOn, bench.isInterrupted]).toEqual([true, true]);
  });
});

describe('another chip', () => {
  test.each([true, false])('keeps a layout and a typed limit (virtual: %s)', (virtual) => {
    const tab = browser()(virtual).useLayout('Mine').typeLimit(8.5).reload().chooseChip('PCA8530');
    expect(savedProfiles().map(({ profile }) => profile)).toMatchObject([
      {
        name: expect.stringContaining('PCA8530'),
        setup: { maxVlcdVolts: 8.5 },
        glass: { layout: { name: 'Mine' } },
      },
    ]);
    expect(tab.bench.form.setup.maxVlcdVolts).toBe(8.5);
  });

  test("begins a new module, which says so, and is not lent the old glass's limit", () => {
    const tab = connected(browser()).useLayout('Old').unplug().chooseChip('PCA8530');
    expect(tab.bench.predecessor.name).toBe('My PCA8539');
    expect([tab.bench.form.setup.maxVlcdVolts, tab.open.profile.glass]).toEqual([NaN, {}]);
  });

  test('brings along what was entered since the last connection', () => {
    const tab = connected(browser()).unplug().useLayout('New').typeLimit(8.5).chooseChip('PCA8530');
    expect([tab.bench.form.setup.maxVlcdVolts, tab.open.profile.glass.layout.name]).toEqual([
      8.5,
      'New',
    ]);
  });
});

test('a visit to the virtual bench changes nothing of a real module', () => {
  const tab = connected(browser()).unplug().chooseBench(true).chooseBench(false);
  expect(tab.bench.form.setup.maxVlcdVolts).toBe(9);
  tab.chooseBench(true).connect().tune(7).reload().connect().tune(7.5);
  expect(stored()).toEqual(['My PCA8539 2: 7.5', 'My PCA8539: 8']);
});

test("a copy keeps the report's serial number and the checks", () => {
  const openTab = browser();
  const first = connected(openTab);
  storeReportNotes(first.open.key, { operator: '', serialNumber: 'SN-7', notes: '' });
  first.bench.progress.noteCheck('ram', { result: 'passed', text: '' });
  openTab().connect().tune(8.5);
  first.tune(7);
  expect(first.open.notice).toContain('saved in a copy');
  expect(storedReportNotes(first.open.key).serialNumber).toBe('SN-7');
  expect(first.bench.progress.record.checks).toMatchObject([{ kind: 'ram' }]);
});

test('a profile that another tab deletes is saved again once it is in use', () => {
  const openTab = browser();
  const first = connected(openTab).unplug();
  const second = openTab().delete(first.open.key);
  expect([stored(), first.open.notice]).toEqual([[], expect.stringContaining('has deleted')]);
  first.connect();
  second.delete(first.open.key);
  expect([stored(), first.open.notice]).toEqual([
    ['My PCA8539: 8'],
    expect.stringContaining('saved again'),
  ]);
});

describe('random acts in two tabs', () => {
  const volts = fc.integer({ min: 50, max: 64 }).map((it) => it / 10);
  const named = (name, value = fc.constant(undefined)) => fc.tuple(fc.constant(name), value);
  const anAct = fc.oneof(
    named('typeLimit', fc.constantFrom(8.5, 9, 9.5, 3, NaN)),
    named('chooseChip', fc.constantFrom('PCA8539', 'PCA8530')),
    named('chooseBench', fc.boolean()),
    named('useLayout', fc.constantFrom('A', 'B', 'C')),
    named('tune', volts),
    named('openSaved', fc.nat()),
    named('delete', fc.nat()),
    named('importFile'),
    ...['connect', 'connect', 'unplug', 'reload', 'newModule'].map((it) => named(it)),
  );
  const OF_THE_FORM = ['typeLimit', 'chooseChip', 'chooseBench', 'connect'];

  const hasDiverged = (tab) => tab.open.notice?.includes('keeps its own values');

  /** What a user would miss, of each saved profile. */
  const holdings = () =>
    new Map(
      savedProfiles().map(({ key, profile }) => [
        key,
        {
          chip: profile.chip.id,
          limit: profile.limitIsPlaceholder ? undefined : profile.setup.maxVlcdVolts,
          volts: profile.settings.vlcdVolts,
          layout: profile.glass.layout?.name,
        },
      ]),
    );

  test('change in the storage only what they are about, and store all that they change', () => {
    const acts = fc.array(fc.tuple(fc.boolean(), anAct), { minLength: 10, maxLength: 40 });
    const property = fc.property(acts, (series) => {
      const openTab = browser();
      const tabs = [connected(openTab), openTab()];
      const everConnected = new Set([tabs[0].open.key]);
      for (const [isSecond, [name, value]] of series) {
        const tab = tabs[Number(isSecond)];
        const entry = savedProfiles().at(value % savedProfiles().length);
        const isOffered = {
          tune: tab.isConnected,
          openSaved: entry && entry.key !== tab.open.key,
          delete: entry && !(tab.isConnected && entry.key === tab.open.key),
        }[name];
        const needsChoice = ['tune', 'openSaved', 'delete'].includes(name);
        if (needsChoice ? !isOffered : tab.isConnected && OF_THE_FORM.includes(name)) continue;

        const [before, ownKey] = [holdings(), tab.open.key];
        const shown = tab.bench.form;
        tab[name]({ openSaved: entry, delete: entry?.key, importFile: FROZEN }[name] ?? value);
        const after = holdings();
        for (const [key, held] of before) {
          if (name === 'delete' && key === entry.key) continue;
          const isOwn = key === ownKey && key === tab.open.key && !hasDiverged(tab);
          const now = after.get(key);
          const mayChange = !isOwn
            ? {}
            : ({
                tune: { volts: value },
                useLayout: { layout: value },
                typeLimit: { limit: now?.limit },
                chooseBench: { limit: now?.limit },
                // The chip of a module that has never been connected is still being chosen.
                chooseChip: everConnected.has(key) ? {} : { ...now, layout: held.layout },
              }[name] ?? {});
          expect(now, `${name} and ${key}`).toEqual({ ...held, ...mayChange });
          if (shown.virtual && everConnected.has(key) && name !== 'chooseBench')
            expect(now.limit, 'a real limit on the virtual bench').toBe(held.limit);
        }
        if (tab.isConnected) everConnected.add(tab.open.key);
        if (tab.isConnected || name === 'useLayout') {
          const own = savedProfiles().find(({ key }) => key === tab.open.key);
          expect(own, 'a profile in use').toBeDefined();
          if (!hasDiverged(tab)) expect(own.text, 'stored').toBe(writeProfile(tab.open.profile));
        }
        if (tab.open.key !== ownKey && ['tune', 'useLayout', 'typeLimit'].includes(name))
          expect(tab.open.notice, 'a copy').toContain('saved in a copy');
      }
    });
    fc.assert(property, { seed: 21, numRuns: 150 });
  });
});
