/** Several tabs on one browser storage. Nothing that was saved may be lost or replaced in silence. */
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { findAdapter } from '../../adapters/registry.ts';
import { findChip } from '../../chips/registry.ts';
import { parseProfile } from '../../files/profiles/file.ts';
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
      chooseAdapter: act((id) => edit((form) => withAdapter(form, findAdapter(id), form.virtual))),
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
    expect(tab.bench.wantsConnection).toBe(false);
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
    expect([bench.leftOn, bench.wantsConnection]).toEqual([true, true]);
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
    expect(tab.bench.predecessor.profile.name).toBe('My PCA8539');
    expect([tab.bench.form.setup.maxVlcdVolts, tab.open.profile.glass]).toEqual([NaN, {}]);
  });

  test.each([false, true])(
    'takes what was just entered, and the old module has its own again (reload: %s)',
    (reloads) => {
      const tab = connected(browser()).useLayout('Old').unplug().useLayout('New').typeLimit(11);
      if (reloads) tab.reload();
      tab.chooseChip('PCA8530');
      const glasses = savedProfiles().map(({ profile }) => [
        profile.chip.id,
        profile.setup.maxVlcdVolts,
        profile.glass.layout.name,
      ]);
      expect([...glasses.sort(), tab.bench.predecessor.wasRestored]).toEqual([
        ['PCA8530', 11, 'New'],
        ['PCA8539', 9, 'Old'],
        true,
      ]);
    },
  );

  test('reads version 1 of the record of what was entered', () => {
    const tab = connected(browser()).unplug();
    localStorage.setItem(
      `cogbench.edits.${tab.open.key}`,
      '{"version":1,"earlierLimit":{"maxVlcdVolts":8.5,"isPlaceholder":false,"vlcdVolts":8}}',
    );
    expect(tab.chooseChip('PCA8530').bench.predecessor.profile.setup.maxVlcdVolts).toBe(8.5);
  });

  test('leaves a module alone that another tab has connected meanwhile', () => {
    const openTab = browser();
    const first = openTab().typeLimit(9);
    openTab().connect().tune(8.5);
    first.reload().chooseChip('PCA8530');
    expect(stored()).toEqual(['My PCA8539: 8.5']);
  });
});

test("an adapter that lacks a saved module's bus changes nothing of it", () => {
  const tab = browser()().importFile({ ...FROZEN, setup: { ...FROZEN.setup, bus: 'spi' } });
  const [{ text }] = savedProfiles();
  expect(tab.chooseAdapter('mcp2221').bench.obstacles).toEqual([expect.stringContaining('SPI')]);
  expect(tab.chooseAdapter('ft232h').bench.form.setup.bus).toBe('spi');
  expect(savedProfiles()).toMatchObject([{ text }]);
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
  const named = (name, value = fc.constant(undefined)) => fc.tuple(fc.constant(name), value);
  const anAct = fc.oneof(
    named('typeLimit', fc.constantFrom(8.5, 9, 9.5, 3, NaN)),
    named('chooseChip', fc.constantFrom('PCA8539', 'PCA8530')),
    named('chooseBench', fc.boolean()),
    named('chooseAdapter', fc.constantFrom('ft232h', 'mcp2221')),
    named('useLayout', fc.uuid()),
    named('tune', fc.constantFrom(5, 5.5, 6.4)),
    named('openSaved', fc.nat()),
    named('delete', fc.nat()),
    ...['connect', 'connect', 'unplug', 'reload', 'newModule', 'importFile'].map((it) => named(it)),
  );
  const OF_THE_FORM = ['typeLimit', 'chooseChip', 'chooseBench', 'chooseAdapter', 'connect'];

  /** Each saved profile whole, with the three values that acts set where they are easy to get at. */
  function holdings() {
    const entries = savedProfiles().map(({ key, text }) => {
      const { limits, vlcdVolts, glass, ...rest } = JSON.parse(text);
      const limit = limits.madeUp ? 'placeholder' : limits.maxVlcdVolts;
      const { layout, ...notes } = glass;
      return [key, { ...rest, notes, limit, vlcdVolts, layout: layout?.name }];
    });
    return new Map(entries);
  }

  /** The argument with which a page would offer the act, in a list. Empty if it would not. */
  function offered(tab, name, value) {
    const entry = savedProfiles().at(value % savedProfiles().length);
    const isOpen = entry?.key === tab.open.key;
    if (name === 'tune') return tab.isConnected ? [value] : [];
    if (name === 'openSaved') return entry && !isOpen ? [entry] : [];
    if (name === 'delete') return entry && !(tab.isConnected && isOpen) ? [entry.key] : [];
    if (name === 'importFile') return [FROZEN];
    return tab.isConnected && OF_THE_FORM.includes(name) ? [] : [value];
  }

  /** What a module that has been connected or opened may be after an act on it. */
  function outcomesOf(held, settled, { name, value, form }) {
    const typedLimit = form.virtual ? [] : [{ ...held, limit: form.setup.maxVlcdVolts }];
    const changed = {
      tune: [{ ...held, vlcdVolts: value }],
      useLayout: [{ ...held, layout: value }],
      typeLimit: typedLimit,
      // Connecting saves a limit that the form still held back.
      connect: typedLimit,
      chooseChip: [{ ...held, limit: settled.limit, layout: settled.layout }],
    };
    return [held, ...(changed[name] ?? [])];
  }

  function play(series) {
    const openTab = browser();
    const tabs = [connected(openTab), openTab()];
    /** Each module as it was when it was last connected or opened. */
    const settled = new Map(holdings());
    for (const [isSecond, [name, given]] of series) {
      const tab = tabs[Number(isSecond)];
      const args = offered(tab, name, given);
      if (args.length === 0) continue;
      const [before, ownKey] = [holdings(), tab.open.key];
      tab[name](...args);
      const after = holdings();
      const act = { name, value: args[0], form: tab.bench.form };

      for (const [key, held] of before) {
        const now = after.get(key);
        // A tab that has it open may save it again, as it was.
        if (name === 'delete' && key === act.value) settled.set(key, held);
        else if (key !== ownKey) expect(now, `${name} on another module`).toEqual(held);
        else if (settled.has(key))
          expect(outcomesOf(held, settled.get(key), act), name).toContainEqual(now);
        else if (name !== 'useLayout')
          expect(now.layout, `${name} on a new module`).toBe(held.layout);
      }
      const own = after.get(tab.open.key);
      if (name === 'useLayout') expect(own.layout).toBe(act.value);
      if (name === 'tune' && !tab.open.notice?.includes('keeps its own values'))
        expect(own.vlcdVolts).toBe(act.value);
      if (tab.isConnected) expect(own, 'a profile in use').toBeDefined();
      if (tab.open.key !== ownKey && ['tune', 'useLayout', 'typeLimit'].includes(name))
        expect(tab.open.notice, 'a copy').toContain('saved in a copy');

      const settles = tab.isConnected || name === 'openSaved' || name === 'importFile';
      if (settles) settled.set(tab.open.key, own);
    }
  }

  test('change in the storage only what they are about, and store all that they change', () => {
    const acts = fc.array(fc.tuple(fc.boolean(), anAct), { minLength: 10, maxLength: 40 });
    fc.assert(fc.property(acts, play), { seed: 21, numRuns: 60 });
  }, 60_000);
});
