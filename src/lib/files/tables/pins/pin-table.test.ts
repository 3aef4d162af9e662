import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allElements } from '../../../glass/layout.ts';
import { parseLayout, writeLayout } from '../../layouts/file.ts';
import { decodeText, FileError } from '../../text/text.ts';
import { layoutFromPins, STRAIGHT } from './pin-layout.ts';
import { parsePinTable } from './pin-table.ts';

const DOWN = `PIN,1,2,3,4,5,6,7,8,9
COM1,COM1,-,-,-,1F,1A,2F,2A,T3
COM2,-,COM2,-,-,1G,1B,2G,2B,B3
COM3,-,-,COM3,-,1E,1C,2E,2C,-
COM4,-,-,-,COM4,1D,1DP,2D,DP2,--`;
const ACROSS = `Pin,COM3,COM2,COM1,COM0,Comment
SEG2,D2,E2,G2,F2,second digit
SEG3,DP2,C2,B2,A2,
S0,D1,E1,G1,F1,
S1,DP1,C1,B1,A1,
S4,,NC,-,T3,`;

const wiring = (text, board) =>
  Object.fromEntries(
    allElements(layoutFromPins('', parsePinTable(text).table, board)).flatMap(({ label, cell }) =>
      cell ? [[label, cell]] : [],
    ),
  );
const DIGITS = {
  ...{ '1 F': [0, 0], '1 G': [1, 0], '1 E': [2, 0], '1 D': [3, 0] },
  ...{ '1 A': [0, 1], '1 B': [1, 1], '1 C': [2, 1], '1 DP': [3, 1] },
  ...{ '2 F': [0, 2], '2 G': [1, 2], '2 E': [2, 2], '2 D': [3, 2] },
  ...{ '2 A': [0, 3], '2 B': [1, 3], '2 C': [2, 3], '2 DP': [3, 3] },
};

describe.each([
  ['down', DOWN, { ...DIGITS, T3: [0, 4], B3: [1, 4] }],
  ['across', ACROSS, { ...DIGITS, T3: [0, 4] }],
])('commons %s', (_, text, expected) => {
  test.each(
    Object.entries({
      'as it is': text,
      'with semicolons and CRLF': text.replaceAll(',', ';').replaceAll('\n', '\r\n'),
      'with tabs, in UTF-16': decodeText(
        Buffer.from(`\uFEFF${text.replaceAll(',', '\t')}`, 'utf16le'),
      ),
      'in lower case, with a BOM': `\uFEFF${text.toLowerCase()}`,
      'under a title, with empty rows': `Glass 12; rev. B,,\n,,,\n${text.replaceAll('\n', '\n\n')}\n,,,\nSee drawing`,
      'quoted and padded': text.replace(/[^,\n]+/g, '" $& "'),
      'from column B on': text.replace(/^/gm, ','),
    }),
  )('%s', (_, variant) => expect(wiring(variant)).toEqual(expected));
});

test('pasted with spaces and without its corner, or in two bands', () => {
  expect(wiring(DOWN.replace('PIN', '').replaceAll(',', '   '))).toEqual(wiring(DOWN));
  expect(wiring('PIN 1 2\nCOM0 X Y\nPIN 3\nCOM0 Z')).toEqual({ X: [0, 0], Y: [0, 1], Z: [0, 2] });
});

test.each([
  ['Pin,BP1,BP2\n1,X,Y', { X: [0, 0], Y: [1, 0] }],
  ['SEG,SEG10,SEG11\nPIN,5,6\nCOM1,X,Y', { X: [0, 10], Y: [0, 11] }],
  ['PIN,1,2,3\nCOM1,C1,-,X\nCOM2,-,COM,Y', { X: [0, 0], Y: [1, 0] }],
  ['Pin No. COM 1 COM 2\n1 X Y', { X: [0, 0], Y: [1, 0] }],
  ['Pin,COM\n1,COM\n2,X\n3,Y', { X: [0, 0], Y: [0, 1] }],
  ['Pin,COM0,Pin,COM0\n1,X,3,Z\n2,Y,,', { X: [0, 0], Y: [0, 1], Z: [0, 2] }],
])('%j is understood', (text, expected) => expect(wiring(text)).toEqual(expected));

test('P1 is a decimal point only where nothing else is', () => {
  expect(wiring(DOWN.replace('1DP', 'P1').replace('DP2', 'P2'))).toMatchObject(DIGITS);
  expect(wiring(DOWN.replace('1DP', 'P1'))).toMatchObject({ P1: [3, 1] });
});

