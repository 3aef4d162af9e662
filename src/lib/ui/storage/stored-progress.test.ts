import { expect, test } from 'vitest';
import { readProgress } from './stored-progress.ts';

const VERSION_1 =
  '{"checks":[{"kind":"ram","atMs":1798156800000,"result":"failed","text":"2 of 1800 pixels differ."}],"milestones":["tuned"],"version":1}';

test('version 1 opens whole', () => {
  expect(readProgress(VERSION_1)).toEqual(JSON.parse(VERSION_1));
});

test.each(['', '{}', VERSION_1.replace('"version":1', '"version":2')])(
  'anything else shows no check as made: case %#',
  (text) => expect(readProgress(text).checks).toEqual([]),
);
