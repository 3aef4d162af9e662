/** `lcd_print`, which sets text by the same rules as glass/typeset.ts. */
import { charactersOf, type Layout, type Matrix } from '../../glass/layout.ts';
import { GLYPH_PITCH, matrixLines } from '../../glass/typeset.ts';
import { matricesOf, rowOrigin } from './c-dots.ts';
import { block, table } from './c-steps.ts';

const PRINT_CHARACTER = `/* Leaves the position blank if a stroke of the symbol is not wired. "point" gets the cell of its decimal point. */
static inline int lcd_print_character_(lcd_frame *frame, int position, char symbol, int *point) {
  const int32_t strokes = lcd_strokes_(position, symbol);
  lcd_character_ character;
  lcd_fetch_(&character, &lcd_characters[position], sizeof character);
  if (symbol != '.') *point = character.cells[character.strokes - 1];
  if (strokes < 0) return 0;
  for (int stroke = 0; stroke < character.strokes; stroke++)
    if ((strokes >> stroke & 1) && character.cells[stroke] < 0) return 0;
  for (int stroke = 0; stroke < character.strokes; stroke++)
    if (strokes >> stroke & 1) lcd_set(frame, character.cells[stroke], 1);
  return 1;
}
`;

const PRINT_GLYPH = `static inline int lcd_print_glyph_(lcd_frame *frame, int origin, char symbol) {
  uint8_t rows[7];
  if (!lcd_fetch_glyph_(rows, symbol)) return 0;
  for (int row = 0; row < 7; row++)
    for (int column = 0; column < 5; column++)
      if (rows[row] >> column & 1) lcd_set(frame, lcd_dot_(origin, column, row), 1);
  return 1;
}
`;

const NEXT_SYMBOL = `/* Reads the next symbol of a UTF-8 text. Returns its Latin-1 code, or 0 if it has none. */
static inline char lcd_next_symbol_(const char **text) {
  if ((*text)[0] == '\\r' && (*text)[1] == '\\n') ++*text;
  const unsigned char lead = (unsigned char)*(*text)++;
  if (lead < 0xC0) return (char)lead;
  const char second = **text;
  while ((**text & 0xC0) == 0x80) ++*text;
  return lead == 0xC2 && (second & 0xC0) == 0x80 ? second : (char)0;
}
`;

const CLEAR_CHARACTERS =
  "for (int position = 0; position < LCD_CHARACTERS; position++) lcd_put_character(frame, position, ' ');";

const clearMatrix = (layout: Layout, matrix: Matrix): string[] => [
  `for (int y = 0; y < ${matrix.rows}; y++)`,
  `  for (int x = 0; x < ${matrix.columns}; x++) lcd_set(frame, lcd_dot_(${rowOrigin(layout, matrix, 0)}, x, y), 0);`,
];

/** The rows of the C table of lines. */
function lineRows(layout: Layout): string[] {
  const rows: string[] = [];
  let position = 0;
  for (const parts of layout.lines) {
    const characters = charactersOf(parts).length;
    if (characters > 0) rows.push(`{${position}, ${characters}, 0},`);
    position += characters;
    for (const matrix of parts.filter((part) => part.kind === 'matrix')) {
      for (const { top, length } of matrixLines(matrix))
        if (length > 0) rows.push(`{${rowOrigin(layout, matrix, top)}, ${length}, 1},`);
    }
  }
  return rows;
}

export function printSection(layout: Layout): string[] {
  const rows = lineRows(layout);
  if (rows.length === 0) return [];
  const parts = layout.lines.flat();
  const matrices = matricesOf(layout);
  const kinds = [
    charactersOf(parts).length > 0 && {
      helper: PRINT_CHARACTER,
      clear: [CLEAR_CHARACTERS],
      print: [
        'if (!line.is_matrix) is_whole &= lcd_print_character_(frame, line.first + column, symbol, &point);',
        "if (!line.is_matrix) takes_comma = lcd_strokes_(line.first + column, ',') < 0;",
      ],
    },
    matrices.length > 0 && {
      helper: PRINT_GLYPH,
      clear: matrices.flatMap((matrix) => clearMatrix(layout, matrix)),
      print: [
        `if (line.is_matrix) is_whole &= lcd_print_glyph_(frame, line.first + ${GLYPH_PITCH} * column, symbol);`,
      ],
    },
  ].filter((kind) => kind !== false);

  return [
    ...kinds.map(({ helper }) => helper),
    NEXT_SYMBOL,
    `/* A line of text begins at a character's position, or at a row of a dot matrix. */
typedef struct {
  int16_t first;
  int16_t length;
  uint8_t is_matrix;
} lcd_line_;
`,
    ...table('lcd_line_ lcd_lines_[]', rows),
    `
/*
 * Replaces the frame's text, from the top left, and keeps icons and bars. A "." is added to the
 * character before it, and so is a "," after seven segments. Text continues on the next line when a line is full or at '\\n'. Returns 0 if
 * a symbol cannot be shown or has no room; the rest is still shown.
 */`,
    ...block('static inline int lcd_print(lcd_frame *frame, const char *text)', [
      `const int lines = ${rows.length};`,
      'int row = 0, column = 0, point = -1, takes_comma = 0, is_whole = 1;',
      'lcd_line_ line;',
      ...kinds.flatMap(({ clear }) => clear),
      'lcd_fetch_(&line, &lcd_lines_[0], sizeof line);',
      ...block('while (*text)', [
        'const char symbol = lcd_next_symbol_(&text);',
        "const int joins = point >= 0 && (symbol == '.' || (symbol == ',' && takes_comma));",
        'if (joins) lcd_set(frame, point, 1);',
        'point = -1;',
        'if (joins) continue;',
        ...block("if (row < lines && (symbol == '\\n' || column == line.length))", [
          'column = 0;',
          'if (++row < lines) lcd_fetch_(&line, &lcd_lines_[row], sizeof line);',
        ]),
        "if (symbol == '\\n' || (row == lines && symbol == ' ')) continue;",
        'if (row == lines) return 0;',
        ...kinds.flatMap(({ print }) => print),
        'column++;',
      ]),
      'return is_whole;',
    ]),
  ];
}
