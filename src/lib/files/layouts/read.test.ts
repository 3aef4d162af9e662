import { expect, test } from 'vitest';
import { looksLikeLayout, readLayout } from './read.ts';

const FILE = `{
  "format": "cogbench-layout", "version": 1, "name": "a // b",
  "lines": [[{ "kind": "character", "name": "1", "style": 7, "cells": { "B": [1, 0] } }]]
}`;
const LAYOUT = {
  name: 'a // b',
  lines: [[{ kind: 'character', name: '1', style: 7, cells: { B: [1, 0] } }]],
};
const AROUND = ['The text around the layout is left out.'];

test.each([
  [`\uFEFF// second {"sample"}\r\n${FILE} /* end */`, []],
  [FILE.replace('[1, 0]', '[1, 0], // upper right\n'), []],
  [`# Timer [draft]\n${FILE}`, AROUND],
  [`Here's the glass:\n\`\`\`json\n${FILE}\n\`\`\`\nRegards`, AROUND],
  [`export const layout = ${FILE};`, AROUND],
])('%j is read', (text, warnings) => {
  expect(looksLikeLayout(text)).toBe(true);
  expect(readLayout(text)).toEqual({ layout: LAYOUT, warnings });
});

test.each([
  [`// rev. 2\n${FILE.replace('1, "name"', '1 "name"')}`, 'Line 3, column 45: a comma is missing.'],
  [FILE.slice(0, -1), 'Line 4, column 1: a } is missing.'],
  [FILE.slice(1), 'Line 2, column 11: there is more after its end.'],
  [FILE + FILE, 'Line 4, column 2: there is more after its end.'],
  [FILE.replaceAll('"', '“'), 'Line 2, column 3: this is not a number, or text in straight'],
  [FILE.replace('[1, 0]', '[1, 0], "B": [2, 0]'), 'Line 3, column 86: "B" appears twice.'],
  [`{"lines":${'['.repeat(1e6)}`, 'Line 1, column 29: it is nested too deeply.'],
])('broken JSON is named with its place: %#', (text, message) => {
  expect(looksLikeLayout(text)).toBe(true);
  expect(() => readLayout(text)).toThrow(`The layout is not valid JSON. ${message}`);
});

test('too many values are refused before they are checked', () => {
  expect(() => readLayout(`{"lines":[${'[],'.repeat(1e6)}]}`)).toThrow('up to 300000 values');
});

test('a list of nothing but faults is refused like any other', () => {
  const text = FILE.replace('[[', `[[${'{},'.repeat(200_000)}`);
  expect(() => readLayout(text)).toThrow(/^The layout has (an error in|too many errors)/);
});

test('a name in a legacy code page gets a warning', () => {
  expect(readLayout(FILE.replace('a // b', '\uFFFDC')).warnings).toEqual([
    expect.stringContaining('UTF-8'),
  ]);
});

test('a key that appears twice is named with its path', () => {
  expect(() => readLayout(FILE.replace('[1, 0]', '[1, 0], "B": [2, 0]'))).toThrow(
    'Keep only one lines[0][0].cells.B.',
  );
});
