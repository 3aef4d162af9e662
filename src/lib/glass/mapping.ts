/** Finding out an unknown glass's wiring, by lighting one cell after another. */
import { allElements, arranged, charactersOf, elementsOf } from './layout.ts';
import type { Character, Layout, Part, Style } from './layout.ts';
import {
  cellName,
  cellsOf,
  isInFrame,
  isSameCell,
  upTo,
  type Cell,
  type Frame,
} from './picture.ts';

/** What a user can count on the glass. */
export interface Inventory {
  readonly characters: number;
  readonly style: Style;
  readonly icons: number;
  readonly barSteps: number;
  /** The segment pin at which the search begins. */
  readonly firstSegment: number;
}

export const MOST = { characters: 60, icons: 200, barSteps: 200 };

export interface CellAnswer {
  readonly cell: Cell;
  /** The element that lit, or `null` for nothing. */
  readonly label: string | null;
}

export interface Mapping {
  readonly inventory: Inventory;
  /** What the user has reported so far. The sightings of one move are undone together. */
  readonly moves: readonly (readonly CellAnswer[])[];
}

/** How many strokes of a second character have to agree before the wiring is taken to repeat. */
const WITNESSES = 4;

/** The glass, wired as far as it is known. */
export function mappedLayout({
  inventory: { characters, style, icons, barSteps },
  moves,
}: Mapping): Layout {
  const found = new Map(moves.flat().map(({ label, cell }) => [label, cell]));
  const wired = (part: Part): Part => {
    if (part.kind === 'icon') return { ...part, cell: found.get(part.name) };
    const cells = elementsOf(part).flatMap(({ label, key }) =>
      found.has(label) ? [[key, found.get(label)]] : [],
    );
    return part.kind === 'matrix' ? part : { ...part, cells: Object.fromEntries(cells) };
  };
  const parts = [
    ...upTo(characters).map((it): Part => ({
      kind: 'character',
      name: `${it + 1}`,
      style,
      cells: {},
    })),
    ...upTo(icons).map((it): Part => ({ kind: 'icon', name: `T${it + 1}` })),
    ...(barSteps > 0 ? [{ kind: 'bar', name: 'Bar', steps: barSteps, cells: {} } as const] : []),
  ];
  return arranged('Mapped glass', parts.map(wired));
}

const triedIn = ({ moves }: Mapping): Set<string> =>
  new Set(moves.flat().map(({ cell }) => cellName(cell)));

/** The cell to light; `undefined` once every element is found or every cell is tried. */
export function nextCell(mapping: Mapping, frame: Frame): Cell | undefined {
  if (allElements(mappedLayout(mapping)).every(({ cell }) => cell)) return undefined;
  const tried = triedIn(mapping);
  const left = cellsOf(frame).filter((cell) => !tried.has(cellName(cell)));
  return left.find(([, segment]) => segment >= mapping.inventory.firstSegment) ?? left[0];
}

/**
 * Predicts the remaining strokes of all characters, if one character is complete and all that is
 * known of the others repeats its wiring at a constant offset.
 */
export function repeatedWiring(mapping: Mapping, frame: Frame): CellAnswer[] {
  const characters = charactersOf(mappedLayout(mapping).lines.flat());
  const model = characters.find((it) =>
    elementsOf(it).every(({ key, cell }) => cell || key === 'DP'),
  );
  const witness = characters.find(
    (it) => it !== model && Object.keys(it.cells).length >= WITNESSES,
  );
  if (!model || !witness) return [];

  const distance = (character: Character): number =>
    characters.indexOf(character) - characters.indexOf(model);
  const [stroke = ''] = Object.keys(witness.cells).filter((key) => key in model.cells);
  const stride =
    ((witness.cells[stroke]?.[1] ?? NaN) - (model.cells[stroke]?.[1] ?? NaN)) / distance(witness);
  if (!Number.isInteger(stride)) return [];

  const guesses = characters.flatMap((character) =>
    elementsOf(character).flatMap(({ label, key, cell: seen }) => {
      const like = model.cells[key];
      return like
        ? { label, seen, cell: [like[0], like[1] + stride * distance(character)] as const }
        : [];
    }),
  );
  if (guesses.some(({ seen, cell }) => seen && !isSameCell(seen, cell))) return [];
  const tried = triedIn(mapping);
  return guesses
    .filter(({ seen, cell }) => !seen && isInFrame(cell, frame) && !tried.has(cellName(cell)))
    .map(({ label, cell }) => ({ label, cell }));
}
