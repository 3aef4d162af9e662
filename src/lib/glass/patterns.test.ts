import { expect, test } from 'vitest';
import { CHIPS } from '../chips/registry.ts';
import { examplesOf } from '../files/profiles/profile.ts';
import { defaultSettings, defaultSetup } from '../planning/defaults.ts';
import { rawGrid } from './examples.ts';
import { firstLight } from './patterns.ts';
import { rowsOf } from './picture.ts';

const cornerOf = (layout) =>
  rowsOf(firstLight(layout), { segments: 2, backplanes: 2 }).map((row) => row.join(''));

test.each(CHIPS)('the first light of the $id is all on, unless it drives a dot matrix', (chip) => {
  const setup = defaultSetup(chip);
  const [layout] = examplesOf({ chip, setup, settings: defaultSettings(chip, setup) });
  expect(cornerOf(layout)).toEqual(chip.id === 'PCA8539' ? ['10', '01'] : ['11', '11']);
});

test("a segment driver's raw grid may stand for any glass, so it is all on too", () => {
  expect(cornerOf(rawGrid({ segments: 102, backplanes: 9 }))).toEqual(['11', '11']);
});
