/** From text to the cells that show it. */
import { dotsFor, GLYPH_HEIGHT, GLYPH_WIDTH } from './dot-font.ts';
import { dotOf, elementsOf, wiredCells } from './layout.ts';
import type { Character, Layout, Matrix, Part } from './layout.ts';
import { upTo, type Cell } from './picture.ts';
import { strokesFor } from './stroke-fonts.ts';

/** The room for one symbol. */
interface Place {
  /** The cells that show a symbol here, or `undefined` if this place cannot show it. */
  cellsFor(symbol: string): Cell[] | undefined;
  /** The cell of the decimal point after this place. */
  readonly point?: Cell | undefined;
  readonly hasComma?: boolean;
}

export interface Typeset {
  readonly on: Cell[];
  /** All cells that text could have used. */
  readonly off: Cell[];
  /** A message that names the symbols that could not be shown. */
  readonly problem: string | undefined;
}

function characterPlace({ style, cells }: Character): Place {
  return {
    point: cells.DP,
    hasComma: strokesFor(',', style) !== undefined,
    cellsFor(symbol) {
      const wired = (symbol === '.' ? ['DP'] : strokesFor(symbol, style))?.map((it) => cells[it]);
      return wired?.every((cell) => cell !== undefined) ? wired : undefined;
    },
  };
}

/** The dots from one glyph to the next, which leaves a column free between them. */
export const GLYPH_PITCH = GLYPH_WIDTH + 1;

/**
 * Divides a dot matrix into lines of text: the top row of each, and how many glyphs it holds. Spare
 * rows are spread evenly between the lines.
 */
export function matrixLines({ rows, columns }: Matrix): { top: number; length: number }[] {
  const fitting = (dots: number, size: number): number => Math.floor((dots + 1) / (size + 1));
  const lines = fitting(rows, GLYPH_HEIGHT);
  const pitch = Math.floor((rows + 1) / lines);
  const margin = Math.floor((pitch - 1 - GLYPH_HEIGHT) / 2);
  const length = fitting(columns, GLYPH_WIDTH);
  return upTo(lines).map((line) => ({ top: margin + line * pitch, length }));
}

const matrixPlaces = (matrix: Matrix): Place[][] =>
  matrixLines(matrix).map(({ top, length }) =>
    upTo(length).map((column) => ({
      cellsFor: (symbol) =>
        dotsFor(symbol)
          ?.map(([x, y]) => dotOf(matrix, column * GLYPH_PITCH + x, top + y))
          .filter((cell) => cell !== undefined),
    })),
  );

function placesOf({ lines }: Layout): Place[][] {
  const ofLine = (parts: readonly Part[]): Place[][] => [
    parts.flatMap((part) => (part.kind === 'character' ? characterPlace(part) : [])),
    ...parts.flatMap((part) => (part.kind === 'matrix' ? matrixPlaces(part) : [])),
  ];
  return lines.flatMap(ofLine).filter((places) => places.length > 0);
}

export const textCapacity = (layout: Layout): number => placesOf(layout).flat().length;

/** Text runs from the top left, and goes on in the next line when one is full or at a line break. */
export function typeset(layout: Layout, text: string): Typeset {
  const lines = placesOf(layout);
  const on: Cell[] = [];
  const unshown = new Set<string>();
  let overflow = '';

  for (const paragraph of text.normalize().split(/\r?\n/)) {
    let places = lines.shift();
    let point: Cell | undefined;
    /** Seven segments cannot show a comma, so there it is a decimal point. */
    let takesComma = false;
    for (const symbol of paragraph) {
      if (point && (symbol === '.' || (symbol === ',' && takesComma))) {
        on.push(point);
        point = undefined;
        continue;
      }
      if (places?.length === 0) places = lines.shift();
      const place = places?.shift();
      const cells = place?.cellsFor(symbol);
      if (!place) overflow += symbol;
      else if (!cells) unshown.add(symbol);
      on.push(...(cells ?? []));
      point = symbol === '.' ? undefined : place?.point;
      takesComma = !place?.hasComma;
    }
  }

  const problems = [
    unshown.size > 0 && `This glass cannot show ${[...unshown].map((it) => `"${it}"`).join(', ')}.`,
    overflow.trim() && `This glass has no room for "${overflow}".`,
  ];
  const parts = layout.lines.flat().filter(({ kind }) => kind === 'character' || kind === 'matrix');
  return {
    on,
    off: wiredCells(parts.flatMap(elementsOf)),
    problem: problems.filter(Boolean).join(' ') || undefined,
  };
}
