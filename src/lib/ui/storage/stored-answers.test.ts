import { expect, test } from 'vitest';
import { readAnswers, writeAnswers } from './stored-answers.ts';

test('version 1 of stored answers opens, and anything else is passed over', () => {
  const stored = '{"version":1,"answers":{"statusDummy":"one","crc":"seed-ff"}}';
  expect(writeAnswers(readAnswers(stored))).toBe(stored);
  for (const text of [
    '',
    'null',
    '{"version":2,"answers":{}}',
    '{"version":1,"answers":{"a":1}}',
  ]) {
    expect(readAnswers(text)).toBeUndefined();
  }
});
