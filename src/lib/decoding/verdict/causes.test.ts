import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CAUSES } from './causes.ts';

test('the manual lists every rule, and no other', () => {
  const manual = readFileSync('docs/chips.md', 'utf8');
  const [, section] = /^## Rules$(.*?)^## /ms.exec(manual);
  const firstCells = section.match(/^\|[^|]*/gm).join();
  const listed = [...firstCells.matchAll(/`(.+?)`/g)].map(([, rule]) => rule);
  expect(listed.toSorted()).toEqual(Object.keys(CAUSES).toSorted());
});
