import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseProfile } from '../../files/profiles/file.ts';
import { OpenProfile } from './open-profile.svelte.ts';

const FROZEN = parseProfile(readFileSync('tests/support/profile-1.json', 'utf8'));

test('a change that would not open again leaves the stored profile as it was, and says so', () => {
  const items = new Map();
  vi.stubGlobal('localStorage', {
    getItem: (key) => items.get(key),
    setItem: (key, text) => items.set(key, text),
  });
  onTestFinished(() => vi.unstubAllGlobals());
  const stored = () => [...items.values()].map((text) => parseProfile(text).content);

  const openProfile = new OpenProfile(FROZEN);
  const draw = (content) => (openProfile.change({ content }), openProfile.save());
  draw(['#.']);
  draw(['x']);
  expect([stored(), openProfile.notice]).toEqual([
    [['#.']],
    expect.stringMatching(/was not saved.*row/),
  ]);
  draw(['##']);
  expect([stored(), openProfile.notice]).toEqual([[['##']], undefined]);
});
