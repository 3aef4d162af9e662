/** Sorts the spots of an upright glass into matrices, characters and the rest. */
import { cellName, type Frame } from '../../glass/picture.ts';
import { movedSpot, type Spot } from '../mapping/spot.ts';
import { grouped } from '../image/statistics.ts';
import { charactersIn } from './characters.ts';
import { frontView, type FrontView } from './front-view.ts';
import { guidesOf, wordsOf } from './guides.ts';
import { matricesIn, type FoundMatrix } from './matrices.ts';
import { uprightPoint, type Orientation } from './orientation.ts';
import { withPoints } from './points.ts';
import type { FoundCharacter } from './whole-characters.ts';

export interface Parts {
  readonly matrices: readonly FoundMatrix[];
  readonly words: readonly (readonly FoundCharacter[])[];
  /** The spots of each cell that is no dot of a matrix, by the cell's name. */
  readonly shapes: ReadonlyMap<string, readonly Spot[]>;
  /** The spots that are alone on their cell, and are no stroke: decimal points, and simple icons. */
  readonly loners: readonly Spot[];
  readonly view: FrontView;
}

export function partsIn(seen: readonly Spot[], frame: Frame, orientation: Orientation): Parts {
  const isUpright = orientation.up === 'top' && !orientation.isMirrored;
  const spots = isUpright
    ? seen
    : seen.map((it) => movedSpot(it, (point) => uprightPoint(orientation, point)));
  const matrices = matricesIn(spots, frame);
  const dots = new Set(
    matrices
      .flatMap((it) => [...it.dots.map(({ spot }) => spot.cell), ...it.inferred])
      .map(cellName),
  );
  const rest = spots.filter(({ cell }) => !dots.has(cellName(cell)));
  const shapes = grouped(rest, ({ cell }) => cellName(cell));
  const characters = charactersIn(rest);
  const strokes = new Set(characters.flatMap((it) => [...it.strokes.values()]));
  const loners = [...shapes.values()]
    .flatMap((own) => (own.length === 1 ? own : []))
    .filter((it) => !strokes.has(it));
  const words = wordsOf(withPoints(characters, loners));
  const view = frontView(
    spots.map(({ centre }) => centre),
    guidesOf(words, matrices),
  );
  return { matrices, words, shapes, loners, view };
}
