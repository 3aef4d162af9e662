/** The elements of a layout in their real shapes and places. */
import type { Drawing, Shape } from './drawing.ts';
import { elementsOf, type Layout, type Part } from './layout.ts';
import { boxRing, dotBox, type Outlines, type Ring } from './outlines.ts';
import { cellName } from './picture.ts';

/**
 * The whole glass as one drawing, with one shape for each cell. `undefined` unless the layout has an
 * outline for every wired element, so that nothing is hidden after it has been edited by hand.
 */
export function realDrawing({ lines, outlines }: Layout): Drawing | undefined {
  if (!outlines) return undefined;
  const shapes = new Map<string, Shape>();
  const byCell = new Map(outlines.shapes.map(({ cell, rings }) => [cellName(cell), rings]));
  for (const part of lines.flat()) {
    for (const [index, element] of elementsOf(part).entries()) {
      if (!element.cell) continue;
      const name = cellName(element.cell);
      const rings = dotRings(outlines, part, index) ?? byCell.get(name);
      if (!rings) return undefined;
      if (!shapes.has(name)) shapes.set(name, { ...element, rings });
    }
  }
  return { width: outlines.width, height: outlines.height, shapes: [...shapes.values()] };
}

function dotRings({ matrices }: Outlines, part: Part, index: number): Ring[] | undefined {
  if (part.kind !== 'matrix') return undefined;
  const { box } = matrices.find(({ name }) => name === part.name) ?? {};
  const row = Math.floor(index / part.columns);
  return box && [boxRing(dotBox(box, part, index % part.columns, row))];
}
