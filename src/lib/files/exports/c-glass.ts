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
import { upTo } from '../../glass/picture.ts';
import { strokesFor } from '../../glass/stroke-fonts.ts';
import { cellText, dotFinder, matricesOf, rowOrigin } from './c-dots.ts';
import { block, comment, inLines, table } from './c-steps.ts';
import { literal } from './program.ts';

const ASCII = upTo(95).map((it) => String.fromCharCode(32 + it));
const BEYOND_ASCII = { '°': 'degree', '±': 'plus-minus', µ: 'micro' };
const SYMBOLS = [...ASCII, ...Object.keys(BEYOND_ASCII)];

const FONT_INDEX = [
  comment(
    'The font index of a Latin-1 symbol, or -1. The fonts have printable ASCII, then the symbols below.',
  ),
  ...block('static inline int lcd_font_index_(char symbol)', [
    'const unsigned char code = (unsigned char)symbol;',
    ...Object.entries(BEYOND_ASCII).map(
      ([symbol, name]) =>
        `if (code == ${literal(symbol.charCodeAt(0))}) return ${SYMBOLS.indexOf(symbol)}; ${comment(name)}`,
    ),
    "return code >= ' ' && code <= '~' ? code - ' ' : -1;",
  ]),
];

const SIGNS: Record<string, string> = { '-': 'MINUS', '+': 'PLUS', '%': 'PERCENT', '°': 'DEGREE' };

export function glassSection(layout: Layout): string[][] {
  const parts = layout.lines.flat();
  const [matrix] = matricesOf(layout);
  const characters = charactersOf(parts);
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
    matrix || characters.length > 0 ? FONT_INDEX : [],
    characterSection(characters),
    matrix ? dotFinder(layout) : [],
    matrix ? matrixSection(matrix, rowOrigin(layout, matrix, 0)) : [],
  ];
}

function fontOf(style: Style, maskType: string): string[] {
  const masks = SYMBOLS.map((symbol) => {
    const strokes = symbol === '.' ? ['DP'] : strokesFor(symbol, style);
    const mask = strokes?.reduce((sum, stroke) => sum | (1 << STROKES[style].indexOf(stroke)), 0);
    return mask === undefined ? '-1' : literal(mask);
  });
  return [
    comment(
      `Strokes, from bit 0: ${STROKES[style].join(' ')}. -1 marks a symbol that cannot be shown.`,
    ),
    ...table(`${maskType} lcd_font_${style}[]`, inLines(masks, 10)),
  ];
}

function characterSection(characters: readonly Character[]): string[] {
  if (characters.length === 0) return [];
  const styles = [...new Set(characters.map(({ style }) => style))];
  const mostStrokes = Math.max(...styles.map((style) => STROKES[style].length));
  const maskType = mostStrokes < 16 ? 'int16_t' : 'int32_t';
  const rows = characters.flatMap((it) => {
    const cells = elementsOf(it).map(({ cell }) => cellText(cell));
    return block(`{lcd_font_${it.style}, ${cells.length},`, inLines(cells, 4), '}},');
  });
  return [
    ...styles.flatMap((style) => fontOf(style, maskType)),
    `
#define LCD_CHARACTERS ${characters.length}

/* The last stroke is the decimal point. A cell of -1 is not wired. */
typedef struct {
  const ${maskType} *font;
  uint8_t strokes;
  int16_t cells[${mostStrokes}];
} lcd_character_;
`,
    ...table('lcd_character_ lcd_characters[]', rows),
    `
/* A bit for each stroke of the symbol, or -1 if that position's font lacks it. */
static inline int32_t lcd_strokes_(int position, char symbol) {
  const int index = lcd_font_index_(symbol);
  const ${maskType} *font;
  ${maskType} strokes = -1;
  lcd_fetch_(&font, &lcd_characters[position].font, sizeof font);
  if (index >= 0) lcd_fetch_(&strokes, &font[index], sizeof strokes);
  return strokes;
}

/* Positions count from 0 at the top left. Returns 0 if the symbol cannot be shown there. */
static inline int lcd_put_character(lcd_frame *frame, int position, char symbol) {
  if (position < 0 || position >= LCD_CHARACTERS) return 0;
  const int32_t strokes = lcd_strokes_(position, symbol);
  if (strokes < 0) return 0;
  lcd_character_ character;
  lcd_fetch_(&character, &lcd_characters[position], sizeof character);
  for (int stroke = 0; stroke < character.strokes; stroke++)
    lcd_set(frame, character.cells[stroke], (int)(strokes >> stroke & 1));
  return 1;
}`,
  ];
}

function matrixSection({ columns, rows }: Matrix, origin: string): string[] {
  const glyphs = SYMBOLS.map((symbol) => {
    const dots = dotsFor(symbol) ?? [];
    const bytes = upTo(GLYPH_HEIGHT).map((row) =>
      dots.reduce((sum, [x, y]) => sum | (y === row ? 1 << x : 0), 0),
    );
    return `{${bytes.map(literal).join(', ')}}`;
  });
  return [
    comment('A byte is a row, with bit 0 on the left.'),
    ...table('uint8_t lcd_font_5x7[][7]', inLines(glyphs, 2)),
    `
/* Returns 0 if the font lacks the symbol. */
static inline int lcd_fetch_glyph_(uint8_t *rows, char symbol) {
  const int index = lcd_font_index_(symbol);
  if (index < 0) return 0;
  lcd_fetch_(rows, lcd_font_5x7[index], sizeof lcd_font_5x7[index]);
  return 1;
}

static inline void lcd_set_dot(lcd_frame *frame, int x, int y, int on) {
  if (x >= 0 && x < ${columns} && y >= 0 && y < ${rows}) lcd_set(frame, lcd_dot_(${origin}, x, y), on);
}

/* (x, y) is the top left of the glyph. Returns 0 if there is none for the symbol. */
static inline int lcd_put_glyph(lcd_frame *frame, int x, int y, char symbol) {
  uint8_t rows[7];
  if (!lcd_fetch_glyph_(rows, symbol)) return 0;
  for (int row = 0; row < 7; row++)
    for (int column = 0; column < 5; column++) lcd_set_dot(frame, x + column, y + row, rows[row] >> column & 1);
  return 1;
}`,
  ];
}
