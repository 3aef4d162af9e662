/** What is on a glass, and which cell each element is wired to. docs/layouts.md has the format. */
import type { Outlines } from './outlines.ts';
import { cellName, isInFrame, upTo, type Cell, type Frame } from './picture.ts';

export type Style = 7 | 14 | 16;

/** H, I and J are the upper inner strokes from left to right; K, L and M the lower ones. */
export const STROKES: Record<Style, readonly string[]> = {
  7: 'A B C D E F G DP'.split(' '),
  14: 'A B C D E F G1 G2 H I J K L M DP'.split(' '),
  16: 'A1 A2 B C D1 D2 E F G1 G2 H I J K L M DP'.split(' '),
};

/** The cell of each of a part's elements, by the element's key. A missing element is not wired. */
export type Wiring = Readonly<Record<string, Cell>>;

export interface Character {
  readonly kind: 'character';
  readonly name: string;
  readonly style: Style;
  readonly cells: Wiring;
}

export interface Icon {
  readonly kind: 'icon';
  readonly name: string;
  readonly cell?: Cell | undefined;
}

/** A bar graph, whose elements are numbered from 1. */
export interface Bar {
  readonly kind: 'bar';
  readonly name: string;
  readonly steps: number;
  readonly cells: Wiring;
}

/** A dot matrix. Without `dots`, its columns are consecutive segments and its rows backplanes. */
export interface Matrix {
  readonly kind: 'matrix';
  readonly name: string;
  readonly columns: number;
  readonly rows: number;
  readonly topLeft: Cell;
  /** The cell of every dot, row by row, where the wiring is another. `null` is a missing dot. */
  readonly dots?: readonly (readonly (Cell | null)[])[] | undefined;
}

export type Part = Character | Icon | Bar | Matrix;

export interface Layout {
  readonly name: string;
  /** The lines of the glass from the top down, each with its parts from left to right. */
  readonly lines: readonly (readonly Part[])[];
  /** The real shapes and places, as a camera has seen them. */
  readonly outlines?: Outlines | undefined;
}

export interface Element {
  /** Unique within a layout. */
  readonly label: string;
  /** The element's name within its part, such as `A` or `DP`. */
  readonly key: string;
  readonly cell: Cell | undefined;
}

export const dotOf = ({ topLeft, dots }: Matrix, x: number, y: number): Cell | undefined =>
  dots ? (dots[y]?.[x] ?? undefined) : [topLeft[0] + y, topLeft[1] + x];

export function elementsOf(part: Part): Element[] {
  if (part.kind === 'icon') return [{ label: part.name, key: '', cell: part.cell }];
  const element = (key: string, cell?: Cell): Element => ({
    label: `${part.name} ${key}`,
    key,
    cell,
  });
  if (part.kind === 'matrix') {
    return upTo(part.rows).flatMap((y) =>
      upTo(part.columns).map((x) => element(`(${x}, ${y})`, dotOf(part, x, y))),
    );
  }
  const keys =
    part.kind === 'bar' ? upTo(part.steps).map((it) => `${it + 1}`) : STROKES[part.style];
  return keys.map((key) => element(key, part.cells[key]));
}

export const allElements = (layout: Layout): Element[] => layout.lines.flat().flatMap(elementsOf);

export const wiredCells = (elements: readonly Element[]): Cell[] =>
  elements.flatMap(({ cell }) => (cell ? [cell] : []));

export const charactersOf = (parts: readonly Part[]): Character[] =>
  parts.filter((part) => part.kind === 'character');

/** Why a module cannot drive all of a layout, if it cannot. */
export function misfit(layout: Layout, frame: Frame): string | undefined {
  const { label, cell } =
    allElements(layout).find((it) => it.cell && !isInFrame(it.cell, frame)) ?? {};
  return (
    cell &&
    `${label} is on ${cellName(cell)}, but this multiplex mode drives BP0 to BP${frame.backplanes - 1} and S0 to S${frame.segments - 1}.`
  );
}

const CHARACTERS_PER_LINE = 10;
const ICONS_PER_LINE = 8;

const inLines = <T>(items: readonly T[], most: number): T[][] => {
  const length = Math.ceil(items.length / Math.ceil(items.length / most));
  return upTo(Math.ceil(items.length / most)).map((it) =>
    items.slice(it * length, (it + 1) * length),
  );
};

/**
 * Lays out parts whose places on the glass are not known: icons above, characters in order, and the
 * rest below.
 */
export function arranged(name: string, parts: readonly Part[]): Layout {
  const characters = charactersOf(parts);
  return {
    name,
    lines: [
      ...inLines(
        parts.filter(({ kind }) => kind === 'icon'),
        ICONS_PER_LINE,
      ),
      ...inLines(
        characters,
        Math.max(CHARACTERS_PER_LINE, Math.ceil(Math.sqrt(8 * characters.length))),
      ),
      ...parts.filter(({ kind }) => kind === 'bar' || kind === 'matrix').map((part) => [part]),
    ],
  };
}