test('the board moves pins and commons, but not rows that are outputs already', () => {
  const board = { firstOutput: 10, pinsFall: true, commonsFall: true, exceptions: { 9: 30 } };
  expect(wiring(DOWN, board)).toMatchObject({ '1 F': [3, 14], '2 DP': [0, 11], T3: [3, 30] });
  expect(wiring(ACROSS, board)['2 A']).toEqual([3, 3]);
  expect(() => wiring(DOWN, { ...STRAIGHT, exceptions: { 9: 0 } })).toThrow(
    'Pins 5 and 9 are both on S0',
  );
});

test('digits read in rising number, and 14 segments in both letterings', () => {
  const table = (labels) =>
    `PIN ${labels.map((_, pin) => pin + 1).join(' ')}\nCOM0 ${labels.join(' ')}`;
  const strokes = (number, letters) => letters.split(' ').map((letter) => number + letter);
  const { lines } = layoutFromPins(
    '',
    parsePinTable(table([10, 9, 2].flatMap((it) => strokes(it, 'A B C D E F G')))).table,
  );
  expect(lines[0].map(({ name }) => name)).toEqual(['2', '9', '10']);
  expect(wiring(table(strokes(1, 'A B C D E F G1 G2 H J K L M N')))).toMatchObject({
    '1 I': [0, 9],
    '1 M': [0, 13],
  });
  expect(wiring(table(strokes(1, 'A B C D E F G H I J K L M N')))).toMatchObject({
    '1 G1': [0, 6],
    '1 G2': [0, 10],
    '1 K': [0, 13],
  });
});

test.each([
  [DOWN.replace('2E', '1a'), 'Line 4: the label 1A appears twice; the first is on line 2.'],
  [`Title\n\n${DOWN.replace(',2G', '')}`, 'Line 5: it has 9 cells where 10 are needed'],
  [ACROSS.replace('G1,F1,', 'G1'), 'Line 4: it has 4 cells where 5 are needed'],
  [ACROSS.replace('S1', 'S0'), 'Line 5: pin 0 on COM3 appears twice'],
  [ACROSS.replace('S1', 'S?'), 'Line 5: "S?" is not a pin'],
  [DOWN.replace('\nCOM3', '\nC0M3'), 'Line 4: "C0M3" is not a common'],
  ['a,b\n1,2', 'No commons were found'],
])('a fault is named: %#', (text, message) => expect(() => parsePinTable(text)).toThrow(message));

test('no table throws anything but its own error', () => {
  const word = fc.constantFrom(
    'COM0',
    'COM1',
    'COM4',
    '1',
    '2',
    'S0',
    '1A',
    '1B',
    '-',
    '',
    '"',
    'PIN',
  );
  const table = fc.array(fc.array(word).map((row) => row.join())).map((rows) => rows.join('\n'));
  fc.assert(
    fc.property(table, (text) => {
      try {
        expect(wiring(text)).not.toEqual({});
      } catch (error) {
        expect(error).toBeInstanceOf(FileError);
      }
    }),
    { seed: 5, numRuns: 500 },
  );
});

describe('a layout file', () => {
  const VERSION_1 = `{"format":"cogbench-layout","version":1,"name":"Frozen","lines":[
    [{"kind":"icon","name":"drop","cell":[0,9]},{"kind":"bar","name":"Fuel","steps":2,"cells":{"2":[1,9]}}],
    [{"kind":"character","name":"1","style":7,"cells":{"A":[3,1]}}],
    [{"kind":"matrix","name":"Dot","columns":1,"rows":2,"topLeft":[2,20]}]]}`;

  test('of version 1 opens whole, and is written back the same', () => {
    const layout = parseLayout(VERSION_1);
    expect(
      allElements(layout).flatMap(({ label, cell }) => (cell ? `${label}: ${cell}` : [])),
    ).toEqual(['drop: 0,9', 'Fuel 2: 1,9', '1 A: 3,1', 'Dot (0, 0): 2,20', 'Dot (0, 1): 3,20']);
    expect(JSON.parse(writeLayout(layout))).toEqual(JSON.parse(VERSION_1));
  });

  test.each([
    ['"version":1', '"version":2', 'needs a newer cogbench'],
    ['"style":7', '"style":8', 'has an error in lines[1][0].style'],
    ['"A":', '"Q":', 'has no element "Q"'],
    ['"Fuel"', '"drop"', 'Two parts of the layout are named "drop"'],
    [']]}', ']', 'not valid JSON'],
  ])('with %s as %s is refused', (from, to, message) => {
    expect(() => parseLayout(VERSION_1.replace(from, to))).toThrow(message);
  });
});

test('an icon that is labelled like a character gets a name of its own', () => {
  const table = 'PIN,1,2\nCOM1,1F,1A\nCOM2,1G,1B\nCOM3,1E,1C\nCOM4,1,1D';
  const layout = parseLayout(writeLayout(layoutFromPins('Glass', parsePinTable(table).table)));
  expect(
    layout.lines
      .flat()
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['1', '1 icon']);
});
