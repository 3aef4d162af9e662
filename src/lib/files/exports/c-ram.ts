/** The C frame buffer, and the function that writes it to RAM. */
import { pictureBursts } from '../../codec/picture-ops.ts';
import { addressOf, block, byteLines, comment, inLines } from './c-steps.ts';
import type { Program } from './program.ts';

/** Stands for a bit that the chip drops. */
const NO_CELL = -0x8000;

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

export function ramSection(program: Program): string[] {
  const { chip, setup, state } = program.plan;
  const { rows, columns } = chip.ram.frame(state.registers);
  const segments = columns * setup.cascade;
  const bursts = pictureBursts(chip, setup, state.registers);
  const longest = Math.max(...bursts.map(({ op }) => op.write.length));

  const calls = bursts.flatMap(({ op, places }) => {
    const cells = places.map((place) => place && place.backplane * segments + place.segment);
    const { bits, step } = periodOf(cells);
    const head = { ...op, write: op.write.subarray(0, -cells.length / 8) };
    const call = `lcd_write_burst_(bus, frame, ${addressOf(op)}, head, sizeof head, ${cells.length / 8}, cells, ${bits}, ${step})`;
    return block('', [
      ...block('static const uint8_t head[] =', byteLines(program, head), '};'),
      ...block(
        'static const int16_t cells[] =',
        inLines(
          cells.slice(0, bits).map((it) => `${it ?? NO_CELL}`),
          8,
        ),
        '};',
      ),
      op.kind === 'i2c' && op.mayNack
        ? `(void)${call}; ${comment('It runs past the end of RAM, so a NACK is no fault.')}`
        : `if (${call}) return LCD_BUS_ERROR;`,
    ]);
  });

  return [
    `#define LCD_BACKPLANES ${rows}
#define LCD_SEGMENTS ${segments}
#define LCD_CELLS (LCD_BACKPLANES * LCD_SEGMENTS)
#define LCD_CELL(backplane, segment) ((backplane) * LCD_SEGMENTS + (segment))

/* A picture. Begin with {{0}}, which is all off. */
typedef struct {
  uint8_t bits[(LCD_CELLS + 7) / 8];
} lcd_frame;

static inline void lcd_set(lcd_frame *frame, int cell, int on) {
  if (cell < 0 || cell >= LCD_CELLS) return;
  const unsigned mask = 1u << (cell % 8);
  frame->bits[cell / 8] = (uint8_t)(on ? frame->bits[cell / 8] | mask : frame->bits[cell / 8] & ~mask);
}

/* "cells" says where the first "period" bits come from. Each later round lies "step" cells further. */
static inline int lcd_write_burst_(const lcd_bus *bus, const lcd_frame *frame, uint8_t address,
                                   const uint8_t *head, size_t head_length, int data_length,
                                   const int16_t *cells, int period, int step) {
  uint8_t bytes[${longest}] = {0};
  for (size_t at = 0; at < head_length; at++) bytes[at] = head[at];
  for (int bit = 0; bit < 8 * data_length; bit++) {
    const long cell = cells[bit % period] + (long)(bit / period) * step;
    if (cell >= 0 && cell < LCD_CELLS && (frame->bits[cell / 8] >> (cell % 8) & 1))
      bytes[head_length + (size_t)(bit / 8)] |= (uint8_t)(0x80 >> (bit % 8));
  }
  return bus->transfer(bus->context, address, bytes, head_length + (size_t)data_length, NULL, 0);
}
`,
    ...block('static inline lcd_result lcd_write_ram(const lcd_bus *bus, const lcd_frame *frame)', [
      ...calls,
      'return LCD_OK;',
    ]),
  ];
}
