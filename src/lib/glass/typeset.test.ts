import { describe, expect, test } from 'vitest';
import { rig } from '../../../tests/support/rig.ts';
import { examplesFor, rawGrid } from './examples.ts';
import { allElements, wiredCells } from './layout.ts';
import { SERIES } from './patterns.ts';
import { cellName, lighting, rowsOf } from './picture.ts';
import { typeset } from './typeset.ts';

const named = (name, frame) => examplesFor(frame).find((it) => it.name.includes(name));
const labelsOn = (layout, text) => {
  const on = typeset(layout, text).on.map(cellName);
  return allElements(layout).flatMap(({ label, cell }) =>
    on.includes(cellName(cell)) ? label : [],
  );
};

// The bytes follow from PCA8534A Fig 12; one digit has its decimal point.
test.each([
  ['static', 1, 1, 'F6 C0 6E EA D8 BA BF', '0123456.'],
  ['1:2', 2, 2, 'EE 44 DA D6 74 B6 BE C4 FF F6', '012345678.9'],
  ['1:3', 3, 3, 'BB A0 9D BC A6 3E 3F B0 FF BE', '012345678.9'],
  ['1:4', 0, 4, 'ED 60 A7 E3 6A CB CF E0 FF EB', '012345678.9'],
])('digits go out as in Fig 12, %s', async (_, M, backplanes, bytes, text) => {
  const { bench, startUp, sentBy } = await rig('PCA8534A', { settings: { fields: { M } } });
  await bench.draw(lighting(typeset(named('Fig 12', { segments: 60, backplanes }), text).on));
  expect((await sentBy(startUp)).join('\n')).toContain(bytes);
});

describe('text', () => {
  const radio = named('Radio', { segments: 44, backplanes: 4 });
  const meter = named('Multimeter', { segments: 60, backplanes: 4 });

  test('takes a comma for the decimal point of seven segments only', () => {
    expect(labelsOn(meter, '1,1')).toEqual(['1 B', '1 C', '1 DP', '2 B', '2 C']);
    expect(labelsOn(radio, ' ,')).toEqual(['2 K']);
  });

  test('uses the inner strokes of 14 segments, and both halves of 16', () => {
    expect(labelsOn(radio, 'x')).toEqual(['1 H', '1 J', '1 K', '1 M']);
    expect(labelsOn(named('Dashboard', { segments: 102, backplanes: 4 }), 'T')).toEqual([
      '1 A1',
      '1 A2',
      '1 I',
      '1 L',
    ]);
  });

  test('names what the glass cannot show, and what it has no room for', () => {
    expect(typeset(meter, 'W1€W').problem).toBe('This glass cannot show "W", "€".');
    expect(typeset(meter, '1234567890').problem).toBe('This glass has no room for "90".');
    expect(typeset(meter, '1.2.3.4.5.6.7.8.  ').problem).toBeUndefined();
  });

  test('has a 5 × 7 glyph for all of ASCII, and no two alike', () => {
    const glyph = (symbol) => typeset(rawGrid({ segments: 5, backplanes: 7 }), symbol);
    const glyphs = Array.from({ length: 95 }, (_, index) => glyph(String.fromCharCode(32 + index)));
    expect(glyphs.filter(({ problem }) => problem)).toEqual([]);
    expect(new Set(glyphs.map(({ on }) => on.join())).size).toBe(95);
    const rows = rowsOf(lighting(glyph('F').on), { segments: 5, backplanes: 7 });
    expect(rows.map((row) => row.join('')).join(' ')).toBe(
      '11111 10000 10000 11110 10000 10000 10000',
    );
  });
});

test.each([
  ['Dot matrix', 100, 18, false],
  ['Dashboard', 102, 4, false],
  ['Multimeter', 60, 4, false],
  ['Thermostat', 40, 8, true],
  ['Radio', 44, 4, false],
])(
  'the %s is first for %i × %i, and has a cell for each element',
  (name, segments, backplanes, hasOutputs) => {
    const [layout] = examplesFor({ segments, backplanes }, { hasOutputs });
    const elements = allElements(layout);
    expect([layout.name, new Set(wiredCells(elements).map(cellName)).size]).toEqual([
      name,
      elements.length,
    ]);
  },
);

test('each series lights what its caption says', () => {
  const frame = { segments: 4, backplanes: 2 };
  const shown = (name, index) => {
    const { caption, picture } = SERIES[name](frame, named('Fig 12', frame))[index];
    return [caption, ...rowsOf(picture, frame).map((row) => row.join(''))];
  };
  expect(shown('One backplane', 1)).toEqual(['BP1', '0000', '1111']);
  expect(shown('One segment', 2)).toEqual(['S2', '0010', '0010']);
  expect(shown('Walking element', 1)).toEqual(['1 B, BP1 S0', '0000', '1000']);
  expect(shown('Checker and inverse', 1)).toEqual(['Inverse', '0101', '1010']);
  expect(shown('Counting digits', 1)).toEqual(['1', '0000', '1010']);
});
