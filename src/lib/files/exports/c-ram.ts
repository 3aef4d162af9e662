/** The C frame buffer, and the function that writes it to RAM. */
import { pictureBursts } from '../../codec/picture-ops.ts';
import type { Frame } from '../../glass/picture.ts';
import { addressOf, block, byteLines, comment, inLines, table } from './c-steps.ts';
import type { ExportProgram } from './program.ts';

/** Stands for a bit that the chip drops. */
const NO_CELL = 'INT16_MIN';

/**
 * Finds the number of bits after which a burst's cell numbers repeat with a constant offset,
 * `step`. The C tables then need to hold only one period.
 */
function periodOf(cells: readonly (number | undefined)[]): { bits: number; step: number } {
  for (let bits = 8; bits < cells.length; bits += 8) {
    const pairs = cells.flatMap((cell, index) =>
      cell === undefined || index < bits ? [] : cell - (cells[index - bits] ?? NaN),
    );
    if (pairs.every((step) => step === pairs[0])) return { bits, step: pairs[0] ?? 0 };
  }
  return { bits: cells.length, step: 0 };
}

function frameSize({ plan: { chip, setup, state } }: ExportProgram): Frame {
  const { rows, columns } = chip.ram.frame(state.registers);
  return { backplanes: rows, segments: columns * setup.cascade };
}

export function frameType(program: ExportProgram): string[] {
  const { backplanes, segments } = frameSize(program);
  return [
    `#define LCD_BACKPLANES ${backplanes}
#define LCD_SEGMENTS ${segments}
#define LCD_CELLS (LCD_BACKPLANES * LCD_SEGMENTS)
#define LCD_CELL(backplane, segment) ((backplane) * LCD_SEGMENTS + (segment))

/* A picture. Begin with {{0}}, which is all off. */
typedef struct {
  uint8_t bits[(LCD_CELLS + 7) / 8];
} lcd_frame;`,
  ];
}

const FRAME_FUNCTIONS = `static inline void lcd_set(lcd_frame *frame, int cell, int on) {
  if (cell < 0 || cell >= LCD_CELLS) return;
  const unsigned mask = 1u << (cell % 8);
  frame->bits[cell / 8] = (uint8_t)(on ? frame->bits[cell / 8] | mask : frame->bits[cell / 8] & ~mask);
}

/*
 * Sends "head" and then RAM data. "pattern" says which cells the first "period" bits come from,
 * counted from the cell "first". The pattern then repeats, "step" cells further each time.
 */
static inline int lcd_write_burst_(const lcd_bus *bus, const lcd_frame *frame, uint8_t address,
                                   const uint8_t *head, size_t head_length, size_t data_length,
                                   const int16_t *pattern, int period, int first, int step) {
  uint8_t bytes[LCD_MAX_TRANSFER];
  int phase = 0;
  lcd_fetch_(bytes, head, head_length);
  for (size_t at = head_length; at < head_length + data_length; at++) {
    unsigned data = 0;
    for (int bit = 0; bit < 8; bit++) {
      int16_t offset;
      lcd_fetch_(&offset, &pattern[phase], sizeof offset);
      const int cell = offset == ${NO_CELL} ? -1 : first + offset;
      data = data << 1 | (cell >= 0 && cell < LCD_CELLS && (frame->bits[cell / 8] >> (cell % 8) & 1));
      if (++phase == period) {
        phase = 0;
        first += step;
      }
    }
    bytes[at] = (uint8_t)data;
  }
  return bus->transfer(bus->context, address, bytes, head_length + data_length, NULL, 0);
}
`;

export function ramSection(program: ExportProgram): string[] {
  const { chip, setup, state } = program.plan;
  const { segments } = frameSize(program);
  // Most bursts fill their cells in the same order, and share one table.
  const patterns = new Map<string, { name: string; offsets: string[] }>();

  const calls = pictureBursts(chip, setup, state.registers).flatMap(({ op, places }) => {
    const cells = places.map((place) => place && place.backplane * segments + place.segment);
    const { bits, step } = periodOf(cells);
    const first = cells.find((cell) => cell !== undefined) ?? 0;
    const offsets = cells.slice(0, bits).map((it) => `${it === undefined ? NO_CELL : it - first}`);
    const pattern = patterns.get(offsets.join()) ?? { name: `pattern_${patterns.size}`, offsets };
    patterns.set(offsets.join(), pattern);

    const head = { ...op, write: op.write.subarray(0, -cells.length / 8) };
    const call = `lcd_write_burst_(bus, frame, ${addressOf(program, op)}, head, sizeof head, ${cells.length / 8}, ${pattern.name}, ${bits}, ${first}, ${step})`;
    return block('', [
      ...table('uint8_t head[]', byteLines(program, head)),
      op.kind === 'i2c' && op.mayNack
        ? `(void)${call}; ${comment('This write runs past the end of RAM, so a NACK is not an error.')}`
        : `if (${call}) return LCD_BUS_ERROR;`,
    ]);
  });

  return [
    FRAME_FUNCTIONS,
    ...block('static inline lcd_result lcd_write_ram(const lcd_bus *bus, const lcd_frame *frame)', [
      ...[...patterns.values()].flatMap(({ name, offsets }) =>
        table(`int16_t ${name}[]`, inLines(offsets, 8)),
      ),
      ...calls,
      'return LCD_OK;',
    ]),
  ];
}
