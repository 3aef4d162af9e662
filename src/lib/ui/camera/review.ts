/** What the review of a mapped glass shows: each cell's role, and a picture by which to check them. */
import { elementsOf, type Layout, type Part } from '../../glass/layout.ts';
import type { Ring } from '../../glass/outlines.ts';
import { cellName, lighting, type Cell, type Picture } from '../../glass/picture.ts';
import { elementTitle } from '../../glass/summary.ts';
import { textCapacity, typeset } from '../../glass/typeset.ts';
import type { Sighting } from '../../vision/mapping/sighting.ts';
import { grouped } from '../../vision/image/statistics.ts';

export interface Reviewed {
  readonly cell: Cell;
  readonly rings: readonly Ring[];
  /** `undefined` if the cell has been left out. */
  readonly part: Part | undefined;
  /** The strokes that the cell lights. */
  readonly keys: readonly string[];
  readonly title: string;
}

/** All cells that were seen, in the order of the layout. */
export function reviewedCells({ lines }: Layout, { spots }: Sighting): Reviewed[] {
  const seen = grouped(spots, ({ cell }) => cellName(cell));
  const elements = lines
    .flat()
    .flatMap((part) =>
      elementsOf(part).flatMap(({ key, cell }) =>
        cell ? { part, key, name: cellName(cell) } : [],
      ),
    );
  const roles = grouped(elements, ({ name }) => name);
  return [...new Set([...roles.keys(), ...seen.keys()])].flatMap((name) => {
    const own = seen.get(name) ?? [];
    const { part } = roles.get(name)?.[0] ?? {};
    const keys = roles.get(name)?.map(({ key }) => key) ?? [];
    const title = `${part ? elementTitle(part, keys) : 'Left out'} (${name})`;
    return own[0]
      ? { cell: own[0].cell, rings: own.flatMap(({ rings }) => rings), part, keys, title }
      : [];
  });
}

/** Counts through the digits, which look wrong at once if the glass is taken the wrong way up. */
export function sampleOf(layout: Layout): { text: string; picture: Picture } {
  const text = '1234567890'
    .repeat(Math.ceil(textCapacity(layout) / 10))
    .slice(0, textCapacity(layout));
  const icons = layout.lines
    .flat()
    .flatMap((part) => (part.kind === 'icon' && part.cell ? [part.cell] : []));
  return { text, picture: lighting([...typeset(layout, text).on, ...icons]) };
}
