/** From the spots of a glass to its layout, with real outlines. */
import type { Layout, Part } from '../../glass/layout.ts';
import {
  boxAround,
  movedRing,
  pointsOf,
  type Box,
  type Outlines,
  type Point,
} from '../../glass/outlines.ts';
import { cellName } from '../../glass/picture.ts';
import { listed } from '../mapping/lines.ts';
import type { Sighting } from '../mapping/sighting.ts';
import type { Spot } from '../mapping/spot.ts';
import { leastSquares } from '../image/statistics.ts';
import type { FoundMatrix } from './matrices.ts';
import type { Orientation } from './orientation.ts';
import { partsIn, type Parts } from './parts.ts';
import { inReadingOrder, type Placed } from './reading-order.ts';
import { betterOrientation } from './suggestion.ts';

export interface GlassMap {
  readonly layout: Layout;
  readonly warnings: readonly string[];
  /** Another orientation that suits the characters better. */
  readonly suggestion: Orientation | undefined;
}

type Project = (point: Point) => Point;
type Unnamed = Placed & { readonly parts: readonly Part[] };

/** The longer side of the outlines. Whole numbers are then fine enough. */
const LONGER_SIDE = 2000;
const MARGIN = 30;

export function glassMapOf(sighting: Sighting, orientation: Orientation): GlassMap {
  const { spots, frame, warnings } = sighting;
  const parts = partsIn(spots, frame, orientation);
  const inferred = parts.matrices.flatMap((it) => it.inferred.map(cellName));
  const inference = `These dots were not seen, so their wiring is assumed from their row and column: ${listed(inferred)}.`;
  return {
    layout: layoutOf(parts),
    warnings: [...warnings, ...(inferred.length > 0 ? [inference] : [])],
    suggestion: betterOrientation(sighting, orientation, parts),
  };
}

const cornersOf = (spots: readonly Spot[], project: Project): Point[] =>
  spots.flatMap(({ rings }) => rings.flatMap(pointsOf)).map(project);

function layoutOf(parts: Parts): Layout {
  const { matrices, words, shapes } = parts;
  const { project, width, height } = scaled(parts);
  const boxOf = (spots: readonly Spot[]): Box => boxAround(cornersOf(spots, project));
  const strokes = new Set(
    words.flat().flatMap((it) => [...it.strokes.values()].map(({ cell }) => cellName(cell))),
  );

  const lines = inReadingOrder<Unnamed>([
    ...matrices.map((it) => ({
      box: matrixBox(it, project),
      isText: true,
      parts: [{ ...it.part, name: '' }],
    })),
    ...words.map((word) => ({
      box: boxOf(word.flatMap((it) => [...it.strokes.values()])),
      isText: true,
      parts: word.map(({ style, strokes }): Part => {
        const cells = [...strokes]
          .sort(([a], [b]) => a.localeCompare(b))
          .map(([key, { cell }]) => [key, cell]);
        return { kind: 'character', name: '', style, cells: Object.fromEntries(cells) };
      }),
    })),
    ...[...shapes]
      .filter(([name]) => !strokes.has(name))
      .map(([, own]): Unnamed => ({
        box: boxOf(own),
        isText: false,
        parts: [{ kind: 'icon', name: '', cell: own[0]?.cell }],
      })),
  ]);

  const counts = { character: 0, icon: 0, matrix: 0, bar: 0 };
  const prefixes = { character: '', icon: 'T', matrix: 'Matrix ', bar: 'Bar ' };
  const boxes: Outlines['matrices'][number][] = [];
  const named = lines.map((line) =>
    line.flatMap(({ box, parts }) =>
      parts.map((part) => {
        const name = `${prefixes[part.kind]}${++counts[part.kind]}`;
        if (part.kind === 'matrix') boxes.push({ name, box });
        return { ...part, name };
      }),
    ),
  );
  const outlined = [...shapes.values()].flatMap((own) => {
    const rings = own
      .flatMap((it) => it.rings)
      .map((ring) => movedRing(ring, project).map(Math.round));
    return own[0] ? { cell: own[0].cell, rings } : [];
  });
  return {
    name: 'Mapped glass',
    lines: named,
    outlines: { width, height, shapes: outlined, matrices: boxes },
  };
}

/** The front view, moved and scaled to fill the outlines. */
function scaled({ matrices, shapes, view }: Parts): {
  project: Project;
  width: number;
  height: number;
} {
  const spots = [
    ...shapes.values(),
    ...matrices.map(({ dots }) => dots.map(({ spot }) => spot)),
  ].flat();
  const [left, top, across, down] = boxAround(cornersOf(spots, view.project));
  const scale = (LONGER_SIDE - 2 * MARGIN) / Math.max(across, down);
  return {
    width: Math.round(across * scale + 2 * MARGIN),
    height: Math.round(down * scale + 2 * MARGIN),
    project(point) {
      const [x, y] = view.project(point);
      return [MARGIN + (x - left) * scale, MARGIN + (y - top) * scale];
    },
  };
}

function matrixBox({ part, dots }: FoundMatrix, project: Project): Box {
  const span = (axis: 0 | 1, count: number): [start: number, length: number] => {
    const equations = dots.map(({ column, row, spot }) => ({
      terms: [1, (axis === 0 ? column : row) + 0.5],
      value: project(spot.centre)[axis],
    }));
    const [start = 0, pitch = 0] = leastSquares(2, equations);
    return [Math.round(start), Math.round(pitch * count)];
  };
  const [left, width] = span(0, part.columns);
  const [top, height] = span(1, part.rows);
  return [left, top, width, height];
}
