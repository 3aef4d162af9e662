/** A user's corrections to a mapped layout, one cell at a time. */
import {
  elementsOf,
  wiredCells,
  type Character,
  type Layout,
  type Part,
  type Style,
} from './layout.ts';
import { boxAround, centreOf, pointsOf } from './outlines.ts';
import { isSameCell, type Cell } from './picture.ts';

export type CellRole =
  | { readonly kind: 'icon'; readonly name: string }
  /** A character of this name is added if there is none. */
  | {
      readonly kind: 'stroke';
      readonly character: string;
      readonly style: Style;
      readonly key: string;
    }
  | { readonly kind: 'nothing' };

export interface Correction {
  readonly cell: Cell;
  readonly role: CellRole;
}

const hasCell = (part: Part, cell: Cell): boolean =>
  elementsOf(part).some((it) => isSameCell(it.cell, cell));

export const partWith = ({ lines }: Layout, cell: Cell): Part | undefined =>
  lines.flat().find((it) => hasCell(it, cell));

/** The first of T1, T2 and so on, or with no prefix of 1, 2 and so on, that no part has. */
export function freeName({ lines }: Layout, prefix: string): string {
  const names = new Set(lines.flat().map(({ name }) => name));
  let number = 1;
  while (names.has(`${prefix}${number}`)) number++;
  return `${prefix}${number}`;
}

/** Why a correction cannot be made, if it cannot. */
export function correctionProblem(layout: Layout, { cell, role }: Correction): string | undefined {
  if (role.kind === 'nothing')
    return corrected(layout, { cell, role }).lines.length === 0
      ? 'A layout needs at least one element.'
      : undefined;
  if (role.kind !== 'icon') return undefined;
  if (role.name === '') return 'An icon needs a name.';
  const other = layout.lines.flat().find(({ name }) => name === role.name);
  return other && !(other.kind === 'icon' && hasCell(other, cell))
    ? `Another part is named "${role.name}" already.`
    : undefined;
}

/** A cell that loses its stroke to this one becomes an icon, so that nothing drops out of the layout. */
export function corrected(layout: Layout, { cell, role }: Correction): Layout {
  const home = Math.max(
    0,
    layout.lines.findIndex((line) => line.some((it) => hasCell(it, cell))),
  );
  let lines = layout.lines.map((line) => line.flatMap((part) => without(part, cell)));
  const add = (part: Part): void => {
    lines = lines.with(home, inserted(layout, lines[home] ?? [], part));
  };

  if (role.kind === 'icon') add({ kind: 'icon', name: role.name, cell });
  if (role.kind === 'stroke') {
    const { character: name, style, key } = role;
    const old = lines
      .flat()
      .find((it): it is Character => it.kind === 'character' && it.name === name);
    const character: Character = {
      kind: 'character',
      name,
      style: old?.style ?? style,
      cells: { ...old?.cells, [key]: cell },
    };
    if (old) lines = lines.map((line) => line.map((it) => (it === old ? character : it)));
    else add(character);
    const displaced = old?.cells[key];
    if (displaced && !partWith({ ...layout, lines }, displaced))
      add({ kind: 'icon', name: freeName(layout, 'T'), cell: displaced });
  }
  return { ...layout, lines: lines.filter((line) => line.length > 0) };
}

function without(part: Part, cell: Cell): Part[] {
  if (part.kind === 'matrix' || !hasCell(part, cell)) return [part];
  if (part.kind === 'icon') return [];
  const cells = Object.entries(part.cells).filter(([, it]) => !isSameCell(it, cell));
  return cells.length > 0 ? [{ ...part, cells: Object.fromEntries(cells) }] : [];
}

/** Puts a part before the first one of its kind that lies to its right on the glass. */
function inserted({ outlines }: Layout, line: readonly Part[], part: Part): Part[] {
  const across = (it: Part): number => {
    const cells = wiredCells(elementsOf(it));
    const shapes =
      outlines?.shapes.filter(({ cell }) => cells.some((own) => isSameCell(own, cell))) ?? [];
    return centreOf(boxAround(shapes.flatMap(({ rings }) => rings.flatMap(pointsOf))))[0];
  };
  const own = across(part);
  const next = line.findIndex((it) => it.kind === part.kind && across(it) > own);
  return line.toSpliced(next < 0 ? line.length : next, 0, part);
}
