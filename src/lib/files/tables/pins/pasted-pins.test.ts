import { expect, test } from 'vitest';
import { parsePinSheet } from './pin-sheet.ts';
import { parsePinTable, readPins } from './pin-table.ts';

/** Each label with its common, counted from 0, and the place of its pin. */
const wiringOf = ({ table }) =>
  table.pins.flatMap(({ labels }, pin) => labels.flatMap((it, common) => `${it}@${common},${pin}`));
const WIRING = ['4F@0,0', '4G@1,0', '4E@2,0', '4A@0,1', 'OHM@2,1'];

const DOWN = ['PIN 7 8', 'COM1 4F 4A', 'COM2 4G -', 'COM3 4E OHM'];
const ACROSS = ['Pin COM1 COM2 COM3', '7 4F 4G 4E', '8 4A - OHM'];

const each = (rows, write) => rows.map((row, index) => write(row.split(' '), index)).join('\n');
const padded = (cells) => cells.map((it) => it.padEnd(7)).join('');
const FORMS = {
  Markdown: (rows) =>
    each(rows, (cells, index) => `| ${cells.join(' | ')} |${index ? '' : '\n|:--|:-:|--:|'}`),
  'Markdown without a frame, in bold': (rows) =>
    `## Glass 3\n\n${each(rows, (cells, index) => `**${cells.join('** | **')}**${index ? '' : '\n--- | ---'}`)}`,
  'a fenced block in a quote': (rows) =>
    `> \`\`\`\n${each(rows, (it) => `> ${it.join(' ')}`)}\n> \`\`\``,
  'a drawn box': (rows) => `┌──┬──┐\n${each(rows, (it) => `│ ${it.join(' │ ')} │\n├──┼──┤`)}`,
  'a block comment among code': (rows) =>
    `#include <stdint.h>\n/*********\n * The glass, rev 2\n *\n${each(rows, (it) => ` * ${padded(it)} *`)}\n */\nconst uint8_t map[] = {1, 2};\nvoid show(int a, int b);`,
  'a comment without stars': (rows) => `/* ${each(rows, (it) => it.join(' '))} */`,
  'a comment on each line': (rows) => each(rows, (it) => `\t/* ${it.join(', ')} */`),
  'line comments with a grid': (rows) =>
    each(rows, (it) => `// | ${it.join(' | ')} |\n// +---+---+`),
  'comments padded with tabs': (rows) =>
    each(rows, (it, index) => `//\t${it.join(index ? '\t' : '\t\t')}`),
  'script comments': (rows) => each(rows, (it) => `# ${it.join('\t')}`),
  'full-width letters and spaces': (rows) =>
    each(rows, (it) => it.join('\u3000')).replace(/[!-~]/g, (it) =>
      String.fromCharCode(it.charCodeAt(0) + 0xfee0),
    ),
  'a PDF page': (rows) =>
    `Module 4711, 3 commons\n7. Pin assignment\n${rows.join('\n').replaceAll(' ', '\u00A0')}\nNote: see the drawing\nPage 5 of 12`,
  'pins as measurements': (rows) => rows.join('\n').replace(/\b[78]\b/g, '$&.0'),
  'commons with their pins': (rows) =>
    each(rows, (it) => it.join('\t')).replace(/COM(\d)/g, '1$1 - $&'),
  'commons with their pins in brackets': (rows) => rows.join('\n').replace(/COM(\d)/g, '$& (1$1)'),
};

test.each(
  Object.entries(FORMS).flatMap(([name, write]) => [
    [`${name}, commons down`, write(DOWN)],
    [`${name}, commons across`, write(ACROSS)],
  ]),
)('%s', (_, text) => expect(wiringOf(parsePinTable(text))).toEqual(WIRING));

