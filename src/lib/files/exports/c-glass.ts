/** A layout's names and fonts in C. */
import { dotsFor, GLYPH_HEIGHT } from '../../glass/dot-font.ts';
import {
  charactersOf,
  elementsOf,
  STROKES,
  type Character,
  type Layout,
  type Matrix,
  type Style,
} from '../../glass/layout.ts';
import { upTo, type Cell } from '../../glass/picture.ts';
import { strokesFor } from '../../glass/stroke-fonts.ts';
import { block, comment, inLines } from './c-steps.ts';
import { literal } from './program.ts';

const ASCII = upTo(95).map((it) => String.fromCharCode(32 + it));

const SIGNS: Record<string, string> = { '-': 'MINUS', '+': 'PLUS', '%': 'PERCENT', '°': 'DEGREE' };

const cellText = (cell: Cell | undefined): string =>
  cell ? `LCD_CELL(${cell[0]}, ${cell[1]})` : '-1';

export function glassSection({ lines }: Layout): string[][] {
  const parts = lines.flat();
  const matrix = parts.find((part) => part.kind === 'matrix');
  const used = new Set<string>();
  const names = parts
    .flatMap((part) => (part.kind === 'matrix' ? [] : elementsOf(part)))
    .flatMap(({ label, cell }) => {
      const words = label
        .toUpperCase()
        .replace(/[-+%°]/g, (sign) => ` ${SIGNS[sign]} `)
        .match(/[A-Z\d]+/g) ?? ['ICON'];
      const stem = `LCD_SEG_${words.join('_')}`;
      let name = stem;
      for (let number = 2; used.has(name); number++) name = `${stem}_${number}`;
      used.add(name);
      return cell ? `${name} = ${cellText(cell)},` : [];
    });
  return [
    names.length > 0
      ? [comment('The elements of the glass, for lcd_set.'), ...block('enum', names, '};')]
      : [],
    characterSection(charactersOf(parts)),
    matrix ? matrixSection(matrix) : [],
  ];
}

function fontOf(style: Style): string[] {
  const masks = ASCII.map((symbol) => {
    const strokes = symbol === '.' ? ['DP'] : strokesFor(symbol, style);
    const mask = strokes?.reduce((sum, stroke) => sum | (1 << STROKES[style].indexOf(stroke)), 0);
    return mask === undefined ? '-1' : literal(mask);
  });
  return [
    comment(
      `ASCII from the space on. Bits from 0: ${STROKES[style].join(' ')}. -1 cannot be shown.`,
    ),
    ...block(`static const int32_t lcd_font_${style}[] =`, inLines(masks, 10), '};'),
  ];
}

function characterSection(characters: readonly Character[]): string[] {
  if (characters.length === 0) return [];
  const styles = [...new Set(characters.map(({ style }) => style))];
  const mostStrokes = Math.max(...styles.map((style) => STROKES[style].length));
  const rows = characters.flatMap((it) => {
    const cells = elementsOf(it).map(({ cell }) => cellText(cell));
    return block(`{lcd_font_${it.style}, ${cells.length},`, inLines(cells, 4), '}},');
  });
  return [
    ...styles.flatMap(fontOf),
    `
#define LCD_CHARACTERS ${characters.length}

static const struct {
  const int32_t *font;
  int strokes;
  int16_t cells[${mostStrokes}];`,
    ...block('} lcd_characters[] =', rows, '};'),
    `
/* Positions count from 0 at the top left. Returns 0 if the symbol cannot be shown there. */
static inline int lcd_put_character(lcd_frame *frame, int position, char symbol) {
  if (position < 0 || position >= LCD_CHARACTERS || symbol < ' ' || symbol > '~') return 0;
  const int32_t strokes = lcd_characters[position].font[symbol - ' '];
  if (strokes < 0) return 0;
  for (int stroke = 0; stroke < lcd_characters[position].strokes; stroke++)
    lcd_set(frame, lcd_characters[position].cells[stroke], strokes >> stroke & 1);
  return 1;
}`,
  ];
}

function matrixSection({ columns, rows, topLeft: [top, left] }: Matrix): string[] {
  const glyphs = ASCII.map((symbol) => {
    const dots = dotsFor(symbol) ?? [];
    const bytes = upTo(GLYPH_HEIGHT).map((row) =>
      dots.reduce((sum, [x, y]) => sum | (y === row ? 1 << x : 0), 0),
    );
    return `{${bytes.map(literal).join(', ')}}`;
  });
  return [
    comment('ASCII from the space on. A byte is a row, with bit 0 on the left.'),
    ...block('static const uint8_t lcd_font_5x7[][7] =', inLines(glyphs, 2), '};'),
    `
static inline void lcd_set_dot(lcd_frame *frame, int x, int y, int on) {
  if (x >= 0 && x < ${columns} && y >= 0 && y < ${rows}) lcd_set(frame, LCD_CELL(${top} + y, ${left} + x), on);
}

/* (x, y) is the top left of the glyph. Returns 0 if there is none for the symbol. */
static inline int lcd_put_glyph(lcd_frame *frame, int x, int y, char symbol) {
  if (symbol < ' ' || symbol > '~') return 0;
  for (int row = 0; row < 7; row++)
    for (int column = 0; column < 5; column++)
      lcd_set_dot(frame, x + column, y + row, lcd_font_5x7[symbol - ' '][row] >> column & 1);
  return 1;
}`,
  ];
}
