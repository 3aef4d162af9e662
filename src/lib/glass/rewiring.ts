/** A glass that looks the same but is wired at random, to practise mapping on. */
import { allElements, dotOf, wiredCells, type Layout, type Part } from './layout.ts';
import { cellName, upTo, type Cell } from './picture.ts';
import { shuffled } from './random.ts';

/** The cells that the glass uses are dealt out anew, so no other pin comes onto it. */
export function rewired({ lines, outlines }: Layout, random: () => number): Layout {
  const used = new Map(
    wiredCells(allElements({ name: '', lines })).map((it) => [cellName(it), it]),
  );
  const dealt = shuffled([...used.values()], random);
  const newCells = new Map([...used.keys()].map((name, index) => [name, dealt[index]]));
  const moved = (cell: Cell): Cell => newCells.get(cellName(cell)) ?? cell;

  const rewire = (part: Part): Part => {
    if (part.kind === 'icon') return { ...part, cell: part.cell && moved(part.cell) };
    if (part.kind === 'matrix') {
      const dots = upTo(part.rows).map((y) =>
        upTo(part.columns).map((x) => {
          const cell = dotOf(part, x, y);
          return cell ? moved(cell) : null;
        }),
      );
      return { ...part, topLeft: moved(part.topLeft), dots };
    }
    const cells = Object.entries(part.cells).map(([key, cell]) => [key, moved(cell)]);
    return { ...part, cells: Object.fromEntries(cells) };
  };
  return {
    name: 'Scrambled glass',
    lines: lines.map((parts) => parts.map(rewire)),
    outlines: outlines && {
      ...outlines,
      shapes: outlines.shapes.map((it) => ({ ...it, cell: moved(it.cell) })),
    },
  };
}