test.each([
  'Pin 11 - COM1 12 - COM2 13 - COM3\n7 4F 4G 4E\n8 4A - OHM',
  'Pin COM1 COM2 COM3\nPin 7 4F 4G 4E\nPin 8 4A - OHM',
  'Pin COM1 COM2 COM3\n7 4F 4G 4E\nPin COM3 COM2 COM1\n8 OHM - 4A',
  'Pin COM1 COM2 COM3\n1 COM1 - -\n2 - COM2 -\n7 4F 4G 4E // first digit\n8 4A - OHM',
  'SEG 7 8\nCOM 1 4F 4A\nCOM 2 4G -\nCOM 3 4E OHM',
  'PIN   6     7   8\nCOM1  COM1  4F  4A\nCOM2        4G\nCOM3        4E  OHM',
  'PIN;Pin;COM1;COM2;COM3\nS0;8;4F;4G;4E\nS1;7;4A;;OHM',
  '# Pin COM1 COM2 COM3\nS0 8 4F 4G 4E\nS1 7 4A - OHM',
  'COM1 COM2 COM3 Notes\n7 4F 4G 4E units\n8 4A - OHM',
  'LCD pin no. 7 8\nCOM1 4F 4A\nCOM2 4G -\nCOM3 4E OHM',
  'Pin  COM1  COM2  COM3  Note\n7    4F    4G    4E    left half\n8    4A          OHM',
  'Name,Backplane,Segment\n4F,0,0\n4G,1,0\n4E,2,0\n4A,0,1\nOHM,2,1',
  'Pin,COM,Label\n7,COM1,4F\n7,COM2,4G\n7,COM3,4E\n8,COM1,4A\n8,COM3,OHM',
])('%j is read without a warning', (text) => {
  const reading = parsePinTable(text);
  expect([wiringOf(reading), reading.warnings]).toEqual([WIRING, []]);
});

test.each([
  [
    '     COM1       COM2  COM3\nS0   4F    21   4G    4E\nS1   4A    23   -     OHM',
    'Column 3, which has no heading, is left out. It holds "21 23".',
  ],
  ['Pin,COM1,COM2,COM3\n7,4F,4G,4E,left half\n8,4A,,OHM', 'It holds "left half".'],
  ['Pin,COM1,COM2,COM3,C0M4\n7,4F,4G,4E,4D\n8,4A,,OHM,', '"C0M4" is left out. It holds "4D".'],
  [`${ACROSS.join('\n')}\n// 9 5F 5G 5E`, 'Line 4 is left out: "9 5F 5G 5E".'],
  [`3 COM x 2 SEG\n${DOWN.join('\n')}`, 'Line 1 is left out'],
  [DOWN.join('\n').replace('-', '\uFFFD\uFFFD'), 'Save the table as UTF-8.'],
  [`${DOWN.join('\n')}\nPIN 9 10`, 'Line 5 is left out: "PIN 9 10".'],
])('%j is read, and says what is left out', (text, warning) => {
  const reading = parsePinTable(text);
  expect(wiringOf(reading)).toEqual(WIRING);
  expect(reading.warnings).toEqual([expect.stringContaining(warning)]);
});

const SHIFTED = 'COM1 COM2 COM3\nS0 4F 21 4G 4E\nS1 4A 23 - OHM';

test.each([
  [SHIFTED, 'Line 2: it has more cells than there are headings, so "4E" has no heading.'],
  [SHIFTED.replaceAll(' ', '\t'), 'Line 2: it has more cells than there are headings'],
  ['Pin COM1 COM2\n7 4F 4G\n8 4A 4B OHM', 'Line 3: it has more cells than there are headings'],
  ['PIN 7 8\nCOM1 4F 4A 5F', 'Line 2: it has more cells than there are pins.'],
  ['Pin  COM1  COM2\n7    4F    4G\n8    4A', 'Line 3: it has 2 cells where 3 are needed.'],
  ['|PIN|7|8|\n|-|-|-|\n|COM1|4F|', 'Line 3: it has 2 cells where 3 are needed.'],
  ['Pin,COM1\n7,"4F\n8,4A', 'Line 2: a closing quotation mark is missing'],
  ['%PDF-1.7', 'This is a PDF.'],
  ['\n'.repeat(900_000), 'up to 5000 lines'],
  [','.repeat(900_000), 'Line 1: it has over 10000 characters.'],
  [`${'1,'.repeat(999)}\n`.repeat(99), 'up to 50000 cells'],
])('a table is refused: %#', (text, message) => expect(() => parsePinTable(text)).toThrow(message));

test("the user's roles settle a table that was refused", () => {
  const roles = ['output', 'on COM1', 'left-out', 'on COM2', 'on COM3'];
  expect(wiringOf(readPins(parsePinSheet(SHIFTED), roles))).toEqual(WIRING);
});
