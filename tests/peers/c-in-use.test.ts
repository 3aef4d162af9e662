/** Exported headers in the programs that people write around them. */
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cHeader } from '../../src/lib/files/exports/c-header.ts';
import { exampleProfiles } from '../../src/lib/files/profiles/examples.ts';
import { layoutOf } from '../../src/lib/files/profiles/profile.ts';
import { STROKES } from '../../src/lib/glass/layout.ts';
import { lighting } from '../../src/lib/glass/picture.ts';
import { typeset } from '../../src/lib/glass/typeset.ts';
import { profileFor, scratchFolder } from './exports/module.ts';

const folder = scratchFolder();
const program = join(folder, 'program');
const WARNINGS = '-Wall -Wextra -Wpedantic -Wshadow -Werror'.split(' ');

function compile(command, source, headers) {
  for (const [name, text] of Object.entries(headers)) writeFileSync(join(folder, name), text);
  const [compiler, ...flags] = command.split(' ');
  execFileSync(compiler, [...flags, ...WARNINGS, `-I${folder}`, source, '-o', program]);
}

const outputOf = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' });

test('firmware for the first release builds and runs', () => {
  const header = cHeader(profileFor('PCA8539'));
  compile('gcc -std=c99 -O2', 'tests/peers/exports/first-release.c', { 'lcd.h': header });
  expect(() => outputOf(program)).not.toThrow();
});

test.each(['gcc -std=c99 -Wconversion', 'g++ -std=c++11 -x c++'])(
  '%s takes two modules in one file',
  (command) => {
    const source = join(folder, 'two.c');
    const main = `#include "front.h"
#include "rear.h"
#include <stdio.h>
int main(void) {
  front_frame front = {{0}};
  rear_lcd_frame rear = {{0}};
  printf("%x %x %d %d", FRONT_ADDRESS, REAR_LCD_ADDRESS, front_print(&front, "M"), rear_lcd_print(&rear, "M"));
}
`;
    compile(command, source, {
      'two.c': main,
      'front.h': cHeader(profileFor('PCA8539', { controlPins: true }), { prefix: 'front' }),
      'rear.h': cHeader(profileFor('PCA8534A', { controlPins: false }), { prefix: 'rear_lcd_' }),
    });
    // Seven segments cannot show an M.
    expect(outputOf(program)).toBe('3a 38 1 0');
  },
);

test.each([
  ...exampleProfiles().map((profile) => [profile.chip.id, profile]),
  ['four PCA8530', profileFor('PCA8530', { cascade: 4 })],
])('on an Uno, %s takes no static RAM beside the frame', (_, profile) => {
  const command = 'avr-gcc -std=c99 -mmcu=atmega328p -Os -c';
  compile(command, 'tests/peers/exports/whole-api.c', { 'lcd.h': cHeader(profile) });
  // The frame is a common symbol, which is in no section yet. An AVR's .rodata goes to RAM too.
  const sections = outputOf('avr-size', '-A', program);
  expect(sections).toMatch(/^\.progmem\.data +[1-9]/m);
  expect(sections).not.toMatch(/^\.(data|bss|rodata)\S* +[1-9]/m);
});

const character = (style, row, unwired = []) => ({
  kind: 'character',
  name: `${style} in ${row}`,
  style,
  cells: Object.fromEntries(
    STROKES[style].map((stroke, x) => [stroke, [row, x]]).filter(([it]) => !unwired.includes(it)),
  ),
});
const matrix = (columns, rows, topLeft) => ({
  kind: 'matrix',
  name: `${topLeft}`,
  columns,
  rows,
  topLeft,
});

const MIXED = {
  name: 'Mixed',
  lines: [
    [character(7, 0), { kind: 'icon', name: 'Bell', cell: [9, 0] }, character(16, 1)],
    [matrix(12, 17, [1, 30]), character(7, 2, ['DP']), character(14, 3, ['G1'])],
    [matrix(4, 7, [0, 50]), matrix(5, 9, [2, 60])],
  ],
};

/** The first matrix runs from right to left, has its rows interleaved and lacks a dot. */
const REWIRED = {
  name: 'Rewired',
  lines: [
    [
      {
        ...matrix(11, 8, [0, 10]),
        dots: [0, 4, 1, 5, 2, 6, 3, 7].map((backplane) =>
          Array.from({ length: 11 }, (_, x) =>
            x === 2 && backplane === 1 ? null : [backplane, 10 - x],
          ),
        ),
      },
    ],
    [matrix(17, 9, [9, 40])],
  ],
};

const symbols = fc.constantFrom(...'018-AbMx ...\n°µ±é€😀', '\r\n');
const TEXTS = [
  ...['12.34', '1,5', '25°C', '', '.5', '1..2', '8'.repeat(300)],
  ...Array.from({ length: 95 }, (_, code) => String.fromCharCode(32 + code).repeat(6)),
  ...fc.sample(fc.string({ unit: symbols, maxLength: 40, size: 'max' }), { numRuns: 100, seed: 1 }),
];

test.each([
  ...exampleProfiles().map((profile) => [profile.name, profile]),
  ['a glass with every kind of part', profileFor('PCA8539', { glass: { layout: MIXED } })],
  ['a matrix that is not wired in order', profileFor('PCA8539', { glass: { layout: REWIRED } })],
])('lcd_print sets text as the app does on %s', (_, profile) => {
  const command = 'gcc -std=c99 -fsanitize=undefined -fno-sanitize-recover';
  compile(command, 'tests/peers/exports/print.c', { 'lcd.h': cHeader(profile) });
  const lines = outputOf(program, ...TEXTS).split('\n');
  TEXTS.forEach((text, index) => {
    const { on, off, problem } = typeset(layoutOf(profile), text);
    const [isOn, isText] = [lighting(on), lighting(off)];
    const cells = profile.content.flatMap((row, y) =>
      Array.from(row, (_, x) => Number(isOn(x, y) || !isText(x, y))),
    );
    expect(lines[index], JSON.stringify(text)).toBe(`${Number(!problem)} ${cells.join('')}`);
  });
});
